package org.sojourn.io.internal.cells;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** The cells of one line of a file, trimmed, and the number of the line. */
public record CellRow(long number, List<String> cells) {
    public static CellRow of(long number, List<String> cells) {
        String[] clean = new String[cells.size()];
        for (int k = 0; k < clean.length; k++) {
            clean[k] = FormulaEscaping.restored(trimmed(cells.get(k)));
        }
        return new CellRow(number, Arrays.asList(clean));
    }

    // Spreadsheets leave no-break spaces, which strip() does not know.
    private static String trimmed(String cell) {
        int bits = 0;
        for (int k = 0; k < cell.length(); k++) {
            bits |= cell.charAt(k);
        }
        if (bits < 0x80) {
            return cell.strip();
        }
        String text = cell.replace("\u200B", "")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .strip();
        // Japanese and Chinese keyboards type digits at full width.
        return Normalizer.normalize(text, text.matches("[０-９．，\\d.,]+") ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
    }

    /** The cell in a column; empty if the line ends before it. */
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last one that holds something. */
    public int length() {
        int length = cells.size();
        while (length > 0 && cells.get(length - 1).isEmpty()) {
            length--;
        }
        return length;
    }

    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }
}
