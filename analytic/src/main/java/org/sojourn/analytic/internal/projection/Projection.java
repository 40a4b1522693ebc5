package org.sojourn.analytic.internal.projection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;
import org.sojourn.model.internal.population.Base;
import org.sojourn.model.internal.population.Books;
import org.sojourn.model.internal.population.Item;
import org.sojourn.model.internal.population.People;
import org.sojourn.model.internal.population.Period;

/** A population carried forward step by step. */
public final class Projection {
    /** The largest change in a region's mean population, as a share of it, at which its migration has settled. */
    private static final double SETTLED = 1e-9;

    private static final int MOST_ROUNDS = 200;

    private final Assumptions assumptions;
    private final Base base;
    private final Books books;
    private final int threads;
    private final double[] numbers;
    private final Books.Keeper keeper;
    private final Interaction interaction;
    private final Map<Basis, Regime> regimes = new HashMap<>();
    private final List<List<Change>> changes = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Double> exhaustedFrom = new LinkedHashMap<>();
    private List<Survivorship> firstTables = List.of();
    private int mostRounds;

    public Projection(Assumptions assumptions, Books books, int threads, LongConsumer progress) {
        this.assumptions = assumptions;
        this.books = books;
        this.threads = threads;
        base = assumptions.base();
        numbers = new double[books.size()];
        keeper = books.keeper(numbers);
        interaction = new Interaction(assumptions);
        List<People> people = base.people();
        enter(Item.POPULATION, 0, people);
        for (int step = 0; step < base.steps(); step++) {
            int number = step;
            List<People> before = people;
            people = Faults.at("in the step from " + Words.plain(base.year(step)), () -> step(number, before));
            enter(Item.POPULATION, step + 1, people);
            progress.accept(1);
        }
        books.closed(numbers);
        noteNegatives();
        noteExhausted();
    }

    private void enter(Item item, int step, List<People> people) {
        IntStream.range(0, base.sexes()).forEach(sex -> keeper.add(item, step, sex, people.get(sex)));
    }

    private Regime regime(int step, int sex) {
        return regimes.computeIfAbsent(
                assumptions.steps().get(step).tables().get(sex), basis -> new Regime(basis, base.ages()));
    }

    private List<Survivorship> tables(int step, List<Change> change) {
        return IntStream.range(0, base.sexes())
                .mapToObj(sex -> regime(step, sex).survivorship(change.get(sex), assumptions.olderRules(), threads))
                .toList();
    }

