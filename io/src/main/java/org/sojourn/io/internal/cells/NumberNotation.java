package org.sojourn.io.internal.cells;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.MessageText;

/** How a file writes numbers: with a decimal point or a decimal comma, and perhaps with marks between thousands. */
public enum NumberNotation {
    POINT('.', ','),
    COMMA(',', '.');

    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
    private static final Set<String> MISSING = Set.of(
            "",
            ".",
            "..",
            "...",
            ":",
            "-",
            "–",
            "—",
            "na",
            "n/a",
            "#n/a",
            "nan",
            "null",
            "suppressed",
            "not applicable",
            "missing");

    /** As far as a long holds the digits. */
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };

    private final char decimal;
    private final Pattern grouped;

    NumberNotation(char decimal, char thousands) {
        this.decimal = decimal;
        grouped = Pattern.compile(
                "([-+]?[1-9]\\d{0,2}([" + thousands + " '’\u2009])\\d{3}(?:\\2\\d{3}){0,6})([" + decimal + "]\\d*)?");
    }

    /** Whether a cell says that its value is not known. That is never the same as zero. */
    public static boolean isMissing(String cell) {
        return (cell.isEmpty() || !Character.isDigit(cell.charAt(0)))
                && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether a cell is a number in either convention. */
    public static boolean isNumber(String cell) {
        return POINT.plain(cell).or(() -> COMMA.plain(cell)).isPresent();
    }

    /** For a look at single cells, before the file's notation is known: a point or a comma is the decimal mark. */
    public static Optional<BigDecimal> withEitherMark(String cell) {
        return POINT.plain(cell.replace(',', '.')).map(BigDecimal::new);
    }

    /** The number as Java writes it, with all its digits, if the text is one. */
    public Optional<String> plain(String cell) {
        String text = cell.replace('\u2212', '-');
        String pointed = this == POINT ? text : text.contains(".") ? "" : text.replace(decimal, '.');
        if (PLAIN.matcher(pointed).matches()) {
            return Optional.of(pointed);
        }
        Matcher parts = grouped.matcher(text);
        return parts.matches()
                ? Optional.of(parts.group(1).replace(parts.group(2), "")
                        + (parts.group(3) == null ? "" : parts.group(3).replace(decimal, '.')))
                : Optional.empty();
    }

    /** The number in a cell of the named column. */
    public BigDecimal exact(String column, String cell) {
        return new BigDecimal(checked(column, cell));
    }

    public double number(String column, String cell) {
        double simple = this == POINT ? simple(cell) : Double.NaN;
        return Double.isNaN(simple) ? Double.parseDouble(checked(column, cell)) : simple;
    }

    /** Digits with at most one point, as nearly every cell is; NaN for any other. That is far quicker than a pattern. */
    private static double simple(String cell) {
        int point = -1;
        long digits = 0;
        for (int k = 0; k < cell.length(); k++) {
            int digit = cell.charAt(k) - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (cell.charAt(k) == '.' && point < 0) {
                point = k;
            } else {
                return Double.NaN;
            }
        }
        int count = cell.length() - (point < 0 ? 0 : 1);
        if (count == 0 || cell.length() >= 100) {
            return Double.NaN;
        }
        // While both are exact, their quotient is the nearest number to the text.
        return count < POWERS_OF_TEN.length && digits < 1L << 53
                ? digits / POWERS_OF_TEN[point < 0 ? 0 : count - point]
                : Double.parseDouble(cell);
    }

    private String checked(String column, String cell) {
        return plain(cell)
                .filter(text -> Double.isFinite(Double.parseDouble(text)))
                .orElseThrow(() -> new BadInputException(column + " " + MessageText.quoted(cell)
                        + " is not a number; write it as in 1234" + decimal + "5"));
    }
}
