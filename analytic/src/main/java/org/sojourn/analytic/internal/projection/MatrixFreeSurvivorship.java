package org.sojourn.analytic.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.exact.ConstantRateSolver;
import org.sojourn.analytic.internal.exact.OpenAgeGroupYears;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.AgeGrid;

/**
 * The survivors of the exact table, found with products of a vector and a matrix alone. With many regions that is far
 * cheaper than the table. It serves only as a first guess at interacting migration, which the table then has to confirm.
 */
final class MatrixFreeSurvivorship implements PopulationSurvival {
    /** Each search goes on from the one before, so it settles together with the migration. */
    private static final int ROUNDS = 2;

    private final List<List<Part>> groups;
    private final double width;
    private final boolean olderRules;

    /** By cohort and region: those who enter the age group for each person in it, as last found; 0 before that. The next search starts there. */
    private final double[][] enteringPerPerson;

    /** An interval in the terms of uniformization. The open one has only its years. */
    private record Part(Matrix matrix, double jumpRate, double width) {
        static Part of(PeriodLifeTable.Interval interval) {
            ConstantRateSolver forces = new ConstantRateSolver(interval.rates(), interval.width());
            return Double.isInfinite(interval.width())
                    ? new Part(OpenAgeGroupYears.yearsLived(interval.rates()), 0, interval.width())
                    : new Part(forces.jumps(), forces.jumpRate(), interval.width());
        }

        /** Adds the years that these people live in it, and returns who is there at its end. */
        double[] pass(double[] people, double[] years) {
            double[] left = new double[people.length];
            if (Double.isInfinite(width)) {
                add(years, 1, matrix.after(people));
                return left;
            }
            double mean = jumpRate * width;
            double probability = StrictMath.exp(-mean);
            double more = -StrictMath.expm1(-mean);
            double[] moved = people;
            for (int jumps = 1; jumps < mean + 1 || probability > 1e-13; jumps++) {
                add(left, probability, moved);
                add(years, more / jumpRate, moved);
                probability *= mean / jumps;
                more -= probability;
                moved = matrix.after(moved);
            }
            return left;
        }
    }

    MatrixFreeSurvivorship(
            List<PeriodLifeTable.Interval> intervals, AgeGrid ages, boolean olderRules, double[][] enteringPerPerson) {
        this.enteringPerPerson = enteringPerPerson;
        groups = Stream.<List<Part>>generate(ArrayList::new).limit(ages.size()).toList();
        intervals.forEach(interval -> groups.get(interval.group()).add(Part.of(interval)));
        width = ages.width(0);
        this.olderRules = olderRules;
    }

    /** Whether the series stay short. */
    static boolean suit(List<PeriodLifeTable.Interval> intervals) {
        return intervals.stream()
                .allMatch(interval ->
                        Double.isInfinite(interval.width()) || interval.rates().norm() * interval.width() < 30);
    }

    private static void add(double[] sum, double factor, double[] term) {
        for (int region = 0; region < sum.length; region++) {
            sum[region] += factor * term[region];
        }
    }

    private double[] pass(int group, double[] people, double[] years) {
        double[] present = people;
        for (Part part : groups.get(group)) {
            present = part.pass(present, years);
        }
        return present;
    }

    @Override
    public double[] of(int cohort, double[] people) {
        double[] later = new double[people.length];
        if (cohort == 0) {
            pass(0, Arrays.stream(people).map(born -> born / width).toArray(), later);
            return later;
        }
        // Seeks those who would have to enter the group for these people to be its stationary population.
        boolean pooled = cohort == groups.size() - 1 && !olderRules;
        double[] known = enteringPerPerson[cohort];
        double[] entering = new double[people.length];
        Arrays.setAll(entering, region -> people[region] * (known[region] > 0 ? known[region] : 1 / width));
        double[] left = entering;
        for (int round = 0; round < ROUNDS; round++) {
            double[] years = new double[people.length];
            left = pass(cohort - 1, entering, years);
            if (pooled) {
                pass(cohort, left, years);
            }
            for (int region = 0; region < people.length; region++) {
                entering[region] *= years[region] > 0 ? people[region] / years[region] : 1;
            }
        }
        Arrays.setAll(known, region -> people[region] > 0 ? entering[region] / people[region] : 0);
        pass(cohort, left, later);
        return later;
    }
}
