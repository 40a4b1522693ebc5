package org.sojourn.cli;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.model.Model;
import org.sojourn.model.internal.FigureWithError;
import org.sojourn.model.internal.Words;
import org.sojourn.validate.internal.MethodStudy;
import org.sojourn.validate.internal.Trial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "methods",
        description = "Take the forces for the truth, and rank each way of building a table by its error.",
        footer = {"", "Example:", "  sojourn methods configs/ledent/smooth-regions.yaml"})
final class MethodsCommand extends ModelCommand {
    @Option(
            names = "--people",
            order = 20,
            paramLabel = "N",
            description = "Lives to simulate, where the forces have no closed form. Default: 1e6.")
    private @Nullable String people;

    @Override
    void addOwnFlags(Flags flags) {
        flags.text(Keys.PEOPLE, "--people", people);
    }

    @Override
    void work(Job job) {
        Scenario scenario = job.scenario();
        try (ResultFile<Layouts.Ranked> file = job.open("methods", Layouts.methods())) {
            job.forEachSubject(
                    1,
                    subject -> job.record()
                            .timed(
                                    "methods",
                                    () -> new MethodStudy(
                                                    subject.model(), scenario.get(Keys.PEOPLE), Keys.seed(scenario))
                                            .ranked(job.threads())),
                    (subject, outcomes) -> {
                        subject.basis()
                                .caveats()
                                .forEach(caveat ->
                                        job.console().warn(subject.group().says(caveat)));
                        job.report().ifPresent(report -> report.methods(subject.group(), outcomes));
                        for (int rank = 1; rank <= outcomes.size(); rank++) {
                            Layouts.Ranked.rows(
                                            rank,
                                            outcomes.get(rank - 1),
                                            subject.model().ages().start())
                                    .forEach(row -> file.write(subject.group(), row));
                        }
                        job.console()
                                .print(subject.group().says(scenario.name()) + "\n"
                                        + ranking(subject.model(), outcomes));
                    });
        }
    }

    /** A line for each way, in the order of its best rank at the middle width, and a column for each width. */
    private static String ranking(Model model, List<MethodStudy.Outcome> outcomes) {
        Map<List<String>, Map<Integer, String>> cells = new LinkedHashMap<>();
        outcomes.stream()
                .sorted(Comparator.comparing(outcome -> outcome.trial().width() != 5))
                .forEach(outcome -> {
                    Trial trial = outcome.trial();
                    cells.computeIfAbsent(
                                    List.of(
                                            trial.observation(),
                                            Words.key(trial.method()),
                                            Words.key(trial.approach())),
                                    way -> new TreeMap<>())
                            .put(
                                    trial.width(),
                                    outcome.worst()
                                            .map(worst -> FigureWithError.of(
                                                            Math.abs(worst.error()),
                                                            worst.standardError()
                                                                    .orElse(Double.NaN),
                                                            4)
                                                    .toString())
                                            .orElse("no table"));
                });
        TextTable text = new TextTable("observed by", "method", "approach", "width 1", "width 5", "width 10");
        cells.forEach((way, byWidth) ->
                text.add(Stream.concat(way.stream(), byWidth.values().stream()).toList()));
        return "The largest error in any state expectancy at the first age, in years; best first at width 5.\n"
                + Chain.obstacle(model)
                        .map(reason -> "Truth and observations are simulated, since " + reason
                                + ".\nMonte Carlo errors are in brackets.\n")
                        .orElse("")
                + text;
    }
}
