package org.sojourn.analytic.internal.variance;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.OpenGroup;

/**
 * The exact expectancies at one age and their variances, in one backward and one forward pass: the derivative by the force
 * from i to j is ∫ lᵢ(t) (eⱼ(t) − eᵢ(t)) dt. It runs thousands of times a second in experiments, so it works on flat arrays
 * that it keeps, and each thread needs its own.
 */
public final class Adjoint {
    private static final int NODES = 3;
    private static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(NODES, 0, 1);

    /** A group is cut into steps in which no state is left more than this many times. */
    private static final double STEP = 0.8;

    private static final int MOST_TERMS = 20;
    private static final double MOST_NUMBERS = 2e7;

    private final Frame frame;
    private final int n;
    private final int all;
    private final int wide;
    private final double[] starts;
    private final int rows;
    private final double[][] powers;

    /** By group, then by node and for the whole step last: the chances, and the years with their total. */
    private final double[][][] chances;

    private final double[][][] years;
    private final int[] steps;
    private final double[] weights = new double[2 * MOST_TERMS + 1];

    /** The rows are each living state and then the cohort, or the cohort alone. */
    public Adjoint(Frame frame, boolean cohortOnly) {
        this.frame = frame;
        n = frame.living();
        all = frame.states().names().size();
        wide = n + 1;
        rows = cohortOnly ? 1 : wide;
        Matrix origins = frame.origins();
        starts = new double[rows * n];
        Arrays.setAll(starts, k -> origins.at(wide - rows + k / n, k % n));
        powers = new double[MOST_TERMS][n * n];
        chances = new double[frame.ages().size()][NODES + 1][n * n];
        years = new double[frame.ages().size()][NODES + 1][n * wide];
        steps = new int[frame.ages().size()];
    }

    /** From the start of a group on. Empty if a rate is too large for steps; NaN for rows that lead where nobody leaves. */
    public Optional<Estimates> of(CellRates cells, int first) {
        int closed = frame.closedGroups();
        boolean[] trapped = new boolean[n];
        Matrix open = frame.ages().isOpen()
                ? OpenGroup.yearsLived(withWayOut(cells.rates[closed], trapped))
                : Matrix.zero(n, n);
        Matrix last = open.withRowSums();
        double[] ahead = new double[n * wide];
        Arrays.setAll(ahead, k -> last.at(k / wide, k % wide));
        // The expectancies at the end of every step, the earliest on top.
        Deque<double[]> atEnds = new ArrayDeque<>();
        double[] atOpen = ahead;
        for (int group = closed - 1; group >= first; group--) {
            if (!solve(group, cells.rates[group], atEnds.size())) {
                return Optional.empty();
            }
            for (int step = 0; step < steps[group]; step++) {
                atEnds.push(ahead);
                ahead = product(chances[group][NODES], n, ahead, wide, years[group][NODES].clone());
            }
        }
        double[] values = product(starts, rows, ahead, wide, new double[rows * wide]);
        double[] variances = new double[rows * wide];
        double[] people = starts;
        double[] moments = new double[rows * n * n * wide];
        double[] presence = new double[rows * n];
        double[] atNode = new double[n * wide];
        for (int group = first; group < closed; group++) {
            Arrays.fill(moments, 0);
            for (int step = 0; step < steps[group]; step++) {
                double[] atEnd = atEnds.pop();
                for (int node = 0; node < NODES; node++) {
                    Arrays.fill(presence, 0);
                    System.arraycopy(years[group][NODES - 1 - node], 0, atNode, 0, atNode.length);
                    product(people, rows, chances[group][node], n, presence);
                    product(chances[group][NODES - 1 - node], n, atEnd, wide, atNode);
                    addOuter(
                            LEGENDRE.getWeight(node) * frame.ages().width(group) / steps[group],
                            presence,
                            atNode,
                            moments);
                }
                people = product(people, rows, chances[group][NODES], n, new double[rows * n]);
            }
            addVariances(moments, cells.variances[group], variances);
        }
        if (frame.ages().isOpen()) {
            double[] lived = new double[n * n];
            Arrays.setAll(lived, k -> open.at(k / n, k % n));
            lived = product(people, rows, lived, n, new double[rows * n]);
            Arrays.fill(moments, 0);
            addOuter(1, lived, atOpen, moments);
            addVariances(moments, cells.variances[closed], variances);
            for (int k = 0; k < lived.length; k++) {
                if (trapped[k % n] && lived[k] > 0) {
                    Arrays.fill(values, k / n * wide, (k / n + 1) * wide, Double.NaN);
                }
            }
        }
        return Optional.of(new Estimates(wide, values, variances));
    }

