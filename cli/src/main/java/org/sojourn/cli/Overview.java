package org.sojourn.cli;

import java.util.function.Supplier;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.FigureWithError;
import org.sojourn.model.internal.Words;

/** Shows a few groups in full, and many in a line each. */
final class Overview {
    private static final int MOST_IN_FULL = 4;
    private static final int MOST_LINES = 40;

    private final Job job;
    private final String title;
    private final int groups;
    private final TextTable lines;

    Overview(Job job, String title) {
        this.job = job;
        this.title = title;
        groups = job.study().subjects().size();
        lines = new TextTable("group", "age", "years", "se");
    }

    void add(Subject subject, ResultTable table, Supplier<String> inFull) {
        if (groups <= MOST_IN_FULL) {
            job.console()
                    .print((subject.group().equals(Group.WHOLE) ? "" : "== " + subject.group() + " ==\n")
                            + inFull.get());
        } else if (lines.size() < MOST_LINES) {
            double age = table.ages().start();
            table.find(new Cell(Measure.EXPECTANCY, age, States.ALL, States.ALL))
                    .map(figure -> FigureWithError.of(figure, 2))
                    .ifPresent(shown ->
                            lines.add(subject.group().toString(), Words.plain(age), shown.value(), shown.error()));
        }
    }

    void finish() {
        if (lines.size() > 0) {
            job.console()
                    .print(title + "\n" + lines
                            + (groups > MOST_LINES
                                    ? "The result file has all " + Words.count(groups, "group") + ".\n"
                                    : ""));
        }
    }
}
