package org.sojourn.io.internal.sheet;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from taking a user's text for a formula, by a leading apostrophe that reading takes off again. */
final class SafeText {
    private static final Pattern NUMBER = Pattern.compile("[-+]\\d+(\\.\\d+)?");

    private SafeText() {}

    static String guarded(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    static String restored(String text) {
        return text.startsWith("'") && needsGuard(text.substring(1)) ? text.substring(1) : text;
    }

    private static boolean needsGuard(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length()
                && "=+-@\t\r".indexOf(text.charAt(first)) >= 0
                && !NUMBER.matcher(text).matches();
    }
}
