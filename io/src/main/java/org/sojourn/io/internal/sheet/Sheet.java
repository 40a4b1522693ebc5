package org.sojourn.io.internal.sheet;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A table in a file: named columns and rows of text. Every command reads its tables through this. */
public interface Sheet {
    InputFile file();

    /** The names as written. A column without a name has an empty one. */
    List<String> columns();

    /** Gives each row in order. It may be called again. */
    void read(Consumer<Line> consumer);

    /** Whether 1.234 can only be a decimal, and 1,234 only a thousand and more. */
    boolean impliesDecimalPoint();

    /** Opens a file, and finds its header by the names that a column can have. */
    static Sheet open(InputFile file, Predicate<String> isColumnName, Reading reading) {
        List<Grid> readings =
                file.startsWith("PAR1") ? List.of(new ParquetGrid(file)) : DelimitedText.readings(file, reading);
        return FramedSheet.find(file, readings, isColumnName, reading);
    }
}
