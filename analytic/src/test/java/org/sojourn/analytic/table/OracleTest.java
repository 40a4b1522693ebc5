package org.sojourn.analytic.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Examples;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;

/** The exact table against 60-digit arithmetic by other algorithms: see oracle.py beside the expected values. */
class OracleTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 10})
    void everyMeasureAgreesToElevenDigits(int mobility) {
        ResultTable table = LifeTable.exact(Examples.fourRegions(mobility));
        List<Map<String, String>> rows = Examples.rows(Examples.file("analytic/src/test/resources/oracle.csv")).stream()
                .filter(row -> row.get("mobility").equals(String.valueOf(mobility)))
                .toList();
        assertThat(rows).hasSizeGreaterThan(150);
        for (Map<String, String> row : rows) {
            double expected = Double.parseDouble(row.get("value"));
            assertThat(table.value(
                            Measure.ofKey(row.get("measure")).orElseThrow(),
                            Double.parseDouble(row.get("age")),
                            row.get("from"),
                            row.get("to")))
                    .as(row.toString())
                    .isCloseTo(expected, within(1e-11 * Math.abs(expected) + 1e-15));
        }
    }

    /** Values computed for the benchmark before this program was written. */
    @ParameterizedTest
    @CsvSource({
        "s1, 47.418219, 31.470142",
        "s2, 8.072574, 19.449017",
        "s3, 8.914202, 20.255917",
        "s4, 9.746847, 20.993086",
        "all, 74.151843, 19.707185"
    })
    void theBenchmarkHasItsKnownYearsAndSpread(String state, double years, double spread) {
        ResultTable table = LifeTable.exact(Examples.fourRegions(1));
        assertThat(table.expectancy(0, "s1", state)).isCloseTo(years, within(5e-7));
        assertThat(table.value(Measure.EXPECTANCY_SD, 0, "s1", state)).isCloseTo(spread, within(5e-7));
    }

    @Test
    void soHasTheBenchmarkWithTenTimesTheMigration() {
        assertThat(LifeTable.exact(Examples.fourRegions(10)).expectancy(0, "s1", "all"))
                .isCloseTo(73.865498, within(5e-7));
    }
}
