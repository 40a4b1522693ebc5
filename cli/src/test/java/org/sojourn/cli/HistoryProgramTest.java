package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs {@code estimate} on histories whose rows are written with spaces or bars between them. */
abstract class HistoryProgramTest extends ProgramTest {
    Path histories(String rows) {
        return write("h.csv", rows.replace(rows.contains("|") ? '|' : ' ', '\n') + "\n");
    }

    Run estimate(String rows, String flags) {
        return run("estimate", histories(rows), flags);
    }

    Run run(String command, Path file, String flags) {
        return sojourn(Stream.concat(Stream.of(command, file), Stream.of(flags.split(" ")))
                .toArray());
    }

    void assertSurvival(int age, double expected) {
        assertThat(number("estimates.csv", "kaplan-meier,survivors," + age, "value"))
                .isCloseTo(expected, within(1e-12));
    }

    void assertCounted(String cell, double events, double exposure) {
        assertThat(number("counts.csv", cell, "events")).as(cell).isCloseTo(events, within(1e-9));
        assertThat(number("counts.csv", cell, "exposure")).as(cell).isCloseTo(exposure, within(1e-9));
    }
}
