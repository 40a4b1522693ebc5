package org.sojourn.analytic.internal.moments;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.sojourn.analytic.internal.exact.ConstantRateSolver;
import org.sojourn.analytic.internal.exact.IntervalProbabilities;
import org.sojourn.analytic.internal.exact.OneStateInterval;
import org.sojourn.analytic.internal.exact.PiecewiseConstantChain;
import org.sojourn.analytic.internal.exact.QuadratureInterval;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.matrix.Matrix;

/**
 * Mean and variance between people of the years to be lived in each living state (columns, then one for all of them),
 * by present phase (rows).
 */
public record RemainingYearsVariance(Matrix mean, Matrix variance) {
    /** At the end of the ages counted. */
    static RemainingYearsVariance none(StateSpace stateSpace) {
        Matrix zero = Matrix.zero(stateSpace.phases(), stateSpace.living() + 1);
        return new RemainingYearsVariance(zero, zero);
    }

    /** At the start of each of the age groups, counting to the end of the last. */
    public static List<RemainingYearsVariance> of(PiecewiseConstantChain chain) {
        List<List<ConstantRateSolver>> groups = chain.groups();
        Deque<RemainingYearsVariance> byAge = new ArrayDeque<>();
        RemainingYearsVariance ahead = none(chain.stateSpace());
        for (int group = groups.size() - 1; group >= 0; group--) {
            ahead = chain.stateSpace().phases() == 1
                            && groups.get(group).stream().noneMatch(ConstantRateSolver::isInstant)
                    ? ahead.beforeInOneState(groups.get(group))
                    : ahead.before(chain.stateSpace(), QuadratureInterval.covering(groups.get(group)));
            byAge.addFirst(ahead);
        }
        return List.copyOf(byAge);
    }

    /**
     * The same, seen from the start of earlier quadrature intervals. By Hattendorff's theorem the variance is ∫ Σ Pᵢₐ(t) μₐᵦ
     * (eᵦ(t) − eₐ(t))² dt. Unlike a second moment less a squared mean, this loses no digits when the spread is small.
     */
    RemainingYearsVariance before(StateSpace stateSpace, List<QuadratureInterval> quadratures) {
        RemainingYearsVariance ahead = this;
        for (int p = quadratures.size() - 1; p >= 0; p--) {
            QuadratureInterval quadrature = quadratures.get(p);
            if (quadrature.isInstant()) {
                ahead = ahead.beforeInstant(quadrature.probabilities());
                continue;
            }
            Matrix spread = quadrature.probabilities().surviving().times(ahead.variance);
            for (QuadratureInterval.Node node : quadrature.nodes()) {
                spread = spread.plus(node.presence()
                        .times(squaredJumps(quadrature.rates(), ahead.meanBefore(stateSpace, node.rest()))));
            }
            ahead = new RemainingYearsVariance(ahead.meanBefore(stateSpace, quadrature.probabilities()), spread);
        }
        return ahead;
    }

    /** With one living state, that integral has a closed form. */
    private RemainingYearsVariance beforeInOneState(List<ConstantRateSolver> intervals) {
        double years = mean.at(0, 0);
        double spread = variance.at(0, 0);
        for (int k = intervals.size() - 1; k >= 0; k--) {
            OneStateInterval stay = OneStateInterval.of(
                    intervals.get(k).rates().rowSum(0), intervals.get(k).width());
            spread = stay.varianceBefore(years, spread);
            years = stay.years() + stay.surviving() * years;
        }
        return new RemainingYearsVariance(
                Matrix.ofNumber(years).withRowSums(), Matrix.ofNumber(spread).withRowSums());
    }

    /** A mixture of the states entered, in which those who die have no years. */
    private RemainingYearsVariance beforeInstant(IntervalProbabilities moves) {
        RemainingYearsVariance living = mixed(moves.surviving());
        Matrix ofDead =
                living.mean.combined(living.mean, (years, same) -> years * same).rowsTimes(moves.absorbed()::rowSum);
        return new RemainingYearsVariance(living.mean, living.variance.plus(ofDead));
    }

    private Matrix meanBefore(StateSpace stateSpace, IntervalProbabilities probabilities) {
        return stateSpace
                .byState(probabilities.years())
                .withRowSums()
                .plus(probabilities.surviving().times(mean));
    }

    private static Matrix squaredJumps(Matrix rates, Matrix years) {
        int living = rates.rowCount();
        double[][] sums = Matrix.zeros(living, years.columnCount());
        double[][] ahead = years.toArray();
        double[] none = new double[years.columnCount()];
        for (int from = 0; from < living; from++) {
            for (int to = 0; to < rates.columnCount(); to++) {
                addSquares(sums[from], rates.at(from, to), to < living ? ahead[to] : none, ahead[from]);
            }
        }
        return Matrix.holding(sums);
    }

    private static void addSquares(double[] sums, double weight, double[] years, double[] less) {
        if (weight != 0) {
            for (int j = 0; j < sums.length; j++) {
                double gap = years[j] - less[j];
                sums[j] += weight * gap * gap;
            }
        }
    }

    /** For people whose present state is drawn from each row of shares, which sum to 1. */
    public RemainingYearsVariance mixed(Matrix shares) {
        Matrix mixedMean = shares.times(mean);
        double[][] means = mean.toArray();
        double[][] between = Matrix.zeros(shares.rowCount(), mean.columnCount());
        for (int row = 0; row < between.length; row++) {
            double[] overall = mixedMean.entries(row);
            for (int state = 0; state < means.length; state++) {
                addSquares(between[row], shares.at(row, state), means[state], overall);
            }
        }
        return new RemainingYearsVariance(mixedMean, shares.times(variance).plus(Matrix.of(between)));
    }
}
