package org.sojourn.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Keys;
import picocli.CommandLine.Option;

/** Flags that shape the model and its intervals, for formula and simulation alike. */
final class ModelOptions {
    @Option(
            names = "--cohort",
            order = 31,
            split = ",",
            paramLabel = "STATE=SHARE",
            description = "Where the cohort starts. Default: equal shares in the living states.")
    private @Nullable List<String> cohort;

    @Option(names = "--level", order = 32, paramLabel = "P", description = "Level of the intervals. Default: 0.95.")
    private @Nullable String level;

    void addTo(Flags flags) {
        flags.pairs(Keys.COHORT, "--cohort", cohort);
        flags.text(Keys.LEVEL, "--level", level);
    }
}
