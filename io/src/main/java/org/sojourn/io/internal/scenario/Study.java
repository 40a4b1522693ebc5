package org.sojourn.io.internal.scenario;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Words;

/**
 * The models of a scenario, one for each group.
 *
 * @param failures why the groups that are not among the subjects could not be modelled
 */
public record Study(List<String> groupColumns, List<Subject> subjects, List<String> failures) {
    /** Whether the lives of any group go by the probabilities of each step, and not by forces. */
    public boolean goesStepByStep() {
        return subjects.stream()
                .anyMatch(subject -> subject.basis() instanceof ChanceBasis chances && chances.goesStepByStep());
    }

    /** With all tables from probabilities made step by step, since tables by different methods cannot be compared. */
    public Study stepByStep(Scenario scenario, Reading reading) {
        List<Subject> alike = subjects.stream()
                .map(subject -> subject.basis() instanceof ChanceBasis chances
                        ? new Subject(subject.group(), chances.stepByStep(), subject.histories())
                        : subject)
                .toList();
        Recipe recipe = alike.get(0).basis().recipe();
        scenario.assume(Keys.METHOD, Words.key(recipe.method()));
        List<String> shortfalls = subjects.stream()
                .flatMap(subject -> subject.basis() instanceof ChanceBasis chances
                        ? chances.shortfall().map(subject.group()::says).stream()
                        : Stream.empty())
                .toList();
        if (!shortfalls.isEmpty() && recipe.method() != Method.EXACT) {
            reading.warn(shortfalls.get(0)
                    + (shortfalls.size() > 1
                            ? "; nor do they in " + Words.count(shortfalls.size() - 1, "other group")
                            : "")
                    + ". " + (subjects.size() > 1 ? "All tables keep their" : "The table keeps the")
                    + " probabilities, by "
                    + recipe + ", and lives go step by step");
        }
        return new Study(groupColumns, alike, failures);
    }

    /** Reads the data of a scenario; throws all faults of the reading so far, or those of the groups if none is left. */
    public static Study of(Scenario scenario, Reading reading) {
        return DatedTables.of(new StudyReader(scenario, reading).read(), scenario, reading);
    }
}
