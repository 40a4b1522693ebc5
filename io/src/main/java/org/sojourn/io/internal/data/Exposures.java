package org.sojourn.io.internal.data;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** Person-years that stand in a file of their own, beside that of the events. */
final class Exposures {
    private final DataSheet sheet;
    private final AgeTable<String> table;
    private final Column column;

    Exposures(Source source, Reading reading) {
        sheet = new DataSheet(
                DataSheet.open(source, reading),
                source,
                EnumSet.of(Column.AGE, Column.FROM, Column.STATE, Column.EXPOSURE, Column.PERSON_YEARS),
                reading);
        column = sheet.has(Column.PERSON_YEARS) ? Column.PERSON_YEARS : Column.EXPOSURE;
        sheet.require("age,from,exposure", Column.AGE, column);
        table = new AgeTable<>(
                sheet,
                List.of(column),
                line -> sheet.cell(line, sheet.has(Column.FROM) ? Column.FROM : Column.STATE),
                false,
                reading);
    }

    boolean isWhole() {
        return table.isWhole();
    }

    /** Deaths by sex over the population of both would give rates half as high as they are. */
    void warnIfShared(List<String> columns, Set<Group> groups, Reading reading) {
        columns.stream()
                .filter(name -> !sheet.groupColumns().contains(name))
                .filter(name -> groups.stream()
                                .map(group -> group.within(List.of(name)))
                                .distinct()
                                .count()
                        > 1)
                .forEach(name -> reading.warn(sheet.file().name() + " is not split by '" + name
                        + "' as the events are, so the same exposure serves each of its values"));
    }

    /** Pooling goes by the groups of the events, so people in a group that has no row there are left out. */
    void warnOfGroupsWithoutEvents(Set<Group> ofEvents, Reading reading) {
        Set<Group> used = ofEvents.stream()
                .map(group -> group.within(sheet.groupColumns()))
                .collect(Collectors.toSet());
        List<Group> left =
                table.groups().stream().filter(group -> !used.contains(group)).toList();
        if (!left.isEmpty()) {
            reading.warn(name() + ": the exposure of " + Words.some(left) + " is left out, since there are no rows of"
                    + " events for it; if there were no events, add a row with 0 for each such group");
        }
    }

    String name() {
        return sheet.file().name();
    }

    /** Whether it has person-years for a state, or for any state alike. */
    boolean has(String state) {
        return !table.isZero(state, column) || !table.isZero("", column);
    }

    CountRows<String> rowsFor(Group group) {
        Group own = group.within(sheet.groupColumns());
        if (!table.groups().contains(own)) {
            throw new BadInputException(
                    name() + " has no exposure for this group; give both files the same group columns and values");
        }
        return new CountRows<>(table.rowsOf(own));
    }

    AgeGrid agesOf(Stream<AgeRow> rows) {
        return table.agesOf(rows);
    }

    /** The events of a group with their exposure. Without a column for the state, it serves a file with one. */
    Schedules<Pair> joined(Schedules<Pair> events, CountRows<String> own) {
        AgeGrid ages = events.ages();
        if (!own.fit(ages)) {
            throw new BadInputException(name() + ": the groups to be pooled differ in their ages; give them the same");
        }
        Map<String, List<Schedules.Values>> years = new CompleteRows(sheet, Set.of(column))
                .of(own.filled(table.keys(), ages, (state, group) -> Map.of(column, 0.0)), ages);
        boolean oneState =
                events.byKey().keySet().stream().map(Pair::from).distinct().count() == 1;
        Map<Pair, List<Schedules.Values>> both = new LinkedHashMap<>();
        events.byKey().forEach((pair, rows) -> {
            List<Schedules.Values> exposure = years.getOrDefault(pair.from(), oneState ? years.get("") : null);
            if (exposure == null) {
                throw new BadInputException(
                        name() + " has no exposure for the state '" + pair.from() + "'; add it, under a column 'from'");
            }
            both.put(
                    pair,
                    IntStream.range(0, rows.size())
                            .mapToObj(k -> rows.get(k)
                                    .plus(new Schedules.Values(
                                            0,
                                            Map.of(
                                                    Column.EXPOSURE,
                                                    exposure.get(k).of(column)))))
                            .toList());
        });
        return new Schedules<>(events.file(), ages, both, events.births());
    }
}
