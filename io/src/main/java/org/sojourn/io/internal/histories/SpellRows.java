package org.sojourn.io.internal.histories;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.cells.NumberNotation;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.data.DataSheet;
import org.sojourn.io.internal.files.InputLimits;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.Group;

/** The rows of a file of histories, each checked on its own and kept in a few bytes. */
public final class SpellRows {
    /** In place of a state or a status: not given. */
    static final int NONE = -1;

    /** The share of the heap that can be filled while the collector still has room to work. */
    private static final double USABLE = 0.85;
    /** What putting a row in order and linking it takes, beside the row itself. */
    private static final int BYTES_TO_LINK = 11;

    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,15}[.,]0+|\\d([.,]\\d{1,15})?[eE]\\+0\\d");

    final PackedNumbers line = new PackedNumbers();
    final PackedNumbers person = new PackedNumbers();
    final PackedNumbers group = new PackedNumbers();
    final PackedNumbers from = new PackedNumbers();
    final PackedNumbers to = new PackedNumbers();
    final PackedNumbers status = new PackedNumbers();
    final PackedNumbers start = new PackedNumbers();
    public final PackedNumbers end = new PackedNumbers();
    final PackedNumbers cutoff = new PackedNumbers();
    final PackedNumbers weight = new PackedNumbers();

    PersonIds ids = new PersonIds();
    public final FirstUseNumbering<Group> groups = new FirstUseNumbering<>();
    /** The cells of {@code from}, {@code to} and {@code status}, as written. */
    final FirstUseNumbering<String> origins = new FirstUseNumbering<>();

    final FirstUseNumbering<String> destinations = new FirstUseNumbering<>();
    final FirstUseNumbering<String> statuses = new FirstUseNumbering<>();

    private final DataSheet sheet;
    private final Optional<AgesFromDates> dates;
    private final NumberNotation notation;
    private @Nullable Group lastGroup;
    private int lastGroupNumber;

    public SpellRows(HistoryColumns columns, InputLog inputLog) {
        sheet = columns.sheet();
        dates = sheet.has(Column.BIRTH) ? Optional.of(AgesFromDates.of(columns, inputLog)) : Optional.empty();
        List<Column> figures = (dates.isPresent()
                        ? Stream.of(Column.WEIGHT)
                        : Stream.of(Column.START_AGE, Column.END_AGE, Column.CUTOFF_AGE, Column.WEIGHT))
                .filter(sheet::has)
                .toList();
        notation = figures.isEmpty() ? NumberNotation.POINT : sheet.notation(figures);
        sheet.read(this::add);
    }

    private void add(Group own, CellRow row) {
        double first = sheet.has(Column.START_AGE) ? age(row, Column.START_AGE) : 0;
        double last = age(row, Column.END_AGE);
        double due = !sheet.has(Column.CUTOFF_AGE) || NumberNotation.isMissing(sheet.cell(row, Column.CUTOFF_AGE))
                ? Double.NaN
                : age(row, Column.CUTOFF_AGE);
        long who = person(row);
        if (last < first || due < last) {
            throw new BadInputException(ids.name(who) + " has a spell from age " + MessageText.plain(first) + " to "
                    + MessageText.plain(last) + (last < first ? ", which ends before it starts" : ", past its cutoff")
                    + "; correct the ages" + dates.map(AgesFromDates::hint).orElse(""));
        }
        String origin = asCode(sheet.cell(row, Column.FROM));
        if (sheet.has(Column.FROM) && !origins.has(origin) && isUnknown(origin)) {
            throw new BadInputException(ids.name(who) + " has a spell in no state; name it");
        }
        double weighs = sheet.has(Column.WEIGHT) ? weight(row) : 1;
        String destination = destination(row);
        String code = sheet.has(Column.STATUS) ? status(row) : "";
        line.add((double) row.number());
        person.add((double) who);
        group.add(numberOf(own));
        from.add(origin.isEmpty() ? NONE : origins.numberOf(origin));
        to.add(destination.isEmpty() ? NONE : destinations.numberOf(destination));
        status.add(code.isEmpty() ? NONE : statuses.numberOf(code));
        start.add(first);
        end.add(last);
        cutoff.add(due);
        weight.add(weighs);
        // Some of these values may yet turn out to mean censored; the exact check comes later.
        checkStates(Math.max(origins.size(), Math.max(destinations.size(), statuses.size()) / 2));
        if (count() % 4096 == 0) {
            checkRoom(count(), (long) BYTES_TO_LINK * count(), "spells");
        }
    }

    @SuppressWarnings("ReferenceEquality") // A group is mostly the very one of the row before, and slow to hash.
    private int numberOf(Group own) {
        if (own != lastGroup) {
            lastGroup = own;
            lastGroupNumber = groups.numberOf(own);
        }
        return lastGroupNumber;
    }

    static void checkStates(int count) {
        InputLimits.check(
                count, InputLimits.STATES, "states", "merge some, and check which columns are 'from' and 'to'");
    }

    /** Refuses so many things, if these rows and so many further bytes do not fit in the heap. */
    public void checkRoom(int things, long furtherBytes, String what) {
        long held = Stream.of(line, person, group, from, to, status, start, end, cutoff, weight)
                        .mapToLong(PackedNumbers::bytes)
                        .sum()
                + ids.bytes()
                + groups.size() * (500 + 200L * sheet.groupColumns().size());
        InputLimits.checkMemory(things, (int) Math.ceil((held + furtherBytes) / USABLE / things), what);
    }

    /** Once the spells are linked, no message names a person, and the curves can use the memory. */
    void forgetIds() {
        ids = new PersonIds();
    }

    public int count() {
        return line.count();
    }

    /** Without the column, each row is a person. */
    private long person(CellRow row) {
        if (!sheet.has(Column.PERSON)) {
            return row.number();
        }
        String id = sheet.cell(row, Column.PERSON);
        if (id.isEmpty()) {
            throw new BadInputException("the spell has no person; fill it in");
        }
        return ids.numberOf(id);
    }

    private String destination(CellRow row) {
        String cell = sheet.cell(row, Column.TO);
        if (cell.isEmpty() || cell.equals("NA")) {
            return "";
        }
        if (!destinations.has(cell) && isUnknown(cell) && !isSaidToBeCensored(cell)) {
            throw new BadInputException(MessageText.quoted(cell)
                    + " is no state; name the state entered, or leave it empty if the spell is censored");
        }
        return asCode(cell);
    }

    /** A status that is missing does not say that nothing happened. */
    private String status(CellRow row) {
        String cell = sheet.cell(row, Column.STATUS);
        boolean noStateEntered = cell.isEmpty() && sheet.has(Column.FROM) && !sheet.has(Column.TO);
        if (isUnknown(cell) && !noStateEntered && !isSaidToBeCensored(cell)) {
            throw new BadInputException("the status is missing; give 0 for a censored spell, or take the person out");
        }
        return asCode(cell);
    }

    private boolean isSaidToBeCensored(String cell) {
        return sheet.layout().censored().orElse(List.of()).stream().anyMatch(cell::equalsIgnoreCase);
    }

    private static boolean isUnknown(String cell) {
        return NumberNotation.isMissing(cell) || (cell.startsWith("#") && cell.matches("#.*[!?]"));
    }

    /** Spreadsheets and pandas write a code of 1 as 1.0, or as 1E+00. */
    static String asCode(String cell) {
        return cell.length() > 2
                        && Character.isDigit(cell.charAt(0))
                        && WHOLE_NUMBER.matcher(cell).matches()
                ? new BigDecimal(cell.replace(',', '.')).stripTrailingZeros().toPlainString()
                : cell;
    }

    private double weight(CellRow row) {
        String cell = sheet.cell(row, Column.WEIGHT);
        double own = NumberNotation.isMissing(cell) ? Double.NaN : notation.number(sheet.name(Column.WEIGHT), cell);
        if (!(own == 0 || (own >= 1e-100 && own <= 1e100))) {
            throw new BadInputException(
                    MessageText.quoted(cell) + " is no sampling weight; give a number of 0 or more, or leave"
                            + " the column out with --ignore " + MessageText.quoted(sheet.name(Column.WEIGHT)));
        }
        return own;
    }

    private double age(CellRow row, Column column) {
        String cell = sheet.cell(row, column);
        double age = dates.isPresent() ? dates.get().at(row, column) : number(column, cell);
        if (age < 0) {
            throw new BadInputException(
                    sheet.name(column) + " " + MessageText.quoted(cell) + " is before birth; correct it"
                            + (dates.isPresent()
                                    ? ", or, if it is no date, leave the births out with --ignore "
                                            + MessageText.quoted(sheet.name(Column.BIRTH))
                                    : ""));
        }
        return age + 0.0;
    }

    private double number(Column column, String cell) {
        try {
            return notation.number(sheet.name(column), cell);
        } catch (BadInputException e) {
            if (WrittenDate.of(cell).isEmpty()) {
                throw e;
            }
            throw new BadInputException(sheet.name(column) + " " + MessageText.quoted(cell)
                    + " is a date; add a column 'birth', or give ages"
                    + (sheet.has(Column.START_AGE)
                            ? ", or count the years since entry with --columns "
                                    + MessageText.quoted("birth=" + sheet.name(Column.START_AGE))
                            : ""));
        }
    }
}
