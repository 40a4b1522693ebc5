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
            "  sojourn table deaths.csv --where sex=female"
        })
final class TableCommand extends InputCommand {
    @Mixin
    private ModelOptions model;

    @Mixin
    private TableOptions table;

    @Override
    void addFlags(Flags flags) {
        model.addTo(flags);
        table.addTo(flags);
    }

    @Override
    void work(Job job) {
        TableStep.run(job);
    }
}
