package org.sojourn.io.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.sojourn.model.BadInputException;

/** A table in a file: named columns and rows of text. Every command reads its tables through this. */
public interface Sheet {
    InputFile file();

    /** The names as written. A column without a name has an empty one. */
    List<String> columns();

    /** Gives each row in order. It may be called again. */
    void read(Consumer<Line> consumer);

    /** Whether 1.234 can only be a decimal, and 1,234 only a thousand and more. */
    boolean impliesDecimalPoint();

    /** What stands above the header. */
    String title();

    /** Opens a file, or the named sheet of a workbook, and finds its header by the names that a column can have. */
    static Sheet open(InputFile file, Optional<String> sheet, Predicate<String> isColumnName, Reading reading) {
        if (file.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new BadInputException(file.name() + " is an old or locked Excel file; save it as .xlsx or CSV");
        }
        if (file.startsWith("PK\u0003\u0004")) {
            return FramedSheet.inWorkbook(file, WorkbookGrid.sheets(file, sheet), isColumnName, reading);
        }
        return FramedSheet.find(
                file,
                file.startsWith("PAR1") ? List.of(new ParquetGrid(file)) : DelimitedText.readings(file, reading),
                isColumnName,
                reading);
    }
}
