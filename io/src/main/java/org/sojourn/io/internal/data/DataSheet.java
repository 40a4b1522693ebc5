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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.cells.NumberNotation;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.columns.ColumnMeanings;
import org.sojourn.io.internal.columns.ColumnRoles;
import org.sojourn.io.internal.columns.DataSource;
import org.sojourn.io.internal.columns.LayoutSettings;
import org.sojourn.io.internal.columns.RateUnits;
import org.sojourn.io.internal.files.InputFile;
import org.sojourn.io.internal.files.InputLimits;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.io.internal.layout.LongTable;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.model.internal.observations.SexSpellings;

/** A sheet whose columns have been recognised, and whose rows are picked by {@code where} and sorted into groups. */
public final class DataSheet {
    /** Results put the group columns beside these. */
    private static final Set<String> RESERVED = Set.of(
            "measure", "value", "se", "lower", "upper", "analytic", "simulated", "z", "p_value", "verdict", "test");

    /** No group is meant by these, so a column of that name is a mistake. */
    private static final Set<String> NO_GROUPS = Set.of("age", "person", "start_age", "end_age");

    private final Sheet sheet;
    private final DataSource source;
    private final InputLog inputLog;
    private final Map<Column, Integer> known = new EnumMap<>(Column.class);
    private final Map<String, Integer> groups = new LinkedHashMap<>();
    private final Map<Integer, List<String>> picks;
    private final Optional<String> sheetName;
    /** A second column of figures with the same meaning, which matters only if that meaning is used. */
    private final Map<Column, Integer> repeated = new EnumMap<>(Column.class);

    private final List<Integer> nameless = new ArrayList<>();

    /** Opens a file as a long table. */
    public static Sheet open(DataSource source, InputLog inputLog) {
        return LongTable.open(source, inputLog).sheet();
    }

    public LayoutSettings layout() {
        return source.layout();
    }

    /** What the figures of a column are divided by: as the user says, or as its name does, never by guess. */
    public double per(Column column) {
        if (column != Column.RATE && column != Column.PROBABILITY) {
            if (!RateUnits.suffix(name(column)).isEmpty()) {
                throw new BadInputException(file().name() + ": the column '" + name(column)
                        + "' is not a count; if it is a rate, say so with --columns 'rate=" + name(column) + "'");
            }
            if ((column == Column.EVENTS || column == Column.EXPOSURE)
                    && RateUnits.speaksOfThousands(sheet.title() + " " + name(column))) {
                inputLog.warn(
                        file().name() + " speaks of thousands or millions, but its counts are taken as they stand;"
                                + " multiply them out, or rates and standard errors may be wrong");
            }
            return 1;
        }
        Optional<Double> named = RateUnits.per(RateUnits.suffix(name(column)));
        Optional<Double> given = source.layout().per();
        if (named.isPresent() && given.isPresent() && !named.equals(given)) {
            throw new BadInputException(file().name() + ": the column '" + name(column) + "' is not per "
                    + MessageText.plain(given.get()) + "; leave 'per' out");
        }
        Optional<Double> spokenOf = RateUnits.inTitle(sheet.title()).or(this::perInColumnOfUnits);
        if (named.isEmpty() && given.isEmpty() && spokenOf.isPresent()) {
            throw new BadInputException(file().name() + ": the title or a column of units speaks of figures per "
                    + MessageText.plain(spokenOf.get()) + "; say so with --per " + MessageText.plain(spokenOf.get())
                    + ", or give --per 1 if they are not");
        }
        double per = given.or(() -> named).orElse(1.0);
        inputLog.understood(file(), "units: " + column.key() + " per " + MessageText.plain(per));
        return per;
    }

    private Optional<Double> perInColumnOfUnits() {
        return Stream.of("unit", "units")
                .flatMapToInt(unit -> find(unit).stream())
                .boxed()
                .flatMap(at -> sheet.sample().stream()
                        .filter(source.picker(sheet.columns()))
                        .flatMap(row -> RateUnits.per(row.cell(at)).stream()))
                .findFirst();
    }

    /** A sheet in which the given columns have a meaning. Any other splits it into groups. */
    public DataSheet(Sheet sheet, DataSource source, Set<Column> meaningful, InputLog inputLog) {
        this.sheet = sheet;
        this.source = source;
        this.inputLog = inputLog;
        InputFaults faults = new InputFaults();
        Stream.concat(source.names().values().stream(), source.where().keySet().stream())
                .filter(name -> find(name).isEmpty())
                .forEach(name ->
                        faults.add(file().name() + " has no column " + MessageText.quoted(name) + "; its columns are "
                                + MessageText.all(sheet.columns().stream()
                                        .filter(own -> !own.isEmpty())
                                        .toList())));
        picks = source.picks(sheet.columns());
        sheetName = inputLog.splitOf(file()).sheet();
        ColumnMeanings meanings = new ColumnMeanings(sheet, source);
        meanings.places().forEach(at -> classify(at, meanings, meaningful, faults));
        faults.throwIfAny();
        inputLog.understood(file(), "columns: " + roles());
    }

