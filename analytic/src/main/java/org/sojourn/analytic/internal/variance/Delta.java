package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateSample;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.Measure;
import org.sojourn.model.internal.Selection;

/**
 * The delta method. Each count's tangent is carried forward to the survivors and backward to the expectancies, and a
 * figure's variance is the sum of the squares of its changes. Counts are independent Poisson variables; where they are
 * shares of a fixed total, that gives the multinomial variance.
 */
public final class Delta {
    /** Multiplications worth spending on the errors of a whole table. */
    private static final double BUDGET = 1.5e9;

    private final Course course;
    private final Sample sample;
    private final IntFunction<Map<Integer, Tangent>> tangents;
    private final int living;
    private final int groups;
    private final List<Matrix> expectancies;

    /** Takes the change in a figure's whole matrix at one age: rows and columns as in a table, with {@code all} last. */
    public interface Changes {
        void add(Measure measure, int group, Matrix change);
    }

    public Delta(Basis basis, Course course) {
        this.course = course;
        sample = basis.sample();
        tangents = basis.recipe().method() == Method.EXACT && sample instanceof RateSample rates
                ? new ExactTangents(basis.model(), rates)::of
                : count -> Tangent.byDifferences(sample, count);
        living = course.frame().living();
        groups = course.frame().ages().size();
        expectancies = course.remaining(stretch -> stretch.passage().years().withRowSums());
    }

    public static boolean isAffordable(Basis basis) {
        Frame frame = basis.frame();
        double effort = switch (basis.recipe().method()) {
            case EXACT -> 1;
            case ITERATIVE -> 100;
            default -> 5;
        };
        return effort * basis.sample().counts().size() * frame.ages().size() * Math.pow(frame.living() + 2, 3)
                <= BUDGET;
    }

    public List<Sample.Count> counts() {
        return sample.counts();
    }

    /** What one standard deviation of a count does to each figure. */
    public void changes(int count, Changes changes) {
        Map<Integer, Tangent> byGroup = tangents.apply(count);
        int all = course.frame().states().names().size();
        Tangent none = new Tangent(Matrix.zero(living, all), Matrix.zero(living, living));
        Matrix[] ahead = new Matrix[groups + 1];
        ahead[groups] = Matrix.zero(living, living + 1);
        for (int group = groups - 1; group >= 0; group--) {
            ahead[group] = course.within(group).chances().times(ahead[group + 1]);
            Tangent own = byGroup.get(group);
            if (own != null) {
                Matrix later = group + 1 < groups ? expectancies.get(group + 1) : ahead[groups];
                ahead[group] = ahead[group]
                        .plus(own.years().withRowSums())
                        .plus(own.chances().columns(0, living).times(later));
            }
        }
        Matrix behind = Matrix.zero(living + 1, all);
        for (int group = 0; group < groups; group++) {
            changes.add(Measure.SURVIVORS, group, withAlive(behind));
            Tangent own = byGroup.getOrDefault(group, none);
            Matrix people = behind.columns(0, living);
            atAge(group, people, own, ahead[group], changes);
            behind = Matrix.zero(living + 1, living)
                    .beside(behind.columns(living, all))
                    .plus(people.times(course.within(group).whereabouts()))
                    .plus(course.reached(group).chances().times(own.chances()));
        }
        if (!course.frame().ages().isOpen()) {
            changes.add(Measure.SURVIVORS, groups, withAlive(behind));
        }
    }

    private void atAge(int group, Matrix people, Tangent own, Matrix ahead, Changes changes) {
        Matrix reached = course.reached(group).chances();
        Matrix mix = course.reached(group).survival().mix();
        Matrix years = expectancies.get(group);
        Matrix shift = people.minus(mix.rowsTimes(people::rowSum))
                .rowsTimes(row -> reached.rowSum(row) > 1e-280 ? 1 / reached.rowSum(row) : 0);
        Matrix present = course.present(group);
        Matrix cohortShift = shift.rowsTimes(row -> row == living ? 1 : 0);
        Selection selection = course.frame().selection();
        if (selection.wantsSome(Measure.PROBABILITY)) {
            changes.add(
                    Measure.PROBABILITY,
                    group,
                    withAlive(cohortShift
                            .times(course.within(group).whereabouts())
                            .plus(present.times(own.chances()))));
        }
        if (selection.wantsSome(Measure.PERSON_YEARS)) {
            changes.add(
                    Measure.PERSON_YEARS,
                    group,
                    people.times(course.within(group).years())
                            .plus(reached.times(own.years()))
                            .withRowSums());
        }
        if (selection.wantsSome(Measure.YEARS_REMAINING)) {
            changes.add(Measure.YEARS_REMAINING, group, people.times(years).plus(reached.times(ahead)));
        }
        if (selection.wantsSome(Measure.EXPECTANCY_BY_ORIGIN)) {
            changes.add(Measure.EXPECTANCY_BY_ORIGIN, group, shift.times(years).plus(mix.times(ahead)));
        }
        Matrix change = cohortShift.times(years).plus(present.times(ahead));
        changes.add(Measure.EXPECTANCY, group, change);
        if (living > 1 && selection.wantsSome(Measure.SHARE_OF_LIFE)) {
            Matrix value = present.times(years);
            changes.add(
                    Measure.SHARE_OF_LIFE,
                    group,
                    Matrix.of(
                            living + 1,
                            living + 1,
                            (i, j) -> (change.at(i, j) - value.at(i, j) / value.at(i, living) * change.at(i, living))
                                    / value.at(i, living)));
        }
    }

    private Matrix withAlive(Matrix whereabouts) {
        Matrix alive = whereabouts.columns(0, living);
        return whereabouts.beside(Matrix.of(alive.rowCount(), 1, (i, j) -> alive.rowSum(i)));
    }
}
