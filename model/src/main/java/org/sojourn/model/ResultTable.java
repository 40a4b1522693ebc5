package org.sojourn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.internal.Words;

/** Figures keyed by measure, age, {@code from} and {@code to}. A figure that is not defined is absent. */
public final class ResultTable {
    private static final int VALUE = 0;
    private static final int ERROR = 1;
    private static final int LOWER = 2;
    private static final int UPPER = 3;

    private final States states;
    private final AgeGrid ages;
    private final List<String> froms;
    private final List<String> tos;
    // Dense arrays with NaN for absent figures: a large model has tens of millions of them.
    private final Map<Measure, List<double[]>> columns = new EnumMap<>(Measure.class);
    // The figures of values, which are few, and have names in place of states.
    private final Map<Cell, Figure> named = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private ResultTable(States states, AgeGrid ages) {
        this.states = states;
        this.ages = ages;
        froms = States.withAll(states.living());
        tos = States.withAll(states.names());
    }

    public static Builder builder(States states, AgeGrid ages) {
        return new Builder(new ResultTable(states, ages));
    }

    public States states() {
        return states;
    }

    public AgeGrid ages() {
        return ages;
    }

    /** What a reader should know before using the figures. */
    public List<String> notes() {
        boolean partial = !ages.isOpen()
                && find(new Cell(Measure.SURVIVORS, ages.end(), States.ALL, States.ALL))
                        .filter(left -> left.value() > 0)
                        .isPresent();
        String stops = "the table stops at age " + Words.plain(ages.end())
                + ", so its expectancies are partial: they count only the years before that age";
        return Stream.concat(Stream.of(stops).filter(note -> partial), notes.stream())
                .toList();
    }

    /** Years to be lived in {@code to} by a person in {@code from} at this age. */
    public double expectancy(double age, String from, String to) {
        return value(Measure.EXPECTANCY, age, from, to);
    }

    /** The value of a figure; throws {@link NoSuchElementException} if the table has none. */
    public double value(Measure measure, double age, String from, String to) {
        Cell cell = new Cell(measure, age, from, to);
        return find(cell)
                .orElseThrow(() -> new NoSuchElementException("the table has no " + cell))
                .value();
    }

    public Optional<Figure> find(Cell cell) {
        return cell.measure().isOfValue() ? Optional.ofNullable(named.get(cell)) : figure(cell.measure(), slot(cell));
    }

    /** All figures, by measure, then age, {@code from} and {@code to}. */
    public Stream<Figure> figures() {
        return Arrays.stream(Measure.values())
                .filter(measure -> measure.isOfValue() || columns.containsKey(measure))
                .flatMap(this::figures);
    }

    public Stream<Figure> figures(Measure measure) {
        if (measure.isOfValue()) {
            return named.values().stream()
                    .filter(figure -> figure.cell().measure() == measure)
                    .sorted(Comparator.<Figure>comparingDouble(
                                    figure -> figure.cell().age())
                            .thenComparingInt(
                                    figure -> froms.indexOf(figure.cell().from())));
        }
        return IntStream.range(0, slots())
                .mapToObj(slot -> figure(measure, slot))
                .flatMap(Optional::stream);
    }

    private Optional<Figure> figure(Measure measure, int slot) {
        List<double[]> column = columns.get(measure);
        if (column == null || slot < 0 || Double.isNaN(column.get(VALUE)[slot])) {
            return Optional.empty();
        }
        int row = slot / tos.size();
        Cell cell = new Cell(
                measure, ages.start(row / froms.size()), froms.get(row % froms.size()), tos.get(slot % tos.size()));
        Optional<Uncertainty> uncertainty = column.size() > ERROR && !Double.isNaN(column.get(ERROR)[slot])
                ? Optional.of(
                        new Uncertainty(column.get(ERROR)[slot], column.get(LOWER)[slot], column.get(UPPER)[slot]))
                : Optional.empty();
        return Optional.of(new Figure(cell, column.get(VALUE)[slot], uncertainty));
    }

    private int slots() {
        return Math.multiplyExact(ages.size() + 1, froms.size() * tos.size());
    }

    private int slot(Cell cell) {
        int age = ages.groupOf(cell.age());
        int from = cell.from().equals(States.ALL)
                ? froms.size() - 1
                : states.isLiving(cell.from()) ? states.indexOf(cell.from()) : -1;
        int to = cell.to().equals(States.ALL) ? tos.size() - 1 : states.indexOf(cell.to());
        boolean known = age >= 0 && ages.start(age) == cell.age() && from >= 0 && to >= 0;
        return known ? (age * froms.size() + from) * tos.size() + to : -1;
    }

    /** Fills a table, once. */
    public static final class Builder {
        private final ResultTable table;
        private boolean built;

        private Builder(ResultTable table) {
            this.table = table;
        }

        public void put(Measure measure, double age, String from, String to, double value) {
            Cell cell = new Cell(measure, age, from, to);
            if (measure.isOfValue()) {
                put(new Figure(cell, value, Optional.empty()));
            } else {
                store(cell, VALUE, value);
            }
        }

        public void put(Figure figure) {
            if (figure.cell().measure().isOfValue()) {
                unfinished()
                        .named
                        .put(
                                figure.cell(),
                                new Figure(figure.cell(), finite(figure.cell(), figure.value()), figure.uncertainty()));
                return;
            }
            store(figure.cell(), VALUE, figure.value());
            figure.uncertainty().ifPresent(uncertainty -> {
                store(figure.cell(), ERROR, uncertainty.standardError());
                store(figure.cell(), LOWER, uncertainty.lower());
                store(figure.cell(), UPPER, uncertainty.upper());
            });
        }

        /** Gives a figure the uncertainty that follows from its value. An absent figure stays absent. */
        public void qualify(Cell cell, DoubleFunction<Uncertainty> uncertainty) {
            table.find(cell)
                    .ifPresent(figure ->
                            put(new Figure(cell, figure.value(), Optional.of(uncertainty.apply(figure.value())))));
        }

        /** The figures so far. They change as more are put. */
        public ResultTable view() {
            return table;
        }

        public void note(String note) {
            unfinished().notes.add(note);
        }

        public ResultTable build() {
            built = true;
            return table;
        }

        private ResultTable unfinished() {
            if (built) {
                throw new IllegalStateException("the table is already built");
            }
            return table;
        }

        private static double finite(Cell cell, double number) {
            if (!Double.isFinite(number)) {
                throw new BadInputException(
                        cell + " is beyond the range of numbers; look for a rate that is absurdly small or large");
            }
            return number + 0.0;
        }

        private void store(Cell cell, int part, double number) {
            double checked = finite(cell, number);
            int slot = table.slot(cell);
            if (slot < 0) {
                throw new IllegalArgumentException("the table has no place for " + cell);
            }
            List<double[]> column = unfinished().columns.computeIfAbsent(cell.measure(), measure -> new ArrayList<>());
            while (column.size() <= part) {
                double[] absent = new double[table.slots()];
                Arrays.fill(absent, Double.NaN);
                column.add(absent);
            }
            column.get(part)[slot] = checked;
        }
    }
}
