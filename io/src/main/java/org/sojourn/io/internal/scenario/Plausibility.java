package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Term;
import org.sojourn.model.internal.Words;

/** Finds what is possible in a model, but more often a mistake in the data. */
final class Plausibility {
    private Plausibility() {}

    static List<String> warnings(Model model) {
        List<String> warnings = new ArrayList<>();
        States states = model.states();
        AgeGrid ages = model.ages();
        Map<Double, List<Transition>> late = new TreeMap<>();
        Map<Double, List<Transition>> cut = new TreeMap<>();
        for (Force force : model.forces()) {
            if (force.terms().stream().allMatch(Term::isSmooth) && force.ages().size() == 1) {
                continue;
            }
            if (force.ages().start() > ages.start()) {
                late.computeIfAbsent(force.ages().start(), age -> new ArrayList<>())
                        .add(force.transition());
            }
            if (force.ages().end() < ages.end()
                    && !states.isLiving(force.transition().to())) {
                cut.computeIfAbsent(force.ages().end(), age -> new ArrayList<>())
                        .add(force.transition());
            }
        }
        late.forEach((age, moves) -> warnings.add("there are no data on " + Words.some(moves) + " before age "
                + Words.plain(age) + ", so the force is zero there"));
        cut.forEach((age, moves) -> warnings.add("there are no data on " + Words.some(moves) + " from age "
                + Words.plain(age) + " on, so the force is zero there"));
        return warnings;
    }
}
