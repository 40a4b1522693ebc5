package org.sojourn.io.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.RyuDouble;
import org.sojourn.io.internal.cells.FormulaEscaping;

/**
 * CSV in UTF-8, with the shortest digits that read back as the same number. Names, ages and totals recur row after row,
 * so the bytes of recent cells are remembered. FastCSV would look through each of them again for what needs quoting.
 */
final class CsvTableWriter implements TableWriter {
    private static final int SLOT_BITS = 12;
    private static final int WRITTEN_AT_ONCE = 1 << 18;
    private static final byte[] EMPTY = {};

    private final OutputStream out;
    private byte[] buffer = new byte[1 << 14];
    private int filled;
    private int startOfRow;

    private final double[] numbers = new double[1 << SLOT_BITS];
    private final byte[][] digits = new byte[1 << SLOT_BITS][];
    private final String[] texts = new String[1 << SLOT_BITS];
    private final byte[][] letters = new byte[1 << SLOT_BITS][];

    CsvTableWriter(OutputStream out, List<ResultColumn> fields) {
        this.out = out;
        Arrays.fill(digits, digitsOf(0));
        Arrays.fill(texts, "");
        Arrays.fill(letters, EMPTY);
        fields.forEach(field -> text(field.name()));
        endRow();
    }

    private static int slot(int hash) {
        return (hash * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS);
    }

    @Override
    public void text(String text) {
        // Some programs take a line that starts with # for a comment.
        if (filled == startOfRow && text.startsWith("#")) {
            append(bytes(quoted(text)));
            return;
        }
        int slot = slot(text.hashCode());
        if (!texts[slot].equals(text)) {
            texts[slot] = text;
            letters[slot] = lettersOf(text);
        }
        append(letters[slot]);
    }

    @Override
    public void number(double number) {
        int slot = slot(Double.hashCode(number));
        if (numbers[slot] != number) {
            numbers[slot] = number;
            digits[slot] = digitsOf(number);
        }
        append(digits[slot]);
    }

    @Override
    public void whole(long whole) {
        append(bytes(Long.toString(whole)));
    }

    @Override
    public void empty() {
        append(EMPTY);
    }

    @Override
    public void endRow() {
        buffer[filled - 1] = '\n';
        if (filled >= WRITTEN_AT_ONCE) {
            flush();
        }
        startOfRow = filled;
    }

    /** With a comma after it. */
    private void append(byte[] cell) {
        if (filled + cell.length >= buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (filled + cell.length));
        }
        System.arraycopy(cell, 0, buffer, filled, cell.length);
        filled += cell.length;
        buffer[filled++] = ',';
    }

    /** Java's own digits changed in version 19, and results must not depend on the version. */
    private static byte[] digitsOf(double number) {
        String found = RyuDouble.doubleToString(number + 0.0, -6, 15);
        return bytes(found.endsWith(".0") ? found.substring(0, found.length() - 2) : found.replace('E', 'e'));
    }

    private static byte[] lettersOf(String text) {
        String guarded = FormulaEscaping.guarded(text);
        boolean plain =
                text.indexOf(',') < 0 && text.indexOf('"') < 0 && text.indexOf('\r') < 0 && text.indexOf('\n') < 0;
        return bytes(plain ? guarded : quoted(guarded));
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private void flush() {
        int length = filled;
        filled = 0;
        try {
            out.write(buffer, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try (out) {
            flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
