package org.sojourn.analytic.internal.exact;

import java.util.List;
import org.sojourn.analytic.internal.matrix.Matrix;

/**
 * An interval of ages with one rate for each transition: a whole age group, or a part of one.
 *
 * @param rates moves per person-year, from each living state to each state
 * @param probabilities what becomes of people over the interval
 * @param timing when in the interval they move
 */
public record ConstantRateInterval(Matrix rates, IntervalProbabilities probabilities, Timing timing) {
    /** When moves happen. */
    public interface Timing {
        /** For people who start in the given shares (one row): the years into the interval, summed over their moves. */
        Matrix yearsAtMoves(Matrix shares);
    }

    /** The moves of each kind by people who start in the given shares (one row). */
    public Matrix moves(Matrix shares) {
        Matrix years = shares.times(probabilities.exposure());
        return rates.rowsTimes(from -> years.at(0, from));
    }

    /** The transition probabilities through consecutive intervals. */
    public static IntervalProbabilities through(List<ConstantRateInterval> intervals) {
        IntervalProbabilities all = intervals.get(0).probabilities();
        for (int k = 1; k < intervals.size(); k++) {
            all = all.then(intervals.get(k).probabilities());
        }
        return all;
    }
}
