package org.sojourn.analytic.internal;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Parallel;

/** How the counts behind a table move any figures that are made from its course. */
public final class CountShifts {
    private static final double STEP = 1e-6;
    /** Multiplications worth spending on one set of errors. */
    private static final double BUDGET = 4e8;

    private CountShifts() {}

    /** The basis of a model's exact table. */
    public static Basis exact(Model model) {
        return new RateBasis(model, Recipe.of(Method.EXACT, Approach.MOVEMENT));
    }

    /** The forces of an exact table's course. */
    public static List<List<ConstantForces>> forcesOf(Course course) {
        return IntStream.range(0, course.frame().ages().size())
                .mapToObj(group -> course.stretches(group).stream()
                        .map(stretch -> new ConstantForces(
                                stretch.rates(), stretch.passage().width()))
                        .toList())
                .toList();
    }

    /** For figures that cost so many times as much as the course. */
    public static boolean isAffordable(Basis basis, double effort) {
        Course course = unchanged(basis.sample());
        double stretches = Observed.sum(
                course.frame().ages().size(), group -> course.stretches(group).size());
        return effort
                        * basis.sample().counts().size()
                        * stretches
                        * StrictMath.pow(course.frame().phases() + 3.0, 3)
                <= BUDGET;
    }

    public static Course unchanged(Sample sample) {
        return sample.course(Observed.each(sample.counts().size(), k -> 1));
    }

    public static Observed observe(Basis basis, Function<Course, double[]> figures) {
        return Observed.of(
                figures.apply(unchanged(basis.sample())),
                of(basis.sample(), figures, 1).values());
    }

    /** The shift by one standard deviation of each count. The same observation has the same key in another scenario. */
    public static Map<Object, double[]> of(Sample sample, Function<Course, double[]> figures, int threads) {
        List<Sample.Count> counts = sample.counts();
        double[] before = figures.apply(unchanged(sample));
        Map<Object, double[]> shifts = new LinkedHashMap<>();
        Map<Object, Integer> seen = new HashMap<>();
        Parallel.inOrder(
                counts.size(),
                threads,
                number -> {
                    double[] after =
                            figures.apply(sample.course(Observed.each(counts.size(), k -> k == number ? 1 + STEP : 1)));
                    double deviations =
                            STEP * Math.sqrt(counts.get((int) number).events());
                    return Observed.each(after.length, k -> (after[k] - before[k]) / deviations);
                },
                shift -> {
                    Object identity = counts.get(shifts.size()).identity();
                    shifts.put(List.of(identity, seen.merge(identity, 1, Integer::sum)), shift);
                });
        return shifts;
    }
}
