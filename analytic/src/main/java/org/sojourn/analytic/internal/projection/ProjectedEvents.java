package org.sojourn.analytic.internal.projection;

import java.util.Arrays;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.internal.population.BasePopulation;
import org.sojourn.model.internal.population.PeopleByAgeAndRegion;
import org.sojourn.model.internal.population.ProjectedQuantity;
import org.sojourn.model.internal.population.ProjectionArrayLayout;

/**
 * Enters the births, deaths and migrants of one sex in one step: Buettner and Muenz (2018), equations 25, 44 and 46.
 * Deaths and migrants belong to the region in which their people began the step.
 */
final class ProjectedEvents {
    private final ProjectionArrayLayout.Accumulator accumulator;
    private final BasePopulation base;
    private final int step;
    private final int sex;
    private final CohortComponentStep components;
    private final SurvivorshipProportions table;

    ProjectedEvents(
            ProjectionArrayLayout layout,
            double[] numbers,
            int step,
            int sex,
            CohortComponentStep components,
            SurvivorshipProportions table) {
        accumulator = layout.accumulator(numbers);
        this.step = step;
        this.sex = sex;
        this.components = components;
        this.table = table;
        base = layout.base();
    }

    private void add(ProjectedQuantity quantity, int group, int from, int to, double amount) {
        accumulator.add(quantity, step, sex, group, from, to, amount);
    }

    void enter(ProjectionAssumptions.Step rates, boolean olderRules) {
        accumulator.add(
                ProjectedQuantity.IMMIGRANTS,
                step,
                sex,
                rates.immigrants().get(sex).times(base.width()));
        accumulator.add(
                ProjectedQuantity.IMMIGRANTS_BY_COHORT,
                step,
                sex,
                components.arrivals().get(sex));
        PeopleByAgeAndRegion mean = components.mean().get(sex);
        int open = base.groups() - 1;
        for (int group = 0; group <= open; group++) {
            for (int from = 0; from < base.regions(); from++) {
                births(rates, group, from);
                cohort(group, from);
                accumulator.add(
                        ProjectedQuantity.MOVES,
                        step,
                        sex,
                        group,
                        from,
                        times(base.width() * mean.at(group, from), table.rates(group), from));
                if (olderRules && group == open) {
                    deaths(open, from, components.before().get(sex).at(open, from), 0, 1);
                }
            }
        }
    }

    /** A multiple of one row, as far as the regions go. */
    private double[] times(double factor, Matrix matrix, int from) {
        double[] row = new double[base.regions()];
        Matrix.addScaled(row, factor, matrix.entries(from));
        return row;
    }

    /** Mothers who are in a group at the start belong to the next cohort, and those there at the end to this one. */
    private void births(ProjectionAssumptions.Step rates, int group, int region) {
        double share = base.birthShares().get(sex);
        add(
                ProjectedQuantity.BIRTHS,
                group,
                0,
                region,
                share * components.births().at(group, region));
        double half = share * rates.fertility(base.ages(), group, region) * base.width() / 2;
        if (half > 0) {
            add(
                    ProjectedQuantity.BIRTHS_BY_COHORT,
                    group,
                    0,
                    region,
                    half * components.after().get(0).at(group, region));
            add(
                    ProjectedQuantity.BIRTHS_BY_COHORT,
                    group + 1,
                    0,
                    region,
                    half * components.before().get(0).at(group, region));
        }
    }

    private void cohort(int cohort, int from) {
        double people = components.entering().get(sex).at(cohort, from);
        Matrix proportions = table.of(cohort);
        double surviving = proportions.rowSum(from);
        // The person-years of the cohort's two Lexis triangles, if it shrinks in a straight line.
        double younger = cohort == 0
                ? 0
                : Math.min(
                                people,
                                components.before().get(sex).at(cohort - 1, from)
                                        + components.arrivals().get(sex).at(cohort, from) / 2)
                        * (2 + surviving)
                        / 6;
        double older = people * (1 + surviving) / 2 - younger;
        add(
                ProjectedQuantity.POPULATION_BY_ORIGIN,
                cohort,
                from,
                from,
                components.arrivals().get(sex).at(cohort, from) / 2);
        double[] moved = times(people, proportions, from);
        accumulator.add(ProjectedQuantity.POPULATION_BY_ORIGIN, step, sex, cohort, from, moved);
        moved[from] = 0;
        split(
                ProjectedQuantity.MIGRANTS,
                ProjectedQuantity.MIGRANTS_BY_COHORT,
                cohort,
                from,
                moved,
                earlyShares(cohort, from, 0, moved.length, younger, older));
        deaths(cohort, from, people * (1 - surviving), younger, older);
    }

    /** The causes share the deaths as they do in the cohort's two age groups. */
    private void deaths(int cohort, int from, double deaths, double younger, double older) {
        int causes = base.states().absorbing().size();
        double[] weights = new double[causes];
        for (int cause = 0; cause < causes; cause++) {
            int to = base.regions() + cause;
            weights[cause] = older * table.rates(cohort).at(from, to)
                    + (younger > 0 ? younger * table.rates(cohort - 1).at(from, to) : 0);
        }
        if (Arrays.stream(weights).sum() == 0) {
            // Nobody dies in this region itself, so these died where they had moved to.
            Arrays.setAll(
                    weights,
                    cause -> table.dying(cohort).at(from, cause)
                            + table.dying(Math.max(0, cohort - 1)).at(from, cause));
        }
        double all = Arrays.stream(weights).sum();
        if (all > 0) {
            split(
                    ProjectedQuantity.DEATHS,
                    ProjectedQuantity.DEATHS_BY_COHORT,
                    cohort,
                    from,
                    Arrays.stream(weights).map(weight -> deaths * weight / all).toArray(),
                    earlyShares(cohort, from, base.regions(), causes, younger, older));
        }
    }

    /** For so many destinations, the share of a cohort's events in the younger of its two age groups, by their rates and person-years. */
    private double[] earlyShares(int cohort, int from, int first, int destinations, double younger, double older) {
        double[] shares = new double[destinations];
        if (younger > 0) {
            double[] youngerRates = table.rates(cohort - 1).entries(from);
            double[] olderRates = table.rates(cohort).entries(from);
            for (int k = 0; k < destinations; k++) {
                double early = younger * youngerRates[first + k];
                double late = older * olderRates[first + k];
                shares[k] = early + late > 0 ? early / (early + late) : younger / (younger + older);
            }
        }
        return shares;
    }

    private void split(
            ProjectedQuantity byAge,
            ProjectedQuantity byCohort,
            int cohort,
            int from,
            double[] amounts,
            double[] earlyShares) {
        double[] early = new double[amounts.length];
        double[] late = new double[amounts.length];
        for (int to = 0; to < amounts.length; to++) {
            early[to] = amounts[to] * earlyShares[to];
            late[to] = amounts[to] * (1 - earlyShares[to]);
        }
        accumulator.add(byCohort, step, sex, cohort, from, amounts);
        accumulator.add(byAge, step, sex, cohort, from, late);
        if (cohort > 0) {
            accumulator.add(byAge, step, sex, cohort - 1, from, early);
        }
    }
}
