package org.sojourn.analytic.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.matrix.Matrix;

/**
 * The exact solution of Kolmogorov's equations while the forces stay constant.
 *
 * <p>Closed intervals use uniformization: with λ at least the largest exit rate and B = I + Q/λ, P(t) = Σ
 * Poisson(k; λt) Bᵏ. No term is negative and nothing is inverted, so singular and defective generators need no special
 * case. Long intervals are halved until λt ≤ 1, then doubled back.
 * Hipparchus' matrixExponential keeps eight digits where HardModelsTest asks for eleven.
 */
public final class ConstantRateSolver {
    /** 1/22! is below 1e-21. */
    private static final int MOST_TERMS = 22;

    private final Matrix rates;
    private final double width;
    private final int living;
    private final double[] exits;
    private final double jumpRate;
    private final List<Matrix> powers = new ArrayList<>();

    private @Nullable ConstantRateInterval solved;

    private record Solution(
            IntervalProbabilities probabilities, @Nullable Matrix timedYears) {
        Solution doubled() {
            if (timedYears == null) {
                return new Solution(probabilities.then(probabilities), null);
            }
            Matrix later = timedYears.plus(probabilities.years().times(probabilities.width()));
            return new Solution(
                    probabilities.then(probabilities),
                    timedYears.plus(probabilities.surviving().times(later)));
        }
    }

    /** Rates from each living state to each state, living ones first, over an interval that may be infinite. */
    public ConstantRateSolver(Matrix rates, double width) {
        this.rates = rates;
        this.width = width;
        living = rates.rowCount();
        exits = new double[living];
        double fastest = 1e-6 / width;
        for (int state = 0; state < living; state++) {
            exits[state] = rates.rowSum(state);
            fastest = Math.max(fastest, exits[state]);
        }
        jumpRate = fastest;
    }

    /** The limit of no time at all, in which people move with these probabilities. They then stand for the rates. */
    public static ConstantRateSolver ofInstant(Matrix probabilities) {
        int living = probabilities.rowCount();
        int all = probabilities.columnCount();
        Matrix moves = Matrix.of(living, all, (i, j) -> i == j ? 0 : probabilities.at(i, j));
        ConstantRateSolver instant = new ConstantRateSolver(moves, 0);
        instant.solved = new ConstantRateInterval(
                moves,
                new IntervalProbabilities(
                        0,
                        LogScaleSurvival.of(probabilities.columns(0, living)),
                        probabilities.columns(living, all),
                        Matrix.zero(living, living)),
                shares -> Matrix.zero(living, all));
        return instant;
    }

    public boolean isInstant() {
        return width == 0;
    }

    public Matrix rates() {
        return rates;
    }

    public double width() {
        return width;
    }

    /** λ: no state is left faster than this. */
    public double jumpRate() {
        return jumpRate;
    }

    /** B = I + Q/λ. */
    public Matrix jumps() {
        double[][] jumps = new double[living][];
        for (int i = 0; i < living; i++) {
            double[] row = Arrays.copyOf(rates.entries(i), living);
            for (int j = 0; j < living; j++) {
                row[j] /= jumpRate;
            }
            row[i] = 1 - exits[i] / jumpRate;
            jumps[i] = row;
        }
        return Matrix.holding(jumps);
    }

    public ConstantRateInterval interval() {
        if (solved == null) {
            solved = solve();
        }
        return solved;
    }

    private ConstantRateInterval solve() {
        Solution solution = Double.isInfinite(width) ? open() : closed(width, true);
        powers.clear();
        Matrix timedYears = Objects.requireNonNull(solution.timedYears());
        return new ConstantRateInterval(rates, solution.probabilities(), shares -> {
            Matrix timed = shares.times(timedYears);
            return rates.rowsTimes(from -> timed.at(0, from));
        });
    }

    /** The probabilities over several finite intervals, which share the powers of B. */
    List<IntervalProbabilities> over(double... lengths) {
        List<IntervalProbabilities> probabilities = new ArrayList<>(lengths.length);
        for (double length : lengths) {
            probabilities.add(closed(length, false).probabilities());
        }
        powers.clear();
        return probabilities;
    }

    private Solution ofOneState(double length) {
        OneStateInterval stay = OneStateInterval.of(exits[0], length);
        Matrix years = Matrix.ofNumber(stay.years());
        return new Solution(
                new IntervalProbabilities(length, LogScaleSurvival.of(stay), absorbedIn(years), years),
                Matrix.ofNumber(stay.timedYears()));
    }

    private Solution closed(double length, boolean timed) {
        if (living == 1) {
            return ofOneState(length);
        }
        if (jumpRate * length > 1) {
            return closed(length / 2, timed).doubled();
        }
        int terms = terms(jumpRate * length);
        if (powers.isEmpty()) {
            powers.addAll(List.of(Matrix.identity(living), jumps()));
        }
        while (powers.size() < terms) {
            powers.add(powers.get(1).times(powers.get(powers.size() - 1)));
        }
        double[] exactly = new double[terms + 2];
        exactly[0] = StrictMath.exp(-jumpRate * length);
        for (int k = 1; k < exactly.length; k++) {
            exactly[k] = exactly[k - 1] * jumpRate * length / k;
        }
        // ∫ Poisson(k; λt) dt = P(more than k)/λ, and ∫ t Poisson(k; λt) dt = (k + 1) P(more than k + 1)/λ².
        double[] yearWeights = new double[terms];
        double[] timedWeights = new double[terms];
        double more = exactly[terms + 1];
        for (int k = terms - 1; k >= 0; k--) {
            timedWeights[k] = (k + 1) * more / jumpRate / jumpRate;
            more += exactly[k + 1];
            yearWeights[k] = more / jumpRate;
        }
        Matrix years = Matrix.weightedSum(yearWeights, powers);
        Matrix absorbed = absorbedIn(years);
        LogScaleSurvival survival = LogScaleSurvival.of(Matrix.weightedSum(Arrays.copyOf(exactly, terms), powers));
        return new Solution(
                new IntervalProbabilities(length, survival.complementOf(absorbed), absorbed, years),
                timed ? Matrix.weightedSum(timedWeights, powers) : null);
    }

    /** Enough for the rest to vanish beside the probability of a path of a few moves, and not only beside 1. */
    private int terms(double expectedJumps) {
        int terms = Math.min(living + 1, 4);
        for (double rest = 1; rest > 1e-17 && terms < MOST_TERMS; terms++) {
            rest *= expectedJumps / terms;
        }
        return terms;
    }

    private Solution open() {
        Matrix years = OpenAgeGroupYears.yearsLived(rates);
        LogScaleSurvival nobody = LogScaleSurvival.of(Matrix.zero(living, living));
        return new Solution(new IntervalProbabilities(width, nobody, absorbedIn(years), years), years.times(years));
    }

    private Matrix absorbedIn(Matrix years) {
        return years.times(rates.columns(living, rates.columnCount()));
    }
}
