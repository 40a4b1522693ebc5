package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Sex;
import org.sojourn.analytic.internal.projection.Assumptions;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.FlowFile;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Shape;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.data.StateFile;
import org.sojourn.io.internal.plausibility.Mothers;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;
import org.sojourn.model.States;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.population.Books;
import org.sojourn.model.internal.population.Item;

/** The files of a scenario's projection, and the projections that their groups make. */
public final class ProjectionFiles {
    /** The one state of a file of national totals. */
    static final States NATION = States.of(List.of("nation"), List.of());

    final Scenario scenario;
    final Reading reading;
    final States states;
    final Map<Group, Subject> subjects = new LinkedHashMap<>();
    final Series rates;
    final Input population;
    final Optional<Input> fertility;
    final Optional<Input> immigration;
    final Optional<Input> national;
    final Optional<FlowFile> flows;
    final Optional<Series> flowGroups;
    private final Join join;

    /** A file by age, and the sex that {@code where} has picked from it. */
    record Input(StateFile file, Series series, Optional<Sex> pickedSex) {
        /** The sex of all its rows for a projection, if they have but one. */
        Optional<Sex> onlySex(Group projection) {
            return sexOfAll(series.groups(projection)).or(() -> pickedSex);
        }

        boolean hasBirthsOfMales(Group projection) {
            return series.groups(projection).stream()
                    .filter(group -> Mothers.sexOf(group).equals(Optional.of(Sex.MALE)))
                    .flatMap(group -> file.of(group).byKey().values().stream())
                    .flatMap(List::stream)
                    .anyMatch(row -> row.of(file.columns().get(0)) > 0);
        }
    }

    /**
     * One projection.
     *
     * @param sexes as the population names them; one empty name if it does not
     * @param backward whether the steps lead back from the start
     */
    public record Plan(Group group, List<String> sexes, Assumptions assumptions, boolean backward) {
        /** Without national totals, to which individuals cannot be scaled. */
        public Plan unscaled() {
            Assumptions given = assumptions;
            return new Plan(
                    group,
                    sexes,
                    new Assumptions(
                            given.base(),
                            given.steps(),
                            given.migration(),
                            given.olderRules(),
                            given.schedule(),
                            Map.of()),
                    backward);
        }

        /** For the items that this projection can have. */
        public Books books(Scenario scenario) {
            Set<Item> items = EnumSet.allOf(Item.class);
            if (assumptions.base().regions() == 1) {
                items.removeAll(
                        EnumSet.of(Item.POPULATION_BY_ORIGIN, Item.MIGRANTS, Item.MIGRANTS_BY_COHORT, Item.MOVES));
            }
            if (assumptions.steps().stream()
                    .flatMap(step -> step.immigrants().stream())
                    .allMatch(people -> people.total() == 0)) {
                items.removeAll(EnumSet.of(Item.IMMIGRANTS, Item.IMMIGRANTS_BY_COHORT));
            }
            if (assumptions.controls().isEmpty()) {
                items.remove(Item.ADJUSTMENT);
            }
            return new Books(
                    assumptions.base(),
                    items,
                    assumptions.base().regions() <= Books.FEW_REGIONS || scenario.get(ProjectionKeys.FULL_DETAIL));
        }

        /** The group of a sex in the results. One past the last is all together. */
        public Group group(int sex) {
            String name = sex < sexes.size() ? sexes.get(sex) : sexes.size() > 1 ? States.ALL : sexes.get(0);
            return name.isEmpty() ? group : group.and(new Group(Map.of(Series.SEX, name)));
        }
    }

