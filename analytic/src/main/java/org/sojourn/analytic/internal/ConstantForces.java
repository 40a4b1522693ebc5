package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Pieces;

/**
 * The exact solution of Kolmogorov's equations while the forces stay constant.
 *
 * <p>Closed spans use uniformization (Jensen 1953): with λ at least the largest exit rate and B = I + Q/λ, P(t) = Σ
 * Poisson(k; λt) Bᵏ. No term is negative and nothing is inverted, so singular and defective generators need no special
 * case. Long spans are halved until λt ≤ 1, then doubled back.
 */
public final class ConstantForces {
    /** 1/22! is below 1e-21. */
    private static final int TERMS = 22;

    private final Matrix rates;
    private final double width;
    private final int living;
    private final double pace;
    private final List<Matrix> powers = new ArrayList<>();

    private record Solution(Passage passage, Matrix timedYears) {
        Solution doubled() {
            Matrix later = timedYears.plus(passage.years().times(passage.width()));
            return new Solution(
                    passage.then(passage), timedYears.plus(passage.chances().times(later)));
        }
    }

    /** Rates from each living state to each state, living ones first, over a span that may be infinite. */
    public ConstantForces(Matrix rates, double width) {
        this.rates = rates;
        this.width = width;
        living = rates.rowCount();
        pace = IntStream.range(0, living).mapToDouble(rates::rowSum).reduce(1e-6 / width, Math::max);
    }

    /** The forces of each piece of each of a model's age groups. */
    public static List<List<ConstantForces>> of(Model model) {
        Pieces pieces = Pieces.of(model);
        List<List<ConstantForces>> groups = new ArrayList<>();
        for (int piece = 0; piece < pieces.ages().size(); piece++) {
            if (pieces.group(piece) == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(pieces.group(piece))
                    .add(new ConstantForces(
                            Matrix.of(pieces.rates(piece)), pieces.ages().width(piece)));
        }
        return groups;
    }

    public Matrix rates() {
        return rates;
    }

    public double width() {
        return width;
    }

    /** λ: no state is left faster than this. */
    double pace() {
        return pace;
    }

    /** B = I + Q/λ. */
    Matrix jumps() {
        return Matrix.of(living, living, (i, j) -> i == j ? 1 - rates.rowSum(i) / pace : rates.at(i, j) / pace);
    }

    public Stretch stretch() {
        Solution solution = Double.isInfinite(width) ? open() : closed(width);
        powers.clear();
        Matrix timedYears = solution.timedYears();
        return new Stretch(rates, solution.passage(), shares -> {
            Matrix timed = shares.times(timedYears);
            return rates.rowsTimes(from -> timed.at(0, from));
        });
    }

    /** The passages over several finite spans, which share the powers of B. */
    List<Passage> over(double... spans) {
        List<Passage> passages =
                Arrays.stream(spans).mapToObj(span -> closed(span).passage()).toList();
        powers.clear();
        return passages;
    }

    private Solution closed(double span) {
        if (pace * span > 1) {
            return closed(span / 2).doubled();
        }
        if (powers.isEmpty()) {
            Matrix jumps = jumps();
            Stream.iterate(Matrix.identity(living), jumps::times).limit(TERMS).forEach(powers::add);
        }
        double[] exactly = new double[TERMS + 2];
        exactly[0] = StrictMath.exp(-pace * span);
        for (int k = 1; k < exactly.length; k++) {
            exactly[k] = exactly[k - 1] * pace * span / k;
        }
        // ∫ Poisson(k; λt) dt = P(more than k)/λ, and ∫ t Poisson(k; λt) dt = (k + 1) P(more than k + 1)/λ².
        double[] yearWeights = new double[TERMS];
        double[] timedWeights = new double[TERMS];
        double more = exactly[TERMS + 1];
        for (int k = TERMS - 1; k >= 0; k--) {
            timedWeights[k] = (k + 1) * more / pace / pace;
            more += exactly[k + 1];
            yearWeights[k] = more / pace;
        }
        Matrix years = Matrix.weightedSum(yearWeights, powers);
        Matrix absorbed = absorbedIn(years);
        Survival survival = Survival.of(Matrix.weightedSum(Arrays.copyOf(exactly, TERMS), powers));
        return new Solution(
                new Passage(span, survival.complementOf(absorbed), absorbed, years),
                Matrix.weightedSum(timedWeights, powers));
    }

    private Solution open() {
        Matrix years = OpenGroup.yearsLived(rates);
        Survival nobody = Survival.of(Matrix.zero(living, living));
        return new Solution(new Passage(width, nobody, absorbedIn(years), years), years.times(years));
    }

    private Matrix absorbedIn(Matrix years) {
        return years.times(rates.columns(living, rates.columnCount()));
    }
}
