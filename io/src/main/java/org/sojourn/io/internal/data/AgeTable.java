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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Limits;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/**
 * A file of figures by age, sorted into groups and keys. A row that finds no place is a fault of the whole file; what
 * a group lacks, or a bad value in it, is told only when that group is asked for, so that the others can still be computed.
 *
 * @param <K> what tells apart the rows of one age in one group, such as a transition
 */
public final class AgeTable<K> {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(grand |sub-?)?totals?|(total|all)[ _](ages|causes?|deaths|exits|moves|destinations)|sum|(?-i:All|ALL)|insgesamt|ensemble|_t");
    private static final Pattern NO_AGE =
            Pattern.compile("(?i)all|na|(age )?(unknown|unk|not (stated|specified|known)|unspecified|ns)( ages?)?");

    /** About what a row takes in memory, with the model that is made of it. */
    private static final int ROW_BYTES = 700;

    private final Map<Column, Double> divisors = new EnumMap<>(Column.class);
    private SetAsideRows setAside = new SetAsideRows();
    private long count;
    private final DataSheet sheet;
    private final Reading reading;
    private final Map<Group, Map<K, NavigableMap<Double, AgeRow>>> rows = new LinkedHashMap<>();
    private final NavigableSet<Double> starts = new TreeSet<>();
    private final Map<String, AgeLabel> labels = new HashMap<>();
    private final Map<Group, Map<K, Schedules.Values>> births = new HashMap<>();
    private OpenGroups<K> openGroups;
    private TotalRows totals = new TotalRows();
    private final Map<Group, Faults> badValues = new HashMap<>();
    private final Set<K> keys = new LinkedHashSet<>();
    private boolean whole = true;

    /** Reads the given columns, none of which may be negative. With births, an age may be 'birth', or negative as Ledent has it. */
    public AgeTable(
            DataSheet sheet, List<Column> columns, Function<Line, K> keyOf, boolean withBirths, Reading reading) {
        this.sheet = sheet;
        this.reading = reading;
        Numerals numerals = sheet.numerals(columns);
        columns.forEach(column -> divisors.put(column, sheet.per(column)));
        openGroups = new OpenGroups<>(sheet, rows, setAside, reading);
        read(columns, numerals, keyOf, withBirths);
        if (whole && new StrayColumns<>(sheet, rows, reading).wereLeftOut()) {
            Stream.of(rows, births, badValues).forEach(Map::clear);
            setAside = new SetAsideRows();
            totals = new TotalRows();
            openGroups = new OpenGroups<>(sheet, rows, setAside, reading);
            count = 0;
            read(columns, numerals, keyOf, withBirths);
        }
        openGroups.settle();
        rows.values().forEach(own -> own.values().forEach(byAge -> starts.addAll(byAge.keySet())));
        totals.check(rows, columns.get(0), sheet.file(), reading);
        tell();
    }

