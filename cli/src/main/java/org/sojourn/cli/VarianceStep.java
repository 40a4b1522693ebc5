package org.sojourn.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.io.internal.report.Lesson;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.results.VarianceLayouts;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Plans;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.io.internal.work.Order;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.States;
import org.sojourn.model.internal.FigureWithError;
import org.sojourn.model.internal.Words;
import org.sojourn.validate.internal.Covariances;
import org.sojourn.validate.internal.Experiment;
import org.sojourn.validate.internal.Findings;
import org.sojourn.validate.internal.Plan;

/** Runs each group's experiment, and writes and shows what it found. */
final class VarianceStep {
    private final Job job;
    private final Scenario scenario;
    private final long replicates;
    private final List<Long> sizes;

    private VarianceStep(Job job) {
        this.job = job;
        scenario = job.scenario();
        replicates = scenario.get(Keys.REPLICATES);
        sizes = scenario.get(Keys.SIZES).stream().distinct().toList();
    }

    static void run(Job job) {
        job.study();
        job.record().timed("variance", new VarianceStep(job)::experiments);
    }

    private Study experiments() {
        double people = (double) replicates
                * job.study().subjects().size()
                * sizes.stream().mapToDouble(size -> (double) size).sum();
        try (ResultFile<VarianceLayouts.Sized<Findings.Row>> file = job.open("variance", VarianceLayouts.variance());
                ResultFile<VarianceLayouts.Sized<Covariances.Row>> covariances =
                        job.openIf(scenario.get(Keys.COVARIANCE), "covariance", VarianceLayouts.covariance());
                ResultFile<VarianceLayouts.Sized<VarianceLayouts.Draw>> draws = scenario.get(Keys.KEEP_REPLICATES)
                        ? job.open("replicates", VarianceLayouts.replicates(), SheetWriter.Format.PARQUET)
                        : ResultFile.unwanted();
                Progress progress = Progress.start(job.console(), "Replicates", people)) {
            job.forEachSubject(1, subject -> Plans.of(scenario, subject, job.reading()), (subject, plan) -> {
                Experiment experiment = new Experiment(plan, Keys.seed(scenario));
                double[] truths = experiment.truths();
                List<Cell> cells = plan.cells();
                Map<Long, List<Findings.Row>> bySize = new LinkedHashMap<>();
                Optional<Lesson> lesson =
                        job.report().flatMap(report -> report.lesson(subject.group(), plan, truths, sizes));
                for (long size : sizes) {
                    Covariances joint =
                            new Covariances(scenario.get(Keys.COVARIANCE) ? plan.expectancies() : List.of());
                    int kept = scenario.get(Keys.KEEP_REPLICATES) ? cells.size() : 0;
                    Findings findings = experiment.run(
                            (int) size,
                            replicates,
                            truths,
                            job.venue().runner(Order.experiment(subject.group(), size, replicates)),
                            joint.andThen(replicate -> {
                                for (int cell = 0; cell < kept; cell++) {
                                    draws.write(
                                            subject.group(),
                                            new VarianceLayouts.Sized<>(
                                                    size, new VarianceLayouts.Draw(replicate, cells.get(cell), cell)));
                                }
                                lesson.ifPresent(shown -> shown.add(replicate));
                                progress.accept(size);
                            }));
                    bySize.put(size, findings.rows());
                    lesson.ifPresent(shown -> shown.finish(size, findings.rows()));
                    findings.rows().forEach(row -> file.write(subject.group(), new VarianceLayouts.Sized<>(size, row)));
                    joint.rows()
                            .forEach(row -> covariances.write(subject.group(), new VarianceLayouts.Sized<>(size, row)));
                }
                subject.basis()
                        .caveats()
                        .forEach(caveat -> job.console().warn(subject.group().says(caveat)));
                show(subject, plan, bySize);
            });
        }
        return job.study();
    }

    private void show(Subject subject, Plan plan, Map<Long, List<Findings.Row>> bySize) {
        TextTable text = new TextTable(
                "years in", "people", "truth", "bias", "sd", "formula se", "coverage", "if normal", "usable", "mended");
        List<String> living = plan.model().states().living();
        for (String state :
                States.withAll(living.size() == 1 ? List.of() : living.subList(0, Math.min(6, living.size())))) {
            Cell cell = new Cell(Measure.EXPECTANCY, plan.ages().get(0), States.ALL, state);
            bySize.forEach((size, rows) -> rows.stream()
                    .filter(row -> row.cell().equals(cell))
                    .forEach(row -> {
                        text.add(
                                state,
                                Words.fixed((double) size, 0),
                                Words.fixed(row.truth(), 3),
                                shown(row.bias(), 3),
                                shown(row.sd(), 3),
                                shown(row.formulaError(), 3),
                                shown(row.coverage(), 3),
                                row.replicates().count() > 0
                                        ? Words.fixed(
                                                row.intervals()
                                                        .normal()
                                                        .coverage()
                                                        .value(),
                                                3)
                                        : "",
                                Words.fixed((double) row.replicates().count(), 0),
                                Words.fixed((double) row.replicates().mended(), 0));
                        warnOfBias(subject, size, row);
                        if (row.replicates().count() < replicates) {
                            job.console()
                                    .warn(
                                            subject.group()
                                                    .says(
                                                            "with " + size + " people, "
                                                                    + (replicates
                                                                            - row.replicates()
                                                                                    .count()) + " of " + replicates
                                                                    + " replicates gave no table, and the figures are of the others; --empty pool keeps most of them"));
                        }
                    }));
        }
        job.console()
                .print(subject.group()
                        .says("Sampling error by experiment: " + Words.fixed((double) replicates, 0) + " "
                                + Words.key(plan.design().kind()) + " studies of each size, for the cohort at age "
                                + Words.plain(plan.ages().get(0)) + "\n" + text
                                + "Monte Carlo errors are in brackets. Coverage is that of "
                                + Words.plain(100 * plan.level().value()) + "% " + Words.key(plan.intervals())
                                + " intervals.\n"
                                + "Mended replicates had an empty cell, under the rule '" + Words.key(plan.empty())
                                + "'.\n"));
    }

    /** At half a standard deviation, a 95% interval covers 92%. */
    private void warnOfBias(Subject subject, long size, Findings.Row row) {
        if (Math.abs(row.bias().value()) - 3 * row.bias().error() > row.sd().value() / 2) {
            job.console()
                    .warn(
                            subject.group()
                                    .says(
                                            "with " + size
                                                    + " people the bias exceeds half the sd, so the intervals cover too"
                                                    + " seldom; if that holds for large studies, try narrower age groups or more frequent interviews"));
        }
    }

    private static String shown(Findings.Measured figure, int decimals) {
        return Double.isFinite(figure.error())
                ? FigureWithError.of(figure.value(), figure.error(), decimals).toString()
                : "";
    }
}
