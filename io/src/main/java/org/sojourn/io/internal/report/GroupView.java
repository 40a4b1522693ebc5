package org.sojourn.io.internal.report;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Words;
import org.sojourn.sim.internal.Sampling;
import org.sojourn.validate.internal.MethodStudy;
import org.sojourn.validate.internal.Plan;
import org.sojourn.validate.internal.Trial;

/** What the page shows of one group. Each step of a run adds its part. */
final class GroupView {
    private final Group group;
    private @Nullable Outline outline;
    private List<ForceLine> forces = List.of();
    private boolean hasMemory;
    private @Nullable Table table;
    private @Nullable Simulated simulated;
    private @Nullable Lesson lesson;
    private @Nullable MethodError methodError;
    private List<Way> ways = List.of();

    record Table(String recipe, double level, List<Column> columns) {}

    record Simulated(long people, double level, List<Column> columns, List<Life> lives) {}

    record MethodError(String recipe, List<Gap> gaps) {}

    record Gap(double age, String state, double value, double exact, double error) {}

    /** One way of building a table, and its largest error in an expectancy. */
    record Way(String name, int width, double error, double se, String failure) {}

    record Shown(
            String label,
            @Nullable Outline outline,
            List<ForceLine> forces,
            boolean hasMemory,
            @Nullable Table table,
            @Nullable Simulated simulated,
            Optional<Lesson.Shown> lesson,
            @Nullable MethodError methodError,
            List<Way> ways) {}

    GroupView(Group group) {
        this.group = group;
    }

    /** The first table decides what is shown, so that all charts agree. */
    private Outline outline(ResultTable first) {
        if (outline == null) {
            outline = Outline.of(first);
        }
        return outline;
    }

    /** Lives that go step by step have none. */
    private void forces(Subject subject, Outline shown) {
        Model model = subject.model();
        forces = subject.basis().steps().isPresent() ? List.of() : ForceLine.of(model, shown);
        hasMemory = !model.memory().isNone();
    }

    void table(Subject subject, ResultTable figures, double level) {
        table = new Table(subject.basis().recipe().toString(), level, Column.of(figures, outline(figures)));
        try {
            forces(subject, outline(figures));
        } catch (BadInputException e) {
            // Probabilities can give a table although no forces fit them; then there are none to draw.
            forces = List.of();
        }
    }

    void simulated(Subject subject, ResultTable figures, Sampling sampling, double level) {
        Outline shown = outline(figures);
        forces(subject, shown);
        simulated = new Simulated(sampling.people(), level, Column.of(figures, shown), Life.sample(sampling, shown));
    }

    Lesson lesson(Plan plan, double[] truths, List<Long> sizes, long replicates) {
        lesson = new Lesson(plan, truths, sizes, replicates);
        return lesson;
    }

    void methodError(Subject subject, List<Layouts.MethodError> errors) {
        Outline shown = Objects.requireNonNull(outline, "a method's error follows a table or a simulation");
        methodError = new MethodError(
                subject.basis().recipe().toString(),
                errors.stream()
                        .filter(error -> error.cell().measure() == Measure.EXPECTANCY
                                && error.cell().from().equals(States.ALL)
                                && shown.origins().contains(error.cell().to())
                                && shown.ages().contains(error.cell().age()))
                        .map(error -> new Gap(
                                error.cell().age(),
                                error.cell().to(),
                                error.value(),
                                error.exact(),
                                error.value() - error.exact()))
                        .toList());
    }

    void methods(List<MethodStudy.Outcome> outcomes) {
        ways = outcomes.stream()
                .map(outcome -> new Way(
                        name(outcome.trial()),
                        outcome.trial().width(),
                        outcome.worst().map(worst -> Math.abs(worst.error())).orElse(Double.NaN),
                        outcome.worst()
                                .map(worst -> worst.standardError().orElse(Double.NaN))
                                .orElse(Double.NaN),
                        outcome.failure()))
                .toList();
    }

    static String name(Trial trial) {
        return trial.observation() + ", " + Words.key(trial.method()) + ", " + Words.key(trial.approach());
    }

    Shown shown() {
        return new Shown(
                group.toString(),
                outline,
                forces,
                hasMemory,
                table,
                simulated,
                Optional.ofNullable(lesson).map(Lesson::shown),
                methodError,
                ways);
    }
}
