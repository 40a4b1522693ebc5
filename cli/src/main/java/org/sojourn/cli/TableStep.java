package org.sojourn.cli;

import org.sojourn.analytic.table.LifeTable;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.model.Figure;

/** Builds, writes and shows the table of each group. */
final class TableStep {
    private TableStep() {}

    static void run(Job job) {
        Study study = job.study();
        job.record().timed("table", () -> {
            String method = job.scenario().get(Keys.METHOD);
            job.console().print(job.scenario().name() + "\n");
            Overview overview = new Overview(job, "Life expectancy, by the " + method + " method");
            try (ResultFile<Figure> file = job.open("table", Layouts.figures());
                    Progress progress = Progress.start(
                            job.console(), "Tables", study.subjects().size())) {
                job.forEachSubject(job.threads(), subject -> LifeTable.exact(subject.model()), (subject, table) -> {
                    table.figures().forEach(figure -> file.write(subject.group(), figure));
                    table.notes().forEach(job.console()::warn);
                    overview.add(subject, table, () -> TableView.of(subject.model(), table, method));
                    progress.accept(1);
                });
            }
            overview.finish();
            return study;
        });
    }
}
