package org.sojourn.analytic.internal.variance;

import org.sojourn.model.AgeGrid;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.forces.ForceTerm;

/** A term that is added to a force, for one standard deviation of a count. Its sign is in the scale. */
record AddedForce(Transition move, ForceTerm term, double scale) {
    double at(double age) {
        return scale * term.at(age);
    }

    /** The first of the age groups that it acts in. */
    int firstGroup(AgeGrid ages) {
        return Math.max(0, ages.groupOf(term.from()));
    }

    /** For a group from the first on. */
    boolean reaches(AgeGrid ages, int group) {
        return group < ages.size() && Math.max(term.from(), ages.start(group)) < term.to();
    }
}
