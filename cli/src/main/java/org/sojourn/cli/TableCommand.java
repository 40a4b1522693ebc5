package org.sojourn.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "table",
        description = "Build the life table by formula.",
        footer = {
            "",
            "Examples:",
            "  sojourn table configs/us-1980-by-cause.yaml",
            "  sojourn table deaths.csv --where sex=female --method linear"
        })
final class TableCommand extends ModelCommand {
    @Mixin
    private IntervalOptions intervals;

    @Override
    void addOwnFlags(Flags flags) {
        intervals.addTo(flags);
    }

    @Override
    void work(Job job) {
        TableStep.run(job);
    }
}
