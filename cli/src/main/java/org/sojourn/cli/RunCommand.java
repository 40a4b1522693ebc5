package org.sojourn.cli;

import java.util.Optional;
import org.sojourn.analytic.internal.Chain;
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
        Optional<String> obstacle = job.study().subjects().stream()
                .flatMap(subject -> Chain.obstacle(subject.model()).stream())
                .findFirst();
        if (obstacle.isPresent()) {
            job.console().print(job.scenario().name() + "\n");
            SimulationStep.run(job, (subject, cohort) -> cohort);
            job.console()
                    .warn("only the simulation is available, since " + obstacle.get()
                            + "; there is no table by formula, and no verdict");
        } else {
            TableStep.run(job);
            ValidationStep.againstExact(job);
        }
    }
}
