package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.analytic.internal.method.Durations;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.EmptyCells;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** A file of rates, counts, probabilities or survivors by age, and what it gives each group. */
public final class DataFile implements Data {
    public static final String DEAD = "dead";
    private static final String ALIVE = "alive";
    private static final Set<Column> COLUMNS = EnumSet.range(Column.AGE, Column.EXPECTANCY);

    private final DataSheet sheet;
    private final Reading reading;
    private final Use use;
    private final Content content;
    private final AgeTable<Pair> table;
    private final Optional<Exposures> exposures;
    private final Set<String> living;
    private final Optional<CountCells> counts;

    DataFile(Sheet opened, Source source, Use use, Reading reading) {
        this.reading = reading;
        this.use = use;
        sheet = new DataSheet(opened, source, COLUMNS, reading);
        content = Content.of(sheet);
        List<Column> used = Stream.concat(
                        content.columns().stream()
                                .filter(column -> column != Column.EXPOSURE
                                        || source.shape().exposure().isEmpty()),
                        Stream.concat(Stream.of(Column.AX).filter(sheet::has), closingColumns()))
                .toList();
        List<String> others = EnumSet.range(Column.RATE, Column.EXPECTANCY).stream()
                .filter(column -> sheet.has(column) && !used.contains(column))
                .map(sheet::name)
                .toList();
        if (!others.isEmpty()) {
            reading.warn(file().name() + ": used "
                    + Words.all(used.stream().map(sheet::name).toList()) + ", and set aside "
                    + Words.all(others));
        }
        sheet.groupColumns().stream()
                .filter(column -> column.contains("cause")
                        && !sheet.has(Column.TO)
                        && use.to().isEmpty())
                .findFirst()
                .ifPresent(column -> reading.warn(file().name() + ": each value of '" + column
                        + "' gets a table of its own, as if nobody died of anything else; for one table of all"
                        + " causes, give --columns 'to=" + column + "'"));
        table = new AgeTable<>(sheet, used, this::pair, content.startsAtBirth(), reading);
        exposures = source.shape()
                .exposure()
                .map(second -> new Exposures(
                        second.shaped(Shape.ofAgesUntil(source.shape().until())), reading));
        exposures.ifPresent(years -> years.warnIfShared(sheet.groupColumns(), table.groups(), reading));
        living = LivingStates.of(table, content, this::hasExposure);
        counts = hasCounts()
                ? Optional.of(new CountCells(
                        sheet,
                        table,
                        content,
                        used,
                        living,
                        exposures,
                        firstAge(),
                        new CountIdentities(opened, source, sheet, content, use),
                        reading))
                : Optional.empty();
        checkSettings(source);
        if (content == Content.COUNTED_TRANSITIONS && table.isWhole()) {
            checkStayers();
        }
    }

    private boolean hasCounts() {
        return content.isCounts() || content.isCountedChances() || content == Content.CENSUS;
    }

    private double firstAge() {
        return table.groups().stream()
                .flatMap(group -> new Faults().attempt(() -> table.rowsOf(group)).stream())
                .flatMap(rows -> rows.values().stream())
                .mapToDouble(NavigableMap::firstKey)
                .min()
                .orElse(0);
    }

    private boolean hasExposure(String state) {
        return exposures
                .map(file -> file.has(state))
                .orElseGet(() -> table.keys().stream()
                        .anyMatch(pair -> pair.from().equals(state) && !table.isZero(pair, content.exposure())));
    }

    /** A file that counts only the moves would have everyone leave at once. */
    private void checkStayers() {
        List<String> stayedIn = table.keys().stream()
                .filter(pair -> pair.isStay() && !table.isZero(pair, Column.COUNT))
                .map(Pair::from)
                .toList();
        List<String> without = living.stream()
                .filter(state -> !table.keys().contains(new Pair(state, state)))
                .map(Words::quoted)
                .toList();
        if (!without.isEmpty() && without.size() == living.size()) {
            throw new BadInputException(file().name() + ": the people in " + Words.some(without)
                    + " are not known; give a row for those who stay too, or a column at_risk beside the events");
        }
        if (!without.isEmpty()) {
            reading.warn(file().name() + " has no rows for those who stay in " + Words.some(without)
                    + ", so everyone there leaves within a step");
        }
        List<String> neverLeft = stayedIn.stream()
                .filter(state -> !living.contains(state) && !LivingStates.meansDeath(state))
                .map(Words::quoted)
                .toList();
        if (!neverLeft.isEmpty()) {
            reading.warn(file().name() + ": nobody leaves " + Words.some(neverLeft) + ", so lives end there; for a"
                    + " living state, add a row from it to 'dead' with a count of 0");
        }
    }

