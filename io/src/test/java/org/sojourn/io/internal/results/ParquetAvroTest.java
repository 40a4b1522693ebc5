package org.sojourn.io.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.parquet.avro.AvroParquetReader;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.io.internal.parquet.ParquetCompression;
import org.sojourn.io.internal.parquet.ParquetGrid;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.model.internal.observations.SpellColumns;

/** Other programs read our Parquet files with parquet-avro, so its reader must get back what was written. */
class ParquetAvroTest {
    @TempDir
    Path folder;

    private static List<List<Object>> readByAvro(Path file, String... columns) throws IOException {
        List<List<Object>> rows = new ArrayList<>();
        try (ParquetReader<GenericRecord> reader = AvroParquetReader.<GenericRecord>builder(
                        new LocalInputFile(file), new PlainParquetConfiguration())
                .withDataModel(GenericData.get())
                .withCodecFactory(new ParquetCompression())
                .usePageChecksumVerification(true)
                .build()) {
            for (GenericRecord row = reader.read(); row != null; row = reader.read()) {
                rows.add(Stream.of(columns)
                        .map(row::get)
                        .map(cell -> cell instanceof CharSequence ? cell.toString() : cell)
                        .toList());
            }
        }
        return rows;
    }

    private Path table(String name, List<ResultColumn> columns, List<List<Object>> rows) {
        Path file = folder.resolve(name);
        try (TableWriter writer = TableWriter.parquet(file, columns)) {
            rows.forEach(writer::write);
        }
        return file;
    }

    @Test
    void itReadsAResultTableWithItsEmptyCells() throws IOException {
        List<ResultColumn> columns =
                List.of(ResultColumn.text("from"), ResultColumn.number("value"), ResultColumn.whole("people"));
        List<List<Object>> rows = List.of(
                List.of("Zürich", 0.1 + 0.2, 1L << 60), Arrays.asList(null, null, null), List.of("", -1e-300, 0L));
        Path file = table("table.parquet", columns, rows);
        assertThat(readByAvro(file, "from", "value", "people")).isEqualTo(rows);
        assertThat(table("again.parquet", columns, rows)).hasSameBinaryContentAs(file);
    }

    @Test
    void aNumberTakesTheTypeOfItsColumn() throws IOException {
        Path file = table(
                "table.parquet",
                List.of(ResultColumn.number("age"), ResultColumn.whole("size")),
                List.of(List.of(5, 500)));
        assertThat(readByAvro(file, "age", "size")).containsExactly(List.of(5.0, 500L));
    }

    /** Avro's own rule allows only letters, digits and underscores. */
    @ParameterizedTest
    @ValueSource(strings = {"birth cohort", "2020", "a.b", "x-y (%)", "say \"so\"\\", "größe", "地域", "null"})
    void aGroupColumnMayHaveAnyName(String name) {
        Path file = table(
                "table.parquet",
                List.of(ResultColumn.text(name), ResultColumn.number("value")),
                List.of(List.of("north", 2.5)));
        assertThat(new ParquetGrid(new InputLog().file(file)).sample())
                .extracting(CellRow::cells)
                .containsExactly(List.of(name, "value"), List.of("north", "2.5"));
    }

    /** With more than 256 states, a state takes two bytes. */
    @ParameterizedTest
    @ValueSource(ints = {3, 300})
    void itReadsHistoriesOfSeveralRowGroups(int stateCount) throws IOException {
        List<String> states =
                IntStream.range(0, stateCount).mapToObj(k -> "state " + k).toList();
        List<List<Object>> expected = new ArrayList<>();
        Path file = folder.resolve("histories.parquet");
        try (HistoryParquetWriter writer = new HistoryParquetWriter(Files.newOutputStream(file), List.of("sex"))) {
            for (String sex : List.of("female", "male")) {
                SpellColumns spells = new SpellColumns(states);
                for (int k = 0; k < 1003; k++) {
                    int to = 7 * k % (stateCount + 1);
                    spells.set(spells.extend(1), true, k + 1, k % stateCount, to, k / 7.0, k / 3.0);
                    expected.add(Arrays.asList(
                            sex,
                            k + 1L,
                            states.get(k % stateCount),
                            to < stateCount ? states.get(to) : null,
                            k / 7.0,
                            k / 3.0));
                }
                writer.write(writer.encode(new Group(Map.of("sex", sex)), spells));
            }
        }
        assertThat(readByAvro(file, "sex", "person", "from", "to", "start_age", "end_age"))
                .isEqualTo(expected);
    }
}
