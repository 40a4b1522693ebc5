package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.method.Alterations;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.internal.method.Recount;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.analytic.internal.method.Sources;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Parallel;

/** How the counts behind a table move any figures that are made from its course. */
public final class CountShifts {
    private static final double STEP = 1e-6;
    /** A fit stops within a tolerance, which a step must stay well above. */
    private static final double STEP_THROUGH_FIT = 1e-5;
    /** Multiplications worth spending on one set of errors. */
    private static final double BUDGET = 4e8;

    private CountShifts() {}

    /** The basis of a model's exact table. */
    public static Basis exact(Model model) {
        return new RateBasis(model, Recipe.of(Method.EXACT, Approach.MOVEMENT));
    }

    /** That of the exact table of another basis's forces, on other ages. Forces that only come near its steps are taken as known. */
    public static Basis exact(Basis basis, AgeGrid ages) {
        Model model = basis.model().withAges(ages);
        Sources sources = basis.sources();
        return basis.steps().isPresent()
                ? exact(model)
                : new RateBasis(
                        model,
                        Recipe.of(Method.EXACT, Approach.MOVEMENT),
                        Alterations.NONE,
                        basis instanceof RateBasis ? sources : sources.indirect(),
                        recount -> basis.model(recount).withAges(ages));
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
        return sample.basis().course(Recount.NONE);
    }

    public static Observed observe(Basis basis, Function<Course, double[]> figures) {
        return Observed.of(figures.apply(unchanged(basis.sample())), of(basis.sample(), figures, 1));
    }

    /** The shift by one standard deviation of each count. */
    public static List<double[]> of(Sample sample, Function<Course, double[]> figures, int threads) {
        double[] before = figures.apply(unchanged(sample));
        double step = sample.isProportional() ? STEP : STEP_THROUGH_FIT;
        List<double[]> shifts = new ArrayList<>();
        Parallel.inOrder(
                sample.counts().size(),
                threads,
                number -> {
                    Sample.Count count = sample.count((int) number);
                    double[] after =
                            figures.apply(sample.basis().course(sample.withMore((int) number, step * count.events())));
                    return Observed.each(after.length, k -> (after[k] - before[k]) / (step * count.deviation()));
                },
                shifts::add);
        return shifts;
    }
}
