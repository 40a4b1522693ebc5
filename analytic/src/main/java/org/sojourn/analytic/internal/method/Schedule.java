package org.sojourn.analytic.internal.method;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.AgeGrid;

/**
 * What a method is given.
 *
 * @param rates for each age group, from each living state to each state
 * @param durations the mean durations that the user gave or chose a rule for, in the same shape; NaN where there is none
 * @param exposure the observed person-years of each group, if there are any
 */
record Schedule(Frame frame, List<Matrix> rates, List<Matrix> durations, List<Double> exposure) {
    AgeGrid ages() {
        return frame.ages();
    }

    double width(int group) {
        return ages().width(group);
    }

    /** The rate of all exits, where there is one living state. */
    double deathRate(int group) {
        return rates.get(group).rowSum(0);
    }

    boolean hasDurations(int group) {
        return durations
                        .get(group)
                        .combined(durations.get(group), (given, same) -> Double.isNaN(given) ? 0 : 1)
                        .norm()
                > 0;
    }

    /** The span with the given durations, and these others where none is given. */
    Span withDurations(int group, Matrix.Entries otherwise) {
        Matrix given = durations.get(group);
        return Span.ofDurations(
                width(group),
                rates.get(group),
                Matrix.of(
                        given.rowCount(),
                        given.columnCount(),
                        (i, j) -> Double.isNaN(given.at(i, j)) ? otherwise.at(i, j) : given.at(i, j)));
    }

    Span linear(int group) {
        return withDurations(group, (from, to) -> width(group) / 2);
    }

    /** A formula for each closed group, but for those with given durations. */
    List<Span> eachGroup(IntFunction<Span> formula) {
        return IntStream.range(0, frame.closedGroups())
                .mapToObj(group -> hasDurations(group) ? linear(group) : formula.apply(group))
                .toList();
    }
}
