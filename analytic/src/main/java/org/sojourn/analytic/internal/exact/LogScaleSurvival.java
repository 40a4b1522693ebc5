package org.sojourn.analytic.internal.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.matrix.Matrix;

/**
 * Probabilities of being in each living state, held as the logarithm of the probability of being alive and the mix of states
 * among those who are. Figures per survivor then stay defined where the probability itself is too small for a number.
 */
public final class LogScaleSurvival {
    private static final Matrix ALL_IN_ONE = Matrix.ofNumber(1);

    private final Matrix mix;
    private final double[] logAlive;

    /** Made when first asked for, which many never are. Two threads may each make it, to the same effect. */
    private @Nullable Matrix probabilities;

    private LogScaleSurvival(Matrix mix, double[] logAlive) {
        this.mix = mix;
        this.logAlive = logAlive;
    }

    static LogScaleSurvival of(OneStateInterval stay) {
        LogScaleSurvival survival = new LogScaleSurvival(ALL_IN_ONE, new double[] {-stay.rate() * stay.width()});
        survival.probabilities = Matrix.ofNumber(stay.surviving());
        return survival;
    }

    public static LogScaleSurvival of(Matrix probabilities) {
        return scaled(probabilities, new double[probabilities.rowCount()]);
    }

    private static LogScaleSurvival scaled(Matrix probabilities, double[] logScales) {
        double[] logAlive = new double[logScales.length];
        Arrays.setAll(logAlive, row -> logScales[row] + StrictMath.log(probabilities.rowSum(row)));
        return new LogScaleSurvival(
                probabilities.rowsTimes(row -> probabilities.rowSum(row) > 0 ? 1 / probabilities.rowSum(row) : 0),
                logAlive);
    }

    public Matrix probabilities() {
        Matrix known = probabilities;
        if (known == null) {
            known = mix.rowsTimes(row -> StrictMath.exp(logAlive[row]));
            probabilities = known;
        }
        return known;
    }

    /** The shares of the survivors in each state. A row is zero if nobody survives. */
    public Matrix mix() {
        return mix;
    }

    public boolean hasSurvivors(int row) {
        return logAlive[row] > Double.NEGATIVE_INFINITY;
    }

    /** With one living state, the logarithm is then a sum of hazards, which is as exact as it can be. */
    @SuppressWarnings("ReferenceEquality") // Only those have this very matrix.
    private boolean isOfExponentialStays() {
        return mix == ALL_IN_ONE;
    }

    /** The matrix product of the probabilities. */
    public LogScaleSurvival then(LogScaleSurvival next) {
        if (next.isOfExponentialStays()) {
            double[] sums = logAlive.clone();
            for (int row = 0; row < sums.length; row++) {
                sums[row] += next.logAlive[0];
            }
            return new LogScaleSurvival(mix, sums);
        }
        double[] best = new double[logAlive.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        for (int row = 0; row < best.length; row++) {
            for (int state = 0; state < mix.columnCount(); state++) {
                best[row] = mix.at(row, state) != 0 ? Math.max(best[row], next.logAlive[state]) : best[row];
            }
        }
        double[][] weights = Matrix.zeros(best.length, mix.columnCount());
        double[] relative = new double[mix.columnCount()];
        for (int row = 0; row < best.length; row++) {
            // Once origins have mixed, they share their best state, and so these exponentials.
            for (int state = 0; (row == 0 || best[row] != best[row - 1]) && state < relative.length; state++) {
                relative[state] = next.hasSurvivors(state) ? StrictMath.exp(next.logAlive[state] - best[row]) : 0;
            }
            for (int state = 0; state < relative.length; state++) {
                weights[row][state] = mix.at(row, state) != 0 ? mix.at(row, state) * relative[state] : 0;
            }
        }
        double[] logScales = new double[best.length];
        Arrays.setAll(logScales, row -> logAlive[row] + best[row]);
        return scaled(Matrix.holding(weights).times(next.mix), logScales);
    }

    /**
     * Makes each row sum to 1 with the probabilities of having been absorbed, where those are the smaller and so the better
     * known. Without this, each squaring of a matrix exponential would double the rounding error of the row sums.
     */
    LogScaleSurvival complementOf(Matrix absorbed) {
        if (isOfExponentialStays()) {
            return this;
        }
        double[] corrected = new double[logAlive.length];
        Arrays.setAll(
                corrected, row -> absorbed.rowSum(row) < 0.5 ? StrictMath.log1p(-absorbed.rowSum(row)) : logAlive[row]);
        return new LogScaleSurvival(mix, corrected);
    }
}
