package org.sojourn.cli;

import org.sojourn.io.internal.scenario.Study;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Words;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description = "Say how the input was understood, and write nothing.",
        footer = {"", "Example:", "  sojourn check deaths.csv"})
final class CheckCommand extends ModelCommand {
    @Override
    void work(Job job) {
        Console console = job.console();
        Study study;
        try {
            study = job.study();
        } finally {
            // What was understood before a fault is often the clue to it.
            job.reading()
                    .facts()
                    .forEach((file, facts) -> console.print(file.name() + "\n  " + String.join("\n  ", facts)));
        }
        Model first = study.subjects().get(0).model();
        console.print("\nLiving states: " + Words.some(first.states().living()));
        console.print("Absorbing states: "
                + (first.states().absorbing().isEmpty()
                        ? "none"
                        : Words.some(first.states().absorbing())));
        console.print("Transitions: "
                + Words.some(first.forces().stream().map(Force::transition).toList()));
        study.subjects().stream()
                .map(subject -> subject.model().ages())
                .distinct()
                .limit(5)
                .forEach(ages -> console.print("Ages: " + ages + " (" + Words.count(ages.size(), "group") + ", "
                        + (ages.isOpen() ? "the last one open" : "ending at " + Words.plain(ages.end())) + ")"));
        console.print("Cohort: " + TableView.cohort(first));
        console.print("Groups: "
                + (study.groupColumns().isEmpty()
                        ? "none"
                        : study.subjects().size() + ": "
                                + Words.some(study.subjects().stream()
                                        .map(subject -> "(" + subject.group() + ")")
                                        .toList())));
        if (study.failures().isEmpty()) {
            console.print("No fault found.");
        }
    }
}
