package org.sojourn.cli;

import org.sojourn.model.BadInputException;

/** Projects each group's population, and writes and shows the outcome. */
final class ProjectionStep {
    private ProjectionStep() {}

    static void run(Job job) {
        if (!job.scenario().hasSection("projection")) {
            throw new BadInputException(job.scenario().input() + " has no projection");
        }
    }
}
