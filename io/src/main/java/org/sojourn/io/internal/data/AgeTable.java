package org.sojourn.io.internal.data;

import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.cells.CellText;
import org.sojourn.io.internal.cells.NumberNotation;
import org.sojourn.io.internal.columns.AgeLabel;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.files.InputFile;
import org.sojourn.io.internal.files.InputLimits;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.Group;

/**
 * A file of figures by age, sorted into groups and keys. A row that finds no place is a fault of the whole file; what
 * a group lacks, or a bad value in it, is reported only when that group is asked for, so that the others can still be computed.
 *
 * @param <K> what tells apart the rows of one age in one group, such as a transition
 */
public final class AgeTable<K> {
    /** About what a row takes in memory, with the model that is made of it. */
    private static final int ROW_BYTES = 500;

    private final Map<Column, Double> divisors = new EnumMap<>(Column.class);
    private UnusedRows setAside = new UnusedRows();
    private long count;
    private final DataSheet sheet;
    private final InputLog inputLog;
    private final Map<Group, Map<K, NavigableMap<Double, AgeRow>>> rows = new LinkedHashMap<>();
    private final NavigableSet<Double> starts = new TreeSet<>();
    private final Map<String, AgeLabel> labels = new HashMap<>();
    private final Map<Group, Map<K, AgeSchedules.Values>> births = new HashMap<>();
    private LastAgeGroups<K> openGroups;
    private TotalRowCheck totals = new TotalRowCheck();
    private final Map<Group, InputFaults> badValues = new HashMap<>();
    private final Set<K> keys = new LinkedHashSet<>();
    private boolean whole = true;

    /** Reads the given columns, none of which may be negative. With births, an age may be 'birth', or negative as Ledent has it. */
    public AgeTable(
            DataSheet sheet, List<Column> columns, Function<CellRow, K> keyOf, boolean withBirths, InputLog inputLog) {
        this.sheet = sheet;
        this.inputLog = inputLog;
        NumberNotation notation = sheet.notation(columns);
        columns.forEach(column -> divisors.put(column, sheet.per(column)));
        openGroups = new LastAgeGroups<>(sheet, rows, setAside, inputLog);
        read(columns, notation, keyOf, withBirths);
        if (whole && new NonGroupingColumns<>(sheet, rows, inputLog).wereLeftOut()) {
            Stream.of(rows, births, badValues).forEach(Map::clear);
            setAside = new UnusedRows();
            totals = new TotalRowCheck();
            openGroups = new LastAgeGroups<>(sheet, rows, setAside, inputLog);
            count = 0;
            read(columns, notation, keyOf, withBirths);
        }
        openGroups.settle();
        rows.values().forEach(own -> own.values().forEach(byAge -> starts.addAll(byAge.keySet())));
        totals.check(rows, columns.get(0), sheet.file(), inputLog);
        report();
    }

    private void read(List<Column> columns, NumberNotation notation, Function<CellRow, K> keyOf, boolean withBirths) {
        sheet.read((group, line) -> {
            String label = sheet.cell(line, Column.AGE);
            boolean birth = withBirths && label.matches("(?i)births?|-\\d+");
            if (!birth && isSetAside(group, label, line)) {
                keepIfTotal(group, line, columns.get(0), notation);
                return;
            }
            InputLimits.checkMemory((double) ++count, ROW_BYTES, "rows");
            InputFaults faults = new InputFaults();
            Optional<AgeLabel> age =
                    birth ? Optional.empty() : faults.attempt(() -> labels.computeIfAbsent(label, AgeLabel::of));
            Optional<K> key = faults.attempt(() -> keyOf.apply(line));
            Map<Column, Double> values = figures(group, line, columns, notation, faults);
            if (age.isPresent() && key.isPresent()) {
                add(group, key.get(), new AgeRow(line.number(), age.get(), values), faults);
            } else if (birth && key.isPresent()) {
                AgeSchedules.Values earlier = births.computeIfAbsent(group, unused -> new HashMap<>())
                        .put(key.get(), new AgeSchedules.Values(line.number(), values));
                if (earlier != null || Double.isNaN(values.getOrDefault(columns.get(0), Double.NaN))) {
                    faults.add(key.get() + " at birth is given twice, or has no " + sheet.name(columns.get(0))
                            + "; give it once");
                }
            } else {
                whole = false;
            }
            faults.throwIfAny();
        });
    }

