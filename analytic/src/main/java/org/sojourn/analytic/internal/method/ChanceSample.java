package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;

/** People counted by their states at two ages. Those who start in one state at one age are a multinomial sample. */
final class ChanceSample implements Sample {
    private final Chances chances;
    private final List<Matrix> people;
    private final Function<List<Matrix>, Course> construction;
    private final List<Count> counts = new ArrayList<>();

    ChanceSample(Chances chances, Function<List<Matrix>, Course> construction) {
        this.chances = chances;
        Frame frame = chances.frame();
        people = chances.counts().map(CountedTransitions::people).orElse(List.of());
        this.construction = construction;
        List<String> names = frame.states().names();
        for (int row = 0; row < used() * frame.living(); row++) {
            int group = row / frame.living();
            int from = row % frame.living();
            Matrix seen = people.get(group);
            List<Double> whole = IntStream.range(0, names.size())
                    .mapToObj(to -> seen.at(from, to))
                    .toList();
            for (int to = 0; to < names.size(); to++) {
                if (whole.get(to) > 0) {
                    counts.add(new Count(
                            List.of(whole, row, to, people.get(0).norm()),
                            names.get(from),
                            names.get(to),
                            frame.ages().start(group),
                            whole.get(to),
                            row));
                }
            }
        }
    }

    /** Counts in an open group whose years are given or assumed say nothing of those years. */
    private int used() {
        return Math.min(people.size(), chances.byGroup().size());
    }

    @Override
    public List<Count> counts() {
        return counts;
    }

    @Override
    public Course course(double[] ratios) {
        Iterator<Double> next = Arrays.stream(ratios).iterator();
        // Entries are made row by row, the order of the counts.
        List<Matrix> again = new ArrayList<>(people);
        for (int group = 0; group < used(); group++) {
            Matrix seen = people.get(group);
            again.set(group, seen.combined(seen, (count, same) -> count > 0 ? count * next.next() : 0));
        }
        return construction.apply(
                chances.counts().map(seen -> seen.of(again).chances()).orElse(chances.byGroup()));
    }
}
