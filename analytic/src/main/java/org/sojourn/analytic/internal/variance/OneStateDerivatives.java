package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.ConstantRateInterval;
import org.sojourn.analytic.internal.exact.OneStateInterval;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.States;

/** The derivatives of an exact table with one living state, by forces that are constant within its intervals. They have a closed form. */
final class OneStateDerivatives {
    private final CohortProgress progress;
    private final States states;
    private final AgeGrid ages;

    OneStateDerivatives(CohortProgress progress) {
        this.progress = progress;
        states = progress.stateSpace().states();
        ages = progress.stateSpace().ages();
    }

    Map<Integer, AgeGroupDerivative> of(List<AddedForce> added) {
        Map<Integer, AgeGroupDerivative> derivatives = new TreeMap<>();
        for (AddedForce force : added) {
            for (int group = force.firstGroup(ages); force.reaches(ages, group); group++) {
                derivatives.merge(group, inGroup(group, force), AgeGroupDerivative::plus);
            }
        }
        return derivatives;
    }

    /** The product rule, carried through the group's intervals. */
    private AgeGroupDerivative inGroup(int group, AddedForce added) {
        int cause = states.indexOf(added.move().to());
        // The changes so far: in the probability of each state, the living one first, and in the years.
        double[] ofStates = new double[states.names().size()];
        double ofYears = 0;
        double surviving = 1;
        double age = ages.start(group);
        for (ConstantRateInterval interval : progress.intervals(group)) {
            OneStateInterval stay = OneStateInterval.of(
                    interval.rates().rowSum(0), interval.probabilities().width());
            double moreMoves = surviving * added.at(age + (Double.isFinite(stay.width()) ? stay.width() / 2 : 1e-6));
            double moreYears = ofStates[0] * stay.years() - moreMoves * stay.timedYears();
            for (int state = 1; state < ofStates.length; state++) {
                ofStates[state] += interval.rates().at(0, state) * moreYears;
            }
            ofStates[0] = ofStates[0] * stay.surviving() - moreMoves * stay.yearsOfSurvivors();
            ofYears += moreYears;
            surviving *= stay.surviving();
            age += stay.width();
        }
        // The cause gains what the other states lose, which is exactly nothing where it is certain.
        ofStates[cause] = 0;
        double others = 0;
        for (double change : ofStates) {
            others += change;
        }
        ofStates[cause] = -others;
        return new AgeGroupDerivative(Matrix.holding(new double[][] {ofStates}), Matrix.ofNumber(ofYears));
    }
}
