package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Examples;

/** A table gives the same figures in every container that is read, and any other container is named. */
class ContainersTest extends ProgramTest {
    private static final Path COUNTS = Examples.file("configs/data/us-1980-by-sex.csv");

    /** Of a force of 0.01 up to age 50, and 0.05 from then on. */
    private static final double YEARS = (1 - Math.exp(-0.5)) / 0.01 + Math.exp(-0.5) / 0.05;

    private static Path stored(String name) {
        return Examples.file("cli/src/test/resources/containers/" + name);
    }

    private String resultOf(String file, Object... arguments) {
        sojourn(arguments).done();
        return text(result(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"padded-numbers.xlsx", "zip64.xlsx", "stored.xlsx", "lz4.parquet", "brotli.parquet"})
    void countsGiveTheTableOfTheirCsv(String name) throws IOException {
        String expected = resultOf("table.csv", "table", COUNTS);
        assertThat(resultOf("table.csv", "table", stored(name))).isEqualTo(expected);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            Files.copy(stored(name), gzip);
        }
        assertThat(resultOf("table.csv", "table", write(name + ".gz", packed.toByteArray())))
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
            assertThat(resultOf("converted.csv", "convert", stored(name), "--to", "movement"))
                    .isEqualTo(resultOf("converted.csv", "convert", csv, "--to", "movement"));
        } else {
            assertThat(resultOf("counts.csv", "estimate", stored(name), "--ages", "0,60"))
                    .isEqualTo(resultOf("counts.csv", "estimate", csv, "--ages", "0,60"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "brotli"})
    void largePagesAreReadInEveryCompression(String codec) {
        Path file = folder.resolve("h.parquet");
        query(
                "copy (select md5((i % 30011)::text) || i as person, 'alive' as \"from\", 'dead' as \"to\", 0 as start_age,"
                        + " 1 + i % 64 as end_age from range(64000) t(i)) to '" + file + "' (compression " + codec
                        + ")");
        sojourn("estimate", file, "--ages", "0").done();
        assertThat(number("counts.csv", "0,alive,dead", "events")).isEqualTo(64_000);
        assertThat(number("counts.csv", "0,alive,dead", "exposure")).isEqualTo(1000 * 64 * 65 / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dates-by-formula.xlsx", "iso-dates.xlsx"})
    void datesAreDatesHoweverTheyAreStored(String name) {
        // The same 500 people.
        double years = query("select entry::text, exit::text from '" + stored("uuid.parquet") + "'").stream()
                        .mapToLong(row -> ChronoUnit.DAYS.between(
                                LocalDate.parse((String) row.get(0)), LocalDate.parse((String) row.get(1))))
                        .sum()
                / 365.25;
        sojourn("estimate", stored(name), "--ages", "50").done();
        assertThat(number("counts.csv", "50,alive,dead", "exposure")).isCloseTo(years, within(1e-6));
    }

    @Test
    void formulasThatWereNeverComputedAreRefused() {
        sojourn("estimate", stored("formulas-not-computed.xlsx"), "--ages", "50,60,70,80")
                .refused("cell C102", "recalculate");
        sojourn("estimate", stored("plain.xlsx"), "--ages", "50,60,70,80").done();
        sojourn("table", result("counts.csv")).done();
        assertThat(table("expectancy,50,all,all")).isCloseTo(19.59, within(0.005));
    }

    @Test
    void anOpenDocumentSpreadsheetIsRead() {
        sojourn("table", stored("rates.ods")).done();
        assertThat(table("expectancy,0,all,all")).isCloseTo(YEARS, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource({
        "stata-7.dta stata-14.dta, Stata, export delimited",
        "rates.sav rates.zsav rates.por, SPSS, SAVE TRANSLATE",
        "rates.sas7bdat, SAS, proc export",
        "rates.xpt, SAS, read_xpt",
        "plain.rds ascii.rds gzip.rds bzip2.rds xz.rds, R file, readRDS",
        "gzip.RData bzip2.RData xz.RData, R workspace, load(",
        "rates.xls, old Excel, save it as .xlsx"
    })
    void theFilesOfOtherProgramsAreNamedWithTheWayOut(String names, String format, String advice) {
        for (String name : names.split(" ")) {
            bare("check", stored(name)).refused(format, advice);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<!DOCTYPE html><table><tr><td>age<td>mx|a web page",
                "<table><tr><td>age</td></tr></table>|a web page",
                "<?xml version=\"1.0\"?><?mso-application progid=\"Excel.Sheet\"?><Workbook/>|a spreadsheet in XML",
                "<?xml version=\"1.0\"?><GenericData/>|is XML",
                "{\"value\": []}|is JSON",
                "%PDF-1.7|a PDF"
            })
    void textThatOnlyHasAWorkbooksNameIsNamed(String text, String format) {
        bare("check", write("d.xls", text)).refused(format);
        if (!text.startsWith("%")) {
            bare("check", write("d.xls", "\uFEFF\n" + text)).refused(format);
            bare("check", write("d.xls", text.getBytes(StandardCharsets.UTF_16)))
                    .refused(format);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "deaths.csv, zip archive of 'deaths.csv'; unpack",
        "xl/workbook.bin, .xlsb",
        "word/document.xml, text document"
    })
    void anyOtherZipArchiveIsNamed(String part, String message) throws IOException {
        Path file = folder.resolve("d.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(part));
        }
        Run run = bare("check", file);
        run.refused(message);
        assertThat(run.err()).doesNotContain("damaged");
    }

    @Test
    void aLockedWorkbookIsNotCalledOld() {
        ByteBuffer file = ByteBuffer.allocate(1024).putLong(0xD0CF11E0A1B11AE1L).position(512);
        file.put("EncryptedPackage".getBytes(StandardCharsets.UTF_16LE));
        bare("check", write("d.xlsx", file.array())).refused("password");
    }

    @Test
    void aScenarioMayHaveARareCharacterAtAnyPlace() {
        write("d.csv", "age,mx\n0,0.02\n");
        for (int length : List.of(1024, 2048)) {
            for (int place = length - 6; place <= length + 4; place++) {
                String scenario = "#" + "x".repeat(place - 1) + "\uD842\uDFB7\uD842\uDFB7\ndata: d.csv\n";
                sojourn("table", write("s.yaml", scenario)).done();
                assertThat(table("expectancy,0,all,all")).isCloseTo(50, within(1e-10));
            }
        }
    }
}
