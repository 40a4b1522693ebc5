package org.sojourn.analytic.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;

/**
 * The survivors and person-years of a table's cohort, in all living states together, on the age groups of other data.
 *
 * @param figures l at each bound of the ages, then L of each group
 */
public record LifeYears(AgeGrid ages, Observed figures) {
    /** Where the ages cut the table's own groups, they are those of the exact table of its forces. */
    public static LifeYears of(Basis table, AgeGrid ages, Consumer<String> warnings) {
        AgeGrid own = table.frame().ages();
        if (ages.start() < own.start() || ages.end() > own.end()) {
            throw new BadInputException(
                    "the life table has the ages " + own + ", which do not cover " + ages + "; give one that does");
        }
        AgeGrid both = AgeGrid.union(List.of(own, ages));
        Basis basis = both.equals(own) ? table : CountShifts.exact(table, both);
        if (!both.equals(own)) {
            warnings.accept("the ages " + ages
                    + " cut the life table's groups, so its survivors are those of the exact method");
            table.caveats().forEach(warnings);
        }
        Function<Course, double[]> figures = course -> figures(course, ages);
        if (!basis.sample().counts().isEmpty() && CountShifts.isAffordable(basis, 1)) {
            return new LifeYears(ages, CountShifts.observe(basis, figures));
        }
        if (!table.sample().counts().isEmpty()) {
            warnings.accept("the sampling errors take the life table to be known");
        }
        return new LifeYears(
                ages, Observed.known(figures.apply(basis.tabulation().course())));
    }

    private static double[] figures(Course course, AgeGrid ages) {
        AgeGrid own = course.frame().ages();
        int cohort = course.frame().living();
        double[] figures = new double[2 * ages.size() + 1];
        for (int bound = 0; bound <= ages.size(); bound++) {
            figures[bound] =
                    course.reached(own.groupOf(ages.start(bound))).chances().rowSum(cohort);
        }
        for (int group = own.groupOf(ages.start()); group < own.groupOf(ages.end()); group++) {
            figures[ages.size() + 1 + ages.groupOf(own.start(group))] += course.reached(group)
                    .chances()
                    .row(cohort)
                    .times(course.within(group).years())
                    .rowSum(0);
        }
        return figures;
    }

    public Observed survivors() {
        return figures.map(all -> Arrays.copyOf(all, ages.size() + 1));
    }

    /** The person-years of a group, among numbers laid out as the figures are. */
    public double personYears(double[] numbers, int group) {
        return numbers[ages.size() + 1 + group];
    }
}
