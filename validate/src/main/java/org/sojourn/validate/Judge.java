package org.sojourn.validate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.steps.StepChain;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Internal;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.steps.StepModel;
import org.sojourn.sim.SimulatedCohort;

/**
 * Tests a table's figures against simulated ones. The variances are the model's exact ones, never estimates from the
 * simulation: those are smallest just where a rare state happened to be missed.
 */
public final class Judge {
    /** Values this close are the same number, reached by different arithmetic. */
    private static final double ROUNDING = 1e-9;

    private static final double VANISHING = 1e-14;
    private static final int FEWEST_DECIMALS = 2;

    private final Truth truth;
    private final ResultTable simulated;
    private final Map<String, Weights> weights = new HashMap<>();
    private final YearTests years;
    private final SpreadTests spreads;
    private final MoveTests moves;
    private final SpellTests spells;
    private @Nullable ValueTests values;

    private Judge(Truth truth, SimulatedCohort cohort) {
        this.truth = truth;
        Model model = truth.model();
        simulated = cohort.table();
        for (String from : States.withAll(model.states().living())) {
            weights.put(from, new Weights(model, cohort.people(), from));
        }
        years = new YearTests(truth);
        spreads = new SpreadTests(truth, years);
        spells = new SpellTests(truth, years, simulated);
        moves = new MoveTests(truth, years, weightsOf(States.ALL));
    }

    /** A judge of tables by these simulated lives, which must be the model's. */
    public static Judge of(Model model, SimulatedCohort cohort) {
        return new Judge(new Truth(model, Chain::of), cohort);
    }

    /** The same for lives that go step by step. */
    @Internal
    public static Judge ofSteps(StepModel steps, SimulatedCohort cohort) {
        return new Judge(
                new Truth(steps.model(), model -> StepChain.of(new StepModel(model, steps.steps(), steps.openRates()))),
                cohort);
    }

    /** Every simulated figure against the model's exact table. */
    public List<Comparison> compareWithExact() {
        return simulated
                .figures()
                .map(figure -> compare(figure.cell(), figure, exact(figure.cell()), exact(figure.cell())))
                .toList();
    }

    /**
     * Every figure of someone else's table against the simulation. A figure that is the exact one, correctly rounded to
     * two decimals or more, is not held to digits that it does not show.
     */
    public List<Comparison> compareWith(Map<Cell, BigDecimal> table) {
        List<Comparison> comparisons = new ArrayList<>();
        // Many programs drop trailing zeros, so that 0.00 is written as 0 among numbers of two decimals.
        Map<Measure, Integer> finest = new EnumMap<>(Measure.class);
        table.forEach((cell, printed) -> finest.merge(cell.measure(), printed.scale(), Math::max));
        table.forEach((cell, printed) -> {
            double value = printed.doubleValue();
            if (!truth.model().questions().selection().wants(cell, truth.model().ages())) {
                comparisons.add(Comparison.untested(cell, value, OptionalDouble.empty(), "not chosen by --measures"));
                return;
            }
            Optional<Figure> found = simulated.find(counterpart(cell));
            if (found.isEmpty()) {
                String reason = truth.table().find(cell).isPresent() ? "not simulated" : "not in the model's table";
                comparisons.add(Comparison.untested(cell, value, OptionalDouble.empty(), reason));
                return;
            }
            double exact = exact(found.get().cell());
            int decimals =
                    printed.scale() >= FEWEST_DECIMALS ? printed.scale() : finest.getOrDefault(cell.measure(), 0);
            boolean rounded =
                    decimals >= FEWEST_DECIMALS && Math.abs(exact - value) <= StrictMath.pow(10, -decimals) / 2;
            comparisons.add(compare(cell, found.get(), value, rounded ? exact : value));
        });
        return comparisons;
    }

    /** The expectancy of the whole cohort at an age is the same figure as its expectancy by origin. */
    private Cell counterpart(Cell cell) {
        boolean everyone = cell.from().equals(States.ALL)
                || truth.model().states().living().equals(List.of(cell.from()));
        return cell.measure() == Measure.EXPECTANCY && everyone
                ? new Cell(Measure.EXPECTANCY_BY_ORIGIN, cell.age(), States.ALL, cell.to())
                : cell;
    }

    private double exact(Cell cell) {
        return truth.table().value(cell.measure(), cell.age(), cell.from(), cell.to());
    }

    private Comparison compare(Cell cell, Figure figure, double shown, double claim) {
        OptionalDouble value = OptionalDouble.of(figure.value());
        Yardstick yardstick = yardstick(figure.cell(), figure.value());
        if (figure.value() == 0 && yardstick.isEquality() && isVanishing(exact(figure.cell()))) {
            yardstick = Yardstick.none(Yardstick.TOO_FEW);
        }
        boolean same = Math.abs(figure.value() - claim) <= ROUNDING * Math.abs(claim);
        return new Comparison(
                cell,
                shown,
                value,
                DoubleStream.of(yardstick.standardError())
                        .filter(Double::isFinite)
                        .findFirst(),
                yardstick.pValue().stream()
                        .mapToDouble(test -> same ? 1 : test.applyAsDouble(claim))
                        .findFirst(),
                yardstick.test());
    }

    /**
     * The variance of a figure so small can come out as zero: it underflows sooner than the figure, or its series stops
     * sooner. Yet the figure does vary, and nobody was going to reach it.
     */
    private static boolean isVanishing(double exact) {
        return exact != 0 && Math.abs(exact) < VANISHING;
    }

    private Yardstick yardstick(Cell cell, double value) {
        int group = truth.model().ages().groupOf(cell.age());
        Weights people = weightsOf(cell.from());
        double exact = exact(cell);
        return switch (cell.measure()) {
            case SURVIVORS -> survivors(cell, people, value, exact);
            case PERSON_YEARS -> years.personYears(group, cell.to(), people, value);
            case YEARS_REMAINING -> years.yearsRemaining(group, cell.to(), people, value);
            case EXPECTANCY, EXPECTANCY_BY_ORIGIN -> {
                double alive = group == 0 ? 1 : simulated.value(Measure.SURVIVORS, cell.age(), cell.from(), States.ALL);
                yield years.expectancy(group, cell.to(), people, value, alive, exact);
            }
            case EXPECTANCY_SD -> spreads.of(cell.to(), people, value, exact);
            case MOVES -> moves.moves(group, cell, value, exact);
            case RATE -> {
                double exposure = simulated.value(Measure.PERSON_YEARS, cell.age(), States.ALL, cell.from());
                yield moves.rate(group, cell, value, exposure, exact);
            }
            case LIFETIME_RISK, FIRST_ENTRY_AGE, SPELLS, SPELL_LENGTH -> spells.of(cell, people, value, exact);
            case PRESENT_VALUE, PRESENT_VALUE_SD, PREMIUM -> {
                values = values == null ? new ValueTests(truth) : values;
                yield values.of(cell, people, value, exact);
            }
            default -> throw new IllegalArgumentException("there is no test of " + cell);
        };
    }

    private Yardstick survivors(Cell cell, Weights people, double value, double exact) {
        double variance = people.variance(origin -> {
            String from = truth.model().states().names().get(origin);
            double chance = truth.table().value(Measure.SURVIVORS, cell.age(), from, cell.to());
            return chance * (1 - chance);
        });
        return cell.age() == truth.model().ages().start()
                ? Yardstick.equality()
                : Yardstick.ofShare(value, exact, variance, people);
    }

    private Weights weightsOf(String from) {
        return Objects.requireNonNull(weights.get(from));
    }
}
