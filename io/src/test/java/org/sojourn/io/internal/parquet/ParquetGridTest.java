package org.sojourn.io.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.io.internal.results.ResultColumn;
import org.sojourn.io.internal.results.TableWriter;
import org.sojourn.io.internal.sheet.Cells;
import org.sojourn.model.BadInputException;

/** Parquet's types, its pages and its checksums. */
class ParquetGridTest {
    @TempDir
    Path folder;

    /** A file of one value, by the library's own writer. Bytes are given in hexadecimal. */
    private byte[] fileOf(String column, String value) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType("message m { required " + column + "; }");
        Group row = new SimpleGroup(schema);
        switch (column.substring(0, 5)) {
            case "int32" -> row.add(0, Integer.parseInt(value));
            case "int64" -> row.add(0, Long.parseLong(value));
            default -> row.add(0, Binary.fromConstantByteArray(HexFormat.of().parseHex(value)));
        }
        Path file = folder.resolve("one.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetCompression())
                .withCompressionCodec(CompressionCodecName.ZSTD)
                .withType(schema)
                .build()) {
            writer.write(row);
        }
        return Files.readAllBytes(file);
    }

    /** Julian day 2,451,545, or 0x256859, is the first of January 2000. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "int32 x (INTEGER(32,false))|-1|4294967295",
                "int64 x (INTEGER(64,false))|-1|18446744073709551615",
                "int32 x (INTEGER(32,true))|-1|-1",
                "int32 x (DECIMAL(5,3))|-125|-0.125",
                "int32 x (DATE)|-1|1969-12-31",
                "int64 x (TIMESTAMP(MILLIS,true))|-1|1969-12-31",
                "int64 x (TIMESTAMP(MICROS,false))|86400000000|1970-01-02",
                "int64 x (TIMESTAMP(NANOS,false))|86399999999999|1970-01-01",
                "int32 x (TIME(MILLIS,true))|3661000|01:01:01",
                "int64 x (TIME(MICROS,true))|60000000|00:01",
                "int96 x|000000000100000059682500|2000-01-01",
                "fixed_len_byte_array(2) x (FLOAT16)|00c1|-2.5",
                "fixed_len_byte_array(2) x (FLOAT16)|ff7b|65504",
                "fixed_len_byte_array(2) x (FLOAT16)|0002|3.0517578125E-5",
                "fixed_len_byte_array(2) x (FLOAT16)|007e|NaN",
                "fixed_len_byte_array(2) x (DECIMAL(4,1))|fffe|-0.2",
                "fixed_len_byte_array(12) x (INTERVAL)|0200000003000000e8030000|P2M3DT1S",
                "fixed_len_byte_array(16) x (UUID)|00112233445566778899aabbccddeeff|00112233-4455-6677-8899-aabbccddeeff",
                "binary x|c3a4|ä",
                "binary x|fffe|0xfffe",
                "binary x|0920|0x0920"
            })
    void everyTypeIsDecoded(String column, String value, String text) throws IOException {
        assertThat(Cells.of(fileOf(column, value)).lines()).containsExactly("x", text);
    }

    @Test
    void theOlderLz4IsReadWithAndWithoutHadoopsLengths() throws IOException {
        byte[] page = "married,".repeat(20_000).getBytes(StandardCharsets.US_ASCII);
        byte[] block = new byte[2 * page.length];
        block = Arrays.copyOf(block, new Lz4Compressor().compress(page, 0, page.length, block, 0, block.length));
        byte[] framed = ByteBuffer.allocate(8 + block.length)
                .putInt(page.length)
                .putInt(block.length)
                .put(block)
                .array();
        for (byte[] packed : List.of(block, framed)) {
            ByteBuffer into = ByteBuffer.allocate(page.length);
            new ParquetCompression()
                    .getDecompressor(CompressionCodecName.LZ4)
                    .decompress(ByteBuffer.wrap(packed), packed.length, into, page.length);
            assertThat(into.array()).isEqualTo(page);
        }
    }

    @Test
    void theChecksumsOfPagesFromOtherWritersAreVerified() throws IOException {
        byte[] file = fileOf("binary x", HexFormat.of().formatHex("married".getBytes(StandardCharsets.US_ASCII)));
        // So short a page does not pack, and comes before the statistics that repeat it.
        int word = new String(file, StandardCharsets.ISO_8859_1).indexOf("married");
        assertThatThrownBy(() -> Cells.of(Cells.flipped(file, 8 * word))).hasMessageContaining("as its checksums show");
    }

    @Test
    void noFlippedBitOfAResultChangesACellOrANameInSilence() throws IOException {
        Path path = folder.resolve("table.parquet");
        try (TableWriter writer =
                TableWriter.parquet(path, List.of(ResultColumn.text("from"), ResultColumn.number("rate")))) {
            writer.write(List.of("single", 0.125));
            writer.write(Arrays.asList("married", null));
        }
        byte[] file = Files.readAllBytes(path);
        int harmless = 0;
        // The first four bytes say that it is Parquet at all.
        for (int bit = 32; bit < 8 * file.length; bit++) {
            try {
                assertThat(Cells.of(Cells.flipped(file, bit)).lines())
                        .containsExactly("from|rate", "single|0.125", "married|");
                harmless++;
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("damaged");
            }
        }
        assertThat(harmless).isEqualTo(8 * "sojourn-crc32".length());
    }
}
