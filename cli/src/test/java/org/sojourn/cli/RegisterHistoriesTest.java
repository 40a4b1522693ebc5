package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Histories as registers and surveys code them. A bar ends a line. */
class RegisterHistoriesTest extends ProgramTest {
    private Run estimate(String lines, Object... flags) {
        return sojourn(Stream.concat(
                        Stream.of("estimate", write("h.csv", lines.replace('|', '\n'))), Arrays.stream(flags))
                .toArray());
    }

    private void assertCounts(String row, double events, double exposure) {
        assertThat(number("counts.csv", row, "events")).isEqualTo(events);
        assertThat(number("counts.csv", row, "exposure")).isCloseTo(exposure, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-"})
    void datesMayBeAYearAndAMonth(String gap) {
        estimate(
                        "id,birth,entry,exit,status|1,1930_02,1990_02,2000_08,1|2,1931_06,1995_06,2001_06,0"
                                .replace("_", gap),
                        "--ages",
                        60)
                .done();
        assertCounts("60,alive,dead", 1, 10.5 + 6);
    }

    @Test
    void otherDatesOfSixDigitsAreRefused() {
        estimate("id,birth,entry,exit,status|1,300214,900215,990820,1").refused("six digits");
    }

    @Test
    void theCovariatesOfSingleMovesMakeNoGroups() {
        estimate(
                        "id,from,to,trans,Tstart,Tstop,status,x.1,x.2|1,1,2,1,0,2,1,1,0|1,1,3,2,0,2,0,0,1|2,1,2,1,0,4,0,0,0|2,1,3,2,0,4,1,0,0",
                        "--ages",
                        0)
                .done();
        assertCounts("0,1,2", 1, 6);
    }

    @Test
    void aStatusMayHaveACodeAndALabel() {
        estimate("time,status|2,1:DECEASED|3,0:LIVING", "--ages", 0).done();
        assertCounts("0,alive,1:DECEASED", 1, 5);
    }

    @Test
    void aColumnThatMayBeAWeightIsPointedOut() {
        String lines = "time,status,wt|2,1,3|4,0,1";
        assertThat(estimate(lines, "--ages", 0).err()).contains("--columns weight=wt");
        estimate(lines, "--ages", 0, "--columns", "weight=wt").done();
        assertThat(number("counts.csv", "0,alive,dead", "events") / number("counts.csv", "0,alive,dead", "exposure"))
                .isCloseTo(0.3, within(1e-12));
    }

    @Test
    void settingsThatCannotApplyAreRefused() {
        estimate("id,age,time,status|1,60,2,1|2,65,3,0", "--ages", 60).refused("the clock is 'time'");
        estimate("time,status|2,1|3,0", "--per", 1000).refused("'per'");
    }
}
