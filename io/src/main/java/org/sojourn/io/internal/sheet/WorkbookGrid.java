package org.sojourn.io.internal.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** One sheet of an .xlsx workbook. A number is read as it is stored, however it is shown, unless it is shown as a date. */
final class WorkbookGrid implements Grid {
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*\\]|\\\\.|(?i:general)");

    private final InputFile file;
    private final String name;

    private WorkbookGrid(InputFile file, String name) {
        this.file = file;
        this.name = name;
    }

    /** The sheet of that name, or all. */
    static List<Grid> sheets(InputFile file, Optional<String> wanted) {
        checkSize(file);
        try (ReadableWorkbook workbook = open(file)) {
            List<String> names =
                    workbook.getSheets().map(sheet -> sheet.getName()).toList();
            List<Grid> grids = names.stream()
                    .filter(own -> wanted.map(own::equalsIgnoreCase).orElse(true))
                    .<Grid>map(own -> new WorkbookGrid(file, own))
                    .toList();
            if (grids.isEmpty()) {
                throw new BadInputException(file.name() + " has no sheet " + Words.quoted(wanted.orElse(""))
                        + "; choose from " + Words.some(names));
            }
            return grids;
        } catch (IOException | RuntimeException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    /** Unpacks it once into nothing, since the sizes that an archive states need not be true. */
    private static void checkSize(InputFile file) {
        try (ZipInputStream archive = new ZipInputStream(file.open())) {
            InputStream counted = new Unpacked(archive, file.size(), Limits.WORKBOOK_BYTES);
            Limits.checkMemory((double) file.size(), 8, "bytes in the workbook");
            for (ZipEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                long bytes = counted.transferTo(OutputStream.nullOutputStream());
                // All but the sheets themselves are held in memory.
                Limits.checkMemory(
                        entry.getName().contains("worksheets") ? 0 : (double) bytes, 12, "bytes of text and styles");
            }
        } catch (IOException | RuntimeException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static ReadableWorkbook open(InputFile file) throws IOException {
        try (InputStream in = file.open()) {
            return new ReadableWorkbook(in, new ReadingOptions(true, true));
        }
    }

    @Override
    public List<Line> sample() {
        List<Line> lines = new ArrayList<>();
        read(1, DelimitedText.SAMPLE_LINES, lines::add);
        return lines;
    }

    @Override
    public void read(long firstLine, Consumer<Line> consumer) {
        read(firstLine, Long.MAX_VALUE, consumer);
    }

    private void read(long firstLine, long most, Consumer<Line> consumer) {
        try (ReadableWorkbook workbook = open(file);
                Stream<Row> rows = workbook.findSheet(name).orElseThrow().openStream()) {
            int widest = 0;
            for (Iterator<Row> each = rows.limit(most).iterator(); each.hasNext(); ) {
                Row row = each.next();
                // A sheet leaves out the empty cells at the end of a row.
                widest = Math.max(widest, row.getCellCount());
                if (row.getRowNum() >= firstLine) {
                    consumer.accept(Line.of(
                            row.getRowNum(),
                            IntStream.range(0, widest)
                                    .mapToObj(at -> row.getOptionalCell(at)
                                            .map(WorkbookGrid::text)
                                            .orElse(""))
                                    .toList()));
                }
            }
        } catch (IOException | RuntimeException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return cell.getType() == CellType.ERROR ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText();
        }
        String format = LITERAL.matcher(Objects.toString(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        int builtIn = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        boolean date =
                (builtIn >= 14 && builtIn <= 17) || builtIn == 22 || format.contains("d") || format.contains("y");
        return date && cell.getType() == CellType.NUMBER
                ? cell.asDate().toLocalDate().toString()
                : BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros().toPlainString();
    }

    @Override
    public String description() {
        return "the sheet " + Words.quoted(name) + " of a workbook";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return true;
    }
}
