package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** A data file of rates or counts, and the forces that it gives each group. */
public final class ForceFile {
    private static final Set<Column> COLUMNS =
            EnumSet.of(Column.AGE, Column.FROM, Column.TO, Column.RATE, Column.EVENTS, Column.EXPOSURE);
    private static final String EXAMPLE = "age,from,to,rate or age,from,to,events,exposure or age,deaths,population";

    private final DataSheet sheet;
    private final Reading reading;
    private final boolean counted;
    private final AgeTable<Transition> table;

    /**
     * What a scenario says of the states, for a file that has no columns for them.
     *
     * @param from the states in which the file's rates apply
     */
    public record Ends(List<String> from, Optional<String> to) {
        public static final Ends IN_FILE = new Ends(List.of(), Optional.empty());
    }

    public ForceFile(Source source, Ends ends, Reading reading) {
        this.reading = reading;
        sheet = new DataSheet(source, COLUMNS, reading);
        counted = sheet.has(Column.RATE)
                ? sheet.has(Column.EVENTS) && sheet.has(Column.EXPOSURE)
                : sheet.has(Column.EVENTS) || sheet.has(Column.EXPOSURE);
        List<Column> values = counted ? List.of(Column.EVENTS, Column.EXPOSURE) : List.of(Column.RATE);
        sheet.require(
                EXAMPLE, Stream.concat(Stream.of(Column.AGE), values.stream()).toArray(Column[]::new));
        Stream.of(Column.RATE, Column.EVENTS, Column.EXPOSURE)
                .filter(column -> sheet.has(column) && !values.contains(column))
                .forEach(column -> reading.warn(sheet.file().name() + ": set aside the column '" + sheet.name(column)
                        + "', and used the " + (counted ? "counts" : "rates")));
        Set<String> origins = new LinkedHashSet<>();
        table = new AgeTable<>(sheet, values, line -> transitions(line, ends, origins), reading);
        if (!ends.from().isEmpty() && origins.size() > 1) {
            throw new BadInputException(sheet.file().name() + " has rates out of " + Words.some(origins)
                    + ", so 'from:' cannot apply them elsewhere; pick one with 'where: {from: ...}'");
        }
    }

    private List<Transition> transitions(Line line, Ends ends, Set<String> origins) {
        String own = sheet.has(Column.FROM) ? sheet.cell(line, Column.FROM) : "alive";
        String to = ends.to().orElseGet(() -> sheet.has(Column.TO) ? sheet.cell(line, Column.TO) : "dead");
        origins.add(own);
        return (ends.from().isEmpty() ? List.of(own) : ends.from())
                .stream().map(from -> new Transition(from, to)).toList();
    }

    public InputFile file() {
        return sheet.file();
    }

    public List<String> groupColumns() {
        return sheet.groupColumns();
    }

    public boolean hasColumn(String name) {
        return sheet.find(name).isPresent();
    }

    public AgeTable<Transition> table() {
        return table;
    }

    /** The forces of one group, or of several whose counts are pooled. */
    public List<Force> forces(List<Group> groups) {
        Schedules<Transition> schedules = groups.size() == 1 ? table.of(groups.get(0)) : pooled(groups);
        Faults faults = new Faults();
        List<Force> forces = new ArrayList<>();
        schedules
                .byKey()
                .forEach((move, rows) ->
                        faults.attempt(() -> force(schedules, move, rows)).ifPresent(forces::add));
        faults.throwIfAny();
        return forces;
    }

    private Schedules<Transition> pooled(List<Group> groups) {
        if (!counted) {
            throw new BadInputException(file().name() + " holds rates, which cannot be pooled; name all of "
                    + Words.all(groupColumns()) + " in --by, pick rows with --where, or give events and exposure");
        }
        List<Schedules<Transition>> parts = groups.stream().map(table::of).toList();
        long exposures = parts.stream()
                .map(part -> part.byKey().values().stream()
                        .flatMap(List::stream)
                        .map(row -> row.of(Column.EXPOSURE))
                        .toList())
                .distinct()
                .count();
        if (exposures < parts.size()) {
            reading.warn(file().name() + ": pooled groups have the same exposure, which is now counted more than once;"
                    + " if they are causes, name their column 'to'");
        }
        return parts.stream().reduce(Schedules::plus).orElseThrow();
    }

    private Force force(Schedules<Transition> schedules, Transition move, List<Schedules.Values> rows) {
        Faults faults = new Faults();
        List<Counts> counts = new ArrayList<>();
        for (Schedules.Values row : rows) {
            faults.attempt(schedules.place(row), () -> {
                if (counted) {
                    counts.add(new Counts(row.of(Column.EVENTS), row.of(Column.EXPOSURE)));
                }
                return Force.checkedRate(counted ? counts.get(counts.size() - 1).rate() : row.of(Column.RATE));
            });
        }
        faults.throwIfAny();
        return counted
                ? Force.ofCounts(move.from(), move.to(), schedules.ages(), counts)
                : Force.ofRates(
                        move.from(),
                        move.to(),
                        schedules.ages(),
                        rows.stream().mapToDouble(row -> row.of(Column.RATE)).toArray());
    }
}
