package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.projection.Assumptions;
import org.sojourn.analytic.internal.projection.Control;
import org.sojourn.analytic.internal.projection.Migration;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Schedules;
import org.sojourn.io.internal.data.StateFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Law;
import org.sojourn.model.States;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Steps;
import org.sojourn.model.internal.Words;
import org.sojourn.model.internal.population.Base;
import org.sojourn.model.internal.population.People;

/** Makes the assumptions of one projection from its files. */
final class ProjectionPlanner {
    private static final int MOST_STEPS = 10_000;

    private final ProjectionFiles files;
    private final Scenario scenario;
    private final Reading reading;
    private final States states;
    private final Group group;
    private final ProjectedSexes projected;
    private final List<String> sexes;
    private final Base base;
    private final Law schedule;
    private final boolean backward;

    ProjectionPlanner(ProjectionFiles files, Group group) {
        this.files = files;
        this.group = group;
        scenario = files.scenario;
        reading = files.reading;
        states = files.states;
        projected = new ProjectedSexes(files, group);
        sexes = projected.names();
        schedule = scenario.find(ProjectionKeys.SCHEDULE).orElse(ProjectionKeys.STANDARD_SCHEDULE);
        double start = scenario.get(ProjectionKeys.START);
        double end = scenario.get(ProjectionKeys.END);
        backward = end < start;
        List<Schedules<String>> counts =
                sexes.stream().map(sex -> population(sex, start)).toList();
        AgeGrid ages = Regrouping.ages(counts.get(0), scenario.find(ProjectionKeys.STEP));
        scenario.assume(ProjectionKeys.STEP, ages.width(0));
        double steps = Math.abs(end - start) / ages.width(0);
        if (Math.abs(steps - Math.rint(steps)) > 1e-9 || steps < 0.5 || steps > MOST_STEPS) {
            throw new BadInputException(scenario.place(ProjectionKeys.END) + ": steps of " + Words.plain(ages.width(0))
                    + " years do not lead from " + Words.plain(start) + " to " + Words.plain(end)
                    + "; give an end that is 1 to 10,000 whole steps away");
        }
        base = new Base(
                states,
                ages,
                start,
                (int) Math.rint(steps),
                counts.stream()
                        .map(rows -> Regrouping.counted(rows, Column.EXPOSURE, ages, states))
                        .toList(),
                projected.birthShares(backward));
        if (base.total() == 0) {
            throw new BadInputException(counts.get(0).file().name() + " has no people; give some");
        }
    }

    private Schedules<String> population(String sex, double start) {
        NavigableMap<Double, Group> years =
                files.population.series().of(group, sex).byYear();
        Group own = years.getOrDefault(start, years.get(Double.NEGATIVE_INFINITY));
        if (own == null) {
            throw new BadInputException("the population has no rows for the start, " + Words.plain(start)
                    + "; start in one of "
                    + Words.some(years.keySet().stream().map(Words::plain).toList()));
        }
        return complete(files.population.file().of(own), "start empty");
    }

    private Schedules<String> complete(Schedules<String> rows, String consequence) {
        List<String> lacking = states.living().stream()
                .filter(state -> !rows.byKey().containsKey(state))
                .toList();
        if (!lacking.isEmpty()) {
            reading.warn(group.says(
                    rows.file().name() + " has no rows for " + Words.some(lacking) + "; those states " + consequence));
        }
        return rows;
    }

