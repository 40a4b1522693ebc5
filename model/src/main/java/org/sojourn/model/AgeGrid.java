package org.sojourn.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.messages.MessageText;

/** Consecutive age groups of any widths. The last one is open, or ends at a stated age. */
public final class AgeGrid {
    private final double[] bounds;

    private AgeGrid(double[] bounds) {
        if (bounds.length < 2) {
            throw new BadInputException("there is no age group; give at least one");
        }
        for (int i = 0; i < bounds.length - 1; i++) {
            if (!(Double.isFinite(bounds[i]) && bounds[i] >= 0)) {
                throw new BadInputException(
                        "the age " + MessageText.plain(bounds[i]) + " is impossible; give 0 or more");
            }
            if (!(bounds[i + 1] > bounds[i])) {
                throw new BadInputException("age " + MessageText.plain(bounds[i + 1]) + " follows age "
                        + MessageText.plain(bounds[i]) + "; give the ages in rising order, each once");
            }
        }
        this.bounds = bounds;
    }

    /** Groups that start at these ages, the last one without an end. */
    public static AgeGrid open(double... starts) {
        double[] bounds = Arrays.copyOf(starts, starts.length + 1);
        bounds[starts.length] = Double.POSITIVE_INFINITY;
        return new AgeGrid(bounds);
    }

    /** The groups between these exact ages. The last bound may be infinite. */
    public static AgeGrid between(double... bounds) {
        return new AgeGrid(bounds.clone());
    }

    /** The coarsest grid that has every bound of every given grid. */
    public static AgeGrid union(Collection<AgeGrid> grids) {
        if (new HashSet<>(grids).size() == 1) {
            return grids.iterator().next();
        }
        return new AgeGrid(grids.stream()
                .distinct()
                .flatMapToDouble(AgeGrid::bounds)
                .sorted()
                .distinct()
                .toArray());
    }

    /** The number of groups. */
    public int size() {
        return bounds.length - 1;
    }

    /** Where each group starts, then where the last one ends. */
    public DoubleStream bounds() {
        return Arrays.stream(bounds);
    }

    /** The first age. */
    public double start() {
        return bounds[0];
    }

    /** Where a group starts. Groups count from 0. */
    public double start(int group) {
        return bounds[group];
    }

    /** Infinite when the last group is open. */
    public double end() {
        return bounds[size()];
    }

    /** Where a group ends; infinite for an open one. */
    public double end(int group) {
        return bounds[group + 1];
    }

    /** In years; infinite for an open group. */
    public double width(int group) {
        return end(group) - start(group);
    }

    /** Whether the last group has no end. */
    public boolean isOpen() {
        return Double.isInfinite(end());
    }

    /** Where each group starts. */
    @Internal
    public DoubleStream starts() {
        return Arrays.stream(bounds, 0, size());
    }

    @Internal
    public double lastStart() {
        return start(size() - 1);
    }

    @Internal
    public double middle(int group) {
        return start(group) + width(group) / 2;
    }

    /** The number of groups that have an end. */
    @Internal
    public int closedGroups() {
        return size() - (isOpen() ? 1 : 0);
    }

    /** Where the last of those ends. */
    @Internal
    public double closedEnd() {
        return start(closedGroups());
    }

    /** The first so many groups, of which the last has no end. */
    @Internal
    public AgeGrid firstWithLastOpen(int groups) {
        return open(Arrays.copyOf(bounds, groups));
    }

    /** The group that holds an exact age: −1 before the first, {@link #size()} from the end on. */
    public int groupOf(double age) {
        int found = Arrays.binarySearch(bounds, age + 0.0);
        return found >= 0 ? found : -found - 2;
    }

    /** A group as demographers write it: 0, 1-4, 85+; with exact ages where they are not whole, 14.5-15.5. */
    public String label(int group) {
        String start = MessageText.plain(start(group));
        if (Double.isInfinite(end(group))) {
            return start + "+";
        }
        if (start(group) % 1 != 0 || end(group) % 1 != 0) {
            return start + "-" + MessageText.plain(end(group));
        }
        return width(group) == 1 ? start : start + "-" + MessageText.plain(end(group) - 1);
    }

    /** The same for a data file, where a last group of one year must show its end so as not to be taken for open. */
    @Internal
    public String dataLabel(int group) {
        return group == size() - 1 && !isOpen() && label(group).equals(MessageText.plain(start(group)))
                ? label(group) + "-" + label(group)
                : label(group);
    }

    /** The part between two ages, with the groups that they fall in cut short. */
    public AgeGrid within(double from, double to) {
        if (!(from >= start() && from < to && to <= end())) {
            throw new BadInputException("ages " + MessageText.plain(from) + " to " + MessageText.plain(to)
                    + " are not within the table, which runs from " + MessageText.plain(start())
                    + (isOpen() ? " on" : " to " + MessageText.plain(end()))
                    + "; give two ages in it, the lower first");
        }
        if (from == start() && to == end()) {
            return this;
        }
        return new AgeGrid(
                DoubleStream.concat(DoubleStream.of(from, to), bounds().filter(age -> age > from && age < to))
                        .sorted()
                        .toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AgeGrid grid && Arrays.equals(bounds, grid.bounds);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bounds);
    }

    @Override
    public String toString() {
        List<String> labels = IntStream.range(0, size()).mapToObj(this::label).toList();
        return size() <= 5
                ? MessageText.all(labels)
                : MessageText.all(labels.subList(0, 3)) + ", ..., "
                        + MessageText.all(labels.subList(size() - 2, size()));
    }
}
