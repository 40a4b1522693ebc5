package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.analytic.internal.method.Durations;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Transition;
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
        if (!content.isCounts() && source.shape().poolFrom().isPresent()) {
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
        List<String> origins = table.keys().stream().map(Pair::from).distinct().toList();
        if (!use.from().isEmpty() && (origins.size() > 1 || content.isChances())) {
            throw new BadInputException(
                    file().name() + " has " + (content.isChances() ? "no rates" : "rates out of " + Words.some(origins))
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
        if (content.isCounts() || content == Content.RATES || content == Content.AT_RISK) {
            Objects.requireNonNull(pair.transition());
        }
        return pair;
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
        return content.isChances();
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
        Set<String> left = pairs.stream()
                .filter(pair ->
                        content != Content.PROBABILITIES || (!pair.isStay() && !table.isZero(pair, Column.PROBABILITY)))
                .map(Pair::from)
                .collect(Collectors.toSet());
        Stream<Pair> deaths =
                content.isOfTheLiving() ? pairs.stream().map(pair -> new Pair(pair.from(), DEAD)) : Stream.empty();
        return Stream.concat(pairs.stream(), deaths)
                .filter(pair -> !pair.isStay() && left.contains(pair.from()))
                .flatMap(pair -> (use.from().isEmpty() ? List.of(pair.from()) : use.from())
                        .stream().map(from -> new Transition(from, pair.to())))
                .distinct()
                .toList();
    }

    /** The figures of one group, or of several whose counts are pooled. */
    private Schedules<Pair> schedules(List<Group> groups) {
        if (groups.size() == 1) {
            return ofOne(groups.get(0));
        }
        if (!(content.isCounts() || content.isCountedChances()) || sheet.has(Column.AX)) {
            throw new BadInputException(file().name() + " holds " + (content.isCounts() ? "ax" : Words.key(content))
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
        List<Schedules<Pair>> parts = groups.stream().map(this::ofOne).toList();
        long different = parts.stream()
                .map(part -> part.byKey().values().stream()
                        .flatMap(List::stream)
                        .map(row -> row.of(content.exposure()))
                        .toList())
                .distinct()
                .count();
        if (different < parts.size()) {
            reading.warn(file().name() + ": pooled groups have the same exposure, which is now counted more than once;"
                    + " if they are causes, name their column 'to'");
        }
        return parts.stream().reduce(Schedules::plus).orElseThrow();
    }

    private Schedules<Pair> ofOne(Group group) {
        Schedules<Pair> own = table.of(group);
        return exposures.map(years -> years.joined(group, own)).orElse(own);
    }

    @Override
    public Yield of(List<Group> groups, Context context) {
        Schedules<Pair> read = schedules(groups);
        Schedules<Pair> schedules = sheet.shape()
                .poolFrom()
                .map(age -> OldestAges.pooled(read, content.exposure(), age, reading))
                .orElse(read);
        if (givesChances()) {
            StepRows steps = content == Content.SURVIVORS
                    ? ChanceReader.rowsOfSurvivors(schedules, context.states())
                    : content.startsAtBirth()
                            ? StepRows.asTheyStand(schedules)
                            : StepRows.of(schedules, sheet.shape().interval(), reading);
            Chances chances = new ChanceReader(steps, context, reading).read(content);
            // In an open group, ax is an expectancy, which the chances already hold.
            AgeGrid ages = chances.frame().ages();
            AgeGrid closed = ages.within(
                    ages.start(), ages.start(Math.max(1, chances.frame().closedGroups())));
            return new Yield(
                    List.of(),
                    Optional.of(chances),
                    sheet.has(Column.AX) ? durations(steps.schedules().on(closed)) : List.of(),
                    Optional.empty());
        }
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
                                years));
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
