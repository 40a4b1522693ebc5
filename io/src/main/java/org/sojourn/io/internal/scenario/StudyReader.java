package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.io.internal.data.ForceFile;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cohort;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** Brings a scenario's files together into one model for each group. */
final class StudyReader {
    private final Scenario scenario;
    private final Reading reading;
    private final Faults faults;
    private final List<ForceFile> files = new ArrayList<>();

    StudyReader(Scenario scenario, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        faults = reading.faults();
    }

    Study read() {
        List<DataEntry> entries = scenario.find(Keys.DATA).orElse(List.of());
        if (entries.isEmpty() && faults.isEmpty()) {
            faults.add(scenario.input(), "there are no data; name a file, as in 'data: rates.csv'");
        }
        for (DataEntry entry : entries) {
            Source source = scenario.resolve(entry.source());
            faults.attempt(entry.place(), () -> reading.file(source.path()))
                    .flatMap(found -> faults.attempt(() -> new ForceFile(source, entry.ends(), reading)))
                    .ifPresent(files::add);
        }
        if (files.isEmpty()
                || files.size() < entries.size()
                || !files.stream().allMatch(file -> file.table().isWhole())) {
            faults.throwIfAny();
        }
        checkSettingsFitFiles();
        Join join = new Join(files.stream().map(file -> file.table().groups()).toList(), groupColumns());
        States states = states();
        List<Subject> subjects = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        for (Group group : join.groups()) {
            try {
                subjects.add(new Subject(group, model(group, join, states)));
            } catch (BadInputException e) {
                e.faults().forEach(fault -> failures.add(group.says(fault)));
            }
        }
        if (subjects.isEmpty() || !faults.isEmpty()) {
            failures.forEach(faults::add);
        }
        faults.throwIfAny();
        Model first = subjects.get(0).model();
        scenario.assume(Keys.COHORT, first.cohort().shares());
        if (subjects.stream().allMatch(subject -> subject.model().ages().equals(first.ages()))) {
            scenario.assume(
                    Keys.AGES,
                    IntStream.range(0, first.ages().size())
                            .mapToObj(first.ages()::label)
                            .toList());
        }
        return new Study(join.columns(), subjects, List.copyOf(failures));
    }

    private void checkSettingsFitFiles() {
        Map<Transition, ForceFile> givenBy = new HashMap<>();
        for (ForceFile file : files) {
            for (Transition move : file.table().keys()) {
                ForceFile earlier = givenBy.putIfAbsent(move, file);
                if (earlier != null) {
                    faults.add(
                            scenario.place(Keys.DATA),
                            move + " is given by both " + earlier.file().name() + " and "
                                    + file.file().name() + "; keep one, or tell them apart with 'from:' or 'to:'");
                }
            }
        }
        for (String column : scenario.find(Keys.WHERE).orElse(Map.of()).keySet()) {
            if (files.stream().noneMatch(file -> file.hasColumn(column))) {
                faults.add(
                        scenario.place(Keys.WHERE),
                        "no data file has a column " + Words.quoted(column) + "; check its name");
            }
        }
    }

    private List<String> groupColumns() {
        List<String> present = files.stream()
                .flatMap(file -> file.groupColumns().stream())
                .distinct()
                .toList();
        List<String> kept =
                scenario.find(Keys.BY).orElse(present).stream().distinct().toList();
        for (String column : kept) {
            if (!present.contains(column)) {
                faults.add(
                        scenario.place(Keys.BY),
                        "there is no group column " + Words.quoted(column) + "; "
                                + (present.isEmpty() ? "the data have none" : "choose from " + Words.all(present)));
            }
        }
        if (!kept.containsAll(present)) {
            reading.warn("counts are added up over "
                    + Words.all(present.stream()
                            .filter(column -> !kept.contains(column))
                            .toList()) + "; check that no row is a total of others");
        }
        return kept;
    }

    /** The same for all groups: a state that one group never leaves is still a living one. */
    private States states() {
        States states = States.of(
                files.stream().flatMap(file -> file.table().keys().stream()).toList());
        states.names().stream()
                .collect(Collectors.groupingBy(
                        name -> name.toLowerCase(Locale.ROOT), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> reading.warn("the states " + Words.all(alike)
                        + " differ only in case, and are kept apart; if they are one state, spell it one way"));
        return states;
    }

    private Model model(Group group, Join join, States states) {
        Faults own = new Faults();
        List<Force> forces = new ArrayList<>();
        for (int k = 0; k < files.size(); k++) {
            ForceFile file = files.get(k);
            List<Group> parts = join.parts(k, group);
            if (parts.isEmpty()) {
                own.add(file.file().name() + " has no rows for this group; add them, or pick groups with 'where'");
            } else {
                own.attempt(() -> file.forces(parts)).ifPresent(forces::addAll);
            }
        }
        own.throwIfAny();
        AgeGrid ages = scenario.find(Keys.AGES)
                .orElseGet(() -> AgeGrid.union(forces.stream().map(Force::ages).toList()));
        Cohort cohort = cohort(states);
        Model model = Faults.at(scenario.input(), () -> Model.of(states, forces, ages, cohort));
        Plausibility.warnings(model).forEach(warning -> reading.warn(group.says(warning)));
        return model;
    }

    private Cohort cohort(States states) {
        Optional<Map<String, Double>> shares = scenario.find(Keys.COHORT);
        if (shares.isEmpty()) {
            return Cohort.equalOver(states.living());
        }
        String place = scenario.place(Keys.COHORT);
        Cohort cohort = Faults.at(place, () -> Cohort.of(shares.get()).checkedFor(states));
        double sum = shares.get().values().stream().mapToDouble(share -> share).sum();
        if (Math.abs(sum - 1) > 1e-9) {
            reading.warn(place + ": the cohort's shares sum to " + Words.plain(sum) + ", and were scaled to sum to 1");
        }
        return cohort;
    }
}
