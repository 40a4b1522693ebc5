package org.sojourn.analytic.internal.method;

import java.util.List;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/**
 * How to build a table. It refuses what the theory excludes.
 *
 * @param cubicYears whether the method's person-years give way to those of a cubic
 */
public record Recipe(Method method, Approach approach, Durations durations, boolean cubicYears) {
    public Recipe {
        String name = Words.key(method);
        if (approach != Approach.MOVEMENT && method != Method.LINEAR && method != Method.ITERATIVE) {
            throw new BadInputException(
                    "the " + name + " method does not go with the " + Words.key(approach) + " approach: "
                            + (method == Method.CUBIC
                                    ? "a cubic joins several age groups, while that approach follows each group's people by themselves"
                                    : "it needs the force of every move, which transition rates do not give")
                            + "; use --method linear or iterative");
        }
        if (approach != Approach.MOVEMENT && (durations.areAsked() || cubicYears)) {
            throw new BadInputException(
                    "mean durations and cubic person-years do not go with the " + Words.key(approach)
                            + " approach, which does not see when people move; use --method iterative for steep infant mortality");
        }
        if (method == Method.EXACT && (durations.areAsked() || cubicYears)) {
            throw new BadInputException("the exact method finds its own durations and person-years; with 'ax', 'infant'"
                    + " or 'person-years', name another, such as --method linear, mean-duration or exponential");
        }
    }

    public static Recipe of(Method method, Approach approach) {
        return new Recipe(method, approach, Durations.NONE, false);
    }

    /** The course that these rates give, one matrix for each group. The exposure of the closed groups may be empty. */
    public Course course(Frame frame, List<Matrix> rates, List<Double> exposure) {
        Assembly assembly = new Assembly(frame, this);
        List<Span> spans = assembly.fromRates(rates, exposure);
        assembly.check(spans, true);
        return assembly.course(spans, assembly.open(rates), frame.ages());
    }

    Recipe with(Method other) {
        return new Recipe(other, approach, durations, cubicYears);
    }

    Construction construction(Frame frame) {
        if (frame.living() > 1 && method.compareTo(Method.REED_MERRELL) >= 0) {
            throw new BadInputException("the " + Words.key(method) + " method is for one living state, and there are "
                    + frame.living() + "; use --method mean-duration, which has Greville's rule, or iterative");
        }
        return switch (method) {
            case EXACT, EXPONENTIAL -> new Exponential();
            case LINEAR -> approach == Approach.MOVEMENT ? new Linear() : new Transitions(approach);
            case MEAN_DURATION -> new MeanDuration();
            case CUBIC -> new Cubic();
            case ITERATIVE -> new Iterative(approach);
            case REED_MERRELL -> new ReedMerrell();
            case GREVILLE -> new Greville();
            case KEYFITZ_FRAUENTHAL -> new KeyfitzFrauenthal();
        };
    }

    @Override
    public String toString() {
        return "the " + Words.key(method) + " method"
                + (approach == Approach.MOVEMENT ? "" : " (" + Words.key(approach) + " approach)");
    }
}
