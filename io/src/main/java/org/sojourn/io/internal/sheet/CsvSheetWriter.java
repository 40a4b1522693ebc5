package org.sojourn.io.internal.sheet;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.RyuDouble;
import org.jspecify.annotations.Nullable;

/** CSV with the shortest digits that read back as the same number. */
final class CsvSheetWriter implements SheetWriter {
    private final CsvWriter csv;

    CsvSheetWriter(Writer text, List<Field> fields) {
        csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
        csv.writeRecord(
                fields.stream().map(field -> SafeText.guarded(field.name())).toList());
    }

    @Override
    public void write(List<@Nullable Object> cells) {
        String[] texts = new String[cells.size()];
        Arrays.setAll(texts, k -> text(cells.get(k)));
        csv.writeRecord(texts);
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Double number) {
            // Java's own digits changed in version 19, and results must not depend on the version.
            String digits = RyuDouble.doubleToString(number, -6, 15);
            return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits.replace('E', 'e');
        }
        return cell instanceof String text ? SafeText.guarded(text) : Objects.toString(cell, "");
    }

    @Override
    public void close() {
        try {
            csv.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
