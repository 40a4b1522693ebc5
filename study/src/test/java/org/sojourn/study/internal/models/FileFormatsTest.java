package org.sojourn.study.internal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Examples;
import org.sojourn.study.PackedFiles;
import org.sojourn.study.Results;
import org.sojourn.study.Study;
import org.sojourn.study.StudyFixture;

/** A table gives the same figures from text, workbooks, Parquet and packed files. */
class FileFormatsTest extends StudyFixture {
    private static final Path COUNTS = Examples.file("configs/data/us-1980-by-sex.csv");

    /** Rates of 0.01 before 50 and 0.05 from then on. */
    private static final double YEARS = 100 - 80 * Math.exp(-0.5);

    private static final String PLAIN = "age,deaths,population\n0,10,1000\n50,100,2000\n";

    private static Path stored(String name) {
        return Examples.file("io/src/test/resources/containers/" + name);
    }

    private String resultOf(String file, Function<Study, Results> question, Path input, String... settings) {
        ask(question, input, settings).done();
        return text(result(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"padded-numbers.xlsx", "zip64.xlsx", "stored.xlsx", "lz4.parquet", "brotli.parquet"})
    void countsGiveTheTableOfTheirCsv(String name) throws IOException {
        String expected = resultOf("table.csv", Study::table, COUNTS);
        assertThat(resultOf("table.csv", Study::table, stored(name))).isEqualTo(expected);
        byte[] packed = PackedFiles.gzip(Files.readAllBytes(stored(name)), 1);
        assertThat(resultOf("table.csv", Study::table, write(name + ".gz", packed)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"uint32.parquet", "uuid.parquet", "int96.parquet"})
    void parquetGivesWhatDuckDbReadsInIt(String name) {
        Path csv = folder.resolve("same.csv");
        String columns = name.startsWith("int96") ? "* replace (birth::date as birth, exit::date as exit)" : "*";
        query("copy (select " + columns + " from '" + stored(name) + "') to '" + csv + "'");
        if (name.startsWith("uint32")) {
            assertThat(query("select max(population) > 2147483647 from '" + csv + "'"))
                    .containsExactly(List.of(true));
            assertThat(resultOf("converted.csv", Study::convert, stored(name), "convert.to: movement"))
                    .isEqualTo(resultOf("converted.csv", Study::convert, csv, "convert.to: movement"));
        } else {
            assertThat(resultOf("counts.csv", Study::estimate, stored(name), "ages: [0, 60]"))
                    .isEqualTo(resultOf("counts.csv", Study::estimate, csv, "ages: [0, 60]"));
        }
    }

    @Test
    void formulasThatWereNeverComputedAreRefused() {
        ask(Study::estimate, stored("formulas-not-computed.xlsx"), "ages: [50, 60, 70, 80]")
                .refused("cell C102", "recalculate");
        ask(Study::estimate, stored("plain.xlsx"), "ages: [50, 60, 70, 80]").done();
        ask(Study::table, result("counts.csv")).done();
        assertThat(table("expectancy,50,all,all")).isCloseTo(19.59, within(0.005));
    }

    @Test
    void anOpenDocumentSpreadsheetIsRead() {
        ask(Study::table, stored("rates.ods")).done();
        assertThat(table("expectancy,0,all,all")).isCloseTo(YEARS, within(1e-10));
    }

    @Test
    void aScenarioMayHaveARareCharacterAtAnyPlace() {
        write("d.csv", "age,mx\n0,0.02\n");
        for (int length : List.of(1024, 2048)) {
            for (int place = length - 6; place <= length + 4; place++) {
                String scenario = "#" + "x".repeat(place - 1) + "\uD842\uDFB7\uD842\uDFB7\ndata: d.csv\n";
                ask(Study::table, write("s.yaml", scenario)).done();
                assertThat(table("expectancy,0,all,all")).isCloseTo(50, within(1e-10));
            }
        }
    }

    @Test
    void aDecimalCommaDoesNotChangeAStoredNumber() throws IOException {
        ask(
                        Study::table,
                        write("d.xlsx", PackedFiles.workbook("age,deaths,population\n0,1.234,5000")),
                        "decimal: comma")
                .refused("'1.234' cannot be read with a decimal comma");
    }

    @Test
    void workbooksPackedFilesAndParquetAreRead() throws IOException {
        Path text = write("d.csv", PLAIN);
        query("copy (from '" + text + "') to '" + folder.resolve("d.parquet") + "'");
        for (Path file : List.of(
                write(
                        "d.xlsx",
                        PackedFiles.workbook(
                                "Read me", "A title\n" + PLAIN + "Source: none\n1 Includes non-residents")),
                write("d.csv.gz", PackedFiles.gzip(Files.readAllBytes(text), 1)),
                folder.resolve("d.parquet"))) {
            ask(Study::table, file).done();
            assertThat(table("expectancy,0,all,all")).isCloseTo(YEARS, within(1e-10));
        }
        Path two = write("two.xlsx", PackedFiles.workbook("age,mx\n0,0.1\n45661,0.2", PLAIN));
        ask(Study::table, two).refused("'S0'", "'S1'", "--sheet");
        ask(Study::table, two, "sheet: s1").done();
        ask(Study::table, two, "sheet: S0").refused("line 3", "'2025-01-04' is a date");
    }

    /** The first hundred rows are a sample, and here they have only whole numbers. */
    @ParameterizedTest
    @ValueSource(strings = {"\"1,5\"", "１，５"})
    void aDecimalCommaFarDownACommaSeparatedFileIsFound(String deaths) {
        String rows = IntStream.range(0, 110)
                .mapToObj(age -> age + "," + (age == 105 ? deaths : "2") + ",100\n")
                .collect(Collectors.joining());
        ask(Study::table, write("late.csv", "age,deaths,exposure\n" + rows)).done();
        assertThat(table("rate,105,alive,dead")).isEqualTo(0.015);
    }

    /** Only 1.234.567 shows that the points part thousands, and it stands in another area's row. */
    @Test
    void pointsBetweenThousandsAreFoundInACommaSeparatedFile() {
        Path file = write("thousands.csv", "area,age,deaths,population\nbig,0+,9,1.234.567\nsmall,0+,250,12.500\n");
        assertThat(resultOf("table.csv", Study::table, file, "where: {area: small}"))
                .contains("rate,0,alive,dead,0.02,");
    }
}