    private Map<Column, Double> figures(
            Group group, CellRow line, List<Column> columns, NumberNotation notation, InputFaults faults) {
        double[] figures = new double[columns.size()];
        for (int k = 0; k < figures.length; k++) {
            try {
                figures[k] = value(line, columns.get(k), notation);
            } catch (BadInputException e) {
                // The stand-in only lets the search for further faults go on.
                figures[k] = 1;
                if (group.values().isEmpty()) {
                    e.faults().forEach(faults::add);
                } else {
                    InputFaults own = badValues.computeIfAbsent(group, unused -> new InputFaults());
                    e.faults().forEach(fault -> own.add(sheet.file().place(line.number()), fault));
                }
            }
        }
        return new RowFigures(columns, figures);
    }

    private void report() {
        setAside.report(sheet.file(), inputLog);
        if (rows.isEmpty() && inputLog.faults().isEmpty()) {
            throw new BadInputException(sheet.file().name() + " has no row with an age; add them");
        }
        inputLog.understood(
                sheet.file(),
                "ages: " + starts.size() + " different ones, in " + MessageText.count(rows.size(), "group"));
    }

    /** Totals, people of no known age, and ages that the user leaves out. */
    private boolean isSetAside(Group group, String label, CellRow line) {
        String from = sheet.cell(line, Column.FROM);
        String state = CellText.isTotal(from) ? from : sheet.cell(line, Column.TO);
        if (state.isEmpty() && sheet.has(Column.TO) && CellText.isTotal(line.cell(0))) {
            state = line.cell(0);
        }
        AgeLabel age = labels.get(label);
        Optional<Double> until = sheet.layout().until();
        String what;
        if (CellText.isTotal(state)
                || (age == null
                        && (CellText.isNoAge(label)
                                || (label.isEmpty() && line.cells().stream().anyMatch(CellText::isTotal))))) {
            what = MessageText.quoted(CellText.isTotal(state) ? state : label.isEmpty() ? "Total" : label);
        } else if (until.isPresent()
                && !AgeLabel.isOpenWithoutStart(label)
                && labels.computeIfAbsent(label, AgeLabel::of).start() >= until.get()) {
            what = "ages from " + MessageText.plain(until.get()) + " on";
            openGroups.leftOut(
                    group,
                    labels.computeIfAbsent(label, AgeLabel::of).start(),
                    divisors.keySet().stream().anyMatch(column -> !NumberNotation.isMissing(sheet.cell(line, column))));
        } else {
            return false;
        }
        setAside.add(what, line.number());
        return true;
    }

    private void keepIfTotal(Group group, CellRow line, Column column, NumberNotation notation) {
        String from = sheet.cell(line, Column.FROM);
        String to = sheet.cell(line, Column.TO);
        if (CellText.isTotal(from)) {
            totals.addOrigin(from);
        } else if (CellText.isTotal(to)) {
            new InputFaults()
                    .attempt(() -> value(line, column, notation))
                    .ifPresent(
                            value -> totals.add(group, from, to, sheet.cell(line, Column.AGE), value, line.number()));
        }
    }

    private double value(CellRow line, Column column, NumberNotation notation) {
        String cell = sheet.cell(line, column);
        double value = NumberNotation.isMissing(cell) ? Double.NaN : notation.number(sheet.name(column), cell);
        if (value < 0) {
            throw new BadInputException(
                    sheet.name(column) + " " + MessageText.quoted(cell) + " is negative; give 0 or more");
        }
        return value / divisors.getOrDefault(column, 1.0);
    }

