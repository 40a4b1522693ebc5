package org.sojourn.cli;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.io.internal.work.LocalVenue;
import org.sojourn.io.internal.work.Order;
import org.sojourn.io.internal.work.Venue;
import org.sojourn.io.internal.work.Workshop;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Words;
import org.sojourn.sim.SimulatedCohort;
import org.sojourn.sim.internal.Sampling;

/** Simulates each group, and writes and shows the outcome. */
final class SimulationStep {
    /** A run this small is one block of work, so groups are run side by side instead. */
    private static final long FEW_PEOPLE = 100_000;

    private final Job job;
    private final Scenario scenario;
    private final Optional<Double> precision;
    private final int groupsAtOnce;
    private final List<Venue.Lives> lives = new ArrayList<>();

    private record Outcome<T>(Sampling sampling, ResultTable table, T further) {}

    private SimulationStep(Job job) {
        this.job = job;
        scenario = job.scenario();
        precision = scenario.find(Keys.PRECISION);
        groupsAtOnce = scenario.get(Keys.PEOPLE) <= FEW_PEOPLE && job.venue() instanceof LocalVenue ? job.threads() : 1;
    }

    /** Returns what a further step makes of each group's outcome. */
    static <T> Map<Group, T> run(Job job, BiFunction<Subject, SimulatedCohort, T> further) {
        job.study();
        SimulationStep step = new SimulationStep(job);
        Map<Group, T> made = job.record().timed("simulate", () -> step.simulateAll(further));
        if (!step.lives.isEmpty()) {
            job.record().timed("histories", step::writeHistories);
        }
        return made;
    }

    /** Lives that go step by step need no forces. */
    static void warnOfForces(Job job, Subject subject) {
        if (subject.basis().steps().isEmpty()) {
            subject.basis()
                    .caveats()
                    .forEach(caveat -> job.console().warn(subject.group().says(caveat)));
        }
    }

    private String heading() {
        long people = scenario.get(Keys.PEOPLE);
        return "Simulated " + (precision.isPresent() ? "" : Words.fixed((double) people, 0) + " ")
                + (scenario.get(Keys.STRATIFIED) ? "stratified " : "") + (people == 1 ? "life" : "lives")
                + (job.study().goesStepByStep() ? " step by step" : "")
                + (job.study().subjects().size() > 1 ? " in each group" : "")
                + precision
                        .map(error -> " until the expectancies' errors were at most " + Words.plain(error))
                        .orElse("")
                + ", with " + Keys.seed(scenario).words();
    }

    private <T> Map<Group, T> simulateAll(BiFunction<Subject, SimulatedCohort, T> further) {
        Map<Group, T> made = new LinkedHashMap<>();
        job.console().print(heading());
        Overview overview = new Overview(job, "Life expectancy, with its Monte Carlo error");
        List<Long> sizes = new ArrayList<>();
        try (ResultFile<Figure> file = job.open("simulated", Layouts.figures());
                Progress progress = Progress.start(
                        job.console(),
                        "Simulating",
                        (double) scenario.get(Keys.PEOPLE)
                                * job.study().subjects().size())) {
            job.forEachSubject(
                    groupsAtOnce,
                    subject -> {
                        Sampling asked = Workshop.sampling(scenario, subject);
                        SimulatedCohort cohort = precision.isPresent()
                                ? untilPrecise(subject, asked, precision.get())
                                : simulate(subject, asked, progress);
                        long people = cohort.people().values().stream()
                                .mapToLong(count -> count)
                                .sum();
                        return new Outcome<>(asked.withPeople(people), cohort.table(), further.apply(subject, cohort));
                    },
                    (subject, outcome) -> {
                        ResultTable table = outcome.table();
                        table.figures().forEach(figure -> file.write(subject.group(), figure));
                        job.warnOfNotes(subject, table);
                        job.report().ifPresent(report -> report.simulated(subject, table, outcome.sampling()));
                        warnOfForces(job, subject);
                        overview.add(subject, table, () -> TableView.expectancies(table, "Monte Carlo error"));
                        made.put(subject.group(), outcome.further());
                        sizes.add(outcome.sampling().people());
                        if (scenario.get(Keys.HISTORIES)) {
                            lives.add(new Venue.Lives(subject.group(), outcome.sampling()));
                        }
                    });
        }
        overview.finish();
        if (precision.isPresent()) {
            job.record().put("people", sizes);
            job.console()
                    .print("That took "
                            + Words.fixed(
                                    sizes.stream()
                                            .mapToDouble(size -> (double) size)
                                            .sum(),
                                    0) + " lives.\n");
        }
        return made;
    }

    private SimulatedCohort simulate(Subject subject, Sampling sampling, Progress progress) {
        Venue venue =
                job.venue() instanceof LocalVenue here ? here.withThreads(job.threads() / groupsAtOnce) : job.venue();
        return sampling.work()
                .run(
                        venue.runner(Order.cohort(subject.group(), sampling.people())),
                        scenario.get(Keys.LEVEL),
                        progress);
    }

    /** Here the number of people, if it is given, is the most to simulate. */
    private SimulatedCohort untilPrecise(Subject subject, Sampling asked, double error) {
        SimulatedCohort cohort = asked.untilPrecise(
                error, scenario.gives(Keys.PEOPLE) ? asked.people() : Sampling.MOST_PEOPLE, sampling -> {
                    try (Progress progress = Progress.start(
                            job.console(), "Simulating " + Words.fixed((double) sampling.people(), 0), (double)
                                    sampling.people())) {
                        return simulate(subject, sampling, progress);
                    }
                });
        double reached = Sampling.largestError(cohort.table());
        if (reached > error) {
            job.console()
                    .warn(subject.group()
                            .says("the precision was not reached: the largest error is " + Words.rounded(reached, 3)
                                    + " at the limit that 'people' sets; raise it, or take it out"));
        }
        return cohort;
    }

    private List<Venue.Lives> writeHistories() {
        double people = lives.stream()
                .mapToDouble(own -> (double) own.sampling().people())
                .sum();
        try (Progress progress = Progress.start(job.console(), "Writing histories", people)) {
            job.venue().histories(lives, job.study().groupColumns(), job.file("histories.parquet"), progress);
        }
        return lives;
    }

    /** Prints the rows that a person has in the histories of any run that is large enough to hold them. */
    static void printLife(Job job, long person) {
        StringWriter text = new StringWriter();
        try (ResultFile<Spell> rows =
                Layouts.histories().open(job.study().groupColumns(), fields -> SheetWriter.csv(text, fields))) {
            job.forEachSubject(
                    1,
                    subject -> Workshop.sampling(job.scenario(), subject)
                            .withPeople(person)
                            .life(person),
                    (subject, life) -> life.forEach(spell -> rows.write(subject.group(), spell)));
        }
        job.console().insist(text.toString().stripTrailing());
    }
}