    private void read(List<Column> columns, Numerals numerals, Function<Line, K> keyOf, boolean withBirths) {
        sheet.read((group, line) -> {
            String label = sheet.cell(line, Column.AGE);
            boolean birth = withBirths && label.matches("(?i)births?|-\\d+");
            if (!birth && isSetAside(group, label, line)) {
                keepIfTotal(group, line, columns.get(0), numerals);
                return;
            }
            Limits.checkMemory((double) ++count, ROW_BYTES, "rows");
            Faults faults = new Faults();
            Optional<AgeLabel> age =
                    birth ? Optional.empty() : faults.attempt(() -> labels.computeIfAbsent(label, AgeLabel::of));
            Optional<K> key = faults.attempt(() -> keyOf.apply(line));
            Map<Column, Double> values = new EnumMap<>(Column.class);
            for (Column column : columns) {
                try {
                    values.put(column, value(line, column, numerals));
                } catch (BadInputException e) {
                    // The stand-in only lets the search for further faults go on.
                    values.put(column, 1.0);
                    if (group.values().isEmpty()) {
                        e.faults().forEach(faults::add);
                    } else {
                        Faults own = badValues.computeIfAbsent(group, unused -> new Faults());
                        e.faults().forEach(fault -> own.add(sheet.file().place(line.number()), fault));
                    }
                }
            }
            if (age.isPresent() && key.isPresent()) {
                add(group, key.get(), new AgeRow(line.number(), age.get(), values), faults);
            } else if (birth && key.isPresent()) {
                Schedules.Values earlier = births.computeIfAbsent(group, unused -> new HashMap<>())
                        .put(key.get(), new Schedules.Values(line.number(), values));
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

    private void tell() {
        setAside.tell(sheet.file(), reading);
        if (rows.isEmpty() && reading.faults().isEmpty()) {
            throw new BadInputException(sheet.file().name() + " has no row with an age; add them");
        }
        reading.understood(
                sheet.file(), "ages: " + starts.size() + " different ones, in " + Words.count(rows.size(), "group"));
    }

    public static boolean isTotal(String label) {
        return label.length() > 2 && label.length() < 20 && TOTAL.matcher(label).matches();
    }

    /** Whether a label stands for all ages, or for people whose age is not known. */
    public static boolean isNoAge(String label) {
        return isTotal(label) || NO_AGE.matcher(label).matches();
    }

    /** Totals, people of no known age, and ages that the user leaves out. */
    private boolean isSetAside(Group group, String label, Line line) {
        String from = sheet.cell(line, Column.FROM);
        String state = isTotal(from) ? from : sheet.cell(line, Column.TO);
        if (state.isEmpty() && sheet.has(Column.TO) && isTotal(line.cell(0))) {
            state = line.cell(0);
        }
        AgeLabel age = labels.get(label);
        Optional<Double> until = sheet.shape().until();
        String what;
        if (isTotal(state)
                || (age == null
                        && (isNoAge(label)
                                || (label.isEmpty() && line.cells().stream().anyMatch(AgeTable::isTotal))))) {
            what = Words.quoted(isTotal(state) ? state : label.isEmpty() ? "Total" : label);
        } else if (until.isPresent()
                && !AgeLabel.isOpenWithoutStart(label)
                && labels.computeIfAbsent(label, AgeLabel::of).start() >= until.get()) {
            what = "ages from " + Words.plain(until.get()) + " on";
            openGroups.leftOut(
                    group,
                    labels.computeIfAbsent(label, AgeLabel::of).start(),
                    divisors.keySet().stream().anyMatch(column -> !Numerals.isMissing(sheet.cell(line, column))));
        } else {
            return false;
        }
        setAside.add(what, line.number());
        return true;
    }

    private void keepIfTotal(Group group, Line line, Column column, Numerals numerals) {
        String from = sheet.cell(line, Column.FROM);
        String to = sheet.cell(line, Column.TO);
        if (isTotal(from)) {
            totals.addOrigin(from);
        } else if (isTotal(to)) {
            new Faults()
                    .attempt(() -> value(line, column, numerals))
                    .ifPresent(
                            value -> totals.add(group, from, to, sheet.cell(line, Column.AGE), value, line.number()));
        }
    }

    private double value(Line line, Column column, Numerals numerals) {
        String cell = sheet.cell(line, column);
        double value = Numerals.isMissing(cell) ? Double.NaN : numerals.number(sheet.name(column), cell);
        if (value < 0) {
            throw new BadInputException(sheet.name(column) + " " + Words.quoted(cell) + " is negative; give 0 or more");
        }
        return value / divisors.getOrDefault(column, 1.0);
    }

    private void add(Group group, K key, AgeRow row, Faults faults) {
        if (Double.isInfinite(row.age().start())) {
            keys.add(key);
            openGroups.addWithoutStart(group, key, row).ifPresent(earlier -> faults.add(row.repeats(key, earlier)));
            return;
        }
        starts.add(row.age().start());
        keys.add(key);
        Limits.check(starts.size(), Limits.AGE_GROUPS, "ages", "pool them into wider groups");
        Limits.check(
                keys.size(),
                (long) Limits.STATES * Limits.STATES,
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
    boolean isZero(K key, Column column) {
        return rows.values().stream()
                .flatMap(byKey -> byKey.getOrDefault(key, new TreeMap<>()).values().stream())
                .allMatch(row -> row.values().getOrDefault(column, 0.0) == 0);
    }

    /** A group's rows as they stand in the file. Its bad values are told now. */
    Map<K, NavigableMap<Double, AgeRow>> rowsOf(Group group) {
        Optional.ofNullable(badValues.get(group)).ifPresent(Faults::throwIfAny);
        return Objects.requireNonNull(rows.get(group));
    }

    /** The age groups that these rows make. */
    AgeGrid agesOf(Stream<AgeRow> some) {
        AgeGrid ages = grid(some.toList());
        sheet.shape()
                .until()
                .filter(until -> until < ages.end() && !ages.isOpen())
                .ifPresent(until -> reading.warn(sheet.file().name()
                        + ": the age group " + ages.label(ages.size() - 1) + " is kept whole, though it runs past "
                        + Words.plain(until)
                        + "; to stop the table there, give --between " + Words.plain(ages.start()) + ","
                        + Words.plain(until)));
        return ages;
    }

    private AgeGrid grid(List<AgeRow> own) {
        AgeGrid all = AgeGroups.of(own.stream(), starts, sheet.file(), reading);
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
        double until = sheet.shape().until().orElse(Double.POSITIVE_INFINITY);
        if (Double.isFinite(until) && (last == 0 || until <= start + all.width(last - 1) + 1e-9)) {
            return all.within(all.start(), until);
        }
        reading.takenForOpen(sheet.file(), start);
        return all;
    }

    public Schedules<K> of(Group group) {
        return of(group, agesOf(rowsOf(group).values().stream().flatMap(byAge -> byAge.values().stream())));
    }

    Schedules<K> of(Group group, AgeGrid ages) {
        InputFile file = sheet.file();
        Map<K, NavigableMap<Double, AgeRow>> own = rowsOf(group);
        Map<K, List<Schedules.Values>> byKey = new CompleteRows(sheet, divisors.keySet()).of(own, ages);
        if (ages.start() > starts.first()) {
            reading.warn(group.says("the rows of " + file.name() + " start at age " + Words.plain(ages.start())
                    + ", later than those of other groups"));
        }
        if (own.size() < keys.size()) {
            reading.warn(group.says(file.name() + " has no rows for "
                    + Words.some(
                            keys.stream().filter(key -> !own.containsKey(key)).toList())
                    + ", as it has for other groups, so that is taken never to happen"));
        }
        return new Schedules<>(file, ages, byKey, births.getOrDefault(group, Map.of()));
    }
}