    ProjectionFiles.Plan plan() {
        checkDirection();
        List<Calendar<Basis>> tables = sexes.stream()
                .map(sex -> projected
                        .rows(files.rates, sex)
                        .map(own ->
                                Objects.requireNonNull(files.subjects.get(own)).basis()))
                .toList();
        Calendar<List<Steps>> fertility = fertility();
        if (!backward) {
            projected.checkMothers(fertility.between(base.year(0), base.year(base.steps())).stream()
                    .flatMap(spell -> spell.thing().stream())
                    .anyMatch(rates -> rates.integral(0, base.openAge()) > 0));
        }
        List<Calendar<People>> immigrants =
                IntStream.range(0, sexes.size()).mapToObj(this::immigrants).toList();
        List<Calendar<Assumptions.Flow>> flows = flows();
        List<Assumptions.Step> steps = new ArrayList<>();
        for (int step = 0; step < base.steps(); step++) {
            double from = base.year(backward ? -step - 1 : step);
            double to = from + base.width();
            steps.add(new Assumptions.Step(
                    tables.stream()
                            .map(calendar -> meanTable(calendar, from, to))
                            .toList(),
                    fertility.meanOver(
                            from,
                            to,
                            (rates, weight) -> Regrouping.weighed(rates, weight, rates, 0),
                            (one, other) -> Regrouping.weighed(one, 1, other, 1)),
                    immigrants.stream()
                            .map(calendar -> calendar.meanOver(from, to, People::times, People::plus))
                            .toList(),
                    flows.stream()
                            .map(calendar -> calendar.meanOver(
                                    from,
                                    to,
                                    (flow, weight) ->
                                            new Assumptions.Flow(flow.amounts().times(weight), flow.totals()),
                                    (one, other) ->
                                            new Assumptions.Flow(one.amounts().plus(other.amounts()), one.totals())))
                            .toList()));
        }
        return new ProjectionFiles.Plan(
                group,
                sexes,
                new Assumptions(
                        base,
                        steps,
                        scenario.get(ProjectionKeys.MIGRATION),
                        scenario.get(ProjectionKeys.OLDER_RULES),
                        schedule,
                        controls()),
                backward);
    }

    private void checkDirection() {
        if (!backward && files.fertility.isEmpty()) {
            throw new BadInputException(
                    scenario.input() + ": the key 'projection.fertility' is missing; name a file of age,state,rate");
        }
        Stream.of(
                        ProjectionKeys.FLOWS,
                        ProjectionKeys.IMMIGRATION,
                        ProjectionKeys.IMMIGRANTS,
                        ProjectionKeys.NATIONAL,
                        ProjectionKeys.TOTALS)
                .filter(key -> backward && scenario.gives(key))
                .findFirst()
                .map(scenario::place)
                .or(() -> Optional.of(scenario.place(ProjectionKeys.MIGRATION))
                        .filter(place -> backward && scenario.get(ProjectionKeys.MIGRATION) != Migration.EMIGRATION))
                .ifPresent(place -> {
                    throw new BadInputException(place
                            + ": backward survival uses the life table alone; leave this out, or end after the start");
                });
    }

    private static Basis meanTable(Calendar<Basis> calendar, double from, double to) {
        List<Calendar.Spell<Basis>> spells = calendar.between(from, to);
        return spells.size() == 1
                ? spells.get(0).thing()
                : DatedTables.like(
                        spells.get(0).thing(),
                        spells.stream()
                                .flatMap(spell -> spell.thing().model().forces().stream()
                                        .map(force -> force.times(
                                                (spell.to() - spell.from()) / (to - from),
                                                0,
                                                Double.POSITIVE_INFINITY)))
                                .toList());
    }

    private static <T> Calendar<T> always(T thing) {
        return Calendar.of("", List.of(thing), any -> Group.WHOLE);
    }

    private Calendar<List<Steps>> fertility() {
        return files.fertility
                .map(input -> projected
                        .rows(input.series(), sexes.get(0))
                        .map(own -> Regrouping.fertility(
                                complete(input.file().of(own), "have no births"),
                                input.file().columns(),
                                base.ages(),
                                states,
                                reading)))
                .orElseGet(() -> always(List.of()));
    }

