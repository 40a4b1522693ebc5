package org.sojourn.study.internal.histories;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.histories.ActuarialEstimator;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.analytic.internal.histories.ProductLimitEstimator;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Figure;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.EventsAndExposure;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.study.internal.forces.HistoryData;
import org.sojourn.study.internal.models.GroupedHistories;
import org.sojourn.study.internal.panel.FigureVariation;
import org.sojourn.study.internal.results.ResultFile;
import org.sojourn.study.internal.results.VarianceLayouts;
import org.sojourn.study.internal.run.StudyRun;
import org.sojourn.study.internal.scenario.IntervalMethod;
import org.sojourn.study.internal.scenario.ScenarioKeys;

/** Turns individual histories into counts, survival curves and hazard ratios. */
public final class HistoryEstimatesQuestion {

    private HistoryEstimatesQuestion() {}

    public static void answer(StudyRun run) {
        HazardRatios regression = new HazardRatios(run);
        GroupedHistories grouped = run.record()
                .timed("read", () -> GroupedHistories.of(run.scenario(), regression.columns(), run.inputLog()))
                .without(regression.columns());
        run.groupBy(grouped.groupColumns());
        HistoryData file = grouped.file();
        AgeGrid grid = file.ages(run.scenario().find(ScenarioKeys.AGES));
        List<Transition> moves = file.transitions();
        grouped.parts().values().forEach(parts -> file.checkRoomForCurves(file.histories(parts)));
        grouped.warnOfTinyGroups(run.inputLog());
        IntervalMethod intervals = run.scenario().get(ScenarioKeys.INTERVALS);
        if ((intervals == IntervalMethod.BOOTSTRAP && file.designColumns().isEmpty())
                || intervals == IntervalMethod.NONE) {
            run.warn("survival curves have only small-sample or normal intervals, so these are small-sample ones");
        }

        try (ResultFile<VarianceLayouts.Counted> counts = run.open("counts", VarianceLayouts.counts());
                ResultFile<VarianceLayouts.Estimated> curves = run.open("estimates", VarianceLayouts.estimates())) {
            regression.forEachGroupAfter(grouped, grid, (group, warnings) -> {
                List<Group> parts = grouped.parts().getOrDefault(group, List.of());
                file.warnOfSharedIds(parts);
                Histories histories = file.histories(parts);
                EventsAndExposure pooled = file.counts(group, histories, grid);
                List<VarianceLayouts.Counted> rows = counted(pooled, moves);
                rows.forEach(row -> counts.write(group, row));
                estimate(
                        run,
                        file,
                        group,
                        histories,
                        pooled.ages().equals(grid) ? pooled : histories.counts(grid),
                        curves);
                if (rows.stream().anyMatch(row -> row.exposure() == 0)) {
                    run.warn("some states have no exposure at some ages; 'table' on these histories needs --empty"
                            + " zero or pool, or wider ages");
                }
                String heading = group.says(MessageText.fixed(histories.people(), 0) + " people, "
                        + MessageText.count(histories.spells().count(), "spell")
                        + (file.isWeighted() ? ", weighted" : ""));
                run.report(listener -> listener.historyCounts(heading, file.isWeighted(), rows));
            });
        }
        if (file.isWeighted() || !file.designColumns().isEmpty()) {
            run.warn("the counts are sums " + (file.isWeighted() ? "of weights" : "over clusters and strata")
                    + ", from which no standard error follows; for a life table, run"
                    + " 'table' on the histories themselves");
        }
    }

    private static List<VarianceLayouts.Counted> counted(EventsAndExposure counts, List<Transition> moves) {
        AgeGrid grid = counts.ages();
        States states = counts.states();
        List<VarianceLayouts.Counted> rows = new ArrayList<>();
        for (Transition move : moves) {
            double[][] events = counts.events(states.indexOf(move.from()));
            double[] exposure = counts.exposure(states.indexOf(move.from()));
            for (int group = 0; group < grid.size(); group++) {
                String age = group == grid.size() - 1 && !grid.isOpen()
                        ? grid.dataLabel(group)
                        : MessageText.plain(grid.start(group));
                rows.add(new VarianceLayouts.Counted(
                        age, move, events[group][states.indexOf(move.to())], exposure[group]));
            }
        }
        return rows;
    }

    private static void estimate(
            StudyRun run,
            HistoryData file,
            Group group,
            Histories histories,
            EventsAndExposure counts,
            ResultFile<VarianceLayouts.Estimated> curves) {
        ConfidenceLevel level = histories.allowingForClusters(run.level());
        ConfidenceIntervalKind kind = run.scenario().get(ScenarioKeys.INTERVALS).kind();
        List<VarianceLayouts.Estimated> rows =
                curves(file, histories, counts, kind, level, emptied -> run.warn(group.says(warning(emptied))));
        if (!ClusterBootstrap.isAskedOf(histories, run.scenario())) {
            rows.forEach(row -> curves.write(group, row));
            return;
        }
        Function<VarianceLayouts.Estimated, Object> key =
                row -> List.of(row.estimator(), row.figure().cell());
        FigureVariation drawn = new ClusterBootstrap(
                        histories, run.scenario(), run.threads(), warning -> run.warn(group.says(warning)))
                .of(rows.stream().mapToDouble(row -> row.figure().value()).toArray(), times -> {
                    Histories replicate = histories.resampled(times);
                    Map<Object, Double> again =
                            curves(file, replicate, replicate.counts(counts.ages()), kind, level, emptied -> {})
                                    .stream()
                                    .collect(Collectors.toMap(
                                            key, row -> row.figure().value()));
                    return rows.stream()
                            .mapToDouble(row -> again.getOrDefault(key.apply(row), Double.NaN))
                            .toArray();
                });
        for (int k = 0; k < rows.size(); k++) {
            Figure figure = rows.get(k).figure();
            // Where no replicate differs, or some do not reach the age, the limits of the formula stay.
            Optional<Uncertainty> error = drawn.signed(k, level)
                    .filter(own -> own.standardError() > 1e-12)
                    .or(figure::uncertainty);
            curves.write(
                    group,
                    new VarianceLayouts.Estimated(
                            rows.get(k).estimator(), new Figure(figure.cell(), figure.value(), error)));
        }
    }

    private static List<VarianceLayouts.Estimated> curves(
            HistoryData file,
            Histories histories,
            EventsAndExposure counts,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level,
            Consumer<ProductLimitEstimator.EmptiedRiskSet> emptied) {
        List<VarianceLayouts.Estimated> rows = new ArrayList<>();
        BiConsumer<String, Stream<Figure>> add = (estimator, figures) ->
                figures.forEach(figure -> rows.add(new VarianceLayouts.Estimated(estimator, figure)));
        ProductLimitEstimator limit = new ProductLimitEstimator(histories, counts, kind, level);
        add.accept("kaplan-meier", limit.kaplanMeier(emptied));
        add.accept("aalen-johansen", limit.aalenJohansen());
        for (ActuarialEstimator estimator : ActuarialEstimator.values()) {
            if (file.hasCutoff() || !estimator.needsCutoff()) {
                add.accept(MessageText.key(estimator), estimator.of(histories, counts.ages(), kind, level).stream());
            }
        }
        return rows;
    }

    private static String warning(ProductLimitEstimator.EmptiedRiskSet emptied) {
        return "survival falls to 0 at age " + MessageText.rounded(emptied.age(), 6) + ", in a risk set of just "
                + emptied.people() + ", and stays there though others enter later; for the survival of those, start"
                + " --ages at " + MessageText.plain(Math.ceil(100 * emptied.nextEntry()) / 100) + " or above";
    }
}
