package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.Force;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** The constant forces that give a set of chances or come nearest to them, and where they miss. */
final class NearestForces {
    private final Chances chances;
    private final List<Matrix> rates = new ArrayList<>();
    private final List<String> misses = new ArrayList<>();
    private boolean missesSurvivors;

    NearestForces(Chances chances) {
        this.chances = chances;
        for (int group = 0; group < chances.byGroup().size(); group++) {
            Matrix own = chances.byGroup().get(group);
            Embedding embedding = Embedding.of(own, chances.stepYears().get(group));
            rates.add(embedding.rates());
            boolean nobodyStays = IntStream.range(0, own.rowCount()).anyMatch(state -> own.at(state, state) == 0);
            if (nobodyStays || !embedding.isExact()) {
                missesSurvivors |= !Chances.everyoneDies(own);
                misses.add(Words.rounded(embedding.gap(), 2) + " at age "
                        + chances.frame().ages().label(group)
                        + (nobodyStays ? " (where nobody stays, which takes an infinite force)" : ""));
            }
        }
        chances.openRates().ifPresent(open -> {
            Matrix valid = open.combined(open, (rate, same) -> Math.max(0, rate));
            rates.add(valid);
            if (open.distance(valid) > Span.ROUNDING) {
                missesSurvivors = true;
                misses.add(Words.rounded(open.distance(valid), 2) + " in a rate of the open group");
            }
        });
    }

    boolean areExact() {
        return misses.isEmpty();
    }

    /** Whether they give every group but those in which everyone dies. */
    boolean areExactForSurvivors() {
        return !missesSurvivors;
    }

    List<Force> forces() {
        return forcesOf(chances.frame(), rates);
    }

    /** From the rates of each of the frame's age groups. */
    static List<Force> forcesOf(Frame frame, List<Matrix> rates) {
        States states = frame.states();
        List<Force> found = new ArrayList<>();
        for (String from : states.living()) {
            for (String to : states.names()) {
                double[] own = rates.stream()
                        .mapToDouble(group -> group.at(states.indexOf(from), states.indexOf(to)))
                        .toArray();
                if (!from.equals(to)
                        && (Arrays.stream(own).anyMatch(rate -> rate > 0)
                                || frame.transitions().contains(new Transition(from, to)))) {
                    found.add(Force.ofRates(from, to, frame.ages(), own));
                }
            }
        }
        return found;
    }

    /** For a message, if they are not exact. */
    String shortfall() {
        return "no constant forces were found that give these probabilities: their matrix logarithm has negative rates, or"
                + " does not exist. The nearest valid forces miss a probability by " + Words.some(misses);
    }
}
