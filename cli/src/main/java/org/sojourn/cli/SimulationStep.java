package org.sojourn.cli;

import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Words;
import org.sojourn.sim.SimulatedCohort;
import org.sojourn.sim.Simulation;

/** Simulates each group, and writes and shows the outcome. */
final class SimulationStep {
    /** A run this small is one block of work, so groups are run side by side instead. */
    private static final long FEW_PEOPLE = 100_000;

    private SimulationStep() {}

    private static Simulation simulation(Job job, Subject subject) {
        Scenario scenario = job.scenario();
        return Simulation.of(subject.model())
                .withPeople(scenario.get(Keys.PEOPLE))
                .withSeed(scenario.get(Keys.SEED))
                .withLevel(scenario.get(Keys.LEVEL).value());
    }

    /** Returns what a further step makes of each group's outcome. */
    static <T> Map<Group, T> run(Job job, BiFunction<Subject, SimulatedCohort, T> further) {
        Study study = job.study();
        long people = job.scenario().get(Keys.PEOPLE);
        int groupsAtOnce = people <= FEW_PEOPLE ? job.threads() : 1;
        Map<Group, T> made = new LinkedHashMap<>();
        job.record().timed("simulate", () -> {
            job.console()
                    .print("Simulated " + Words.fixed((double) people, 0) + (people == 1 ? " life" : " lives")
                            + (study.subjects().size() > 1 ? " in each group" : "") + ", with seed "
                            + job.scenario().get(Keys.SEED));
            Overview overview = new Overview(job, "Life expectancy, with its Monte Carlo error");
            try (ResultFile<Figure> file = job.open("simulated", Layouts.figures());
                    Progress progress = Progress.start(
                            job.console(),
                            "Simulating",
                            (double) people * study.subjects().size())) {
                job.forEachSubject(
                        groupsAtOnce,
                        subject -> {
                            SimulatedCohort cohort = simulation(job, subject)
                                    .withThreads(job.threads() / groupsAtOnce)
                                    .run(progress);
                            return Map.entry(cohort.table(), further.apply(subject, cohort));
                        },
                        (subject, outcome) -> {
                            ResultTable table = outcome.getKey();
                            table.figures().forEach(figure -> file.write(subject.group(), figure));
                            job.warnOfNotes(subject, table);
                            job.report()
                                    .ifPresent(
                                            report -> report.simulated(subject, table, () -> simulation(job, subject)));
                            subject.basis()
                                    .caveats()
                                    .forEach(caveat ->
                                            job.console().warn(subject.group().says(caveat)));
                            overview.add(subject, table, () -> TableView.expectancies(table, "Monte Carlo error"));
                            made.put(subject.group(), outcome.getValue());
                        });
            }
            overview.finish();
            return made;
        });
        if (job.scenario().get(Keys.HISTORIES)) {
            job.record().timed("histories", () -> writeHistories(job, made.keySet()));
        }
        return made;
    }

    private static Set<Group> writeHistories(Job job, Set<Group> groups) {
        try (ResultFile<Spell> file = job.open("histories", Layouts.histories(), SheetWriter.Format.PARQUET);
                Progress progress = Progress.start(
                        job.console(),
                        "Writing histories",
                        (double) job.scenario().get(Keys.PEOPLE) * groups.size())) {
            for (Subject subject : job.study().subjects()) {
                long[] told = {0};
                if (groups.contains(subject.group())) {
                    simulation(job, subject).histories(spell -> {
                        file.write(subject.group(), spell);
                        if (spell.person() >= told[0] + 1000) {
                            progress.accept(spell.person() - told[0]);
                            told[0] = spell.person();
                        }
                    });
                }
            }
        }
        return groups;
    }

    /** Prints the rows that a person has in the histories of any run that is large enough to hold them. */
    static void printLife(Job job, long person) {
        StringWriter text = new StringWriter();
        try (ResultFile<Spell> rows =
                Layouts.histories().open(job.study().groupColumns(), fields -> SheetWriter.csv(text, fields))) {
            job.forEachSubject(
                    1,
                    subject -> simulation(job, subject).withPeople(person).life(person),
                    (subject, life) -> life.forEach(spell -> rows.write(subject.group(), spell)));
        }
        job.console().insist(text.toString().stripTrailing());
    }
}
