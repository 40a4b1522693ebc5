package org.sojourn.cli;

import java.util.List;
import org.sojourn.analytic.internal.Classical;
import org.sojourn.analytic.internal.Losses;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.SurvivorshipByOrigin;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Extra;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;

/** Builds, writes and shows the table of each group. */
final class TableStep {
    private TableStep() {}

    private record Built(ResultTable table, List<SurvivorshipByOrigin.Row> byOrigin) {}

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
                    Progress progress = Progress.start(
                            job.console(), "Tables", study.subjects().size())) {
                job.forEachSubject(job.threads(), subject -> build(subject.basis(), also), (subject, built) -> {
                    ResultTable table = built.table();
                    table.figures().forEach(figure -> file.write(subject.group(), figure));
                    Classical.of(table).forEach(row -> allStates.write(subject.group(), row));
                    built.byOrigin().forEach(row -> byOrigin.write(subject.group(), row));
                    job.warnOfNotes(subject, table);
                    overview.add(
                            subject,
                            table,
                            () -> TableView.of(subject.basis(), table, also.contains(Extra.ALL_STATES)));
                    progress.accept(1);
                });
            }
            overview.finish();
            return study;
        });
    }

    private static Built build(Basis basis, List<Extra> also) {
        Tabulation tabulation = basis.tabulation();
        if (also.contains(Extra.LOSSES)) {
            Losses.addTo(tabulation, basis.model().forces(), basis.recipe().method() == Method.EXACT);
        }
        ResultTable table = tabulation.table().build();
        return new Built(
                table,
                also.contains(Extra.SURVIVORSHIP)
                        ? SurvivorshipByOrigin.of(basis, tabulation.course(), table)
                        : List.of());
    }
}
