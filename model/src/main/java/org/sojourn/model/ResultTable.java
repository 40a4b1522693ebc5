package org.sojourn.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.internal.measures.FigureSelection;
import org.sojourn.model.internal.messages.MessageText;

/** Figures keyed by measure, age, {@code from} and {@code to}. A figure that is not defined is absent. */
public final class ResultTable {
    private static final int VALUE = 0;
    private static final int ERROR = 1;
    private static final int LOWER = 2;
    private static final int UPPER = 3;
    private static final double[] EMPTY = {};

    private final States states;
    private final AgeGrid ages;
    private final List<String> froms;
    private final List<String> tos;
    // For each measure, a row for each age and origin: its values, then any errors and limits, with NaN for absent
    // ones.
    // A large model has tens of millions of figures, or else few of its rows.
    private final Map<Measure, double[][]> rows = new EnumMap<>(Measure.class);
    // The figures of values, which are few, and have names in place of states.
    private final Map<Cell, Figure> named = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<ResultTable> careers = new ArrayList<>();

    // Those between a joint state and a career's own.
    private final Map<Cell, Figure> acrossCareers = new LinkedHashMap<>();
    private FigureSelection selection = FigureSelection.EVERYTHING;

    private ResultTable(States states, AgeGrid ages) {
        this.states = states;
        this.ages = ages;
        froms = States.withAll(states.living());
        tos = States.withAll(states.names());
    }

    @Internal
    public static Builder builder(States states, AgeGrid ages) {
        return new Builder(new ResultTable(states, ages));
    }

    /** The states that stand under from and to. */
    public States states() {
        return states;
    }

    /** The age groups, whose starts are the ages of the figures. */
    public AgeGrid ages() {
        return ages;
    }

