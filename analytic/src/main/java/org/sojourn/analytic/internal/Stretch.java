package org.sojourn.analytic.internal;

import java.util.List;

/**
 * A span of ages with one rate for each transition: a whole age group, or a part of one.
 *
 * @param rates moves per person-year, from each living state to each state
 * @param passage what becomes of people over the span
 * @param timing when in the span they move
 */
public record Stretch(Matrix rates, Passage passage, Timing timing) {
    /** When moves happen. */
    public interface Timing {
        /** For people who start in the given shares (one row): the years into the span, summed over their moves. */
        Matrix yearsAtMoves(Matrix shares);
    }

    /** The moves of each kind by people who start in the given shares (one row). */
    public Matrix moves(Matrix shares) {
        Matrix years = shares.times(passage.exposure());
        return rates.rowsTimes(from -> years.at(0, from));
    }

    /** The passage through consecutive stretches. */
    public static Passage through(List<Stretch> stretches) {
        return stretches.stream().map(Stretch::passage).reduce(Passage::then).orElseThrow();
    }
}
