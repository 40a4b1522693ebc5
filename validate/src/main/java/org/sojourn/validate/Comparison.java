package org.sojourn.validate;

import java.util.OptionalDouble;
import org.sojourn.model.Cell;

/**
 * A figure of a table, set against the simulation.
 *
 * @param analytic the table's value
 * @param simulated the simulation's value, if it has one
 * @param standardError the exact Monte Carlo error of the simulated value
 * @param pValue the chance of so large a gap if both are right; empty where no sound test exists
 * @param test the name of the test, or why there is none
 */
public record Comparison(
        Cell cell,
        double analytic,
        OptionalDouble simulated,
        OptionalDouble standardError,
        OptionalDouble pValue,
        String test) {
    static Comparison untested(Cell cell, double analytic, OptionalDouble simulated, String reason) {
        return new Comparison(cell, analytic, simulated, OptionalDouble.empty(), OptionalDouble.empty(), reason);
    }

    /** Simulated less analytic, in standard errors. Where counts are small, it is far from normal. */
    public OptionalDouble z() {
        if (simulated.isEmpty() || standardError.orElse(0) == 0) {
            return OptionalDouble.empty();
        }
        double z = (simulated.getAsDouble() - analytic) / standardError.getAsDouble();
        return Double.isFinite(z) ? OptionalDouble.of(z) : OptionalDouble.empty();
    }
}
