package org.sojourn.study.internal.table;

import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.census.CensusMethod;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.analytic.internal.measures.SingleStateTableRow;
import org.sojourn.analytic.internal.measures.SurvivorshipByOrigin;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.study.ResultRow;
import org.sojourn.study.internal.models.GroupModel;
import org.sojourn.study.internal.models.GroupModels;
import org.sojourn.study.internal.population.PopulationQuestion;
import org.sojourn.study.internal.results.ResultFile;
import org.sojourn.study.internal.results.ResultLayout;
import org.sojourn.study.internal.results.TableLayouts;
import org.sojourn.study.internal.results.VarianceLayouts;
import org.sojourn.study.internal.run.StudyListener;
import org.sojourn.study.internal.run.StudyRun;
import org.sojourn.study.internal.run.TaskProgress;
import org.sojourn.study.internal.scenario.MethodSettings;
import org.sojourn.study.internal.scenario.OptionalResult;
import org.sojourn.study.internal.scenario.ScenarioKeys;

/** The life table of each group, by formula. */
public final class LifeTableQuestion {
    private LifeTableQuestion() {}

    private record Built(
            ResultTable table, List<SurvivorshipByOrigin.Row> byOrigin, List<SamplingErrors.Source> sources) {}

    public static void answer(StudyRun run) {
        Optional<CensusMethod> ofCensuses = MethodSettings.censusMethod(run.scenario());
        if (ofCensuses.isPresent()) {
            CensusTableQuestion.answer(run, ofCensuses.get());
            return;
        }
        if (PopulationQuestion.isFor(run)) {
            PopulationQuestion.table(run);
            return;
        }
        GroupModels models = run.models();
        List<OptionalResult> also = run.scenario().get(ScenarioKeys.ALSO);
        ResultLayout<SamplingErrors.Source> sourceLayout = VarianceLayouts.sources();
        run.record().timed("table", () -> {
            run.note(run.scenario().name() + "\n");
            run.report(listener -> listener.lifeTablesStarted(models));
            try (ResultFile<Figure> file = run.open("table", TableLayouts.figures());
                    ResultFile<SingleStateTableRow> allStates = run.openIf(
                            also.contains(OptionalResult.ALL_STATES), "all-states", TableLayouts.allStates());
                    ResultFile<SurvivorshipByOrigin.Row> byOrigin = run.openIf(
                            also.contains(OptionalResult.SURVIVORSHIP), "survivorship", TableLayouts.survivorship());
                    ResultFile<SamplingErrors.Source> sources = run.openIf(
                            also.contains(OptionalResult.VARIANCE_SOURCES), "variance-sources", sourceLayout);
                    TaskProgress progress =
                            run.progress("Tables", models.groupModels().size())) {
                run.forEachModel(run.threads(), groupModel -> build(run, groupModel, also), (groupModel, built) -> {
                    Group group = groupModel.group();
                    ResultTable table = built.table();
                    table.figures().forEach(figure -> file.write(group, figure));
                    run.sink().lifeTable(group, table);
                    if (also.contains(OptionalResult.ALL_STATES)) {
                        SingleStateTableRow.of(table).forEach(row -> allStates.write(group, row));
                    }
                    built.byOrigin().forEach(row -> byOrigin.write(group, row));
                    built.sources().forEach(source -> sources.write(group, source));
                    run.warnOfNotes(groupModel, table);
                    List<ResultRow> sourceRows = built.sources().stream()
                            .map(source -> sourceLayout.row(group, source))
                            .toList();
                    run.report(listener -> listener.lifeTable(
                            groupModel, table, also.contains(OptionalResult.ALL_STATES), sourceRows));
                    progress.accept(1);
                });
            }
            run.report(StudyListener::tablesFinished);
            return models;
        });
    }

    private static Built build(StudyRun run, GroupModel groupModel, List<OptionalResult> also) {
        LifeTableMeasures tabulation = TableWithErrors.of(
                groupModel,
                run.scenario(),
                Math.max(1, run.threads() / run.models().groupModels().size()));
        boolean markov = tabulation.cohortProgress().isMarkov();
        if (also.contains(OptionalResult.SURVIVORSHIP) && !markov) {
            tabulation.table().note("survivorship is left out, since these forces with memory have no formula for it");
        }
        ResultTable table = tabulation.table().build();
        Built built = new Built(
                table,
                also.contains(OptionalResult.SURVIVORSHIP) && markov
                        ? SurvivorshipByOrigin.of(groupModel.tableInput(), tabulation.cohortProgress(), table)
                        : List.of(),
                also.contains(OptionalResult.VARIANCE_SOURCES)
                        ? groupModel
                                .fitted()
                                .map(profile -> profile.varianceSources(groupModel.model()))
                                .orElseGet(() ->
                                        SamplingErrors.sources(groupModel.tableInput(), tabulation.cohortProgress()))
                        : List.of());
        groupModel.tableInput().releaseSample();
        return built;
    }
}
