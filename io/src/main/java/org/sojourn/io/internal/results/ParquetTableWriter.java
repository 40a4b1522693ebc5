package org.sojourn.io.internal.results;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.parquet.avro.AvroParquetWriter;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.sojourn.io.internal.parquet.ParquetChecksum;
import org.sojourn.io.internal.parquet.ParquetCompression;

/** Parquet, compressed with Zstandard, in row groups small enough to keep memory bounded. */
final class ParquetTableWriter implements TableWriter {
    private static final long ROW_GROUP_BYTES = 16 << 20;

    /** Row groups end at a count of rows, since their size in memory depends on the machine. */
    private static final int ROW_GROUP_ROWS = 400_000;

    private final Path file;
    private final GenericData.Record row;
    private final ParquetWriter<GenericData.Record> parquet;
    private int column;
    private boolean closed;

    ParquetTableWriter(Path file, List<ResultColumn> columns) throws IOException {
        this.file = file;
        row = new GenericData.Record(schemaOf(columns));
        parquet = AvroParquetWriter.<GenericData.Record>builder(new LocalOutputFile(file))
                .withSchema(row.getSchema())
                .withDataModel(GenericData.get())
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCompression())
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withPageWriteChecksumEnabled(true)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .withRowGroupRowCountLimit(ROW_GROUP_ROWS)
                .build();
    }

    /** Users name the group columns, and only Avro's parser takes a name such as "birth cohort". */
    private static Schema schemaOf(List<ResultColumn> columns) {
        ObjectNode schema =
                JsonNodeFactory.instance.objectNode().put("type", "record").put("name", "sojourn");
        ArrayNode fields = schema.putArray("fields");
        for (ResultColumn column : columns) {
            String type = switch (column.kind()) {
                case TEXT -> "string";
                case NUMBER -> "double";
                case WHOLE -> "long";
            };
            fields.addObject()
                    .put("name", column.name())
                    .putArray("type")
                    .add("null")
                    .add(type);
        }
        return new Schema.Parser(NameValidator.NO_VALIDATION).parse(schema.toString());
    }

    @Override
    public void text(String text) {
        row.put(column++, text);
    }

    @Override
    public void number(double number) {
        row.put(column++, number);
    }

    @Override
    public void whole(long whole) {
        row.put(column++, whole);
    }

    @Override
    public void empty() {
        row.put(column++, null);
    }

    @Override
    public void endRow() {
        column = 0;
        try {
            parquet.write(row);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            if (!closed) {
                closed = true;
                parquet.close();
                ParquetChecksum.addTo(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
