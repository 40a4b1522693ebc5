package org.sojourn.io.internal.data;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;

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

    /** The events of a group with their exposure. Without a column for the state, it serves a file with one. */
    Schedules<Pair> joined(Group group, Schedules<Pair> events) {
        Group own = group.within(sheet.groupColumns());
        if (!table.groups().contains(own)) {
            throw new BadInputException(sheet.file().name()
                    + " has no exposure for this group; give both files the same group columns and values");
        }
        Schedules<String> years = table.of(own);
        if (!years.ages().equals(events.ages())) {
            throw new BadInputException(sheet.file().name() + " has the ages " + years.ages() + ", but "
                    + events.file().name() + " has " + events.ages() + "; give both the same");
        }
        boolean oneState =
                events.byKey().keySet().stream().map(Pair::from).distinct().count() == 1;
        Map<Pair, List<Schedules.Values>> both = new LinkedHashMap<>();
        events.byKey().forEach((pair, rows) -> {
            List<Schedules.Values> exposure = years.byKey()
                    .getOrDefault(pair.from(), oneState ? years.byKey().get("") : null);
            if (exposure == null) {
                throw new BadInputException(sheet.file().name() + " has no exposure for the state '" + pair.from()
                        + "'; add it, under a column 'from'");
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
        return new Schedules<>(events.file(), events.ages(), both, events.births());
    }
}
