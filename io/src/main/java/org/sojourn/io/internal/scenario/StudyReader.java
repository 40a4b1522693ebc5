package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.analytic.internal.method.Alterations;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Causes;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.analytic.internal.method.Durations;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.internal.method.Sex;
import org.sojourn.analytic.internal.method.Sources;
import org.sojourn.analytic.table.Approach;
import org.sojourn.io.internal.data.Content;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.DataFile;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Sexes;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Limits;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** Brings a scenario's files together into one subject for each group. */
final class StudyReader {
    private final Scenario scenario;
    private final Reading reading;
    private final Faults faults;
    private final List<Data> files = new ArrayList<>();
    private final Map<String, Data> donors = new LinkedHashMap<>();

    StudyReader(Scenario scenario, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        faults = reading.faults();
    }

    Study read() {
        try {
            return readAll();
        } catch (Limits.Exceeded e) {
            throw e.at(scenario.input());
        }
    }

    private Study readAll() {
        List<DataEntry> entries = scenario.find(Keys.DATA).orElse(List.of());
        List<Transition> ofLaws = scenario.find(Keys.FORCES).orElse(List.of()).stream()
                .filter(entry -> entry.law().isPresent())
                .flatMap(entry -> entry.moves().pairs().stream())
                .toList();
        if (entries.isEmpty() && ofLaws.isEmpty() && faults.isEmpty()) {
            faults.add(
                    scenario.input(),
                    "there are no data; name a file, as in 'data: rates.csv', or give laws under 'forces'");
        }
        boolean settingsWhole = faults.isEmpty();
        entries.forEach(entry -> open(entry).ifPresent(files::add));
        scenario.find(Keys.SUBSTITUTE)
                .orElse(Map.of())
                .forEach((cause, entry) -> open(entry).ifPresent(file -> donors.put(cause, file)));
        if ((files.isEmpty() && !settingsWhole)
                || files.size() < entries.size()
                || !files.stream()
                        .allMatch(file -> file.isWhole() && !file.groups().isEmpty())) {
            faults.throwIfAny();
        }
        List<Transition> ofData =
                files.stream().flatMap(file -> file.transitions().stream()).toList();
        checkSettingsFitFiles(ofLaws);
        Join join = Join.of(files, scenario, reading);
        Optional<States> states = faults.attempt(
                scenario.input(),
                () -> states(Stream.concat(ofData.stream(), ofLaws.stream()).toList()));
        Plausibility plausibility = new Plausibility(scenario, files, reading);
        if (faults.isEmpty()) {
            states.ifPresent(plausibility::checkStates);
        }
        Set<Transition> smoothed = files.stream()
                .filter(file -> !file.givesChances() && (file.use().smooth() || scenario.get(Keys.SMOOTH)))
                .flatMap(file -> file.transitions().stream())
                .collect(Collectors.toSet());
        Optional<Shaping> shaping = states.flatMap(known -> faults.attempt(
                () -> new Shaping(scenario, reading, known, smoothed, HistoryStudy.tableAges(files, scenario))));
        List<Subject> subjects = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        for (Group group : shaping.isPresent() ? join.groups() : List.<Group>of()) {
            try {
                subjects.add(subject(group, join, states.orElseThrow(), shaping.orElseThrow(), plausibility));
            } catch (BadInputException e) {
                e.faults().forEach(fault -> failures.add(group.says(fault)));
            }
        }
        plausibility.warn();
        if (subjects.isEmpty() || !faults.isEmpty()) {
            failures.forEach(faults::add);
        }
        faults.throwIfAny();
        checkSize(subjects);
        Study read = new Study(join.columns(), subjects, List.copyOf(failures));
        boolean asked = scenario.find(QuestionSettings.STEP_BY_STEP).orElse(false);
        Study study = asked || read.goesStepByStep() ? read.stepByStep(scenario, reading) : read;
        if (asked && !study.goesStepByStep()) {
            throw new BadInputException(
                    scenario.place(QuestionSettings.STEP_BY_STEP) + ": only probabilities or counted"
                            + " transitions have steps, and the exact method does not follow them; leave one of the two out");
        }
        recordDefaults(study.subjects());
        return study;
    }

    private Optional<Data> open(DataEntry entry) {
        Source source = scenario.resolve(entry.source());
        return faults.attempt(entry.place(), () -> reading.file(source.path()))
                .flatMap(found -> faults.attempt(() -> Data.open(source, entry.use(), reading)));
    }

    /** A table has about ten figures for each age and pair of states, and making it takes some thirty numbers for each. */
    private static void checkSize(List<Subject> subjects) {
        DoubleSummaryStatistics cells = subjects.stream()
                .map(Subject::model)
                .mapToDouble(model -> model.ages().size()
                        * (model.states().living().size() + 1.0)
                        * (model.states().names().size() + 1))
                .summaryStatistics();
        Limits.checkMemory(cells.getMax(), 400, "cells of age, origin and state in one table");
        Limits.check(
                10 * cells.getSum(),
                Limits.RESULT_ROWS,
                "rows to be written",
                "pick fewer groups with --where, or fewer ages with --ages");
    }

    private void recordDefaults(List<Subject> subjects) {
        Model first = subjects.get(0).model();
        scenario.assume(Keys.COHORT, first.cohort().shares());
        scenario.assume(Keys.METHOD, Words.key(subjects.get(0).basis().recipe().method()));
        if (subjects.stream().allMatch(subject -> subject.model().ages().equals(first.ages()))) {
            scenario.assume(
                    Keys.AGES,
                    IntStream.range(0, first.ages().size())
                            .mapToObj(first.ages()::dataLabel)
                            .toList());
        }
    }

