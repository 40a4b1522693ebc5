package org.sojourn.analytic.internal.variance;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.internal.Curve;

/** A rate and its variance for each age group and pair of states, all independent, in flat arrays for speed. */
public final class CellRates {
    final double[][] rates;
    final double[][] variances;
    private final int all;

    public CellRates(int groups, int living, int all) {
        this.all = all;
        rates = new double[groups][living * all];
        variances = new double[groups][living * all];
    }

    /** Those of a model, if each force was counted by itself in the table's own groups. */
    static Optional<CellRates> of(Model model) {
        States states = model.states();
        AgeGrid ages = model.ages();
        CellRates cells = new CellRates(
                ages.size(), states.living().size(), states.names().size());
        Set<Curve> seen = new HashSet<>();
        for (Force force : model.forces()) {
            for (int group = 0; group < ages.size(); group++) {
                Optional<Counts> counts = force.countsOf(ages.start(group), ages.end(group));
                if (counts.isEmpty()
                        || (group == 0 && !seen.add(force.terms().get(0).curve()))) {
                    return Optional.empty();
                }
                cells.set(
                        group,
                        states.indexOf(force.transition().from()),
                        states.indexOf(force.transition().to()),
                        counts.get().events(),
                        counts.get().exposure());
            }
        }
        return Optional.of(cells);
    }

    /** Events over exposure, with the Poisson variance. Nothing happens where there is no exposure. */
    public void set(int group, int from, int to, double events, double exposure) {
        boolean seen = events > 0 && exposure > 0;
        rates[group][from * all + to] = seen ? events / exposure : 0;
        variances[group][from * all + to] = seen ? events / (exposure * exposure) : 0;
    }
}
