package org.sojourn.analytic.internal.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.population.BasePopulation;
import org.sojourn.model.internal.population.PeopleByAgeAndRegion;
import org.sojourn.model.internal.population.PeriodRates;
import org.sojourn.model.internal.population.ProjectedQuantity;
import org.sojourn.model.internal.population.ProjectionArrayLayout;

/** A population carried forward step by step. */
public final class Projection {
    /** The largest change in a region's mean population, as a share of it, at which its migration has settled. */
    private static final double SETTLED = 1e-9;

    private static final int MOST_ROUNDS = 200;
    private static final int ROUNDS_OF_CLOSE_GUESS = 40;
    private static final double ROUGHLY_SETTLED = 1e-3;

    private final ProjectionAssumptions assumptions;
    private final BasePopulation base;
    private final ProjectionArrayLayout layout;
    private final int threads;
    private final double[] numbers;
    private final ProjectionArrayLayout.Accumulator accumulator;
    private final MigrationRateSolver migration;
    private final Map<LifeTableInput, PeriodLifeTable> periodTables = new HashMap<>();
    private final List<List<MigrationRateChange>> changes = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Double> exhaustedFrom = new LinkedHashMap<>();
    private List<SurvivorshipProportions> firstTables = List.of();
    private int mostRounds;

    /** By sex: see {@link MatrixFreeSurvivorship}. */
    private final double[][][] enteringPerPerson;

    public Projection(
            ProjectionAssumptions assumptions, ProjectionArrayLayout layout, int threads, LongConsumer progress) {
        this.assumptions = assumptions;
        this.layout = layout;
        this.threads = threads;
        base = assumptions.base();
        numbers = new double[layout.size()];
        accumulator = layout.accumulator(numbers);
        migration = new MigrationRateSolver(assumptions);
        enteringPerPerson = new double[base.sexes()][base.groups()][base.regions()];
        List<PeopleByAgeAndRegion> people = base.people();
        enter(ProjectedQuantity.POPULATION, 0, people);
        for (int step = 0; step < base.steps(); step++) {
            int number = step;
            List<PeopleByAgeAndRegion> before = people;
            people = InputFaults.at(
                    "in the step from " + MessageText.plain(base.year(step)), () -> step(number, before));
            enter(ProjectedQuantity.POPULATION, step + 1, people);
            progress.accept(1);
        }
        layout.closed(numbers);
        noteNegatives();
        noteExhausted();
    }

    private void enter(ProjectedQuantity quantity, int step, List<PeopleByAgeAndRegion> people) {
        IntStream.range(0, base.sexes()).forEach(sex -> accumulator.add(quantity, step, sex, people.get(sex)));
    }

    private PeriodLifeTable periodTable(int step, int sex) {
        return periodTables.computeIfAbsent(
                assumptions.steps().get(step).tables().get(sex),
                tableInput -> new PeriodLifeTable(tableInput, base.ages()));
    }

    private List<SurvivorshipProportions> tables(int step, List<MigrationRateChange> change) {
        return IntStream.range(0, base.sexes())
                .mapToObj(
                        sex -> periodTable(step, sex).survivorship(change.get(sex), assumptions.olderRules(), threads))
                .toList();
    }