    private void checkSettingsFitFiles(List<Transition> ofLaws) {
        HistoryStudy.checkWeightsFit(files, scenario, faults);
        Map<Transition, Data> givenBy = new HashMap<>();
        for (Data file : files) {
            for (Transition move : file.transitions()) {
                Data earlier = givenBy.putIfAbsent(move, file);
                if (earlier != null) {
                    faults.add(
                            scenario.place(Keys.DATA),
                            move + " is given by both " + earlier.sheet().file().name() + " and "
                                    + file.sheet().file().name()
                                    + "; keep one, or tell them apart with 'from:' or 'to:'");
                } else if (ofLaws.contains(move)) {
                    reading.warn(move + " has both data and a law, and its force is their sum");
                }
            }
            if (file.givesChances()
                    && (files.size() > 1
                            || scenario.gives(Keys.FORCES)
                            || scenario.gives(Keys.CLASSES)
                            || scenario.gives(Keys.FRAILTY))) {
                faults.add(
                        file.sheet().file().name(),
                        "probabilities hold all that happens to people, so nothing can be added to them;"
                                + " run 'convert --to movement' on this file, and use the rates that it writes");
            }
            if (file instanceof DataFile table
                    && table.content() == Content.CENSUS
                    && scenario.get(Keys.APPROACH) == Approach.MOVEMENT) {
                reading.warn(file.sheet().file().name()
                        + " gives transition rates, which are taken for movement rates; use --approach mixed");
            }
        }
    }

    /** The same for all groups: a state that one group never leaves is still a living one. */
    private States states(List<Transition> transitions) {
        Limits.check(
                (double) transitions.stream()
                        .flatMap(move -> Stream.of(move.from(), move.to()))
                        .distinct()
                        .count(),
                Limits.STATES,
                "states",
                "merge some, and check which columns are 'from' and 'to'");
        return States.of(transitions);
    }

    private Subject subject(Group group, Join join, States states, Shaping shaping, Plausibility plausibility) {
        Faults own = new Faults();
        List<Force> forces = new ArrayList<>();
        List<Chances> chances = new ArrayList<>();
        List<Histories> histories = new ArrayList<>();
        Data.Context context =
                new Data.Context(states, shaping.cohort(), scenario.find(Keys.AGES), scenario.get(Keys.EMPTY));
        List<Durations.Observed> durations = new ArrayList<>();
        for (int k = 0; k < files.size(); k++) {
            Data file = files.get(k);
            List<Group> parts = join.parts(k, group);
            if (parts.isEmpty()) {
                own.add(file.sheet().file().name()
                        + " has no rows for this group; add them, or pick groups with 'where'");
                continue;
            }
            own.attempt(() -> file.of(parts, context)).ifPresent(given -> {
                forces.addAll(given.forces());
                durations.addAll(given.durations());
                given.chances().ifPresent(chances::add);
                given.histories()
                        .filter(only -> files.size() == 1 && donors.isEmpty())
                        .ifPresent(histories::add);
            });
        }
        own.throwIfAny();
        Alterations causes = new Alterations(causes(group, context), shaping.window());
        Function<AgeGrid, Recipe> recipe =
                ages -> MethodSettings.recipe(scenario, ages, sex(group), durations, reading);
        Basis basis;
        if (chances.isEmpty()) {
            Model model = shaping.model(forces);
            basis = new RateBasis(
                    model,
                    recipe.apply(model.ages()),
                    causes,
                    Sources.of(forces, !shaping.fits()),
                    recount -> shaping.modelAgain(recount.of(forces)));
        } else {
            if (scenario.get(Keys.SMOOTH) || files.get(0).use().smooth()) {
                throw new BadInputException(
                        "only rates can be smoothed; run 'convert --to movement' first, or leave 'smooth' out");
            }
            basis = new ChanceSettings(scenario, reading).basis(chances.get(0), recipe, causes, shaping);
        }
        // After a fault the model rests on stand-ins, of which there is nothing to say.
        if (faults.isEmpty()) {
            plausibility.check(group, basis);
        }
        return new Subject(group, basis, histories.stream().findFirst());
    }

    private Causes causes(Group group, Data.Context context) {
        Map<String, Model> models = new HashMap<>();
        donors.forEach((cause, file) -> {
            Group own = group.within(file.sheet().groupColumns());
            if (file.givesChances() || !file.groups().contains(own)) {
                throw new BadInputException(file.sheet().file().name()
                        + " must hold rates or counts for this group; pick its rows with 'where'");
            }
            models.put(cause, Model.of(file.of(List.of(own), context).forces()));
        });
        Map<String, Double> removed = scenario.find(Keys.ELIMINATE).orElse(Map.of());
        if (!removed.isEmpty() || !models.isEmpty()) {
            reading.warn(
                    "causes are taken to act independently; in an open age group a changed cause is a rough guide, so prefer --between for the years before it");
        }
        return new Causes(removed, models);
    }

    /** As the user says, or as the group or the rows picked show. */
    private Optional<Sex> sex(Group group) {
        Stream<Map<String, List<String>>> picks = Stream.concat(
                scenario.find(Keys.WHERE).stream(),
                scenario.find(Keys.DATA).orElse(List.of()).stream()
                        .map(entry -> entry.source().where()));
        return scenario.find(Keys.SEX)
                .or(() -> Stream.concat(
                                Stream.ofNullable(group.values().get("sex")),
                                picks.flatMap(where -> where.entrySet().stream())
                                        .filter(pick -> pick.getKey().equalsIgnoreCase("sex"))
                                        .flatMap(pick -> pick.getValue().stream()))
                        .findFirst()
                        .flatMap(Sexes::of));
    }
}
