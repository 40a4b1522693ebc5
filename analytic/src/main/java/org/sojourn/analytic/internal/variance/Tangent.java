package org.sojourn.analytic.internal.variance;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.model.internal.Faults;

/** How one standard deviation of one count moves an age group: its chances of every state, and its years. */
record Tangent(Matrix chances, Matrix years) {
    /** Relative to a count, the step of a difference. */
    static final double STEP = 1e-5;

    /** For any method: by making the whole table again. */
    static Tangents.OfCount byDifferences(Basis basis, Frame frame, int count) {
        Sample sample = basis.sample();
        double events = sample.count(count).events();
        if (events > 0) {
            return between(
                    basis.course(sample.withMore(count, -STEP * events)),
                    basis.course(sample.withMore(count, STEP * events)),
                    1 / (2 * STEP * Math.sqrt(events)));
        }
        Course none = basis.course(sample.withMore(count, 0));
        return ofZero(basis, frame, step -> between(none, basis.course(sample.withMore(count, step)), 1 / step));
    }

    /**
     * A smooth curve has no derivative by a count of zero, where its logarithm has none, so there the step is a whole event.
     * A count that can only be zero, since any other gives no table, moves nothing.
     */
    static Tangents.OfCount ofZero(Basis basis, Frame frame, DoubleFunction<Tangents.OfCount> byStep) {
        boolean smoothed = !basis.sample().isProportional()
                && basis.model().forces().stream()
                        .flatMap(force -> force.terms().stream())
                        .anyMatch(term -> term.isSmooth() && term.source().isPresent());
        return DoubleStream.of(smoothed ? new double[] {1, 0.1} : new double[] {STEP})
                .boxed()
                .flatMap(step -> new Faults().attempt(() -> byStep.apply(step)).stream())
                .findFirst()
                .orElseGet(() -> Tangents.OfCount.none(frame));
    }

    private static Tangents.OfCount between(Course fewer, Course more, double scale) {
        Map<Integer, Tangent> byGroup = new TreeMap<>();
        for (int group = 0; group < more.frame().ages().size(); group++) {
            Matrix chances =
                    more.within(group).whereabouts().minus(fewer.within(group).whereabouts());
            Matrix years = more.within(group).years().minus(fewer.within(group).years());
            if (chances.norm() + years.norm() > 0) {
                byGroup.put(group, new Tangent(chances.times(scale), years.times(scale)));
            }
        }
        return new Tangents.OfCount(byGroup, ofCohort(fewer.frame(), more.frame(), scale));
    }

    static Matrix ofCohort(Frame fewer, Frame more, double scale) {
        return more.origins().minus(fewer.origins()).row(more.living()).times(scale);
    }
}
