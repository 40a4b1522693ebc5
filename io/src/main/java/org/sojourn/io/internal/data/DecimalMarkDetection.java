package org.sojourn.io.internal.data;

import static org.sojourn.io.internal.cells.NumberNotation.COMMA;
import static org.sojourn.io.internal.cells.NumberNotation.POINT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.cells.NumberNotation;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.MessageText;

/** Finds whether a file has decimal points or decimal commas. */
public final class DecimalMarkDetection {
    private DecimalMarkDetection() {}

    /**
     * The convention that the cells of these columns show. A cell such as 1.234 reads in both, to different numbers, so
     * another cell must settle it: one in the rows that are picked, or failing that, in the others.
     */
    public static NumberNotation of(Sheet sheet, Collection<Integer> columns, Predicate<CellRow> picked) {
        Set<NumberNotation> inPicked = EnumSet.noneOf(NumberNotation.class);
        Set<NumberNotation> inOthers = EnumSet.noneOf(NumberNotation.class);
        List<String> ambiguous = new ArrayList<>();
        // One decimal point among the picked rows settles it, and the first rows mostly have one.
        if (sheet.file().startsWith("PAR1")
                || sheet.sample().stream()
                        .filter(picked)
                        .flatMap(line -> columns.stream().map(line::cell))
                        .anyMatch(cell -> cell.contains(".")
                                && POINT.plain(cell).isPresent()
                                && COMMA.plain(cell).isEmpty())) {
            return POINT;
        }
        // Between commas, only quotation marks could keep one in a cell. With no point either, no cell shows a mark.
        if (sheet.impliesDecimalPoint()
                && !sheet.file().storesNumbers()
                && sheet.file().isAsciiWithoutPointsOrQuotes()) {
            return POINT;
        }
        sheet.read(line -> {
            Set<NumberNotation> shown = picked.test(line) ? inPicked : inOthers;
            for (int column : columns) {
                String cell = line.cell(column);
                boolean news = cell.contains(",") || (cell.contains(".") && !shown.contains(POINT));
                boolean point = news && POINT.plain(cell).isPresent();
                boolean comma = news && COMMA.plain(cell).isPresent();
                if (point != comma) {
                    shown.add(point ? POINT : COMMA);
                } else if (point && ambiguous.isEmpty() && picked.test(line)) {
                    ambiguous.add(evidence(sheet, line, cell));
                }
            }
        });
        Set<NumberNotation> shown = inPicked.isEmpty() ? inOthers : inPicked;
        if (shown.isEmpty() && !ambiguous.isEmpty() && !sheet.impliesDecimalPoint()) {
            throw new BadInputException(ambiguous.get(0) + " may have decimals or thousands, and no other number says"
                    + " which; give --decimal point or --decimal comma ('decimal:' beside the path in a scenario)");
        }
        // Where both show, the cells of the other kind are then refused one by one.
        return shown.equals(Set.of(COMMA)) ? COMMA : POINT;
    }

    /** Refuses a decimal comma where it would turn a stored 1.234 into a thousand and more. */
    static void checkFits(NumberNotation notation, Sheet sheet, Collection<Integer> columns) {
        if (notation == COMMA && sheet.file().storesNumbers()) {
            sheet.read(line -> columns.stream()
                    .map(line::cell)
                    .filter(cell -> !cell.contains(",") && cell.contains(".") && !NumberNotation.isMissing(cell))
                    .findFirst()
                    .ifPresent(cell -> {
                        throw new BadInputException(evidence(sheet, line, cell)
                                + " cannot be read with a decimal comma; store all the figures as numbers, not as"
                                + " text, and leave --decimal out");
                    }));
        }
    }

    private static String evidence(Sheet sheet, CellRow line, String cell) {
        return sheet.file().place(line.number()) + ": " + MessageText.quoted(cell);
    }
}
