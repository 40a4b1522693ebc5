package org.sojourn.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.steps.StepChain;
import org.sojourn.analytic.table.LifeTable;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Words;

/** Sets the chosen method's table against the exact one. That error is no part of the verdict. */
final class MethodErrorStep {
    private static final int MOST_SHOWN = 4;

    private MethodErrorStep() {}

    static void run(Job job) {
        if (job.study().subjects().stream()
                .map(Subject::basis)
                .allMatch(basis -> basis.recipe().method() == Method.EXACT
                        || (basis instanceof ChanceBasis chances && chances.isTableOfItsSteps()))) {
            return;
        }
        List<String> shown = new ArrayList<>();
        try (ResultFile<Layouts.MethodError> file = job.open("method-error", Layouts.methodError())) {
            job.forEachSubject(job.threads(), MethodErrorStep::errors, (subject, errors) -> {
                errors.forEach(error -> file.write(subject.group(), error));
                job.report().ifPresent(report -> report.methodError(subject, errors));
                TextTable text =
                        new TextTable("years in", "method", job.study().goesStepByStep() ? "steps" : "exact", "error");
                errors.stream()
                        .filter(error -> error.cell().measure() == Measure.EXPECTANCY
                                && error.cell().age() == subject.model().ages().start()
                                && error.cell().from().equals(States.ALL))
                        .sorted(Comparator.comparingDouble(error -> -error.exact()))
                        .limit(subject.model().states().living().size() == 1 ? 1 : 7)
                        .forEach(error -> text.add(
                                error.cell().to(),
                                Words.fixed(error.value(), 4),
                                Words.fixed(error.exact(), 4),
                                Words.fixed(error.value() - error.exact(), 4)));
                shown.add(subject.group()
                        .says("The error of " + subject.basis().recipe() + ", which is no part of the verdict\n"
                                + text));
            });
        }
        shown.stream().limit(MOST_SHOWN).forEach(job.console()::print);
    }

    private static List<Layouts.MethodError> errors(Subject subject) {
        ResultTable exact = subject.basis()
                .steps()
                .map(steps -> Tabulation.exact(StepChain.of(steps)).table().build())
                .orElseGet(() -> LifeTable.exact(subject.model()));
        return subject.basis()
                .tabulation()
                .table()
                .build()
                .figures()
                .flatMap(figure -> exact
                        .find(figure.cell())
                        .map(truth -> new Layouts.MethodError(figure.cell(), figure.value(), truth.value()))
                        .stream())
                .toList();
    }
}