    /** Totals are spread over ages and sexes as the base population is, weighed by the schedule. */
    private Calendar<People> immigrants(int sex) {
        Map<String, Double> totals = scenario.find(ProjectionKeys.IMMIGRANTS).orElse(Map.of());
        totals.keySet()
                .forEach(state ->
                        Faults.at(scenario.place(ProjectionKeys.IMMIGRANTS), () -> StateFile.living(state, states)));
        double[] shape = Assumptions.byGroup(schedule, base.ages());
        List<double[]> weights = base.people().stream()
                .map(people -> IntStream.range(0, base.groups())
                        .mapToDouble(age ->
                                shape[age] * Arrays.stream(people.aged(age)).sum())
                        .toArray())
                .toList();
        double all = weights.stream().flatMapToDouble(Arrays::stream).sum();
        if (all == 0 && !totals.isEmpty()) {
            throw new BadInputException("the schedule is zero at all the population's ages; give another");
        }
        People spread = People.of(
                base.groups(),
                base.regions(),
                (age, region) -> totals.isEmpty()
                        ? 0
                        : totals.getOrDefault(states.names().get(region), 0.0) * weights.get(sex)[age] / all);
        return files.immigration
                .map(input -> projected.rows(input.series(), sexes.get(sex)).map(own -> {
                    Schedules<String> rows = input.file().of(own);
                    int sharing = projected.sharing(input);
                    if (sharing > 1) {
                        reading.warn(rows.file().name()
                                + " has no column 'sex', so half of its immigrants are taken to be of each");
                    }
                    AgeGrid given = Regrouping.ended(rows, Column.FLOW, base.openAge(), reading);
                    return Regrouping.spread(rows, given, Column.FLOW, base.ages(), states)
                            .times(1.0 / sharing)
                            .plus(spread);
                }))
                .orElseGet(() -> always(spread));
    }

    private List<Calendar<Assumptions.Flow>> flows() {
        if (files.flows.isEmpty()) {
            return List.of();
        }
        if (files.subjects.values().stream()
                .flatMap(subject -> subject.model().forces().stream())
                .anyMatch(force -> states.isLiving(force.transition().to()))) {
            reading.warn("the data have rates of migration too, and the flows are added to them");
        }
        Series series = files.flowGroups.orElseThrow();
        return (series.sexes(group).isEmpty() ? List.of("") : sexes)
                .stream()
                        .map(sex -> projected
                                .rows(series, sex)
                                .map(own -> files.flows.orElseThrow().of(own, scenario.get(ProjectionKeys.FLOW_YEARS))))
                        .toList();
    }

    private Map<Integer, Control> controls() {
        Set<Integer> exempt = scenario.find(ProjectionKeys.EXEMPT).orElse(List.of()).stream()
                .map(state -> states.indexOf(
                        Faults.at(scenario.place(ProjectionKeys.EXEMPT), () -> StateFile.living(state, states))))
                .collect(Collectors.toSet());
        Map<Double, List<List<Double>>> byYear = new TreeMap<>();
        files.national.ifPresent(input -> sexes.forEach(sex -> projected
                .rows(input.series(), sex)
                .byYear()
                .forEach((year, own) -> {
                    if (year.isInfinite()
                            || (sexes.size() > 1 && input.series().sexes(group).isEmpty())) {
                        throw new BadInputException(scenario.place(ProjectionKeys.NATIONAL)
                                + ": the file needs the columns year,age,population, and sex if there are two");
                    }
                    People nation = Regrouping.counted(
                            input.file().of(own), Column.EXPOSURE, base.ages(), ProjectionFiles.NATION);
                    byYear.computeIfAbsent(year, unused -> new ArrayList<>())
                            .add(IntStream.range(0, base.groups())
                                    .mapToObj(age -> nation.at(age, 0))
                                    .toList());
                })));
        if (byYear.values().stream().anyMatch(totals -> totals.size() < sexes.size())) {
            throw new BadInputException(
                    scenario.place(ProjectionKeys.NATIONAL) + ": the sexes differ in their years; give both for each");
        }
        scenario.find(ProjectionKeys.TOTALS)
                .ifPresent(totals -> totals.forEach((year, total) -> {
                    if (byYear.put(year, List.of(List.of(total))) != null) {
                        throw new BadInputException(scenario.place(ProjectionKeys.TOTALS) + ": " + Words.plain(year)
                                + " has totals by age too; keep one");
                    }
                }));
        Map<Integer, Control> controls = new HashMap<>();
        for (int step = 0; step < base.steps(); step++) {
            List<List<Double>> totals = byYear.remove(base.year(step + 1));
            if (totals != null) {
                controls.put(step, new Control(totals, exempt));
            }
        }
        if (!byYear.isEmpty()) {
            reading.warn("the national totals of "
                    + Words.some(byYear.keySet().stream().map(Words::plain).toList())
                    + " are not used, as no step ends then");
        }
        return controls;
    }
}