    private void add(Group group, K key, AgeRow row, InputFaults faults) {
        if (Double.isInfinite(row.age().start())) {
            keys.add(key);
            openGroups.addWithoutStart(group, key, row).ifPresent(earlier -> faults.add(row.repeats(key, earlier)));
            return;
        }
        starts.add(row.age().start());
        keys.add(key);
        InputLimits.check(starts.size(), InputLimits.AGE_GROUPS, "ages", "pool them into wider groups");
        InputLimits.check(
                keys.size(),
                (long) InputLimits.STATES * InputLimits.STATES,
                "pairs of states",
                "check which columns are 'from' and 'to'");
        NavigableMap<Double, AgeRow> byAge = rows.computeIfAbsent(group, unused -> new LinkedHashMap<>())
                .computeIfAbsent(key, unused -> new TreeMap<>());
        AgeRow earlier = byAge.putIfAbsent(row.age().start(), row);
        if (earlier != null && earlier.age().isOpen() != row.age().isOpen()) {
            byAge.put(row.age().start(), row.age().isOpen() ? earlier : row);
            openGroups.addBesideClosed(group, key, row.age().isOpen() ? row : earlier);
        } else if (earlier != null) {
            faults.add(row.repeats(key, earlier));
        }
    }

    /** Whether every row found its place. If not, what the groups lack says nothing new. */
    public boolean isWhole() {
        return whole;
    }

    public Set<Group> groups() {
        return Collections.unmodifiableSet(rows.keySet());
    }

    /** The keys of all groups, in the order of the file. */
    public List<K> keys() {
        return List.copyOf(keys);
    }

    /** Whether a key has zeros in a column in every group and at every age. */
    public boolean isZero(K key, Column column) {
        return rows.values().stream()
                .flatMap(byKey -> byKey.getOrDefault(key, new TreeMap<>()).values().stream())
                .allMatch(row -> row.values().getOrDefault(column, 0.0) == 0);
    }

    /** A group's rows as they stand in the file. Its bad values are reported now. */
    public Map<K, NavigableMap<Double, AgeRow>> rowsOf(Group group) {
        Optional.ofNullable(badValues.get(group)).ifPresent(InputFaults::throwIfAny);
        return Objects.requireNonNull(rows.get(group));
    }

    /** The age groups that these rows make. */
    public AgeGrid agesOf(Stream<AgeRow> some) {
        AgeGrid ages = grid(some.toList());
        sheet.layout()
                .until()
                .filter(until -> until < ages.end() && !ages.isOpen())
                .ifPresent(until -> inputLog.warn(sheet.file().name()
                        + ": the age group " + ages.label(ages.size() - 1) + " is kept whole, though it runs past "
                        + MessageText.plain(until)
                        + "; to stop the table there, give --between " + MessageText.plain(ages.start()) + ","
                        + MessageText.plain(until)));
        return ages;
    }

    private AgeGrid grid(List<AgeRow> own) {
        AgeGrid all = AgeGridFromLabels.of(own.stream(), starts, sheet.file(), inputLog);
        int last = all.size() - 1;
        double start = all.start(last);
        if (!all.isOpen()) {
            return all;
        }
        // A last age written without an end reaches as far as the first one left out.
        if (Double.isFinite(openGroups.cutAt())) {
            return all.within(all.start(), openGroups.cutAt());
        }
        if (own.stream().anyMatch(row -> row.age().isOpen())) {
            return all;
        }
        double until = sheet.layout().until().orElse(Double.POSITIVE_INFINITY);
        if (Double.isFinite(until) && (last == 0 || until <= start + all.width(last - 1) + 1e-9)) {
            return all.within(all.start(), until);
        }
        inputLog.takenForOpen(sheet.file(), start);
        return all;
    }

    public AgeSchedules<K> of(Group group) {
        return of(group, agesOf(rowsOf(group).values().stream().flatMap(byAge -> byAge.values().stream())));
    }

    AgeSchedules<K> of(Group group, AgeGrid ages) {
        InputFile file = sheet.file();
        Map<K, NavigableMap<Double, AgeRow>> own = rowsOf(group);
        Map<K, List<AgeSchedules.Values>> byKey = new CompletenessCheck(sheet, divisors.keySet()).of(own, ages);
        if (ages.start() > starts.first()) {
            inputLog.warn(group.says("the rows of " + file.name() + " start at age " + MessageText.plain(ages.start())
                    + ", later than those of other groups"));
        }
        if (own.size() < keys.size()) {
            inputLog.warn(group.says(file.name() + " has no rows for "
                    + MessageText.some(
                            keys.stream().filter(key -> !own.containsKey(key)).toList())
                    + ", as it has for other groups, so that is taken never to happen"));
        }
        return new AgeSchedules<>(file, ages, byKey, births.getOrDefault(group, Map.of()));
    }
}
