package org.sojourn.io.internal.data;

import java.util.Collections;
import java.util.Comparator;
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
import java.util.stream.IntStream;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/**
 * A file of figures by age, sorted into groups and keys. What is wrong with a row is a fault of the whole file; what a
 * group lacks is found only when that group is asked for, so that the others can still be computed.
 *
 * @param <K> what tells apart the rows of one age in one group, such as a transition
 */
public final class AgeTable<K> {
    private final DataSheet sheet;
    private final Reading reading;
    private final Map<Group, Map<K, NavigableMap<Double, AgeRow>>> rows = new LinkedHashMap<>();
    private final NavigableSet<Double> starts = new TreeSet<>();
    private final Map<String, AgeLabel> labels = new HashMap<>();
    private final Map<Group, Map<K, Schedules.Values>> births = new HashMap<>();
    private final Set<K> keys = new LinkedHashSet<>();
    private boolean whole = true;

    /** Reads the given columns, none of which may be negative. With births, an age may be 'birth', or negative as Ledent has it. */
    public AgeTable(
            DataSheet sheet, List<Column> columns, Function<Line, K> keyOf, boolean withBirths, Reading reading) {
        this.sheet = sheet;
        this.reading = reading;
        Numerals numerals = sheet.numerals(columns);
        sheet.read((group, line) -> {
            Faults faults = new Faults();
            String label = sheet.cell(line, Column.AGE);
            boolean birth = withBirths && label.matches("(?i)births?|-\\d+");
            Optional<AgeLabel> age =
                    birth ? Optional.empty() : faults.attempt(() -> labels.computeIfAbsent(label, AgeLabel::of));
            Optional<K> key = faults.attempt(() -> keyOf.apply(line));
            Map<Column, Double> values = new EnumMap<>(Column.class);
            for (Column column : columns) {
                // A bad value is a fault already. Its stand-in only lets the search for further faults go on.
                values.put(
                        column,
                        faults.attempt(() -> value(line, column, numerals)).orElse(1.0));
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
        refuseColumnsThatAreNoGroups();
    }

    private double value(Line line, Column column, Numerals numerals) {
        String cell = sheet.cell(line, column);
        double value = Numerals.isMissing(cell) ? Double.NaN : numerals.number(sheet.name(column), cell);
        if (value < 0) {
            throw new BadInputException(sheet.name(column) + " " + Words.quoted(cell) + " is negative; give 0 or more");
        }
        return value;
    }

    private void add(Group group, K key, AgeRow row, Faults faults) {
        starts.add(row.age().start());
        keys.add(key);
        AgeRow earlier = rows.computeIfAbsent(group, unused -> new LinkedHashMap<>())
                .computeIfAbsent(key, unused -> new TreeMap<>())
                .putIfAbsent(row.age().start(), row);
        if (earlier != null) {
            faults.add(key + " at age " + Words.quoted(row.age().text()) + " is also on line " + earlier.line()
                    + "; keep one row, or add the column that tells them apart");
        }
    }

    /** A stray column, such as one of remarks or of expectancies, would cut one table into many of a row each. */
    private void refuseColumnsThatAreNoGroups() {
        long cells = rows.values().stream()
                .mapToLong(byKey -> byKey.values().stream()
                        .flatMap(ages -> ages.keySet().stream())
                        .distinct()
                        .count())
                .sum();
        if (starts.size() > 1 && rows.size() > 1 && (cells < 2L * rows.size() || cells == starts.size())) {
            String column = sheet.groupColumns().stream()
                    .max(Comparator.comparingLong(name -> rows.keySet().stream()
                            .map(group -> group.values().get(name))
                            .distinct()
                            .count()))
                    .orElseThrow();
            throw new BadInputException(sheet.file().name() + ": the column '" + column + "' splits the rows into "
                    + rows.size() + " groups with different ages; if it is no group, leave it out with --ignore '"
                    + column
                    + "' ('ignore:' beside the path in a scenario)");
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

    public Schedules<K> of(Group group) {
        InputFile file = sheet.file();
        Map<K, NavigableMap<Double, AgeRow>> own = Objects.requireNonNull(rows.get(group));
        AgeGrid ages =
                AgeGroups.of(own.values().stream().flatMap(byAge -> byAge.values().stream()), starts, file, reading);
        Faults faults = new Faults();
        Map<K, List<Schedules.Values>> byKey = new LinkedHashMap<>();
        own.forEach((key, byAge) -> {
            List<String> lacking = IntStream.range(0, ages.size())
                    .filter(k -> !byAge.containsKey(ages.start(k)))
                    .mapToObj(ages::label)
                    .toList();
            if (!lacking.isEmpty()) {
                faults.add(
                        file.place(byAge.firstEntry().getValue().line()),
                        key + " has no row for age " + Words.some(lacking)
                                + "; add it, with 0 if nothing happens there, or give these rows a file of their own");
            }
            byAge.values()
                    .forEach(row -> row.values().forEach((column, value) -> {
                        if (value.isNaN() && column != Column.AX) {
                            faults.add(
                                    file.place(row.line()),
                                    sheet.name(column) + " is missing at age "
                                            + Words.quoted(row.age().text())
                                            + "; fill it in (a missing value is never taken for zero)");
                        }
                    }));
            byKey.put(
                    key,
                    byAge.values().stream()
                            .map(row -> new Schedules.Values(row.line(), row.values()))
                            .toList());
        });
        faults.throwIfAny();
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
