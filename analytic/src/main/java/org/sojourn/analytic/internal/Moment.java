package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * One age within a group, as a point of a rule for integrating over it.
 *
 * @param presence the chances of each phase there, from the group's start, times the point's weight
 * @param rest the passage from there to the group's end
 */
public record Moment(double age, Matrix presence, Passage rest) {
    /** Points at which ∫ P(t) f(t) dt holds to rounding error. The age of each is one within its piece of constant forces. */
    public static List<Moment> of(List<ConstantForces> pieces, double start) {
        List<Panel> panels = Panel.covering(pieces);
        Passage[] after = new Passage[panels.size()];
        for (int p = panels.size() - 2; p >= 0; p--) {
            after[p] = p + 2 == panels.size()
                    ? panels.get(p + 1).passage()
                    : panels.get(p + 1).passage().then(after[p + 1]);
        }
        List<Moment> moments = new ArrayList<>();
        Matrix before = Matrix.identity(pieces.get(0).rates().rowCount());
        double age = start;
        for (int p = 0; p < panels.size(); p++) {
            Panel panel = panels.get(p);
            double width = panel.passage().width();
            for (Panel.Node node : panel.nodes()) {
                moments.add(new Moment(
                        Double.isFinite(width) ? age + width - node.rest().width() : age + 1e-6,
                        before.times(node.presence()),
                        p + 1 == panels.size() ? node.rest() : node.rest().then(after[p])));
            }
            before = before.times(panel.passage().chances());
            age += width;
        }
        return moments;
    }
}
