package org.sojourn.model.internal.messages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.model.Model;

/** Numbers and lists as they stand in messages, the same in every locale. */
public final class MessageText {
    private static final int LISTED = 8;

    private MessageText() {}

    /** A number without exponent or trailing zeros, to twelve digits: 5, 14.5. */
    public static String plain(double number) {
        return rounded(number, 12);
    }

    public static String rounded(double number, int significantDigits) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded =
                new BigDecimal(number).round(new MathContext(significantDigits)).stripTrailingZeros();
        boolean extreme = number != 0 && (Math.abs(number) < 1e-6 || Math.abs(number) >= 1e15);
        return extreme ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
    }

    /** A number with thousands separators and the given decimals. */
    public static String fixed(double number, int decimals) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        // String.format would look up Java's locales, which takes a twentieth of a small table's time.
        StringBuilder text = new StringBuilder(BigDecimal.valueOf(Math.abs(number))
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString());
        for (int comma = text.length() - (decimals == 0 ? 0 : decimals + 1) - 3; comma > 0; comma -= 3) {
            text.insert(comma, ',');
        }
        return (Double.compare(number, 0) < 0 ? "-" : "") + text;
    }

    /** A user's text in a message, cut short if it is long. */
    public static String quoted(String text) {
        return "'" + (text.length() > 60 ? text.substring(0, 57) + "..." : text) + "'";
    }

    /** A constant as users write it: mean-duration. */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** "1 row", "1,200 rows". */
    public static String count(long number, String noun) {
        return fixed((double) number, 0) + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few items, and how many more there are. */
    public static String some(Collection<?> items) {
        String first = all(items.stream().limit(LISTED).toList());
        return items.size() <= LISTED ? first : first + " and " + (items.size() - LISTED) + " more";
    }

    /** The same of users' texts. */
    public static String someQuoted(Collection<String> texts) {
        return some(texts.stream().map(MessageText::quoted).toList());
    }

    public static String all(Collection<?> items) {
        return items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }

    /** The known word that is the fewest keystrokes from the given one. */
    public static String nearest(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(candidate -> editDistance(typed, candidate.toLowerCase(Locale.ROOT))))
                .orElse("");
    }

    private static int editDistance(String a, String b) {
        int[] above = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int[] row = new int[above.length];
            row[0] = i + 1;
            for (int j = 0; j < b.length(); j++) {
                int replace = above[j] + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                row[j + 1] = Math.min(replace, Math.min(row[j], above[j + 1]) + 1);
            }
            above = row;
        }
        return above[b.length()];
    }

    /** Where a cohort starts, as in 60% well, 40% ill. */
    public static String startingShares(Model model) {
        return some(model.states().living().stream()
                .filter(state -> model.cohort().share(state) > 0)
                .map(state -> rounded(100 * model.cohort().share(state), 3) + "% " + state)
                .toList());
    }
}
