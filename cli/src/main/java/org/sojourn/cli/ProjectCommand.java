package org.sojourn.cli;

import picocli.CommandLine.Command;

@Command(
        name = "project",
        description = "Project a population by age and region, by formula or by simulating its people.",
        footer = {
            "",
            "Examples:",
            "  sojourn project configs/us-1980-projection.yaml",
            "  sojourn project configs/three-regions.yaml --migration harmonic --simulate"
        })
final class ProjectCommand extends ModelCommand {
    @Override
    void work(Job job) {
        ProjectionStep.run(job);
    }
}
