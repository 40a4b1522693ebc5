package org.sojourn.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.analytic.internal.projection.FineSteps;
import org.sojourn.analytic.internal.projection.Projection;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.ProjectionLayouts;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.ProjectionFiles;
import org.sojourn.io.internal.scenario.ProjectionKeys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.model.internal.Words;
import org.sojourn.model.internal.population.Books;
import org.sojourn.model.internal.population.Item;
import org.sojourn.model.internal.population.Period;
import org.sojourn.sim.internal.PopulationRun;
import org.sojourn.sim.internal.Replicates;
import org.sojourn.validate.internal.ProjectionVerdict;

/** Tests the simulated population against the formula at fine steps, and says how far the projection's own steps stray. */
final class ProjectionCheck {
    private ProjectionCheck() {}

    static void run(Job job) {
        Scenario scenario = job.scenario();
        ProjectionFiles files = ProjectionStep.files(job);
        if (scenario.get(ProjectionKeys.END) < scenario.get(ProjectionKeys.START)
                || job.study().subjects().get(0).model().states().living().size() > Books.FEW_REGIONS) {
            job.console()
                    .warn("the projection is not validated: that takes a forward one of at most " + Books.FEW_REGIONS
                            + " regions");
            return;
        }
        List<Map<String, Object>> detectable = new ArrayList<>();
        try (var tests = job.open("projection-validation", ProjectionLayouts.validation());
                var errors = job.open("projection-method-error", ProjectionLayouts.methodError())) {
            job.forEachGroup(files.groups(), group -> {
                ProjectionFiles.Plan plan = unscaled(job, files.plan(group));
                Books books = plan.books(scenario);
                Projection projection = ProjectionStep.byFormula(job, plan, books);
                List<Period> periods = projection.periods();
                double[] exact = FineSteps.of(books, periods);
                double fraction =
                        Math.min(1, scenario.get(Keys.PEOPLE) / books.base().total() / ProjectionVerdict.REPLICATES);
                Replicates simulated = ProjectionStep.replicates(
                        job,
                        group,
                        new PopulationRun(books, periods, fraction, ProjectionVerdict.REPLICATES, Keys.seed(scenario)));
                ProjectionVerdict verdict = new ProjectionVerdict(
                        books,
                        exact,
                        simulated,
                        scenario.get(Keys.ALPHA) / files.groups().size());
                for (ProjectionVerdict.Test test : verdict.tests()) {
                    Group own = plan.group(test.entry().sex());
                    tests.write(own, Map.entry(test, verdict.passes(test)));
                    errors.write(
                            own,
                            new ProjectionLayouts.MethodError(
                                    test.entry(), projection.at(test.entry()), test.analytic()));
                }
                tell(job, plan, verdict, simulated, projection);
                verdict.detectableError().ifPresent(error -> {
                    Map<String, Object> fields = new LinkedHashMap<>(error.fields());
                    fields.put("figure", plan.group().says(error.figure()));
                    detectable.add(fields);
                });
            });
        }
        job.record().put("projection_detectable_errors", detectable);
    }

    private static ProjectionFiles.Plan unscaled(Job job, ProjectionFiles.Plan plan) {
        if (!plan.assumptions().controls().isEmpty()) {
            job.console()
                    .warn(
                            "individuals cannot be scaled to national totals, so the projection is validated without them");
        }
        return plan.unscaled();
    }

    private static void tell(
            Job job,
            ProjectionFiles.Plan plan,
            ProjectionVerdict verdict,
            Replicates simulated,
            Projection projection) {
        String tested =
                Words.count(verdict.tests().size(), "figure") + " tested, from " + ProjectionView.size(simulated) + "."
                        + " The chance of a false alarm is at most "
                        + Words.plain(job.scenario().get(Keys.ALPHA)) + ".\n"
                        + (projection.rounds() > 0
                                ? "Both use the rates to which the projection's migration converged.\n"
                                : "");
        if (verdict.failures().isEmpty()) {
            job.console()
                    .print(plan.group()
                                    .says("PASS: the simulated population and the formula at fine steps agree in all ")
                            + tested
                            + verdict.power().map(line -> line + "\n").orElse(""));
        } else {
            ProjectionVerdict.Test worst = verdict.failures().get(0);
            job.refute();
            job.console()
                    .insist(plan.group()
                                    .says("FAIL: the simulated population and the formula at fine steps disagree in ")
                            + verdict.failures().size() + " of " + tested + "The worst is "
                            + worst.entry().item().key() + " from "
                            + worst.entry().from() + " to " + worst.entry().to() + " in "
                            + Words.plain(worst.entry().year()) + ", with z = " + Words.fixed(worst.z(), 1) + ".\n");
        }
        // The last total is that of everyone at the end.
        verdict.tests().stream()
                .filter(test -> test.entry().item() == Item.POPULATION)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> job.console()
                        .print("Apart from that, the projection's own steps of "
                                + Words.count((long) plan.assumptions().base().width(), "year")
                                + " put the population of "
                                + Words.plain(last.entry().year())
                                + " off by "
                                + Words.rounded(100 * (projection.at(last.entry()) / last.analytic() - 1), 2)
                                + "%; projection-method-error has every figure.\n"));
    }
}
