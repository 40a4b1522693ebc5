package org.sojourn.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.projection.BackwardSurvival;
import org.sojourn.analytic.internal.projection.Projection;
import org.sojourn.analytic.internal.projection.Stable;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.ProjectionLayouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.ProjectionFiles;
import org.sojourn.io.internal.scenario.ProjectionKeys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.io.internal.work.Order;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Projected;
import org.sojourn.model.internal.Words;
import org.sojourn.model.internal.population.Base;
import org.sojourn.model.internal.population.Books;
import org.sojourn.sim.internal.PopulationRun;
import org.sojourn.sim.internal.Replicates;

/** Projects each group's population, and writes and shows the outcome. */
final class ProjectionStep {
    private final Job job;
    private final Scenario scenario;

    private ProjectionStep(Job job) {
        this.job = job;
        scenario = job.scenario();
    }

    static void run(Job job) {
        job.record().timed("project", () -> new ProjectionStep(job).runAll());
    }

    /** Reads the projection's files, and makes its groups those of the results. */
    static ProjectionFiles files(Job job) {
        ProjectionFiles files = new ProjectionFiles(job.scenario(), job.study(), job.reading());
        job.groupBy(files.groupColumns());
        for (Subject subject : job.study().subjects()) {
            if (subject.basis() instanceof ChanceBasis chances
                    && !chances.caveats().isEmpty()) {
                job.console()
                        .warn(subject.group()
                                .says("no forces give these probabilities, and the projection uses the nearest ones for"
                                        + " regrouped ages, migration rules, counts of moves and individuals"));
            }
        }
        return files;
    }

    static Projection byFormula(Job job, ProjectionFiles.Plan plan, Books books) {
        if (books.base().regions() > Books.FEW_REGIONS && !job.scenario().get(ProjectionKeys.FULL_DETAIL)) {
            job.console()
                    .warn(
                            "with more than " + Books.FEW_REGIONS
                                    + " regions, pairs of regions are written for all ages"
                                    + " together, and ages for each origin and each destination; --detail full writes every figure");
        }
        try (Progress progress =
                Progress.start(job.console(), "Projecting", books.base().steps())) {
            Projection projection = new Projection(plan.assumptions(), books, job.threads(), progress);
            projection.notes().forEach(note -> job.console().warn(plan.group().says(note)));
            return projection;
        }
    }

    /** The share of the people that is simulated, unless it is given: as many as a cohort would have. */
    static double fraction(Job job, Base base) {
        return job.scenario()
                .find(ProjectionKeys.FRACTION)
                .orElseGet(() -> Math.min(1, job.scenario().get(Keys.PEOPLE) / base.total()));
    }

    private ProjectionFiles runAll() {
        ProjectionFiles files = files(job);
        boolean simulate = scenario.get(ProjectionKeys.SIMULATE);
        boolean forward = scenario.get(ProjectionKeys.END) > scenario.get(ProjectionKeys.START);
        if (simulate && !forward) {
            throw new BadInputException(
                    "individuals cannot be simulated backwards; leave --simulate out, or end after the start");
        }
        try (ProjectionOutput formula =
                        new ProjectionOutput(job, simulate ? "projection-formula" : "projection", true, false);
                ProjectionOutput simulated = new ProjectionOutput(job, "projection", simulate, true);
                ResultFile<Stable.Row> stable = job.openIf(forward, "stable", ProjectionLayouts.stable());
                ResultFile<PopulationRun.Stay> histories = simulate && scenario.get(Keys.HISTORIES)
                        ? job.open("residents", ProjectionLayouts.histories(), SheetWriter.Format.PARQUET)
                        : ResultFile.unwanted()) {
            job.forEachGroup(files.groups(), group -> {
                ProjectionFiles.Plan plan = files.plan(group);
                job.reading().warnings().forEach(job.console()::warn);
                if (plan.backward()) {
                    backward(plan, formula);
                    return;
                }
                if (simulate && !plan.assumptions().controls().isEmpty()) {
                    throw new BadInputException(
                            "individuals cannot be scaled to national totals; leave out --simulate, or the totals");
                }
                Books books = plan.books(scenario);
                Projection projection = byFormula(job, plan, books);
                Stable limit = projection.stable();
                Optional<Replicates> replicates =
                        simulate ? Optional.of(simulate(plan, books, projection, histories)) : Optional.empty();
                job.console().print(ProjectionView.heading(scenario, plan, projection.rounds()));
                job.console().print(formula.write(plan, books, projection).toString());
                limit.rows().forEach(row -> stable.write(plan.group(row.sex()), row));
                limit.notes().forEach(note -> job.console().warn(group.says(note)));
                job.console().print(ProjectionView.stable(limit));
                replicates.ifPresent(found -> job.console()
                        .print(ProjectionView.simulated(
                                scenario, found, projection.rounds() > 0, simulated.write(plan, books, found))));
            });
        }
        return files;
    }

    private void backward(ProjectionFiles.Plan plan, ProjectionOutput output) {
        List<List<Projected>> bySex = IntStream.range(0, plan.sexes().size())
                .mapToObj(sex -> BackwardSurvival.of(plan.assumptions(), sex, job.threads()))
                .toList();
        for (int sex = 0; sex < bySex.size(); sex++) {
            Group group = plan.group(sex);
            bySex.get(sex).forEach(row -> output.write(group, row, Double.NaN));
            if (bySex.get(sex).stream().anyMatch(row -> row.value() < 0)) {
                job.console()
                        .warn(
                                group.says(
                                        "some earlier populations are negative: no people could have led to the base population by these rates"));
            }
        }
        job.console()
                .print(
                        plan.group().says(scenario.name()) + "\nSurvived the population back to "
                                + Words.plain(scenario.get(ProjectionKeys.END))
                                + ". Those in the open age group cannot be traced, so each step back loses the oldest closed group.");
    }

    private Replicates simulate(
            ProjectionFiles.Plan plan, Books books, Projection projection, ResultFile<PopulationRun.Stay> histories) {
        double fraction = fraction(job, books.base());
        long count = scenario.get(ProjectionKeys.REPLICATES);
        PopulationRun run = new PopulationRun(books, projection.periods(), fraction, count, Keys.seed(scenario));
        if (scenario.get(Keys.HISTORIES)) {
            List<Group> sexes = IntStream.range(0, plan.sexes().size())
                    .mapToObj(plan::group)
                    .toList();
            run.tell(stay -> histories.write(sexes.get(stay.sex()), stay));
        }
        return replicates(job, plan.group(), run);
    }

    static Replicates replicates(Job job, Group group, PopulationRun run) {
        try (Progress progress =
                Progress.start(job.console(), "Simulating populations", (double) run.parts() * (double) run.size(0))) {
            return Replicates.of(
                    run, job.venue().runner(Order.population(group, run.fraction(), run.parts())), progress);
        }
    }
}
