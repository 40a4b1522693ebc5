package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Exact moments, within one age group, of a person's moves of one kind less a given rate times the years at risk of
 * them. With rates of zero these are the moments of the number of moves. With the table's rates the mean over the cohort
 * is zero, and the variance is what a test of the rate needs.
 */
public final class MoveMoments {
    private final List<Panel> panels;
    private final Matrix offsets;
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
     * @param reached the chances of each state at the start of the group, by origin
     * @param weights a weight for each origin
     * @param offsets the rate subtracted for each transition
     */
    MoveMoments(List<Panel> panels, Matrix reached, double[] weights, Matrix offsets) {
        this.panels = panels;
        this.offsets = offsets;
        this.weights = weights.clone();
        Matrix chances = reached;
        for (Panel panel : panels) {
            Matrix weighted = Matrix.of(weights).times(chances);

            presence.add(panel.nodes().stream()
                    .map(node -> weighted.times(node.presence()))
                    .toList());
            years.add(chances.times(panel.passage().years()));
            chances = chances.times(panel.passage().chances());
        }
    }

    /** With Rₖ(t) the amount still expected from state k: E X² = ∫ lᵢ(t) (μ + 2 μ Rⱼ(t) − 2 m Rᵢ(t)) dt. */
    public Moments of(int from, int to) {
        int living = offsets.rowCount();
        double offset = offsets.at(from, to);
        double[] means = new double[weights.length];
        double[] later = new double[living];
        double squares = 0;
        double repeats = 0;
        for (int p = panels.size() - 1; p >= 0; p--) {
            Panel panel = panels.get(p);
            double force = panel.rates().at(from, to);
            double net = force - offset;
            for (int k = 0; k < panel.nodes().size(); k++) {
                Passage rest = panel.nodes().get(k).rest();
                double afterMove = to < living ? expected(rest, to, from, net, later) : 0;
                double staying = expected(rest, from, from, net, later);
                squares += presence.get(p).get(k).at(0, from) * (force * (1 + 2 * afterMove) - 2 * offset * staying);
                repeats = Math.max(repeats, afterMove);
            }
            for (int origin = 0; origin < means.length; origin++) {
                means[origin] += net * years.get(p).at(origin, from);
            }
            if (p > 0) {
                double[] after = later;
                later = new double[living];
                Arrays.setAll(later, state -> expected(panel.passage(), state, from, net, after));
            }
        }
        for (int origin = 0; origin < means.length; origin++) {
            squares -= weights[origin] * means[origin] * means[origin];
        }
        return new Moments(Math.max(0, squares), repeats);
    }

    private static double expected(Passage passage, int state, int atRisk, double perYear, double[] later) {
        double sum = perYear * passage.years().at(state, atRisk);
        for (int k = 0; k < later.length; k++) {
            sum += passage.chances().at(state, k) * later[k];
        }
        return sum;
    }
}
