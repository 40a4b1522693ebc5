package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Limits;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** A sheet whose columns have been recognised, and whose rows are picked by {@code where} and sorted into groups. */
public final class DataSheet {
    /** Results put the group columns beside these. */
    private static final Set<String> RESERVED = Set.of(
            "measure",
            "age",
            "value",
            "se",
            "lower",
            "upper",
            "analytic",
            "simulated",
            "z",
            "p_value",
            "verdict",
            "test",
            "person",
            "start_age",
            "end_age");

    private final Sheet sheet;
    private final Source source;
    private final Reading reading;
    private final Map<Column, Integer> known = new EnumMap<>(Column.class);
    private final Map<String, Integer> groups = new LinkedHashMap<>();
    private final Map<Integer, List<String>> picks = new LinkedHashMap<>();
    private final List<Integer> nameless = new ArrayList<>();

    /** Opens a file, and finds its header by the names that any column can have. */
    static Sheet open(Source source, Reading reading) {
        Sheet sheet = Sheet.open(
                reading.file(source.path()),
                source.shape().sheet(),
                name -> name.length() < 200
                        && (source.renames(name) || Column.isKnown(Units.bare(name)) || Publishers.isColumnName(name)),
                reading);
        return WideTable.lengthened(Publishers.plain(sheet, reading), source, reading);
    }

    public Shape shape() {
        return source.shape();
    }

    /** What the figures of a column are divided by: as the user says, or as its name does, never by guess. */
    double per(Column column) {
        if (column != Column.RATE && column != Column.PROBABILITY) {
            if (!Units.suffix(name(column)).isEmpty()) {
                throw new BadInputException(file().name() + ": the column '" + name(column)
                        + "' is not a count; if it is a rate, say so with --columns 'rate=" + name(column) + "'");
            }
            if ((column == Column.EVENTS || column == Column.EXPOSURE)
                    && Units.speaksOfThousands(sheet.title() + " " + name(column))) {
                reading.warn(file().name() + " speaks of thousands or millions, but its counts are taken as they stand;"
                        + " multiply them out, or rates and standard errors may be wrong");
            }
            return 1;
        }
        Optional<Double> named = Units.per(Units.suffix(name(column)));
        Optional<Double> given = source.shape().per();
        if (named.isPresent() && given.isPresent() && !named.equals(given)) {
            throw new BadInputException(file().name() + ": the column '" + name(column) + "' is not per "
                    + Words.plain(given.get()) + "; leave 'per' out");
        }
        Optional<Double> inTitle = Units.per(sheet.title());
        if (named.isEmpty() && given.isEmpty() && inTitle.isPresent()) {
            throw new BadInputException(file().name() + ": the title speaks of figures per "
                    + Words.plain(inTitle.get()) + "; say so with --per " + Words.plain(inTitle.get())
                    + ", or give --per 1 if they are not");
        }
        double per = given.or(() -> named).orElse(1.0);
        reading.understood(file(), "units: " + column.key() + " per " + Words.plain(per));
        return per;
    }

    /** A sheet in which the given columns have a meaning. Any other splits it into groups. */
    public DataSheet(Sheet sheet, Source source, Set<Column> meaningful, Reading reading) {
        this.sheet = sheet;
        this.source = source;
        this.reading = reading;
        Faults faults = new Faults();
        source.names().values().forEach(name -> faults.attempt(() -> position(name)));
        source.where()
                .forEach((name, values) -> faults.attempt(() -> position(name)).ifPresent(at -> picks.put(at, values)));
        source.sharedWhere().forEach((name, values) -> find(name).ifPresent(at -> picks.put(at, values)));
        for (int at = 0; at < sheet.columns().size(); at++) {
            classify(at, meaningful, faults);
        }
        faults.throwIfAny();
        reading.understood(
                file(),
                "columns: "
                        + Words.all(known.keySet().stream()
                                .map(column -> name(column).equals(column.key())
                                        ? column.key()
                                        : column.key() + " from '" + name(column) + "'")
                                .toList()));
    }

    private Optional<Column> meaningOf(String name, Set<Column> meaningful) {
        // Deaths per 1,000 are a rate.
        String usual =
                Column.EVENTS.goesBy(Units.bare(name)) && Units.suffix(name).matches("(?i).*per[ _]?[1tm].*")
                        ? Column.RATE.key()
                        : Units.bare(name);
        return meaningful.stream()
                .filter(column ->
                        Column.plain(source.names().getOrDefault(column, "\0")).equals(Column.plain(name)))
                .findFirst()
                .or(() -> meaningful.stream()
                        .filter(column -> !source.names().containsKey(column) && column.goesBy(usual))
                        .findFirst());
    }

    private void classify(int at, Set<Column> meaningful, Faults faults) {
        String name = sheet.columns().get(at);
        Optional<Column> meaning = meaningOf(name, meaningful);
        Integer earlier = null;
        if (name.isEmpty()) {
            nameless.add(at);
        } else if (source.ignores(name)) {
            reading.understood(file(), "ignored: the column '" + name + "'");
        } else if (meaning.isPresent()) {
            earlier = known.putIfAbsent(meaning.get(), at);
        } else if (!picks.containsKey(at) || picks.get(at).size() > 1) {
            String lower = name.toLowerCase(Locale.ROOT);
            earlier = groups.putIfAbsent(lower, at);
            if (RESERVED.contains(lower)) {
                faults.add(
                        file().name(),
                        "the column '" + name + "' would define groups, but results have a column of"
                                + " that name; rename it, or leave it out with --ignore " + name);
            }
        }
        if (earlier != null) {
            faults.add(
                    file().name(),
                    "the columns '" + sheet.columns().get(earlier) + "' and '" + name
                            + "' mean the same; keep one, or leave the other out with --ignore");
        }
    }

