package org.sojourn.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "run",
        description = "The main job: build the table, simulate lives, and say whether the two agree.",
        footer = {
            "",
            "Examples:",
            "  sojourn run configs/us-1980-marriage.yaml",
            "  sojourn run rates.csv --people 1e7 --out results/large"
        })
final class RunCommand extends InputCommand {
    @Mixin
    private ModelOptions model;

    @Mixin
    private TableOptions table;

    @Mixin
    private SimulationOptions simulation;

    @Mixin
    private VerdictOptions verdict;

    @Override
    void addFlags(Flags flags) {
        model.addTo(flags);
        table.addTo(flags);
        simulation.addTo(flags);
        verdict.addTo(flags);
    }

    @Override
    void work(Job job) {
        TableStep.run(job);
        ValidationStep.againstExact(job);
    }
}
