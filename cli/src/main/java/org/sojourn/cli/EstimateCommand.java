package org.sojourn.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.analytic.internal.histories.IntervalEstimator;
import org.sojourn.analytic.internal.histories.ProductLimit;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.results.VarianceLayouts;
import org.sojourn.io.internal.scenario.HistoryStudy;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Figure;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.EventCounts;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "estimate",
        description = "Turn individual histories into counts, survival curves and hazard ratios.",
        footer = {
            "",
            "Examples:",
            "  sojourn estimate histories.csv --ages 50,60,70",
            "  sojourn estimate histories.csv --covariates sex,income --profile sex=female,income=30"
        })
final class EstimateCommand extends InputCommand {
    @Option(
            names = "--ages",
            order = 1,
            split = ",",
            paramLabel = "AGE",
            description = "Where the age groups start; the last is open unless it has an end, as in 70-79.")
    private @Nullable List<String> ages;

    @Option(names = "--level", order = 2, paramLabel = "P", description = "Level of the intervals. Default: 0.95.")
    private @Nullable String level;

    @Mixin
    private RegressionOptions regression;

    @Override
    void addFlags(Flags flags) {
        flags.list(Keys.AGES, "--ages", ages);
        flags.text(Keys.LEVEL, "--level", level);
    }

    @Override
    void work(Job job) {
        HistoryStudy study = job.record()
                .timed("read", () -> HistoryStudy.of(job.scenario(), job.reading()))
                .without(regression.columns());
        job.groupBy(study.groupColumns());
        AgeGrid grid = job.scenario().find(Keys.AGES).orElseGet(study.file()::usualAges);
        List<String> summaries = new ArrayList<>();
        try (ResultFile<VarianceLayouts.Counted> counts = job.open("counts", VarianceLayouts.counts());
                ResultFile<VarianceLayouts.Estimated> curves = job.open("estimates", VarianceLayouts.estimates())) {
            study.parts().forEach((group, parts) -> {
                Histories histories = study.file().histories(parts);
                List<VarianceLayouts.Counted> rows = counted(
                        study.file().counts(histories, grid), study.file().transitions());
                rows.forEach(row -> counts.write(group, row));
                estimates(histories, grid, job.scenario().get(Keys.LEVEL))
                        .forEach((name, figures) -> figures.forEach(
                                figure -> curves.write(group, new VarianceLayouts.Estimated(name, figure))));
                if (rows.stream().anyMatch(row -> row.exposure() == 0)) {
                    job.console()
                            .warn(
                                    "some states have no exposure at some ages; a table from these counts needs --empty zero or pool, or wider ages");
                }
                summaries.add(group.says(Words.fixed(histories.people(), 0) + " people, "
                                + Words.count(histories.spells(), "spell") + "\n")
                        + shown(rows));
            });
        }
        summaries.stream().limit(4).forEach(job.console()::print);
        regression.run(job, study, grid);
    }

    private static List<VarianceLayouts.Counted> counted(EventCounts counts, List<Transition> moves) {
        AgeGrid grid = counts.ages();
        States states = counts.states();
        List<VarianceLayouts.Counted> rows = new ArrayList<>();
        for (Transition move : moves) {
            double[][] events = counts.events(states.indexOf(move.from()));
            double[] exposure = counts.exposure(states.indexOf(move.from()));
            for (int group = 0; group < grid.size(); group++) {
                String age = group == grid.size() - 1 && !grid.isOpen()
                        ? grid.dataLabel(group)
                        : Words.plain(grid.start(group));
                rows.add(new VarianceLayouts.Counted(
                        age, move, events[group][states.indexOf(move.to())], exposure[group]));
            }
        }
        return rows;
    }

    private static Map<String, List<Figure>> estimates(Histories histories, AgeGrid grid, Level chance) {
        ProductLimit limit = new ProductLimit(histories, grid, chance);
        Map<String, List<Figure>> estimates = new LinkedHashMap<>();
        estimates.put("kaplan-meier", limit.kaplanMeier());
        estimates.put("aalen-johansen", limit.aalenJohansen());
        EnumSet.allOf(IntervalEstimator.class)
                .forEach(estimator -> estimates.put(Words.key(estimator), estimator.of(histories, grid, chance)));
        return estimates;
    }

    private static String shown(List<VarianceLayouts.Counted> rows) {
        TextTable text = new TextTable("move", "age", "events", "exposure", "rate");
        rows.stream()
                .limit(60)
                .forEach(row -> text.add(
                        row.move().toString(),
                        row.age(),
                        Words.fixed(row.events(), 0),
                        Words.fixed(row.exposure(), 1),
                        row.exposure() > 0 ? Words.fixed(row.events() / row.exposure(), 6) : ""));
        return text + (rows.size() > 60 ? "The result file has all " + Words.count(rows.size(), "row") + ".\n" : "");
    }
}
