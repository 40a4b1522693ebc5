package org.sojourn.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "validate",
        description = "Test simulated lives against the exact table, or against someone else's.",
        footer = {
            "",
            "Examples:",
            "  sojourn validate configs/four-regions.yaml --people 1e8",
            "  sojourn validate rates.csv --against their-table.csv"
        })
final class ValidateCommand extends ModelCommand {
    @Mixin
    private SimulationOptions simulation;

    @Mixin
    private VerdictOptions verdict;

    @Option(
            names = "--against",
            order = 26,
            paramLabel = "FILE",
            description = "Judge this table, laid out as table.csv is.")
    private @Nullable Path against;

    @Mixin
    private PrecisionOption precision;

    @Override
    void addOwnFlags(Flags flags) {
        precision.addTo(flags);
        simulation.addTo(flags);
        verdict.addTo(flags);
    }

    @Override
    void work(Job job) {
        if (against == null) {
            ValidationStep.againstExact(job);
            if (job.scenario().hasSection("projection")) {
                ProjectionCheck.run(job);
            }
        } else {
            ValidationStep.against(job, against);
        }
    }
}
