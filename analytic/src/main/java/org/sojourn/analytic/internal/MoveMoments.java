package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Exact moments, within one age group, of a person's moves of one kind less a given rate times the years at risk of
 * them. With a rate of zero these are the moments of the number of moves. With the table's rate the mean over the cohort
 * is zero, and the variance is what a test of the rate needs.
 */
public final class MoveMoments {
    private final Frame frame;
    private final List<Panel> panels;
    private final List<Matrix> years = new ArrayList<>();
    private final double[] weights;
    private final List<List<Matrix>> presence = new ArrayList<>();

    /**
     * The moments for one transition.
     *
     * @param weightedVariance the variance for each origin, summed with the weights
     * @param repeats the most further moves of this kind to be expected after making one
     */
    public record Moments(double weightedVariance, double repeats) {}

    /**
     * Prepares the sums that all transitions share.
     *
     * @param reached the chances of each phase at the start of the group, by origin
     * @param weights a weight for each origin
     */
    MoveMoments(Frame frame, List<Panel> panels, Matrix reached, double[] weights) {
        this.frame = frame;
        this.panels = panels;
        this.weights = weights.clone();
        Matrix chances = reached;
        for (Panel panel : panels) {
            Matrix weighted = Matrix.of(weights).times(chances);
            presence.add(panel.nodes().stream()
                    .map(node -> weighted.times(node.presence()))
                    .toList());
            years.add(chances.times(panel.passage().exposure()));
            chances = chances.times(panel.passage().chances());
        }
    }

    /** With Rₖ(t) the amount still expected from phase k: E X² = ∫ lᵢ(t) (μ + 2 μ Rⱼ(t) − 2 m Rᵢ(t)) dt. */
    public Moments of(int from, int to, double rate) {
        int[] atRisk = frame.columnsOf(from);
        int[] entered = frame.columnsOf(to);
        double[] means = new double[weights.length];
        double[] later = new double[frame.phases()];
        double squares = 0;
        double repeats = 0;
        for (int p = panels.size() - 1; p >= 0; p--) {
            Panel panel = panels.get(p);
            double charge = panel.isInstant() ? 0 : rate;
            double[] net = Arrays.stream(atRisk)
                    .mapToDouble(left -> Arrays.stream(entered)
                                    .mapToDouble(next -> panel.rates().at(left, next))
                                    .sum()
                            - charge)
                    .toArray();
            for (int k = 0; k < panel.nodes().size(); k++) {
                Passage rest = panel.nodes().get(k).rest();
                for (int left : atRisk) {
                    double perYear = -2 * charge * expected(rest, rest.years(), left, atRisk, net, later);
                    for (int next : entered) {
                        double afterMove =
                                next < later.length ? expected(rest, rest.years(), next, atRisk, net, later) : 0;
                        perYear += panel.rates().at(left, next) * (1 + 2 * afterMove);
                        repeats = Math.max(repeats, afterMove);
                    }
                    squares += presence.get(p).get(k).at(0, left) * perYear;
                }
            }
            for (int origin = 0; origin < means.length; origin++) {
                for (int k = 0; k < atRisk.length; k++) {
                    means[origin] += net[k] * years.get(p).at(origin, atRisk[k]);
                }
            }
            if (p > 0) {
                double[] after = later;
                later = new double[after.length];
                Matrix exposure = panel.passage().exposure();
                Arrays.setAll(later, phase -> expected(panel.passage(), exposure, phase, atRisk, net, after));
            }
        }
        for (int origin = 0; origin < means.length; origin++) {
            squares -= weights[origin] * means[origin] * means[origin];
        }
        return new Moments(Math.max(0, squares), repeats);
    }

    private static double expected(
            Passage passage, Matrix exposure, int phase, int[] atRisk, double[] perYear, double[] later) {
        double sum = 0;
        for (int k = 0; k < atRisk.length; k++) {
            sum += perYear[k] * exposure.at(phase, atRisk[k]);
        }
        for (int k = 0; k < later.length; k++) {
            sum += passage.chances().at(phase, k) * later[k];
        }
        return sum;
    }
}
