package org.sojourn.study.internal.counts;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.columns.DataContent;
import org.sojourn.io.internal.data.AgeRow;
import org.sojourn.io.internal.data.AgeSchedules;
import org.sojourn.io.internal.data.AgeTable;
import org.sojourn.io.internal.data.CompletenessCheck;
import org.sojourn.io.internal.data.DataSheet;
import org.sojourn.io.internal.data.StatePair;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.EmptyCellRule;
import org.sojourn.model.internal.observations.Group;

/**
 * Makes whole schedules from a file of counts, for one group or the sum of several. An absent cell is a count of zero,
 * among the people that the state's other rows give.
 *
 * @param columns those that were read; the first is the count
 * @param living the states whose rows are used
 * @param firstAge the first of any group
 */
public record CountSchedules(
        DataSheet sheet,
        AgeTable<StatePair> table,
        DataContent content,
        List<Column> columns,
        Set<String> living,
        Optional<ExposureFile> exposures,
        double firstAge,
        CountIdentities identities,
        InputLog inputLog) {
    private static final String IF_ZERO = "; if nothing was counted there, say so with --empty zero or --empty pool";

    public AgeSchedules<StatePair> of(List<Group> groups, EmptyCellRule empty) {
        checkGroupsWithoutEvents(groups, empty);
        List<CountRows<StatePair>> events = groups.stream().map(this::rowsOf).toList();
        List<CountRows<String>> years = exposures.stream()
                .flatMap(file -> groups.stream().map(file::rowsFor))
                .toList();
        // Two files need agree only in the ages before those that are pooled.
        double poolFrom = sheet.layout().poolFrom().filter(Double::isFinite).orElse(Double.POSITIVE_INFINITY);
        boolean differ = !years.isEmpty()
                && Stream.concat(events.stream(), years.stream())
                                .map(rows -> rows.stream()
                                        .map(row -> row.age().start())
                                        .collect(Collectors.toSet()))
                                .distinct()
                                .count()
                        > 1;
        double openAge = Stream.concat(events.stream(), years.stream())
                .mapToDouble(CountRows::openAge)
                .map(age -> differ ? Math.min(age, poolFrom) : age)
                .min()
                .orElseThrow();
        if (!columns.contains(Column.AX)) {
            events = events.stream().map(rows -> opened(rows, openAge)).toList();
            years = years.stream().map(rows -> opened(rows, openAge)).toList();
        }
        AgeGrid ages = exposures.isPresent()
                ? exposures.get().agesOf(years.stream().flatMap(CountRows::stream))
                : agesOf(events, empty);
        Set<StatePair> keys = new LinkedHashSet<>();
        events.forEach(rows -> keys.addAll(rows.byKey().keySet()));
        List<AgeSchedules<StatePair>> parts = new ArrayList<>();
        for (int k = 0; k < groups.size(); k++) {
            if (groups.size() > 1 || exposures.isPresent()) {
                checkAges(events.get(k), ages, empty);
            }
            AgeSchedules<StatePair> own = whole(groups.get(k), events.get(k), keys, ages);
            parts.add(exposures.isPresent() ? exposures.get().joined(own, years.get(k)) : own);
        }
        if (groups.size() > 1) {
            warnOfPooling(parts);
        } else {
            warnOfOtherGroups(groups.get(0), keys, ages);
        }
        return parts.stream().reduce(AgeSchedules::plus).orElseThrow();
    }

    /** Their events may be none or unknown, and either mistake would move the pooled rate. So the user must say. */
    private void checkGroupsWithoutEvents(List<Group> groups, EmptyCellRule empty) {
        List<Group> absent =
                groups.stream().filter(group -> !table.groups().contains(group)).toList();
        if (absent.isEmpty()) {
            return;
        }
        String finding = exposures.orElseThrow().name() + " has people in " + MessageText.some(absent) + ", but "
                + sheet.file().name() + " has no rows for them";
        if (empty == EmptyCellRule.REFUSE) {
            throw new BadInputException(
                    finding + "; if their events are not known, pick the others with --where" + IF_ZERO);
        }
        inputLog.warn(finding + ", so they are pooled as people who had no events; if those are not known, pick the"
                + " others with --where");
    }

    private CountRows<StatePair> rowsOf(Group group) {
        if (!table.groups().contains(group)) {
            return new CountRows<>(Map.of());
        }
        Map<StatePair, NavigableMap<Double, AgeRow>> rows = new LinkedHashMap<>(table.rowsOf(group));
        rows.keySet().removeIf(pair -> !living.contains(pair.from()));
        if (rows.isEmpty()) {
            throw new BadInputException(sheet.file().name() + " has no rows from a living state; add them");
        }
        return new CountRows<>(identities.of(group, rows));
    }

    /** Where two files, or two pooled groups, open at different ages, the earlier one holds for all. */
    private <K> CountRows<K> opened(CountRows<K> rows, double age) {
        if (!rows.goesOnFrom(age) || rows.openAge() == age) {
            return rows;
        }
        inputLog.warn(sheet.file().name() + ": some of the counts end in the open group " + MessageText.plain(age)
                + "+, so the others are pooled from that age on");
        return rows.openFrom(age);
    }

    /** A small group may lack whole ages, which the other groups then show. */
    private AgeGrid agesOf(List<CountRows<StatePair>> events, EmptyCellRule empty) {
        List<AgeRow> rows = events.stream().flatMap(CountRows::stream).toList();
        // A rate may well hold for a wider group, but people counted over one step say nothing of a longer one.
        List<AgeRow> absent = AbsentAges.among(rows).stream()
                .filter(row -> content.isCountedTransitions() || !row.age().isBare())
                .toList();
        boolean sparse =
                empty != EmptyCellRule.REFUSE || sheet.layout().poolFrom().isPresent();
        if (!sparse && absent.stream().anyMatch(row -> row.age().isBare())) {
            inputLog.warn(sheet.file().name() + " has no rows at age "
                    + MessageText.some(
                            absent.stream().map(row -> row.age().text()).toList())
                    + ", so the step before is taken to be longer than the others" + IF_ZERO);
        }
        try {
            return table.agesOf(Stream.concat(rows.stream(), absent.stream().filter(row -> sparse)));
        } catch (BadInputException e) {
            Optional<AgeGrid> ofFile = new InputFaults()
                    .attempt(() -> table.agesOf(
                            table.groups().stream().flatMap(group -> new CountRows<>(table.rowsOf(group)).stream())))
                    .filter(ages -> events.stream().allMatch(own -> own.fit(ages)));
            if ((ofFile.isPresent() || !absent.isEmpty()) && empty == EmptyCellRule.REFUSE) {
                throw new BadInputException(
                        e.faults().stream().map(fault -> fault + IF_ZERO).toList());
            }
            return ofFile.orElseThrow(() -> e);
        }
    }

    /** A whole age without rows may as well be part of a wider group, so it is zero only if the user says so. */
    private void checkAges(CountRows<StatePair> events, AgeGrid ages, EmptyCellRule empty) {
        String others =
                exposures.map(file -> file.name() + " has").orElse("the groups that are pooled with these have");
        if (!events.fit(ages)) {
            throw new BadInputException(others + " the ages " + ages + ", but "
                    + sheet.file().name() + " has rows for other age groups; give both the same");
        }
        List<String> absent = events.absentAges(ages);
        boolean saysItsWidths = events.stream().noneMatch(row -> row.age().isBare());
        if (!absent.isEmpty() && empty == EmptyCellRule.REFUSE && (exposures.isPresent() || !saysItsWidths)) {
            throw new BadInputException(
                    others + " the ages " + ages + ", but " + sheet.file().name() + " has no rows for age "
                            + MessageText.some(absent) + "; give both the same" + IF_ZERO);
        }
    }

    private AgeSchedules<StatePair> whole(Group whose, CountRows<StatePair> rows, Set<StatePair> keys, AgeGrid ages) {
        Map<String, Map<Double, AgeRow>> byState = new HashMap<>();
        List<String> absent = new ArrayList<>();
        Map<StatePair, NavigableMap<Double, AgeRow>> all = rows.filled(
                keys.stream()
                        .filter(pair -> !pair.isStay() || !content.isCounts())
                        .toList(),
                ages,
                (pair, group) -> {
                    absent.add(pair + " at age " + ages.label(group));
                    AgeRow other = byState.computeIfAbsent(pair.from(), from -> withMostPeople(rows, from))
                            .get(ages.start(group));
                    Map<Column, Double> values = new EnumMap<>(Column.class);
                    values.put(Column.AX, Double.NaN);
                    values.put(content.exposure(), other == null ? 0 : people(other));
                    values.put(columns.get(0), 0.0);
                    values.keySet().retainAll(columns);
                    return values;
                });
        if (!absent.isEmpty()) {
            identities.addToAbsent(whose, all);
            inputLog.warn(sheet.file().name() + " has no rows for " + MessageText.some(absent) + ", which count as 0");
        }
        return new AgeSchedules<>(
                sheet.file(), ages, new CompletenessCheck(sheet, Set.copyOf(columns)).of(all, ages), Map.of());
    }

    /** By age, among the rows out of one state. */
    private Map<Double, AgeRow> withMostPeople(CountRows<StatePair> rows, String from) {
        Map<Double, AgeRow> most = new HashMap<>();
        rows.byKey().forEach((pair, byAge) -> {
            if (pair.from().equals(from)) {
                byAge.forEach(
                        (age, row) -> most.merge(age, row, (one, other) -> people(other) > people(one) ? other : one));
            }
        });
        return most;
    }

    /** The exposure, population or number at risk that a row gives. */
    private double people(AgeRow row) {
        double people = row.values().getOrDefault(content.exposure(), 0.0);
        return Double.isNaN(people) ? 0 : people;
    }

    private void warnOfPooling(List<AgeSchedules<StatePair>> parts) {
        List<List<Double>> people = parts.stream()
                .map(part -> part.byKey().values().stream()
                        .flatMap(List::stream)
                        .map(row -> row.of(content.exposure()))
                        .toList())
                .toList();
        if (content != DataContent.COUNTED_TRANSITIONS && Set.copyOf(people).size() < parts.size()) {
            inputLog.warn(
                    sheet.file().name() + ": pooled groups have the same exposure, which is now counted more than once;"
                            + " if they are causes, name their column 'to'");
        }
    }

    private void warnOfOtherGroups(Group group, Set<StatePair> keys, AgeGrid ages) {
        String file = sheet.file().name();
        if (ages.start() > firstAge) {
            inputLog.warn(group.says("the rows of " + file + " start at age " + MessageText.plain(ages.start())
                    + ", later than those of other groups"));
        }
        List<StatePair> lacking = table.keys().stream()
                .filter(pair -> living.contains(pair.from()) && !pair.isStay() && !keys.contains(pair))
                .toList();
        if (!lacking.isEmpty()) {
            inputLog.warn(group.says(file + " has no rows for " + MessageText.some(lacking)
                    + ", as it has for other groups, so that is taken never to happen"));
        }
    }
}
