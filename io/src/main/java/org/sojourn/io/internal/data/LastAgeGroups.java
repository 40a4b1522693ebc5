package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sojourn.io.internal.columns.AgeLabel;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.Group;

/**
 * Settles where each group's ages end, which only all its rows together show.
 *
 * @param <K> what tells apart the rows of one age in one group
 */
final class LastAgeGroups<K> {
    private final DataSheet sheet;
    private final Map<Group, Map<K, NavigableMap<Double, AgeRow>>> rows;
    private final UnusedRows setAside;
    private final InputLog inputLog;
    private final Map<Group, Map<K, List<AgeRow>>> besideClosed = new LinkedHashMap<>();
    private final Map<Group, Map<K, AgeRow>> withoutStart = new LinkedHashMap<>();
    /** The groups of which 'until' has left out figures. */
    private final Set<Group> cutShort = new HashSet<>();

    private double cutAt = Double.POSITIVE_INFINITY;

    LastAgeGroups(
            DataSheet sheet,
            Map<Group, Map<K, NavigableMap<Double, AgeRow>>> rows,
            UnusedRows setAside,
            InputLog inputLog) {
        this.sheet = sheet;
        this.rows = rows;
        this.setAside = setAside;
        this.inputLog = inputLog;
    }

    /** Keeps a row until its start is known, and returns an earlier one of the same key. */
    Optional<AgeRow> addWithoutStart(Group group, K key, AgeRow row) {
        return Optional.ofNullable(withoutStart
                .computeIfAbsent(group, unused -> new LinkedHashMap<>())
                .putIfAbsent(key, row));
    }

    /** Keeps an open group that starts where a closed one does. */
    void addBesideClosed(Group group, K key, AgeRow row) {
        besideClosed
                .computeIfAbsent(group, unused -> new LinkedHashMap<>())
                .computeIfAbsent(key, unused -> new ArrayList<>())
                .add(row);
    }

    /** Records that 'until' has left out a row. */
    void leftOut(Group group, double age, boolean hasFigure) {
        cutAt = Math.min(cutAt, age);
        if (hasFigure) {
            cutShort.add(group);
        }
    }

    /** The first age that was left out. */
    double cutAt() {
        return cutAt;
    }

    void settle() {
        withoutStart.forEach(this::startOpenGroup);
        besideClosed.forEach(
                (group, byKey) -> byKey.forEach((key, open) -> open.forEach(row -> settle(group, key, row))));
        dropAgesAfterLastDeath();
    }

    /** Eurostat gives 85+ beside 85, 86, ..., 95+. The finer rows serve, unless all their figures are missing. */
    private void settle(Group group, K key, AgeRow open) {
        NavigableMap<Double, AgeRow> finer = Objects.requireNonNull(
                        Objects.requireNonNull(rows.get(group)).get(key))
                .tailMap(open.age().start(), true);
        if (finer.isEmpty()) {
            setAside.add("ages that have no figures, within a wider open group", open.line());
        } else if (finer.size() == 1 || !finer.lastEntry().getValue().age().isOpen()) {
            inputLog.faults()
                    .add(
                            sheet.file().place(open.line()),
                            open.repeats(key, finer.firstEntry().getValue()));
        } else if (finer.values().stream().noneMatch(LastAgeGroups::hasFigure)) {
            finer.values()
                    .forEach(row -> setAside.add("ages that have no figures, within a wider open group", row.line()));
            finer.clear();
            finer.put(open.age().start(), open);
        } else {
            setAside.add(MessageText.quoted(open.age().text()) + ", whose ages have rows of their own", open.line());
        }
    }

    /** Eurostat's Y_OPEN starts after the last age with a figure, which differs by country and year. */
    private void startOpenGroup(Group group, Map<K, AgeRow> open) {
        Collection<NavigableMap<Double, AgeRow>> own =
                rows.getOrDefault(group, Map.of()).values();
        List<AgeRow> all =
                own.stream().flatMap(byAge -> byAge.values().stream()).toList();
        List<AgeRow> known = all.stream().filter(LastAgeGroups::hasFigure).toList();
        Optional<AgeLabel> last = (known.isEmpty() ? all : known)
                .stream().map(AgeRow::age).max(Comparator.comparingDouble(AgeLabel::start));
        long line = open.values().iterator().next().line();
        if (last.isEmpty()) {
            inputLog.faults()
                    .add(
                            sheet.file().place(line),
                            "the open age group has no start, and no ages before it; write it as in 85+");
            return;
        }
        double start = last.get().isBare()
                ? last.get().start() + 1
                : last.get().upper() + (last.get().exact() ? 0 : 1);
        if (last.get().isOpen()) {
            setAside.add("an open group without a start, beside one that has it", line);
        } else if (cutShort.contains(group)
                || sheet.layout().until().filter(until -> start >= until).isPresent()) {
            setAside.add("ages from " + MessageText.plain(sheet.layout().until().orElseThrow()) + " on", line);
            cutAt = cutShort.contains(group) ? cutAt : Math.min(cutAt, start);
        } else {
            own.forEach(byAge -> {
                byAge.tailMap(start)
                        .values()
                        .forEach(row ->
                                setAside.add("ages that have no figures, within a wider open group", row.line()));
                byAge.tailMap(start).clear();
            });
            open.forEach((key, row) -> Objects.requireNonNull(rows.get(group))
                    .computeIfAbsent(key, unused -> new TreeMap<>())
                    .put(
                            start,
                            new AgeRow(
                                    row.line(),
                                    new AgeLabel(row.age().text(), start, Double.POSITIVE_INFINITY, true),
                                    row.values())));
        }
    }

    private static boolean hasFigure(AgeRow row) {
        return row.values().values().stream().anyMatch(value -> !value.isNaN());
    }

    /** A printed table leaves its cells empty once everyone has died, which the sexes do at different ages. */
    private void dropAgesAfterLastDeath() {
        if (!sheet.has(Column.PROBABILITY)) {
            return;
        }
        for (Map<K, NavigableMap<Double, AgeRow>> own : rows.values()) {
            own.values().stream()
                    .filter(byAge -> own.size() == 1)
                    .forEach(byAge -> byAge.values().stream()
                            .filter(row -> row.values().getOrDefault(Column.PROBABILITY, 0.0) == 1)
                            .findFirst()
                            .map(last -> byAge.tailMap(last.age().start(), false))
                            .filter(later -> later.values().stream().noneMatch(LastAgeGroups::hasFigure))
                            .ifPresent(later -> {
                                later.values().forEach(row -> setAside.add("ages that nobody reaches", row.line()));
                                later.clear();
                            }));
        }
    }
}