    private void checkSettings(Source source) {
        if (!hasCounts() && source.shape().poolFrom().isPresent()) {
            throw new BadInputException(
                    file().name()
                            + " has no counts, so its oldest ages cannot be pooled; leave them out with --until, and close the table with --open");
        }
        if (source.shape().per().isPresent() && content != Content.RATES && content != Content.PROBABILITIES) {
            throw new BadInputException(
                    file().name() + " has no rates or probabilities for 'per' to apply to; leave it out");
        }
        if (source.shape().interval().isPresent() && content != Content.PROBABILITIES && !content.isCountedChances()) {
            throw new BadInputException(file().name() + " has no probabilities or counted transitions for 'interval' to"
                    + " apply to; leave it out, and give rates per year");
        }
        List<String> origins = List.copyOf(living);
        if (!use.from().isEmpty() && (origins.size() > 1 || givesChances())) {
            throw new BadInputException(
                    file().name() + " has " + (givesChances() ? "no rates" : "rates out of " + Words.some(origins))
                            + ", so 'from:' cannot apply them elsewhere; give rates out of one state, or pick one with 'where: {from: ...}'");
        }
    }

    /** The columns of a printed life table that say how long people live from its last age on. */
    private Stream<Column> closingColumns() {
        if (sheet.has(Column.FROM)
                || sheet.shape().until().isPresent()
                || !Set.of(Content.PROBABILITIES, Content.SURVIVORS, Content.LIFE_TABLE)
                        .contains(content)) {
            return Stream.empty();
        }
        if (sheet.has(Column.EXPECTANCY)) {
            return Stream.of(Column.EXPECTANCY);
        }
        return content == Content.PROBABILITIES && sheet.has(Column.SURVIVORS) && sheet.has(Column.PERSON_YEARS)
                ? Stream.of(Column.SURVIVORS, Column.PERSON_YEARS)
                : Stream.empty();
    }

    private Pair pair(Line line) {
        String from = sheet.has(Column.FROM) ? sheet.cell(line, Column.FROM) : ALIVE;
        String to = use.to()
                .orElseGet(() ->
                        sheet.has(Column.TO) ? sheet.cell(line, Column.TO) : content.isOfTheLiving() ? from : DEAD);
        Pair pair = new Pair(from, to);
        if (pair.isStay() && (content.isCounts() || content == Content.RATES) && !isNothing(line)) {
            Objects.requireNonNull(pair.transition());
        }
        return pair;
    }

    /** Whether a row of events or rates has a zero or a blank, as the diagonal of a cross-table does. */
    private boolean isNothing(Line line) {
        String cell = sheet.cell(line, content.columns().get(0));
        return Numerals.isMissing(cell) || cell.matches("[-+]?0*[.,]?0*([eE][-+]?\\d+)?");
    }

    private InputFile file() {
        return sheet.file();
    }

    public Content content() {
        return content;
    }

    @Override
    public Use use() {
        return use;
    }

    @Override
    public DataSheet sheet() {
        return sheet;
    }

    @Override
    public boolean givesChances() {
        return content.isChances() || content == Content.PERSON_YEARS;
    }

    @Override
    public boolean isWhole() {
        return table.isWhole() && exposures.map(Exposures::isWhole).orElse(true);
    }

    @Override
    public Set<Group> groups() {
        return table.groups();
    }

    /** A state that a file of probabilities never leaves, as in dead,dead,1, is absorbing. */
    @Override
    public List<Transition> transitions() {
        List<Pair> pairs = table.keys();

        Stream<Pair> deaths =
                content.isOfTheLiving() ? pairs.stream().map(pair -> new Pair(pair.from(), DEAD)) : Stream.empty();
        return Stream.concat(pairs.stream(), deaths)
                .filter(pair -> !pair.isStay() && living.contains(pair.from()))
                .flatMap(pair -> (use.from().isEmpty() ? List.of(pair.from()) : use.from())
                        .stream().map(from -> new Transition(from, pair.to())))
                .distinct()
                .toList();
    }

    /** The figures of one group, or of several whose counts are pooled. */
    private Schedules<Pair> schedules(List<Group> groups, EmptyCells empty) {
        if (groups.size() > 1) {
            checkPoolable(groups);
        }
        return counts.map(cells -> cells.of(groups, empty))
                .orElseGet(() ->
                        table.of(groups.get(0)).only(pair -> content != Content.RATES || living.contains(pair.from())));
    }