    private void classify(int at, ColumnMeanings meanings, Set<Column> meaningful, InputFaults faults) {
        String name = sheet.columns().get(at);
        Optional<Column> meaning =
                meaningful.stream().filter(meanings.at(at)::contains).findFirst();
        Integer earlier = null;
        if (name.isEmpty()) {
            nameless.add(at);
        } else if (source.ignores(name)) {
            inputLog.understood(file(), "ignored: the column '" + name + "'");
        } else if (meaning.isPresent()) {
            earlier = known.putIfAbsent(meaning.get(), at);
            if (earlier != null && meaning.get().isQuantity()) {
                repeated.put(meaning.get(), at);
                return;
            }
        } else if (isDisplaced(at, meanings)) {
            inputLog.warn(file().name() + ": set aside the column '" + name
                    + "', since 'columns' names another in its place");
        } else if (!picks.containsKey(at) || picks.get(at).size() > 1) {
            String group = meanings.at(at).contains(Column.SEX) ? SexSpellings.COLUMN : groupName(name);
            earlier = groups.putIfAbsent(group, at);
            if (NO_GROUPS.contains(group)) {
                faults.add(
                        file().name(),
                        "the column '" + name + "' would define groups, but results have a column of"
                                + " that name; rename it, or leave it out with --ignore " + name);
            }
        }
        if (earlier != null) {
            faults.add(sameMeaning(earlier, at));
        }
    }

    /** Whether it holds ages or figures, of a kind for which the user has named another column. */
    private boolean isDisplaced(int at, ColumnMeanings meanings) {
        return meanings.isUnknown(at)
                && RateUnits.meanings(sheet.columns().get(at)).stream()
                        .anyMatch(column -> source.names().containsKey(column)
                                && (column == Column.AGE
                                        || (column.isQuantity()
                                                && meanings.sample(at).stream().anyMatch(NumberNotation::isNumber))));
    }

    /** The name under which a group column stands in the results: in lower case, and unlike any of theirs. */
    public static String groupName(String column) {
        String lower = column.toLowerCase(Locale.ROOT);
        return RESERVED.contains(lower) ? "group_" + lower : lower;
    }

    private String sameMeaning(int one, int other) {
        List<String> names = sheet.columns();
        return file().name() + ": the columns '" + names.get(one) + "' and '" + names.get(other)
                + "' mean the same; keep one, or leave the other out, as in --ignore "
                + (Column.plain(names.get(one)).equals(Column.plain(names.get(other)))
                        ? Integer.toString(other + 1)
                        : "'" + names.get(other) + "'");
    }

    /** The position of a column, by the file's own name for it. */
    public OptionalInt find(String name) {
        return DataSource.placeOf(name, sheet.columns());
    }

    private ColumnRoles roles() {
        Map<Integer, String> roles = new HashMap<>();
        picks.keySet().forEach(at -> roles.put(at, "picks rows"));
        groups.values().forEach(at -> roles.put(at, ColumnRoles.GROUP));
        known.forEach((column, at) -> roles.put(at, column.key()));
        return new ColumnRoles(inputLog.splitOf(file()), sheet.columns(), roles);
    }

    /** Has a column no longer make groups. */
    void leaveOut(String groupColumn) {
        String earlier = "columns: " + roles();
        groups.remove(groupColumn);
        inputLog.corrected(file(), earlier, "columns: " + roles());
    }

    /** The file's own name for a group column. */
    String nameOfGroup(String groupColumn) {
        return sheet.columns().get(Objects.requireNonNull(groups.get(groupColumn)));
    }

    /** The sheet of a workbook that was read, whether it was named or found. */
    public Optional<String> sheetName() {
        return sheetName;
    }

