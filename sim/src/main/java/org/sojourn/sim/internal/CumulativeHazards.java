package org.sojourn.sim.internal;

import java.util.Arrays;
import org.sojourn.model.AgeGrid;

/** Each state's cumulative force of exit, and its inverse by a guide table: no search grows with the ages crossed. */
final class CumulativeHazards {
    /**
     * The guide is indexed by the leading bits of hazard + OFFSET as a floating-point number. Its cells are thus even
     * for small hazards and widen in proportion for large ones, so one huge rate cannot crowd the rest into one cell.
     */
    private static final double OFFSET = 0.0625;

    private static final int FRACTION_BITS = 52;

    /** Hardly anyone gets further, and those who do can search. */
    private static final double LAST_GUIDED = 1e8;

    private final int stride;
    private final double[] starts;
    private final double[] cumulative;
    private final double[] force;
    private final double[] meanWait;
    private final int shift;
    private final int firstCell;
    private final int cells;
    private final int[] guide;

    /** The force of a state, or of an exit, in a piece. */
    interface Forces {
        double of(int row, int piece);
    }

    /** Rows beyond those in use have no hazard, and can be asked for it. */
    CumulativeHazards(AgeGrid ages, int used, int rows, Forces forces) {
        // A closed table gets one more piece, of no width, in which everyone is censored.
        stride = ages.size() + 2;
        starts = ages.bounds().toArray();
        cumulative = new double[rows * stride];
        force = new double[cumulative.length];
        meanWait = new double[cumulative.length];
        for (int piece = 0; piece < ages.size(); piece++) {
            for (int state = 0; state < used; state++) {
                int at = state * stride + piece;
                force[at] = forces.of(state, piece);
                meanWait[at] = 1 / force[at];
                cumulative[at + 1] = Double.isFinite(ages.width(piece))
                        ? cumulative[at] + force[at] * ages.width(piece)
                        : Double.POSITIVE_INFINITY;
                cumulative[at + 2] = Double.POSITIVE_INFINITY;
            }
        }
        int cellsPerDoubling = Math.min(256, 4 * Integer.highestOneBit(ages.size()));
        shift = FRACTION_BITS - Integer.numberOfTrailingZeros(cellsPerDoubling);
        firstCell = cellOf(0);
        cells = cellOf(Math.min(
                        LAST_GUIDED,
                        Arrays.stream(cumulative).filter(Double::isFinite).max().orElseThrow()))
                - firstCell
                + 2;
        guide = new int[used * cells];
        for (int state = 0; state < used; state++) {
            int piece = 0;
            for (int cell = 0; cell < cells; cell++) {
                while (cellOf(cumulative[state * stride + piece + 1]) < firstCell + cell) {
                    piece++;
                }
                guide[state * cells + cell] = piece;
            }
        }
    }

    private int cellOf(double hazard) {
        return (int) (Double.doubleToRawLongBits(hazard + OFFSET) >>> shift);
    }

    /** The cumulative hazard of a state at an age that lies in the given piece. */
    double at(int state, int piece, double age) {
        int at = state * stride + piece;
        return cumulative[at] + force[at] * (age - starts[piece]);
    }

    /** The piece in which a state's cumulative hazard passes the given value. */
    int pieceReaching(int state, double hazard) {
        int piece = guide[state * cells + Math.min(cellOf(hazard) - firstCell, cells - 1)];
        while (hazard >= cumulative[state * stride + piece + 1]) {
            piece++;
        }
        return piece;
    }

    /** The age within that piece. */
    double ageReaching(int state, int piece, double hazard) {
        int at = state * stride + piece;
        return starts[piece] + (hazard - cumulative[at]) * meanWait[at];
    }
}
