package org.sojourn.analytic.internal.variance;

import java.util.Map;
import java.util.function.IntFunction;
import org.sojourn.analytic.internal.counts.CountsBehindRates;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.analytic.table.Method;

/** The derivative of a table by each of its counts, by the quickest route that holds. */
final class TableDerivatives {
    private final IntFunction<OfCount> route;

    /**
     * What one standard deviation of a count does; or one more event, if the count is zero.
     *
     * @param byGroup for the age groups that it touches
     * @param cohort one row: the change in the cohort's mix of states at the first age
     */
    record OfCount(Map<Integer, AgeGroupDerivative> byGroup, Matrix cohort) {
        static OfCount none(StateSpace stateSpace) {
            return new OfCount(Map.of(), Matrix.zero(1, stateSpace.living()));
        }
    }

    TableDerivatives(LifeTableInput tableInput, CohortProgress progress) {
        route = tableInput.methodChoice().method() == Method.EXACT
                        && tableInput.sample() instanceof CountsBehindRates rates
                ? new ExactDerivatives(tableInput.model(), rates, progress)::of
                : count -> AgeGroupDerivative.byDifferences(tableInput, progress.stateSpace(), count);
    }

    /** By its position in {@code IndependentCounts#count}. */
    OfCount of(int count) {
        return route.apply(count);
    }

    /** About what one count costs, where the plain exact table costs 1. */
    static double effort(LifeTableInput tableInput) {
        return switch (tableInput.methodChoice().method()) {
            case EXACT -> tableInput.sample().isProportional() ? 1 : 5;
            case ITERATIVE -> 100;
            default -> 5;
        };
    }
}
