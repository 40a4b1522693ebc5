package org.sojourn.io.internal.sheet;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.parquet.avro.AvroParquetWriter;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.jspecify.annotations.Nullable;

/** Parquet, compressed with Zstandard, in row groups small enough to keep memory bounded. */
final class ParquetSheetWriter implements SheetWriter {
    private static final long ROW_GROUP_BYTES = 16 << 20;

    /** Row groups end at a count of rows, since their size in memory depends on the machine. */
    private static final int ROW_GROUP_ROWS = 400_000;

    private final ParquetWriter<GenericData.Record> parquet;
    private final GenericData.Record record;

    ParquetSheetWriter(Path file, List<Field> fields) throws IOException {
        Schema schema = schemaOf(fields);
        record = new GenericData.Record(schema);
        parquet = AvroParquetWriter.<GenericData.Record>builder(new LocalOutputFile(file))
                .withSchema(schema)
                .withDataModel(GenericData.get())
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new Pages())
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withRowGroupRowCountLimit(ROW_GROUP_ROWS)
                .build();
    }

    /** By way of JSON, the only door through which Avro takes any name for a column. */
    private static Schema schemaOf(List<Field> fields) {
        String columns = fields.stream()
                .map(field -> "{\"name\": \"%s\", \"type\": [\"null\", \"%s\"]}"
                        .formatted(
                                new String(JsonStringEncoder.getInstance().quoteAsString(field.name())),
                                switch (field.kind()) {
                                    case TEXT -> "string";
                                    case NUMBER -> "double";
                                    case WHOLE -> "long";
                                }))
                .collect(Collectors.joining(", "));
        return new Schema.Parser()
                .setValidate(false)
                .parse("{\"type\": \"record\", \"name\": \"sojourn\", \"fields\": [" + columns + "]}");
    }

    @Override
    public void write(List<@Nullable Object> cells) {
        for (int k = 0; k < cells.size(); k++) {
            record.put(k, cells.get(k));
        }
        try {
            parquet.write(record);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            parquet.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
