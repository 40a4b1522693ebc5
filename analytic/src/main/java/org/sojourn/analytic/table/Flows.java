package org.sojourn.analytic.table;

import java.util.List;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Stretch;

/**
 * The moves within one age group by people who enter it in given shares.
 *
 * @param years person-years in each living state, as one row
 * @param moves the number of moves of each kind
 * @param yearsAtMoves the years into the group, summed over those moves
 */
record Flows(Matrix years, Matrix moves, Matrix yearsAtMoves) {
    static Flows of(Matrix shares, List<Stretch> stretches) {
        Matrix rates = stretches.get(0).rates();
        Matrix years = Matrix.zero(1, rates.rowCount());
        Matrix moves = Matrix.zero(rates.rowCount(), rates.columnCount());
        Matrix yearsAtMoves = moves;
        Matrix present = shares;
        double elapsed = 0;
        for (Stretch stretch : stretches) {
            Matrix made = stretch.moves(present);
            years = years.plus(present.times(stretch.passage().years()));
            moves = moves.plus(made);
            yearsAtMoves =
                    yearsAtMoves.plus(stretch.timing().yearsAtMoves(present)).plus(made.times(elapsed));
            present = present.times(stretch.passage().chances());
            elapsed += stretch.passage().width();
        }
        return new Flows(years, moves, yearsAtMoves);
    }
}
