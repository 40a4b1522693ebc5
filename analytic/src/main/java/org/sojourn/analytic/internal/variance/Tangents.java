package org.sojourn.analytic.internal.variance;

import java.util.Map;
import java.util.function.IntFunction;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateSample;
import org.sojourn.analytic.table.Method;

/** The derivative of a table by each of its counts, by the quickest route that holds. */
final class Tangents {
    private final IntFunction<OfCount> route;

    /**
     * What one standard deviation of a count does; or one more event, if the count is zero.
     *
     * @param byGroup for the age groups that it touches
     * @param cohort one row: the change in the cohort's mix of states at the first age
     */
    record OfCount(Map<Integer, Tangent> byGroup, Matrix cohort) {
        static OfCount none(Frame frame) {
            return new OfCount(Map.of(), Matrix.zero(1, frame.living()));
        }
    }

    Tangents(Basis basis, Course course) {
        route = basis.recipe().method() == Method.EXACT && basis.sample() instanceof RateSample rates
                ? new ExactTangents(basis.model(), rates)::of
                : count -> Tangent.byDifferences(basis, course.frame(), count);
    }

    /** By its position in {@link Sample#count}. */
    OfCount of(int count) {
        return route.apply(count);
    }

    /** About what one count costs, where the plain exact table costs 1. */
    static double effort(Basis basis) {
        return switch (basis.recipe().method()) {
            case EXACT -> basis.sample().isProportional() ? 1 : 5;
            case ITERATIVE -> 100;
            default -> 5;
        };
    }
}