    /** What a reader should know before using the figures. */
    public List<String> notes() {
        boolean partial = !ages.isOpen()
                && find(new Cell(Measure.SURVIVORS, ages.end(), States.ALL, States.ALL))
                        .filter(left -> left.value() > 0)
                        .isPresent();
        String stops = "the table stops at age " + MessageText.plain(ages.end())
                + ", so its expectancies are partial: they count only the years before that age";
        return Stream.of(Stream.of(stops).filter(note -> partial), notes.stream(), selection.note().stream())
                .flatMap(some -> some)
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

    /** A figure with its uncertainty, if the table has it. */
    public Optional<Figure> find(Cell cell) {
        Optional<Figure> own =
                cell.measure().isOfValue() ? Optional.ofNullable(named.get(cell)) : figure(cell.measure(), slot(cell));
        for (int career = 0; own.isEmpty() && career < careers.size(); career++) {
            own = careers.get(career).find(cell);
        }
        return own.isPresent() || acrossCareers.isEmpty() ? own : Optional.ofNullable(acrossCareers.get(cell));
    }

    /** The table of each career but that of this table, if the model has several. */
    @Internal
    public List<ResultTable> careers() {
        return Collections.unmodifiableList(careers);
    }

    /** All figures that were asked for, by measure, then age, {@code from} and {@code to}. With dimensions, those of each one's own states follow. */
    public Stream<Figure> figures() {
        return careers.isEmpty() ? ownFigures() : withCareers(ownFigures(), ResultTable::figures, cell -> true);
    }

    /** A career's figures of the whole cohort, alive or dead, would only repeat this table's. */
    private Stream<Figure> withCareers(
            Stream<Figure> own, Function<ResultTable, Stream<Figure>> ofCareer, Predicate<Cell> wanted) {
        return Stream.of(
                        own,
                        careers.stream().flatMap(ofCareer).filter(figure -> slot(figure.cell()) < 0),
                        acrossCareers.values().stream().filter(figure -> wanted.test(figure.cell())))
                .flatMap(some -> some);
    }

    /** Without those of any careers. */
    @Internal
    public Stream<Figure> ownFigures() {
        return Arrays.stream(Measure.values())
                .filter(selection::wantsSome)
                .flatMap(measure -> measure.isOfValue()
                        ? figures(measure)
                        : figures(
                                measure,
                                row -> selection.wants(measure, (row + 1) % froms.size() == 0, row < froms.size())));
    }

    /** The figures of one measure, in the same order. */
    public Stream<Figure> figures(Measure measure) {
        if (measure.isOfValue()) {
            return named.values().stream()
                    .filter(figure -> figure.cell().measure() == measure)
                    .sorted(Comparator.<Figure>comparingDouble(
                                    figure -> figure.cell().age())
                            .thenComparingInt(
                                    figure -> froms.indexOf(figure.cell().from())));
        }
        return withCareers(
                figures(measure, row -> true), career -> career.figures(measure), cell -> cell.measure() == measure);
    }

    private Stream<Figure> figures(Measure measure, IntPredicate wanted) {
        double[][] own = rows.getOrDefault(measure, new double[0][]);
        return IntStream.range(0, own.length)
                .filter(row -> own[row].length > 0 && wanted.test(row))
                .boxed()
                .mapMulti((row, figures) -> {
                    for (int to = 0; to < tos.size(); to++) {
                        if (!Double.isNaN(own[row][to])) {
                            figures.accept(figure(measure, own[row], row, to));
                        }
                    }
                });
    }

    private Optional<Figure> figure(Measure measure, int slot) {
        double[][] own = rows.get(measure);
        int row = slot / tos.size();
        int to = slot % tos.size();
        return own == null || slot < 0 || own[row].length == 0 || Double.isNaN(own[row][to])
                ? Optional.empty()
                : Optional.of(figure(measure, own[row], row, to));
    }

    private Figure figure(Measure measure, double[] numbers, int row, int to) {
        int width = tos.size();
        Optional<Uncertainty> uncertainty = numbers.length > width && !Double.isNaN(numbers[ERROR * width + to])
                ? Optional.of(new Uncertainty(
                        numbers[ERROR * width + to], numbers[LOWER * width + to], numbers[UPPER * width + to]))
                : Optional.empty();
        return new Figure(cell(measure, row, to), numbers[to], uncertainty);
    }

    private Cell cell(Measure measure, int row, int to) {
        return new Cell(measure, ages.start(row / froms.size()), froms.get(row % froms.size()), tos.get(to));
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
    @Internal
    public static final class Builder {
        private final ResultTable table;
        private final List<Builder> careers = new ArrayList<>();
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

        /** The values are by the positions of the states, except that the last, like the last origin, stands for {@code all}. */
        public void putRow(Measure measure, int group, int from, double[] values) {
            int row = group * table.froms.size() + from;
            double[] numbers = row(measure, row, VALUE);
            for (int k = 0; k < values.length; k++) {
                int to = k + 1 < values.length ? k : table.tos.size() - 1;
                numbers[to] = finite(measure, row, to, values[k]);
            }
        }

        /** Its figures may still be added to. */
        public void addCareer(Builder career) {
            unfinished().careers.add(career.table);
            careers.add(career);
        }

        /** A figure from a joint state to the own state of a career. */
        public void putAcrossCareers(Figure figure) {
            unfinished().acrossCareers.put(figure.cell(), figure);
        }

        public void select(FigureSelection selection) {
            unfinished().selection = selection;
            careers.forEach(career -> career.select(selection));
        }

        /** Gives a figure the uncertainty that follows from its value. An absent figure stays absent. */
        public void qualify(Cell cell, DoubleFunction<Uncertainty> uncertainty) {
            table.find(cell).ifPresent(figure -> {
                Figure qualified = new Figure(cell, figure.value(), Optional.of(uncertainty.apply(figure.value())));
                if (table.acrossCareers.containsKey(cell)) {
                    putAcrossCareers(qualified);
                } else if (cell.measure().isOfValue() || table.slot(cell) >= 0) {
                    put(qualified);
                } else {
                    careers.forEach(career -> career.qualify(cell, uncertainty));
                }
            });
        }

        /**
         * The same for a figure between the table's own states, by their positions, with {@code all} after the last. It is far quicker.
         */
        public void qualify(Measure measure, int group, int from, int to, DoubleFunction<Uncertainty> uncertainty) {
            int row = group * table.froms.size() + from;
            double[][] own = table.rows.get(measure);
            if (own != null && own[row].length > 0 && !Double.isNaN(own[row][to])) {
                Uncertainty found = uncertainty.apply(own[row][to]);
                double[] numbers = row(measure, row, UPPER);
                int width = table.tos.size();
                numbers[ERROR * width + to] = finite(measure, row, to, found.standardError());
                numbers[LOWER * width + to] = finite(measure, row, to, found.lower());
                numbers[UPPER * width + to] = finite(measure, row, to, found.upper());
            }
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

        private double finite(Measure measure, int row, int to, double number) {
            return Double.isFinite(number) ? number + 0.0 : finite(table.cell(measure, row, to), number);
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
            int width = table.tos.size();
            row(cell.measure(), slot / width, part)[part * width + slot % width] = checked;
        }

        /** A row with room for this part of its figures. */
        private double[] row(Measure measure, int row, int part) {
            double[][] own = unfinished().rows.computeIfAbsent(measure, key -> {
                double[][] none = new double[(table.ages.size() + 1) * table.froms.size()][];
                Arrays.fill(none, EMPTY);
                return none;
            });
            int held = own[row].length;
            if (held <= part * table.tos.size()) {
                own[row] = Arrays.copyOf(own[row], (part == VALUE ? 1 : UPPER + 1) * table.tos.size());
                Arrays.fill(own[row], held, own[row].length, Double.NaN);
            }
            return own[row];
        }
    }
}
