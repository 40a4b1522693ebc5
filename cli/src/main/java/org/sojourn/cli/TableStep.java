package org.sojourn.cli;

import java.util.List;
import org.sojourn.analytic.internal.Classical;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.SurvivorshipByOrigin;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.results.VarianceLayouts;
import org.sojourn.io.internal.scenario.Extra;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.scenario.Tables;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Words;

/** Builds, writes and shows the table of each group. */
final class TableStep {
    private TableStep() {}

    private record Built(
            ResultTable table, List<SurvivorshipByOrigin.Row> byOrigin, List<SamplingErrors.Source> sources) {}

    static void run(Job job) {
        Study study = job.study();
        List<Extra> also = job.scenario().get(Keys.ALSO);
        job.record().timed("table", () -> {
            job.console().print(job.scenario().name() + "\n");
            Overview overview = new Overview(
                    job,
                    "Life expectancy, by " + study.subjects().get(0).basis().recipe());
            try (ResultFile<Figure> file = job.open("table", Layouts.figures());
                    ResultFile<Classical> allStates =
                            job.openIf(also.contains(Extra.ALL_STATES), "all-states", Layouts.allStates());
                    ResultFile<SurvivorshipByOrigin.Row> byOrigin =
                            job.openIf(also.contains(Extra.SURVIVORSHIP), "survivorship", Layouts.survivorship());
                    ResultFile<SamplingErrors.Source> sources = job.openIf(
                            also.contains(Extra.VARIANCE_SOURCES), "variance-sources", VarianceLayouts.sources());
                    Progress progress = Progress.start(
                            job.console(), "Tables", study.subjects().size())) {
                job.forEachSubject(job.threads(), subject -> build(job, subject, also), (subject, built) -> {
                    ResultTable table = built.table();
                    table.figures().forEach(figure -> file.write(subject.group(), figure));
                    Classical.of(table).forEach(row -> allStates.write(subject.group(), row));
                    built.byOrigin().forEach(row -> byOrigin.write(subject.group(), row));
                    built.sources().forEach(source -> sources.write(subject.group(), source));
                    job.warnOfNotes(subject, table);
                    job.report().ifPresent(report -> report.table(subject, table));
                    overview.add(
                            subject,
                            table,
                            () -> TableView.of(subject.basis(), table, also.contains(Extra.ALL_STATES))
                                    + largest(built.sources()));
                    progress.accept(1);
                });
            }
            overview.finish();
            return study;
        });
    }

    private static Built build(Job job, Subject subject, List<Extra> also) {
        Tabulation tabulation = Tables.of(
                subject,
                job.scenario(),
                Math.max(1, job.threads() / job.study().subjects().size()));
        ResultTable table = tabulation.table().build();
        return new Built(
                table,
                also.contains(Extra.SURVIVORSHIP)
                        ? SurvivorshipByOrigin.of(subject.basis(), tabulation.course(), table)
                        : List.of(),
                also.contains(Extra.VARIANCE_SOURCES)
                        ? SamplingErrors.sources(subject.basis(), tabulation.course())
                        : List.of());
    }

    private static String largest(List<SamplingErrors.Source> sources) {
        TextTable text = new TextTable("move", "age", "events", "share");
        sources.stream()
                .filter(source -> source.state().equals(States.ALL))
                .limit(5)
                .forEach(source -> text.add(
                        source.count().from() + " -> " + source.count().to(),
                        Words.plain(source.count().age()),
                        Words.fixed(source.count().events(), 0),
                        Words.fixed(100 * source.share(), 1) + "%"));
        return sources.isEmpty() ? "" : "\nThe largest sources of the life expectancy's sampling variance\n" + text;
    }
}
