package org.sojourn.io.internal.sheet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/**
 * The cells of a file, whatever its format.
 *
 * @param hasSheets whether the grids are the sheets of a workbook, and not several ways to read the same cells
 */
record Container(List<Grid> grids, boolean hasSheets) {
    /** Tells the format by the file's bytes. Of a workbook it gives the sheet of that name, or all. */
    static Container open(InputFile file, Optional<String> sheet, Reading reading) {
        if (file.startsWith("PK\u0003\u0004")) {
            return new Container(chosen(file, worksheets(file, reading), sheet, reading), true);
        }
        if (file.startsWith("PAR1")) {
            return new Container(List.of(new ParquetGrid(file)), false);
        }
        OtherFormats.refuseIfKnown(file);
        return new Container(DelimitedText.readings(file, reading), false);
    }

    private static List<Worksheet> worksheets(InputFile file, Reading reading) {
        try {
            ZipArchive archive = new ZipArchive(file);
            if (OpenDocumentWorkbook.isIn(archive)) {
                return OpenDocumentWorkbook.sheets(archive);
            }
            Optional<String> workbook = ExcelWorkbook.partIn(archive);
            if (workbook.isEmpty()) {
                throw OtherFormats.refusalOfZip(file, archive.names());
            }
            return new ExcelWorkbook(archive, workbook.get(), warning -> reading.warn(file.name() + " " + warning))
                    .sheets();
        } catch (IOException | RuntimeException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static List<Grid> chosen(InputFile file, List<Worksheet> sheets, Optional<String> wanted, Reading reading) {
        if (sheets.isEmpty()) {
            throw new BadInputException(
                    file.name()
                            + " is a workbook in which there is no sheet of cells; open it, and save the table as .xlsx or CSV");
        }
        List<Grid> grids = sheets.stream()
                .filter(sheet -> wanted.map(String::strip)
                        .map(sheet.name().strip()::equalsIgnoreCase)
                        .orElse(true))
                .<Grid>map(sheet -> new WorkbookGrid(file, sheet, reading))
                .toList();
        if (grids.isEmpty()) {
            throw new BadInputException(file.name() + " has no sheet " + Words.quoted(wanted.orElse(""))
                    + "; choose from "
                    + Words.some(sheets.stream().map(Worksheet::name).toList()));
        }
        return grids;
    }
}
