package org.sojourn.io.internal.sheet;

import java.util.List;
import java.util.Optional;
import org.sojourn.model.BadInputException;

/**
 * The cells of a file, whatever its format.
 *
 * @param hasSheets whether the grids are the sheets of a workbook, and not several ways to read the same cells
 */
record Container(List<Grid> grids, boolean hasSheets) {
    /** Tells the format by the file's bytes. Of a workbook it gives the sheet of that name, or all. */
    static Container open(InputFile file, Optional<String> sheet, Reading reading) {
        if (file.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            throw new BadInputException(file.name() + " is an old or locked Excel file; save it as .xlsx or CSV");
        }
        if (file.startsWith("PK\u0003\u0004")) {
            return new Container(WorkbookGrid.sheets(file, sheet), true);
        }
        return new Container(
                file.startsWith("PAR1") ? List.of(new ParquetGrid(file)) : DelimitedText.readings(file, reading),
                false);
    }
}
