package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Schedules;
import org.sojourn.io.internal.data.StateFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.Words;
import org.sojourn.sim.internal.Design;
import org.sojourn.validate.internal.Experiment;
import org.sojourn.validate.internal.Plan;

/** The experiments that a scenario asks for. */
public final class Plans {
    private Plans() {}

    public static Plan of(Scenario scenario, Subject subject, Reading reading) {
        Model model = subject.model();
        AgeGrid ages = model.ages();
        Design.Kind kind = scenario.get(Keys.DESIGN);
        refuseStray(scenario, kind != Design.Kind.PERIOD, kind, Keys.YEARS, Keys.RESIDENTS);
        refuseStray(scenario, kind == Design.Kind.PERIOD, kind, Keys.ENTRY);
        refuseStray(scenario, kind != Design.Kind.PANEL, kind, Keys.INTERVAL);
        refuseStray(scenario, kind == Design.Kind.PANEL, kind, Keys.ESTIMATED_MEASURES);
        double entry = scenario.find(Keys.ENTRY).orElse(ages.start());
        if (entry < ages.start() || entry >= ages.end()) {
            throw new BadInputException(scenario.place(Keys.ENTRY) + ": age " + Words.plain(entry)
                    + " is outside the table; give one within it");
        }
        AgeGrid interviews = kind == Design.Kind.PANEL ? interviews(scenario, ages) : ages;
        Design design = new Design(
                kind,
                entry,
                scenario.get(Keys.LOSS),
                kind == Design.Kind.PERIOD ? scenario.get(Keys.YEARS) : 0,
                interviews,
                kind == Design.Kind.PERIOD ? residents(scenario, subject, reading) : List.of());
        List<Double> estimated = Stream.concat(
                        Stream.of(ages.start()), scenario.find(Keys.ESTIMATED_AGES).orElse(List.of()).stream())
                .distinct()
                .toList();
        estimated.stream()
                .filter(age -> age >= interviews.end() || interviews.bounds().noneMatch(bound -> bound == age))
                .findFirst()
                .ifPresent(age -> {
                    throw new BadInputException(scenario.place(Keys.ESTIMATED_AGES) + ": no age group starts at "
                            + Words.plain(age) + "; choose from " + interviews);
                });
        Recipe recipe = subject.basis().recipe();
        if (recipe.approach() != Approach.MOVEMENT
                || (kind == Design.Kind.PANEL && scenario.gives(Keys.METHOD) && recipe.method() != Method.LINEAR)) {
            reading.warn(
                    kind == Design.Kind.PANEL
                            ? "a panel's table is always linear, from its counted transitions"
                            : "a simulated study counts every move, so its approach is that of movement");
        }
        if (Chain.obstacle(model).isPresent()) {
            reading.warn("the truth is itself simulated, from " + Words.fixed((double) Experiment.LIVES_FOR_TRUTH, 0)
                    + " lives, since " + Chain.obstacle(model).orElseThrow());
        }
        if (scenario.get(Keys.INTERVALS) == Intervals.BOOTSTRAP) {
            reading.warn(
                    "an experiment does not bootstrap its studies, so its coverage is that of the small-sample intervals");
        }
        subject.basis().caveats().forEach(caveat -> reading.warn(subject.group().says(caveat)));
        return new Plan(
                model,
                design,
                new Recipe(recipe.method(), Approach.MOVEMENT, recipe.durations(), recipe.cubicYears()),
                scenario.find(Keys.FORMULA),
                scenario.get(Keys.EXPERIMENT_EMPTY),
                estimated,
                scenario.get(Keys.LEVEL),
                scenario.get(Keys.INTERVALS).kind(),
                measures(scenario, model, estimated));
    }

    /** One that an experiment can study. It always studies the expectancies. */
    static Measure measure(Setting setting) {
        return setting.oneOf(Stream.of(
                        Measure.EXPECTANCY,
                        Measure.SURVIVORS,
                        Measure.PROBABILITY,
                        Measure.PERSON_YEARS,
                        Measure.SHARE_OF_LIFE)
                .collect(Collectors.toMap(Measure::key, measure -> measure)));
    }

    private static List<Measure> measures(Scenario scenario, Model model, List<Double> ages) {
        List<Measure> measures = scenario.find(Keys.ESTIMATED_MEASURES).orElse(List.of()).stream()
                .filter(measure -> measure != Measure.EXPECTANCY)
                .distinct()
                .toList();
        if (measures.contains(Measure.SURVIVORS) && ages.size() == 1) {
            throw new BadInputException(scenario.place(Keys.ESTIMATED_MEASURES)
                    + ": the survivors at the first age are known; name later ages with --at-ages or experiment.ages");
        }
        if (measures.contains(Measure.SHARE_OF_LIFE) && model.states().living().size() == 1) {
            throw new BadInputException(scenario.place(Keys.ESTIMATED_MEASURES)
                    + ": the one living state has the whole of life; take share_of_life out");
        }
        return measures;
    }

    private static void refuseStray(Scenario scenario, boolean stray, Design.Kind kind, Key<?>... keys) {
        for (Key<?> key : keys) {
            if (stray && scenario.gives(key)) {
                throw new BadInputException(scenario.place(key) + ": " + key.path() + " has no meaning in the "
                        + Words.key(kind) + " design; take it out");
            }
        }
    }

    /** At the table's ages, or every so many years until its last group starts. */
    private static AgeGrid interviews(Scenario scenario, AgeGrid ages) {
        double last = ages.isOpen() ? ages.start(ages.size() - 1) : ages.end();
        Optional<Double> interval = scenario.find(Keys.INTERVAL);
        if (interval.isEmpty() && last > ages.start()) {
            return ages;
        }
        double step = interval.orElse(1.0);
        double count = Math.max(1, Math.ceil((last - ages.start()) / step - 1e-9));
        if (count > 10_000) {
            throw new BadInputException(
                    scenario.place(Keys.INTERVAL) + ": that is more than 10,000 interviews; give a longer interval");
        }
        double[] bounds = IntStream.rangeClosed(0, (int) count)
                .mapToDouble(k -> Math.min(ages.end(), ages.start() + k * step))
                .toArray();
        return ages.isOpen() ? AgeGrid.open(bounds) : AgeGrid.between(bounds);
    }

    private static List<Design.Residents> residents(Scenario scenario, Subject subject, Reading reading) {
        Model model = subject.model();
        Optional<DataEntry> entry = scenario.find(Keys.RESIDENTS);
        if (entry.isEmpty()) {
            return Plan.stationary(model);
        }
        Schedules<String> people = new StateFile(
                        scenario.resolve(entry.get().source()),
                        List.of(List.of(Column.EXPOSURE)),
                        model.states(),
                        reading)
                .of(subject.group());
        AgeGrid ages = people.ages();
        ResultTable table = Experiment.truth(model);
        List<Design.Residents> residents = new ArrayList<>();
        people.byKey()
                .forEach((state, rows) -> IntStream.range(0, ages.size())
                        .forEach(group -> residents.add(Plan.residents(
                                model,
                                table,
                                state,
                                ages.start(group),
                                ages.end(group),
                                rows.get(group).of(Column.EXPOSURE)))));
        if (ages.start() < model.ages().start()
                || ages.end() > model.ages().end()
                || residents.stream().allMatch(own -> own.share() == 0)) {
            throw new BadInputException(
                    people.file().name() + " must have people, and only at the table's ages, " + model.ages());
        }
        return residents;
    }
}
