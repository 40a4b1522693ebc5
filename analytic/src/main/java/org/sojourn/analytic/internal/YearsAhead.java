package org.sojourn.analytic.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Mean and variance between people of the years to be lived in each living state (columns, then one for all of them),
 * by present phase (rows).
 */
public record YearsAhead(Matrix mean, Matrix variance) {
    /** At the end of the ages counted. */
    static YearsAhead none(Frame frame) {
        Matrix zero = Matrix.zero(frame.phases(), frame.living() + 1);
        return new YearsAhead(zero, zero);
    }

    /** At the start of each of the age groups, counting to the end of the last. */
    public static List<YearsAhead> of(Chain chain) {
        List<List<ConstantForces>> groups = chain.groups();
        Deque<YearsAhead> byAge = new ArrayDeque<>();
        YearsAhead ahead = none(chain.frame());
        for (int group = groups.size() - 1; group >= 0; group--) {
            ahead = ahead.before(chain.frame(), Panel.covering(groups.get(group)));
            byAge.addFirst(ahead);
        }
        return List.copyOf(byAge);
    }

    /**
     * The same, seen from the start of earlier panels. By Hattendorff's theorem the variance is ∫ Σ Pᵢₐ(t) μₐᵦ
     * (eᵦ(t) − eₐ(t))² dt. Unlike a second moment less a squared mean, this loses no digits when the spread is small.
     */
    YearsAhead before(Frame frame, List<Panel> panels) {
        YearsAhead ahead = this;
        for (int p = panels.size() - 1; p >= 0; p--) {
            Panel panel = panels.get(p);
            Matrix spread = panel.passage().chances().times(ahead.variance);
            for (Panel.Node node : panel.nodes()) {
                spread = spread.plus(
                        node.presence().times(squaredJumps(panel.rates(), ahead.meanBefore(frame, node.rest()))));
            }
            ahead = new YearsAhead(ahead.meanBefore(frame, panel.passage()), spread);
        }
        return ahead;
    }

    private Matrix meanBefore(Frame frame, Passage passage) {
        return frame.byState(passage.years())
                .withRowSums()
                .plus(passage.chances().times(mean));
    }

    private static Matrix squaredJumps(Matrix rates, Matrix years) {
        int living = rates.rowCount();
        double[][] sums = new double[living][years.columnCount()];
        for (int from = 0; from < living; from++) {
            for (int to = 0; to < rates.columnCount(); to++) {
                double rate = rates.at(from, to);
                for (int j = 0; rate != 0 && j < years.columnCount(); j++) {
                    double jump = (to < living ? years.at(to, j) : 0) - years.at(from, j);
                    sums[from][j] += rate * jump * jump;
                }
            }
        }
        return Matrix.of(sums);
    }

    /** For people whose present state is drawn from each row of shares, which sum to 1. */
    public YearsAhead mixed(Matrix shares) {
        Matrix mixedMean = shares.times(mean);
        Matrix between = Matrix.of(shares.rowCount(), mean.columnCount(), (row, j) -> {
            double sum = 0;
            for (int state = 0; state < mean.rowCount(); state++) {
                double gap = mean.at(state, j) - mixedMean.at(row, j);
                sum += shares.at(row, state) * gap * gap;
            }
            return sum;
        });
        return new YearsAhead(mixedMean, shares.times(variance).plus(between));
    }
}
