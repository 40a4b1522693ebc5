package org.sojourn.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Keys;
import picocli.CommandLine.Option;

/** Flags for reading data files. */
final class ReadingOptions {
    private static final int LAST = 100;

    @Option(
            names = "--where",
            order = LAST,
            paramLabel = "COLUMN=VALUE",
            description = "Use only these rows. May be repeated.")
    private @Nullable List<String> where;

    @Option(
            names = "--by",
            order = LAST + 1,
            split = ",",
            paramLabel = "COLUMN",
            description = "Group by these columns only, and add up the counts over the others.")
    private @Nullable List<String> by;

    @Option(
            names = "--ignore",
            order = LAST + 2,
            split = ",",
            paramLabel = "COLUMN",
            description = "Columns that are neither data nor groups.")
    private @Nullable List<String> ignore;

    @Option(
            names = "--decimal",
            order = LAST + 3,
            paramLabel = "MARK",
            description = "point or comma, where the data leave it open.")
    private @Nullable String decimal;

    void addTo(Flags flags) {
        flags.pairs(Keys.WHERE, "--where", where);
        flags.list(Keys.BY, "--by", by);
        flags.list(Keys.IGNORE, "--ignore", ignore);
        flags.text(Keys.DECIMAL, "--decimal", decimal);
    }
}
