package org.sojourn.io.internal.sheet;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.BadInputException;

/** A Parquet file as lines of text. Its column names are line 1, so a row has the number that it would have in CSV. */
final class ParquetGrid implements Grid {
    private final InputFile file;

    ParquetGrid(InputFile file) {
        this.file = file;
    }

    @Override
    public List<Line> sample() {
        List<Line> lines = new ArrayList<>();
        read(1, 1, lines::add);
        return lines;
    }

    @Override
    public void read(long firstLine, Consumer<Line> consumer) {
        read(firstLine, Long.MAX_VALUE, consumer);
    }

    private void read(long firstLine, long lastLine, Consumer<Line> consumer) {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new Pages())
                .build();
        try (ParquetFileReader parquet = ParquetFileReader.open(
                file.held().isPresent() ? new ParquetBytes(file.held().get()) : new LocalInputFile(file.path()),
                options)) {
            MessageType schema = parquet.getFileMetaData().getSchema();
            List<ColumnDescriptor> columns = schema.getColumns();
            if (columns.stream()
                    .anyMatch(column -> column.getPath().length > 1 || column.getMaxRepetitionLevel() > 0)) {
                throw new BadInputException(file.name() + " has nested columns; save it as a flat table");
            }
            long number = 1;
            if (firstLine == 1) {
                consumer.accept(Line.of(
                        number,
                        columns.stream().map(column -> column.getPath()[0]).toList()));
            }
            for (PageReadStore pages = lastLine > 1 ? parquet.readNextRowGroup() : null;
                    pages != null;
                    pages = parquet.readNextRowGroup()) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        pages,
                        new GroupRecordConverter(schema).getRootConverter(),
                        schema,
                        parquet.getFileMetaData().getCreatedBy());
                List<ColumnReader> readers =
                        columns.stream().map(store::getColumnReader).toList();
                for (long row = 0; row < pages.getRowCount(); row++) {
                    List<String> cells = new ArrayList<>(readers.size());
                    for (ColumnReader reader : readers) {
                        cells.add(
                                reader.getCurrentDefinitionLevel()
                                                < reader.getDescriptor().getMaxDefinitionLevel()
                                        ? ""
                                        : text(reader));
                        reader.consume();
                    }
                    consumer.accept(Line.of(++number, cells));
                }
            }
        } catch (IOException | RuntimeException e) {
            // The library answers a damaged file with any kind of exception.
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static String text(ColumnReader reader) {
        LogicalTypeAnnotation meaning =
                reader.getDescriptor().getPrimitiveType().getLogicalTypeAnnotation();
        return switch (reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
            case DOUBLE -> number(Double.toString(reader.getDouble()));
            case FLOAT -> number(Float.toString(reader.getFloat()));
            case BOOLEAN -> Boolean.toString(reader.getBoolean());
            case INT32 -> whole(BigInteger.valueOf(reader.getInteger()), meaning);
            case INT64 -> whole(BigInteger.valueOf(reader.getLong()), meaning);
            default ->
                meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
                        ? whole(new BigInteger(reader.getBinary().getBytes()), meaning)
                        : reader.getBinary().toStringUsingUTF8();
        };
    }

    private static String number(String digits) {
        return digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
    }

    private static String whole(BigInteger number, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
            return new BigDecimal(number, decimal.getScale()).toPlainString();
        }
        if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
            return LocalDate.ofEpochDay(Math.floorDiv(
                            number.longValue(),
                            TimeUnit.valueOf(time.getUnit().name().replaceAll("S$", "SECONDS"))
                                    .convert(1, TimeUnit.DAYS)))
                    .toString();
        }
        return meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                ? LocalDate.ofEpochDay(number.longValue()).toString()
                : Long.toString(number.longValue());
    }

    @Override
    public String description() {
        return "Parquet";
    }

    @Override
    public boolean impliesDecimalPoint() {
        return true;
    }
}