    public boolean isPickedBy(String groupColumn) {
        return picks.containsKey(groups.get(groupColumn));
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
            throw new BadInputException(file().name() + " has no column for " + String.join(" or ", lacking) + ". "
                    + roles().withLayout() + ". Name the columns as in " + example
                    + ", or say which is which by name or by place, as in --columns " + lacking.get(0)
                    + "=NAME or --columns " + lacking.get(0) + "=" + roles().firstWithoutMeaning()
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
    public String cell(CellRow row, Column column) {
        Integer position = known.get(column);
        return position == null ? "" : row.cell(position);
    }

    /** In lower case, so that files agree on them. */
    public List<String> groupColumns() {
        return List.copyOf(groups.keySet());
    }

    /** How the numbers of these columns are written. */
    public NumberNotation notation(Collection<Column> columns) {
        columns.stream().filter(repeated::containsKey).findFirst().ifPresent(column -> {
            throw new BadInputException(sameMeaning(position(column), repeated.getOrDefault(column, 0)));
        });
        List<Integer> positions = columns.stream().map(this::position).toList();
        NumberNotation notation = source.notation()
                .orElseGet(() -> DecimalMarkDetection.of(sheet, positions, source.picker(sheet.columns())));
        DecimalMarkDetection.checkFits(notation, sheet, positions);
        inputLog.understood(file(), "numbers: with a decimal " + notation.name().toLowerCase(Locale.ROOT));
        return notation;
    }

    /** Gives each picked row with its group. A fault that the consumer finds is recorded with the row's place. */
    public void read(BiConsumer<Group, CellRow> consumer) {
        GroupsOfRows seen = new GroupsOfRows(groups);
        Map<Integer, Set<String>> present = new HashMap<>();
        long[] rows = new long[2];
        sheet.read(row -> {
            boolean picked = isPicked(row, present);
            rows[picked ? 0 : 1]++;
            try {
                checkCells(row);
                if (picked) {
                    consumer.accept(seen.of(row), row);
                }
            } catch (BadInputException e) {
                e.faults().forEach(fault -> inputLog.faults().add(file().place(row.number()), fault));
                inputLog.stopIfHopeless();
            } catch (InputLimits.Exceeded e) {
                throw e.at(file().place(row.number()));
            }
        });
        picks.forEach((at, values) -> checkPicked(sheet.columns().get(at), values, present.getOrDefault(at, Set.of())));
        checkSexes(seen.all(), present);
        if (rows[0] == 0 && inputLog.faults().isEmpty()) {
            throw new BadInputException(file().name()
                    + (rows[1] == 0
                            ? " has no rows below its header; add them"
                            : " has no row that meets all of 'where'; ask for less"));
        }
        inputLog.understood(
                file(),
                "rows: " + MessageText.fixed((double) rows[0], 0) + " used"
                        + (rows[1] == 0 ? "" : ", " + MessageText.fixed((double) rows[1], 0) + " left out by 'where'"));
    }

    /** Sexes are matched however they are spelt, but only within columns of one name, and M is a woman where H is a man. */
    private void checkSexes(Collection<Group> seen, Map<Integer, Set<String>> present) {
        groups.keySet().stream().filter(SexSpellings::isColumn).forEach(column -> inputLog.groupsBySex(file(), column));
        Set<String> cells = Stream.concat(
                        seen.stream()
                                .flatMap(group -> group.values().entrySet().stream())
                                .filter(cell -> SexSpellings.isColumn(cell.getKey()))
                                .map(Map.Entry::getValue),
                        present.entrySet().stream()
                                .filter(pick -> SexSpellings.isColumn(
                                        groupName(sheet.columns().get(pick.getKey()))))
                                .flatMap(pick -> pick.getValue().stream()))
                .map(cell -> cell.toUpperCase(Locale.ROOT))
                .collect(Collectors.toSet());
        if (cells.contains("H") && cells.contains("M")) {
            inputLog.warn(
                    file().name() + ": the sex M is taken for male; if it stands for women, write female and male");
        }
    }

    private boolean isPicked(CellRow row, Map<Integer, Set<String>> present) {
        boolean picked = true;
        for (Map.Entry<Integer, List<String>> pick : picks.entrySet()) {
            String cell = row.cell(pick.getKey());
            boolean wanted = DataSource.isAmong(pick.getValue(), sheet.columns().get(pick.getKey()), cell);
            Set<String> values = present.computeIfAbsent(pick.getKey(), key -> new LinkedHashSet<>());
            if (wanted || cell.isEmpty() || values.size() < 1000) {
                values.add(cell);
            }
            picked &= wanted;
        }
        return picked;
    }

    private void checkCells(CellRow row) {
        for (String cell : row.cells()) {
            if (hasLineBreak(cell)) {
                throw new BadInputException("a cell runs on into the next line; close its quotation mark");
            }
        }
        for (int at : nameless) {
            // R and pandas write their row numbers into a first column without a name.
            if (at == 0
                    && !row.cell(at).isEmpty()
                    && (has(Column.PERSON)
                            || row.cell(at).chars().allMatch(sign -> Character.isDigit(sign) || sign == '.'))) {
                inputLog.understood(file(), "ignored: the row numbers in the first column");
            } else if (!row.cell(at).isEmpty()) {
                throw new BadInputException(MessageText.quoted(row.cell(at)) + " stands in column " + (at + 1)
                        + ", which has no name; name it, as in --columns " + (has(Column.FROM) ? "to=" : "from=")
                        + (at + 1) + ", or leave it out with --ignore " + (at + 1));
            }
        }
    }

    private static boolean hasLineBreak(String cell) {
        for (int k = 0; k < cell.length(); k++) {
            if (cell.charAt(k) <= '\r' && (cell.charAt(k) == '\n' || cell.charAt(k) == '\r')) {
                return true;
            }
        }
        return false;
    }

    private void checkPicked(String column, List<String> wanted, Set<String> present) {
        if (present.contains("")) {
            inputLog.warn(file().name() + ": 'where' leaves out the rows in which " + column
                    + " is empty; fill it in if they are wanted");
        }
        for (String value : wanted) {
            if (present.stream().noneMatch(cell -> DataSource.isAmong(List.of(value), column, cell))) {
                inputLog.faults()
                        .add(
                                file().name(),
                                "no row has " + column + " = " + MessageText.quoted(value) + "; choose from "
                                        + MessageText.some(present));
            }
        }
    }
}