    private List<PeopleByAgeAndRegion> step(int step, List<PeopleByAgeAndRegion> before) {
        ProjectionAssumptions.Step rates = assumptions.steps().get(step);
        periodTables.keySet().retainAll(rates.tables());
        migration.begin(rates);
        List<PeopleByAgeAndRegion> mean = before;
        if (migration.isNeeded()) {
            if (base.regions() > ProjectionArrayLayout.FEW_REGIONS) {
                mean = settled(step, before, mean, change -> quick(step, change), Projection::toleranceOfGuess)
                        .orElse(before);
            }
            mean = settled(step, before, mean, change -> tables(step, change), round -> SETTLED)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "the migration does not converge: under the "
                                            + MessageText.key(assumptions.migration())
                                            + " rule, the rates and the regions' sizes do not settle on each other; "
                                            + (assumptions.migration() == MigrationResponse.EMIGRATION
                                                    ? "take shorter steps"
                                                    : "check for a region that starts nearly empty, or use --migration emigration, whose rates do not depend on those sizes")));
            migration.exhausted(mean).forEach(region -> exhaustedFrom.putIfAbsent(region, base.year(step)));
        }
        List<MigrationRateChange> change = migration.changes(mean);
        List<SurvivorshipProportions> tables = tables(step, change);
        CohortComponentStep components = CohortComponentStep.of(assumptions, rates, before, tables);
        migration.end(mean);
        changes.add(change);
        firstTables = step == 0 ? tables : firstTables;
        for (int sex = 0; sex < base.sexes(); sex++) {
            new ProjectedEvents(layout, numbers, step, sex, components, tables.get(sex))
                    .enter(rates, assumptions.olderRules());
        }
        ControlTotals control = assumptions.controls().get(step);
        if (control == null) {
            return components.after();
        }
        List<PeopleByAgeAndRegion> scaled = control.applyTo(components.after(), base.ages());
        enter(
                ProjectedQuantity.ADJUSTMENT,
                step,
                IntStream.range(0, base.sexes())
                        .mapToObj(sex ->
                                scaled.get(sex).plus(components.after().get(sex).times(-1)))
                        .toList());
        return scaled;
    }

    private List<? extends PopulationSurvival> quick(int step, List<MigrationRateChange> change) {
        List<List<PeriodLifeTable.Interval>> intervals = IntStream.range(0, base.sexes())
                .mapToObj(sex -> periodTable(step, sex).intervals(change.get(sex)))
                .toList();
        return intervals.stream().allMatch(MatrixFreeSurvivorship::suit)
                ? IntStream.range(0, base.sexes())
                        .mapToObj(sex -> new MatrixFreeSurvivorship(
                                intervals.get(sex), base.ages(), assumptions.olderRules(), enteringPerPerson[sex]))
                        .toList()
                : tables(step, change);
    }

    /**
     * Under heavy migration, uneven cohorts may be the stationary population of no positive numbers of entrants. The quick
     * search for those then creeps on without end, and a rough guess is all that it can give.
     */
    private static double toleranceOfGuess(int round) {
        return round < ROUNDS_OF_CLOSE_GUESS ? SETTLED / 20 : ROUGHLY_SETTLED;
    }

    /** The mean population that gives the rates that give it, by successive substitution. */
    private Optional<List<PeopleByAgeAndRegion>> settled(
            int step,
            List<PeopleByAgeAndRegion> before,
            List<PeopleByAgeAndRegion> guess,
            Function<List<MigrationRateChange>, List<? extends PopulationSurvival>> survivors,
            IntToDoubleFunction toleranceInRound) {
        List<PeopleByAgeAndRegion> mean = guess;
        double lastGap = Double.POSITIVE_INFINITY;
        double stride = 1;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            List<MigrationRateChange> change = migration.changes(mean);
            if (!change.stream().allMatch(MigrationRateChange::isPossible)) {
                return Optional.empty();
            }
            List<PeopleByAgeAndRegion> found = CohortComponentStep.of(
                            assumptions, assumptions.steps().get(step), before, survivors.apply(change))
                    .mean();
            double gap = gap(mean, found);
            if (gap <= toleranceInRound.applyAsDouble(round)) {
                mostRounds = Math.max(mostRounds, round);
                return Optional.of(mean);
            }
            // Guesses that swing to and fro are damped.
            stride = gap > 0.9 * lastGap ? Math.max(stride / 2, 0.25) : stride;
            lastGap = gap;
            List<PeopleByAgeAndRegion> next = new ArrayList<>();
            for (int sex = 0; sex < base.sexes(); sex++) {
                next.add(mean.get(sex).times(1 - stride).plus(found.get(sex).times(stride)));
            }
            mean = next;
        }
        return Optional.empty();
    }

    private double gap(List<PeopleByAgeAndRegion> guess, List<PeopleByAgeAndRegion> found) {
        double gap = 0;
        for (int sex = 0; sex < base.sexes(); sex++) {
            for (int region = 0; region < base.regions(); region++) {
                double moved = 0;
                for (int group = 0; group < base.groups(); group++) {
                    moved += Math.abs(
                            found.get(sex).at(group, region) - guess.get(sex).at(group, region));
                }
                gap = Math.max(
                        gap, moved == 0 ? 0 : moved / Math.abs(found.get(sex).inRegion(region)));
            }
        }
        return gap;
    }

    private void noteNegatives() {
        double rounding = 1e-12 * base.total() + 1e-6;
        if (Arrays.stream(numbers).noneMatch(number -> number < -rounding)) {
            return;
        }
        layout.forEach(entry -> {
            if (notes.isEmpty()
                    && numbers[entry.place()] < -rounding
                    && entry.quantity() != ProjectedQuantity.ADJUSTMENT) {
                notes.add(
                        "some figures are negative, the first being "
                                + entry.quantity().key() + " from " + entry.from() + " to "
                                + entry.to() + " in " + MessageText.plain(entry.year()) + ", "
                                + MessageText.rounded(numbers[entry.place()], 3)
                                + ". Ratios of person-years can be so when rates change sharply with age; shorter steps mend it");
            }
        });
    }

    private void noteExhausted() {
        if (!exhaustedFrom.isEmpty()) {
            notes.add("some regions come to have too few people at the ages of migration for the flows that the rule"
                    + " asks of them, and send fewer while that lasts: "
                    + MessageText.all(exhaustedFrom.entrySet().stream()
                            .map(region -> "'" + region.getKey() + "' from " + MessageText.plain(region.getValue()))
                            .toList())
                    + ". 'moves' has the flows that were made");
        }
    }

    public double at(ProjectionArrayLayout.Entry entry) {
        return numbers[entry.place()];
    }

    public Set<String> notes() {
        return Collections.unmodifiableSet(notes);
    }

    /** The most rounds that the migration of a step took to settle; 0 if it does not interact. */
    public int rounds() {
        return mostRounds;
    }

    /** What would become of the base population if the rates of the first step held for ever. */
    public StablePopulation stable() {
        return new StablePopulation(assumptions, firstTables);
    }

    /** The forces of each step, with interacting migration as it has settled. */
    public List<PeriodRates> periods() {
        List<PeriodRates> periods = new ArrayList<>();
        for (int step = 0; step < base.steps(); step++) {
            ProjectionAssumptions.Step rates = assumptions.steps().get(step);
            List<Model> forces = new ArrayList<>();
            for (int sex = 0; sex < base.sexes(); sex++) {
                boolean same = step > 0
                        && rates.tables()
                                .equals(assumptions.steps().get(step - 1).tables())
                        && changes.get(step)
                                .get(sex)
                                .isSameAs(changes.get(step - 1).get(sex));
                forces.add(
                        same
                                ? periods.get(step - 1).forces().get(sex)
                                : periodTable(step, sex)
                                        .forces(changes.get(step).get(sex)));
            }
            periods.add(new PeriodRates(forces, rates.fertility(), rates.immigrants()));
        }
        return periods;
    }
}