    private void checkPoolable(List<Group> groups) {
        if (!hasCounts() || sheet.has(Column.AX)) {
            throw new BadInputException(file().name() + " holds " + (hasCounts() ? "ax" : Words.key(content))
                    + ", which cannot be pooled; name all of " + Words.all(sheet.groupColumns())
                    + " in --by, pick rows with --where, or give only events and exposure");
        }
        for (String column : sheet.groupColumns()) {
            Set<String> values = groups.stream()
                    .map(group -> group.values().getOrDefault(column, ""))
                    .collect(Collectors.toSet());
            values.stream()
                    .filter(value -> values.size() > 1
                            && (AgeTable.isTotal(value) || value.matches("T|(?i:both.*|all|persons)")))
                    .findFirst()
                    .ifPresent(total -> {
                        throw new BadInputException(
                                file().name() + ": " + column + " = " + total
                                        + " is a total, and pooling would count its people twice; pick the others with --where");
                    });
        }
    }

    private Schedules<Pair> withOldestPooled(Schedules<Pair> read) {
        return sheet.shape()
                .poolFrom()
                .map(age -> OldestAges.pooled(read, content, age, reading))
                .orElse(read);
    }

    private Yield ofChances(Schedules<Pair> read, Context context) {
        if (content == Content.PERSON_YEARS) {
            return new PersonYearsReader(read, context, reading).read();
        }
        StepRows steps = content == Content.SURVIVORS
                ? ChanceReader.rowsOfSurvivors(read, context.states())
                : content.startsAtBirth()
                        ? StepRows.asTheyStand(read)
                        : StepRows.of(read, sheet.shape().interval(), reading);
        if (sheet.shape().poolFrom().isPresent()) {
            steps = steps.pooled(this::withOldestPooled);
        }
        Chances chances = new ChanceReader(steps, context, reading)
                .read(content)
                .recordedAs(
                        steps.schedules().ages(),
                        CountIdentities.ofPeople(steps.schedules(), context.states(), content));
        // In an open group, ax is an expectancy, which the chances already hold.
        AgeGrid ages = chances.frame().ages();
        AgeGrid closed =
                ages.within(ages.start(), ages.start(Math.max(1, chances.frame().closedGroups())));
        return new Yield(
                List.of(),
                Optional.of(chances),
                sheet.has(Column.AX) ? durations(steps.schedules().on(closed)) : List.of(),
                Optional.empty());
    }

    @Override
    public Yield of(List<Group> groups, Context context) {
        Schedules<Pair> read = schedules(groups, context.empty());
        if (givesChances()) {
            return ofChances(read, context);
        }
        Schedules<Pair> schedules = withOldestPooled(read);
        List<Force> own = new ForceReader(schedules, context.empty(), reading).read(content, use.census());
        List<Force> forces = use.from().isEmpty()
                ? own
                : use.from().stream()
                        .flatMap(from -> own.stream().map(force -> force.leaving(from)))
                        .toList();
        return new Yield(forces, Optional.empty(), durations(schedules), Optional.empty());
    }

    /** The values of the ax column in the closed groups. */
    private List<Durations.Observed> durations(Schedules<Pair> schedules) {
        List<Durations.Observed> durations = new ArrayList<>();
        AgeGrid ages = schedules.ages();
        Faults faults = new Faults();
        schedules.byKey().forEach((pair, rows) -> {
            for (int group = 0; sheet.has(Column.AX) && group < rows.size(); group++) {
                double years = rows.get(group).of(Column.AX);
                if (years > ages.width(group)) {
                    faults.add(
                            schedules.place(rows.get(group)),
                            "an ax of " + Words.plain(years)
                                    + " is longer than its age group; give years from its start");
                }
                for (String from : use.from().isEmpty() ? List.of(pair.from()) : use.from()) {
                    if (!Double.isNaN(years)
                            && Double.isFinite(ages.end(group))
                            && (!pair.isStay() || content == Content.SURVIVORS)) {
                        durations.add(new Durations.Observed(
                                new Transition(from, pair.isStay() ? DEAD : pair.to()),
                                ages.start(group),
                                ages.end(group),
                                years,
                                false));
                    }
                }
            }
        });
        faults.throwIfAny();
        if (durations.stream().anyMatch(given -> given.end() - given.start() >= 4)
                && durations.size() > 2
                && durations.stream().allMatch(given -> given.years() <= 1)) {
            reading.warn(
                    file().name()
                            + ": no ax is above 1, though the age groups are wide; ax is read as years, not as a share of the group");
        }
        return durations;
    }
}