    /** Marks the states that lead to no end, and gives them one so that the others can be solved. */
    private Matrix withWayOut(double[] rates, boolean[] trapped) {
        Arrays.fill(trapped, true);
        for (boolean freed = true; freed; ) {
            freed = false;
            for (int k = 0; k < rates.length; k++) {
                if (rates[k] > 0 && trapped[k / all] && (k % all >= n || !trapped[k % all])) {
                    trapped[k / all] = false;
                    freed = true;
                }
            }
        }
        return Matrix.of(n, all, (i, j) -> trapped[i] && j == n ? 1 : rates[i * all + j]);
    }

    /** Uniformization over one step of a group, and up to each of its nodes. */
    private boolean solve(int group, double[] rates, int stepsSoFar) {
        double width = frame.ages().width(group);
        double[] jumps = powers[1];
        double pace = 1e-6 / width;
        for (int i = 0; i < n; i++) {
            double exit = 0;
            for (int j = 0; j < all; j++) {
                exit += rates[i * all + j];
            }
            System.arraycopy(rates, i * all, jumps, i * n, n);
            jumps[i * n + i] = -exit;
            powers[0][i * n + i] = 1;
            pace = Math.max(pace, exit);
        }
        if ((stepsSoFar + pace * width / STEP) * (n * wide + 100) > MOST_NUMBERS) {
            return false;
        }
        steps[group] = (int) Math.ceil(pace * width / STEP);
        double reach = pace * width / steps[group];
        for (int k = 0; k < jumps.length; k++) {
            jumps[k] = jumps[k] / pace + powers[0][k];
        }
        int terms = 2;
        for (double rest = reach; rest > 1e-12 && terms < MOST_TERMS; terms++) {
            rest *= reach / (terms + 1);
            Arrays.fill(powers[terms], 0);
            product(jumps, n, powers[terms - 1], n, powers[terms]);
        }
        for (int node = 0; node <= NODES; node++) {
            sumSeries(
                    reach * (node < NODES ? LEGENDRE.getPoint(node) : 1),
                    pace,
                    terms,
                    chances[group][node],
                    years[group][node]);
        }
        return true;
    }

    private void sumSeries(double reach, double pace, int terms, double[] chance, double[] lived) {
        weights[0] = StrictMath.exp(-reach);
        for (int k = 1; k <= terms; k++) {
            weights[k] = weights[k - 1] * reach / k;
        }
        double more = 0;
        for (int k = terms - 1; k >= 0; k--) {
            more += weights[k + 1];
            weights[MOST_TERMS + 1 + k] = more / pace;
        }
        for (int i = 0; i < n; i++) {
            double total = 0;
            for (int j = 0; j < n; j++) {
                double present = 0;
                double stayed = 0;
                for (int k = 0; k < terms; k++) {
                    present += weights[k] * powers[k][i * n + j];
                    stayed += weights[MOST_TERMS + 1 + k] * powers[k][i * n + j];
                }
                chance[i * n + j] = present;
                lived[i * wide + j] = stayed;
                total += stayed;
            }
            lived[i * wide + n] = total;
        }
    }

    /** Adds the product of a matrix with n columns and one with n rows to a sum, and returns that. */
    private double[] product(double[] left, int leftRows, double[] right, int columns, double[] sum) {
        for (int i = 0; i < leftRows; i++) {
            for (int k = 0; k < n; k++) {
                double factor = left[i * n + k];
                for (int j = 0; j < columns; j++) {
                    sum[i * columns + j] += factor * right[k * columns + j];
                }
            }
        }
        return sum;
    }

    private static void addOuter(double weight, double[] presence, double[] expectancies, double[] moments) {
        for (int k = 0; k < presence.length; k++) {
            double factor = weight * presence[k];
            for (int j = 0, at = k * expectancies.length; j < expectancies.length; j++) {
                moments[at + j] += factor * expectancies[j];
            }
        }
    }

    /** For each row and state left, the moments hold ∫ lᵢ(t) e(t) dt. */
    private void addVariances(double[] moments, double[] ofRates, double[] variances) {
        for (int pair = 0; pair < ofRates.length; pair++) {
            int from = pair / all;
            int to = pair % all;
            for (int row = 0; ofRates[pair] > 0 && row < rows; row++) {
                int at = (row * n + from) * n * wide;
                for (int k = 0; k < wide; k++) {
                    double slope = (to < n ? moments[at + to * wide + k] : 0) - moments[at + from * wide + k];
                    variances[row * wide + k] += ofRates[pair] * slope * slope;
                }
            }
        }
    }
}