    public ProjectionFiles(Scenario scenario, Study study, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        if (!study.failures().isEmpty()) {
            throw new BadInputException(study.failures());
        }
        checkKeys();
        states = study.subjects().get(0).model().states();
        study.subjects().forEach(subject -> subjects.put(subject.group(), subject));
        rates = new Series(scenario.place(Keys.DATA), subjects.keySet());
        population = open(ProjectionKeys.POPULATION, states, List.of(List.of(Column.EXPOSURE)))
                .orElseThrow();
        List<List<Column>> births = new ArrayList<>();
        boolean daughters = !scenario.gives(ProjectionKeys.SEX_RATIO) && !hasSexes();
        for (Column count : daughters
                ? List.of(Column.FEMALE_BIRTHS, Column.BIRTHS)
                : List.of(Column.BIRTHS, Column.FEMALE_BIRTHS)) {
            births.addAll(List.of(List.of(count, Column.EXPOSURE), List.of(count, Column.WOMEN)));
        }
        births.add(List.of(Column.RATE));
        fertility = open(ProjectionKeys.FERTILITY, states, births);
        immigration = open(ProjectionKeys.IMMIGRATION, states, List.of(List.of(Column.FLOW)));
        national = open(ProjectionKeys.NATIONAL, NATION, List.of(List.of(Column.EXPOSURE)));
        flows = scenario.find(ProjectionKeys.FLOWS).map(entry -> new FlowFile(source(entry), states, reading));
        flowGroups = flows.map(file -> new Series(file.name(), file.groups()));
        List<Set<Group>> groups = Stream.of(
                        Stream.of(rates, population.series()),
                        Stream.of(fertility, immigration, national)
                                .flatMap(Optional::stream)
                                .map(Input::series),
                        flowGroups.stream())
                .flatMap(series -> series)
                .map(Series::projections)
                .toList();
        join = new Join(
                groups,
                groups.stream()
                        .flatMap(own -> own.iterator().next().values().keySet().stream())
                        .distinct()
                        .toList());
    }

    private boolean hasSexes() {
        return population.series().projections().stream()
                .anyMatch(group -> population.series().sexes(group).size() > 1);
    }

    private static Optional<Sex> sexOfAll(List<Group> groups) {
        List<Optional<Sex>> sexes =
                groups.stream().map(Mothers::sexOf).distinct().toList();
        return sexes.size() == 1 ? sexes.get(0) : Optional.empty();
    }

    /** The sex of the life table's rates, if they have but one. */
    Optional<Sex> sexOfRates(Group projection) {
        List<Sex> picked = Companion.picks(scenario)
                .flatMap(where -> Mothers.pickedSex(where).stream())
                .distinct()
                .toList();
        return sexOfAll(rates.groups(projection))
                .or(() -> picked.size() == 1 ? Optional.of(picked.get(0)) : Optional.empty());
    }

    private void checkKeys() {
        Faults faults = new Faults();
        Stream.of(ProjectionKeys.POPULATION, ProjectionKeys.START, ProjectionKeys.END)
                .filter(key -> !scenario.gives(key))
                .forEach(key -> faults.add(
                        scenario.input(),
                        "the key '" + key.path() + "' is missing; a projection needs"
                                + " 'population', 'fertility', 'start' and 'end' under 'projection:' in a scenario"));
        Stream.of(Keys.BETWEEN, Keys.BORN)
                .filter(scenario::gives)
                .forEach(key -> faults.add(
                        scenario.place(key), "'" + key.path() + "' does not go with a projection; leave it out"));
        if (scenario.gives(ProjectionKeys.FLOW_YEARS) && !scenario.gives(ProjectionKeys.FLOWS)) {
            faults.add(scenario.place(ProjectionKeys.FLOW_YEARS), "there are no flows for it; leave it out");
        }
        faults.throwIfAny();
    }

    private Source source(DataEntry entry) {
        if (!entry.use().equals(Data.Use.PLAIN)) {
            throw new BadInputException(entry.place()
                    + ": 'from', 'to', 'census' and 'smooth' are for rates of moves; leave them out here");
        }
        Source source = scenario.resolve(entry.source());
        Faults.at(entry.place(), () -> reading.file(source.path()));
        return source;
    }

    private Optional<Input> open(Key<DataEntry> key, States known, List<List<Column>> choices) {
        return scenario.find(key).map(entry -> {
            Source source = source(entry)
                    .shaped(Shape.ofValues(choices.get(choices.size() - 1).get(0)));
            StateFile file = key.equals(ProjectionKeys.FERTILITY)
                    ? StateFile.ofRates(source, choices, known, reading)
                    : new StateFile(source, choices, known, reading);
            return new Input(
                    file, new Series(source.path().toString(), file.groups()), Mothers.pickedSex(source, file.sheet()));
        });
    }

    /** Of the results. */
    public List<String> groupColumns() {
        return Stream.concat(
                        join.columns().stream(),
                        population.file().groupColumns().stream().filter(Series.SEX::equals))
                .toList();
    }

    public List<Group> groups() {
        return join.groups();
    }

    public Plan plan(Group group) {
        return new ProjectionPlanner(this, group).plan();
    }
}
