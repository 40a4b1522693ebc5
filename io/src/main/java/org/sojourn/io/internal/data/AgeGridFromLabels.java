package org.sojourn.io.internal.data;

import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.io.internal.columns.AgeLabel;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.files.InputFile;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;

/** Makes an age grid from the labels of one group's rows, and finds the gaps and overlaps between them. */
public final class AgeGridFromLabels {
    private static final Pattern ONE_YEAR = Pattern.compile("\\d+ \\p{L}+|Y\\d+");

    private static final Set<String> UNKNOWN_AGES = Set.of("998", "999", "9989", "9999");

    private final LongFunction<String> place;
    private final Consumer<String> warnings;
    private final List<AgeRow> rows;
    private final InputFaults faults = new InputFaults();

    private AgeGridFromLabels(LongFunction<String> place, Consumer<String> warnings, Stream<AgeRow> all) {
        this.place = place;
        this.warnings = warnings;
        Map<Double, AgeRow> byStart = new TreeMap<>();
        all.forEach(row -> byStart.merge(row.age().start(), row, this::moreSpecific));
        rows = List.copyOf(byStart.values());
    }

    /** The grid of these rows. The starts of the whole file tell a wide group from one that hides a missing row. */
    static AgeGrid of(Stream<AgeRow> rows, NavigableSet<Double> startsInFile, InputFile file, InputLog inputLog) {
        return new AgeGridFromLabels(file::place, inputLog::warn, rows).grid(startsInFile);
    }

    /** The grid of a list that the user wrote at one place. */
    public static AgeGrid ofLabels(List<String> labels, String place) {
        List<AgeLabel> ages =
                InputFaults.at(place, () -> labels.stream().map(AgeLabel::of).toList());
        // For its check that they rise.
        InputFaults.at(
                place,
                () -> AgeGrid.open(ages.stream().mapToDouble(AgeLabel::start).toArray()));
        return new AgeGridFromLabels(
                        line -> place, warning -> {}, ages.stream().map(age -> new AgeRow(0, age, Map.of())))
                .grid(new TreeSet<>());
    }

    private AgeRow moreSpecific(AgeRow one, AgeRow other) {
        if (!one.age().isBare()
                && !other.age().isBare()
                && one.age().upper() != other.age().upper()
                && one.age().exact() == other.age().exact()) {
            fault(
                    other,
                    "differs from " + MessageText.quoted(one.age().text()) + " on line " + one.line()
                            + "; use the same age groups throughout, or put these rows in a file of their own");
        }
        return one.age().isBare() && !other.age().isBare() ? other : one;
    }

    private AgeGrid grid(NavigableSet<Double> startsInFile) {
        int last = rows.size() - 1;
        // Among ranges, a lone age is one year: 0, 1-4, 5-9.
        boolean ranges = rows.stream()
                                        .limit(last)
                                        .filter(row ->
                                                row.age().isRange() && row.age().start() > 0)
                                        .count()
                                * 2
                        > last - 1
                && last > 1;
        Set<Double> overhangs = new TreeSet<>();
        double[] bounds = new double[rows.size() + 1];
        for (int k = 0; k <= last; k++) {
            AgeRow row = rows.get(k);
            AgeLabel age = row.age();
            bounds[k] = age.start();
            double next = k < last ? rows.get(k + 1).age().start() : Double.POSITIVE_INFINITY;
            Double elsewhere = startsInFile.higher(age.start());
            // A group in which everyone has died needs no later ages.
            boolean diedOut = k == last && row.values().getOrDefault(Column.PROBABILITY, 0.0) == 1;
            if (age.isBare() && elsewhere != null && elsewhere < next && !diedOut) {
                fault(
                        row,
                        "is not followed by age " + MessageText.plain(elsewhere) + " as it is in other groups; add that"
                                + " row, or show that the ages differ by writing them as in 40-49 and 85+");
            } else if (k < last && (ranges || !age.isBare())) {
                double overhang = next - (age.isBare() ? age.start() : age.upper());
                if (overhang != (age.isBare() ? 1 : 0) && (age.exact() || overhang != 1)) {
                    fault(
                            row,
                            "is followed by "
                                    + MessageText.quoted(rows.get(k + 1).age().text())
                                    + (overhang > 0
                                            ? ", which leaves a gap; add the missing ages"
                                            : ", which overlaps it; keep only one of them"));
                } else if (!age.isBare() && !age.exact()) {
                    overhangs.add(overhang);
                }
            }
        }
        if (last > 0 && UNKNOWN_AGES.contains(rows.get(last).age().text()) && bounds[last - 1] < 150) {
            fault(
                    rows.get(last),
                    "looks like a code for an unknown age; write 'Unknown', or a + after it if it is meant");
        }
        bounds[last + 1] = end(rows.get(last), overhangs);
        faults.throwIfAny();
        AgeGrid grid = InputFaults.at(place.apply(rows.get(last).line()), () -> AgeGrid.between(bounds));
        warnOfWideGroups(grid);
        warnOfSelectedAges(grid);
        return grid;
    }

    /** 80-84 ends at 85, unless the ranges before it meet as 70-75 and 75-80 do. */
    private double end(AgeRow row, Set<Double> overhangs) {
        AgeLabel age = row.age();
        if (!age.isRange() || age.exact()) {
            return age.isBare() ? Double.POSITIVE_INFINITY : age.upper();
        }
        double end = age.upper() + (overhangs.equals(Set.of(0.0)) ? 0 : 1);
        if (overhangs.size() != 1 && age.upper() % 5 == 0 && age.upper() > age.start()) {
            warnings.accept(place.apply(row.line()) + ": age " + MessageText.quoted(age.text())
                    + " is read as completed years,"
                    + " so it ends at " + MessageText.plain(end) + "; for an exact end write ["
                    + MessageText.plain(age.start())
                    + ", "
                    + MessageText.plain(age.upper()) + ")");
        }
        return end;
    }

    /** An office that writes "55 years" means that one year, and a download may hold only some of them. */
    private void warnOfSelectedAges(AgeGrid grid) {
        IntStream.range(0, grid.size() - 1)
                .filter(k -> rows.get(k).age().isBare()
                        && grid.width(k) > 1
                        && ONE_YEAR.matcher(rows.get(k).age().text()).matches())
                .findFirst()
                .ifPresent(k -> warnings.accept(place.apply(rows.get(k).line()) + ": age "
                        + MessageText.quoted(rows.get(k).age().text()) + " is read as the group " + grid.label(k)
                        + "; if its figures are of that one year, add the ages between"));
    }

    /** Where only the starts are written, a missing row shows as a break in their rhythm. */
    private void warnOfWideGroups(AgeGrid grid) {
        for (int k = 1; k + 1 < grid.size(); k++) {
            double before = grid.width(k - 1);
            double after = grid.width(k + 1);
            boolean even = before == after || (Double.isInfinite(after) && k > 2 && before == grid.width(k - 2));
            boolean wide = even && grid.width(k) > before && grid.width(k) % before == 0;
            boolean abridged = grid.start(k) == 1 && grid.end(k) > 5 && grid.end(k) % 5 == 0 && after == 5;
            if (rows.get(k).age().isBare() && (wide || abridged)) {
                warnings.accept(place.apply(rows.get(k).line()) + ": the age group " + grid.label(k) + " is "
                        + (grid.width(k) == 2 * before ? "twice as wide as" : "wider than")
                        + " its neighbours; check that no row is missing");
            }
        }
    }

    private void fault(AgeRow row, String what) {
        faults.add(
                place.apply(row.line()), "age " + MessageText.quoted(row.age().text()) + " " + what);
    }
}
