package org.sojourn.cli;

import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Keys;
import picocli.CommandLine.Option;

/** Flags for building a table. */
final class TableOptions {
    @Option(
            names = "--method",
            order = 10,
            paramLabel = "NAME",
            description = "How to build the table. Default: exact.")
    private @Nullable String method;

    void addTo(Flags flags) {
        flags.text(Keys.METHOD, "--method", method);
    }
}