    private List<People> step(int step, List<People> before) {
        Assumptions.Step rates = assumptions.steps().get(step);
        regimes.keySet().retainAll(rates.tables());
        interaction.begin(rates);
        List<People> mean = before;
        if (interaction.isNeeded()) {
            if (base.regions() > Books.FEW_REGIONS) {
                mean = settled(step, before, mean, change -> quick(step, change), SETTLED / 20)
                        .orElse(before);
            }
            mean = settled(step, before, mean, change -> tables(step, change), SETTLED)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "the migration does not converge: under the "
                                            + Words.key(assumptions.migration())
                                            + " rule, the rates and the regions' sizes do not settle on each other; "
                                            + (assumptions.migration() == Migration.EMIGRATION
                                                    ? "take shorter steps"
                                                    : "check for a region that starts nearly empty, or use --migration emigration, whose rates do not depend on those sizes")));
            interaction.exhausted(mean).forEach(region -> exhaustedFrom.putIfAbsent(region, base.year(step)));
        }
        List<Change> change = interaction.changes(mean);
        List<Survivorship> tables = tables(step, change);
        Advance advance = Advance.of(assumptions, rates, before, tables);
        interaction.end(mean);
        changes.add(change);
        firstTables = step == 0 ? tables : firstTables;
        for (int sex = 0; sex < base.sexes(); sex++) {
            new Events(books, numbers, step, sex, advance, tables.get(sex)).enter(rates, assumptions.olderRules());
        }
        Control control = assumptions.controls().get(step);
        if (control == null) {
            return advance.after();
        }
        List<People> scaled = control.applyTo(advance.after(), base.ages());
        enter(
                Item.ADJUSTMENT,
                step,
                IntStream.range(0, base.sexes())
                        .mapToObj(sex ->
                                scaled.get(sex).plus(advance.after().get(sex).times(-1)))
                        .toList());
        return scaled;
    }

    private List<? extends Survivors> quick(int step, List<Change> change) {
        List<List<Regime.Piece>> pieces = IntStream.range(0, base.sexes())
                .mapToObj(sex -> regime(step, sex).pieces(change.get(sex)))
                .toList();
        return pieces.stream().allMatch(QuickSurvivors::suit)
                ? pieces.stream()
                        .map(own -> new QuickSurvivors(own, base.ages(), assumptions.olderRules()))
                        .toList()
                : tables(step, change);
    }

    /** The mean population that gives the rates that give it, by successive substitution. */
    private Optional<List<People>> settled(
            int step,
            List<People> before,
            List<People> guess,
            Function<List<Change>, List<? extends Survivors>> survivors,
            double tolerance) {
        List<People> mean = guess;
        double lastGap = Double.POSITIVE_INFINITY;
        double stride = 1;
        for (int round = 1; round <= MOST_ROUNDS; round++) {
            List<Change> change = interaction.changes(mean);
            if (!change.stream().allMatch(Change::isPossible)) {
                return Optional.empty();
            }
            List<People> found = Advance.of(assumptions, assumptions.steps().get(step), before, survivors.apply(change))
                    .mean();
            double gap = gap(mean, found);
            if (gap <= tolerance) {
                mostRounds = Math.max(mostRounds, round);
                return Optional.of(mean);
            }
            // Guesses that swing to and fro are damped.
            stride = gap > 0.9 * lastGap ? Math.max(stride / 2, 0.25) : stride;
            lastGap = gap;
            List<People> next = new ArrayList<>();
            for (int sex = 0; sex < base.sexes(); sex++) {
                next.add(mean.get(sex).times(1 - stride).plus(found.get(sex).times(stride)));
            }
            mean = next;
        }
        return Optional.empty();
    }

    private double gap(List<People> guess, List<People> found) {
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
        books.forEach(entry -> {
            if (notes.isEmpty() && numbers[entry.place()] < -rounding && entry.item() != Item.ADJUSTMENT) {
                notes.add(
                        "some figures are negative, the first being "
                                + entry.item().key() + " from " + entry.from() + " to "
                                + entry.to() + " in " + Words.plain(entry.year()) + ", "
                                + Words.rounded(numbers[entry.place()], 3)
                                + ". Ratios of person-years can be so when rates change sharply with age; shorter steps mend it");
            }
        });
    }

    private void noteExhausted() {
        if (!exhaustedFrom.isEmpty()) {
            notes.add("some regions come to have too few people at the ages of migration for the flows that the rule"
                    + " asks of them, and send fewer while that lasts: "
                    + Words.all(exhaustedFrom.entrySet().stream()
                            .map(region -> "'" + region.getKey() + "' from " + Words.plain(region.getValue()))
                            .toList())
                    + ". 'moves' has the flows that were made");
        }
    }

    public double at(Books.Entry entry) {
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
    public Stable stable() {
        return new Stable(assumptions, firstTables);
    }

    /** The forces of each step, with interacting migration as it has settled. */
    public List<Period> periods() {
        List<Period> periods = new ArrayList<>();
        for (int step = 0; step < base.steps(); step++) {
            Assumptions.Step rates = assumptions.steps().get(step);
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
                                : regime(step, sex).forces(changes.get(step).get(sex)));
            }
            periods.add(new Period(forces, rates.fertility(), rates.immigrants()));
        }
        return periods;
    }
}