    /** The position of a column, by the file's own name for it. */
    public OptionalInt find(String name) {
        return IntStream.range(0, sheet.columns().size())
                .filter(at -> Column.plain(sheet.columns().get(at)).equals(Column.plain(name)))
                .findFirst();
    }

    private int position(String name) {
        return find(name)
                .orElseThrow(() -> new BadInputException(file().name() + " has no column " + Words.quoted(name)
                        + "; its columns are " + Words.all(sheet.columns())));
    }

    public InputFile file() {
        return sheet.file();
    }

    public boolean has(Column column) {
        return known.containsKey(column);
    }

    /** Refuses a file that lacks one of these columns. */
    public void require(String example, Column... columns) {
        List<String> lacking = Arrays.stream(columns)
                .filter(column -> !has(column))
                .map(Column::key)
                .distinct()
                .toList();
        if (!lacking.isEmpty()) {
            throw new BadInputException(file().name() + " has no column for " + String.join(" or ", lacking)
                    + ", only " + Words.all(sheet.columns()) + "; name its columns as in " + example
                    + ", or say which is which with --columns"
                    + (lacking.equals(List.of("exposure")) ? ", or name a second file with --exposure" : ""));
        }
    }

    /** The file's own name for a column. */
    public String name(Column column) {
        return sheet.columns().get(position(column));
    }

    public int position(Column column) {
        return Objects.requireNonNull(known.get(column));
    }

    /** The cell of a column; empty if the file has no such column. */
    public String cell(Line row, Column column) {
        return has(column) ? row.cell(position(column)) : "";
    }

    /** In lower case, so that files agree on them. */
    public List<String> groupColumns() {
        return List.copyOf(groups.keySet());
    }

    /** How the numbers of these columns are written. */
    public Numerals numerals(Collection<Column> columns) {
        List<Integer> positions = columns.stream().map(this::position).toList();
        Numerals numerals = source.numerals().orElseGet(() -> Numerals.of(sheet, positions));
        numerals.checkFits(sheet, positions);
        reading.understood(file(), "numbers: with a decimal " + numerals.name().toLowerCase(Locale.ROOT));
        return numerals;
    }

    /** Gives each picked row with its group. A fault that the consumer finds is recorded with the row's place. */
    public void read(BiConsumer<Group, Line> consumer) {
        Map<List<String>, Group> seen = new HashMap<>();
        Map<Integer, Set<String>> present = new HashMap<>();
        long[] rows = new long[2];
        sheet.read(row -> {
            boolean picked = isPicked(row, present);
            rows[picked ? 0 : 1]++;
            try {
                checkShape(row);
                if (picked) {
                    consumer.accept(
                            groups.isEmpty()
                                    ? Group.WHOLE
                                    : seen.computeIfAbsent(
                                            groups.values().stream()
                                                    .map(row::cell)
                                                    .toList(),
                                            this::group),
                            row);
                    Limits.check(
                            seen.size(),
                            Limits.GROUPS,
                            "groups",
                            "leave out a column that is no group with --ignore, or pick rows with --where");
                }
            } catch (BadInputException e) {
                e.faults().forEach(fault -> reading.faults().add(file().place(row.number()), fault));
                reading.stopIfHopeless();
            } catch (Limits.Exceeded e) {
                throw e.at(file().place(row.number()));
            }
        });
        picks.forEach((at, values) -> checkPicked(sheet.columns().get(at), values, present.getOrDefault(at, Set.of())));
        if (rows[0] == 0 && reading.faults().isEmpty()) {
            throw new BadInputException(file().name()
                    + (rows[1] == 0
                            ? " has no rows below its header; add them"
                            : " has no row that meets all of 'where'; ask for less"));
        }
        reading.understood(
                file(),
                "rows: " + Words.fixed((double) rows[0], 0) + " used"
                        + (rows[1] == 0 ? "" : ", " + Words.fixed((double) rows[1], 0) + " left out by 'where'"));
    }

    private boolean isPicked(Line row, Map<Integer, Set<String>> present) {
        boolean picked = true;
        for (Map.Entry<Integer, List<String>> pick : picks.entrySet()) {
            String cell = row.cell(pick.getKey());
            boolean wanted = pick.getValue().stream().anyMatch(cell::equalsIgnoreCase);
            Set<String> values = present.computeIfAbsent(pick.getKey(), key -> new LinkedHashSet<>());
            if (wanted || values.size() < 1000) {
                values.add(cell);
            }
            picked &= wanted;
        }
        return picked;
    }

    private void checkShape(Line row) {
        for (String cell : row.cells()) {
            if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
                throw new BadInputException("a cell runs on into the next line; close its quotation mark");
            }
        }
        for (int at : nameless) {
            // R and pandas write their row numbers into a first column without a name.
            if (at == 0 && !row.cell(at).isEmpty() && row.cell(at).chars().allMatch(Character::isDigit)) {
                reading.understood(file(), "ignored: the row numbers in the first column");
            } else if (!row.cell(at).isEmpty()) {
                throw new BadInputException(Words.quoted(row.cell(at))
                        + " stands in a column without a name; name the column, or empty it");
            }
        }
    }

    private void checkPicked(String column, List<String> wanted, Set<String> present) {
        for (String value : wanted) {
            if (present.stream().noneMatch(value::equalsIgnoreCase)) {
                reading.faults()
                        .add(
                                file().name(),
                                "no row has " + column + " = " + Words.quoted(value) + "; choose from "
                                        + Words.some(present));
            }
        }
    }

    private Group group(List<String> cells) {
        Map<String, String> values = new LinkedHashMap<>();
        groups.keySet().forEach(column -> values.put(column, cells.get(values.size())));
        return new Group(values);
    }
}
