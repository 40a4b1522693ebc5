package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** The constant forces that give a set of chances or come nearest to them, and where they miss. */
final class NearestForces {
    private final Chances chances;
    private final List<Matrix> rates = new ArrayList<>();
    private final List<Embedding> embeddings = new ArrayList<>();
    private int misses;
    private double largestMiss = -1;
    private String placeOfLargest = "";
    private boolean missesSurvivors;

    NearestForces(Chances chances) {
        this(chances, group -> Optional.empty());
    }

    /** Those of other chances on the same ages. The search is not repeated where they are the same. */
    NearestForces of(Chances others) {
        return new NearestForces(
                others,
                group -> Optional.of(embeddings.get(group))
                        .filter(same -> others.byGroup()
                                        .get(group)
                                        .distance(chances.byGroup().get(group))
                                == 0));
    }

    private NearestForces(Chances chances, IntFunction<Optional<Embedding>> known) {
        this.chances = chances;
        for (int group = 0; group < chances.byGroup().size(); group++) {
            Matrix own = chances.byGroup().get(group);
            double years = chances.stepYears().get(group);
            Embedding embedding = known.apply(group)
                    .orElseGet(() -> Embedding.of(own, years, chances.byGroup().size()));
            embeddings.add(embedding);
            rates.add(embedding.rates());
            boolean nobodyStays = IntStream.range(0, own.rowCount()).anyMatch(state -> own.at(state, state) == 0);
            if (nobodyStays || !embedding.isExact()) {
                missesSurvivors |= !Chances.everyoneDies(own);
                addMiss(
                        embedding.gap(),
                        "at age " + chances.frame().ages().label(group)
                                + (nobodyStays ? ", where a state keeps nobody, which takes an infinite force" : ""));
            }
        }
        chances.openRates().ifPresent(open -> {
            Matrix valid = open.combined(open, (rate, same) -> Math.max(0, rate));
            rates.add(valid);
            if (open.distance(valid) > Span.ROUNDING) {
                missesSurvivors = true;
                addMiss(open.distance(valid), "in a rate of the open group");
            }
        });
    }

    private void addMiss(double gap, String place) {
        misses++;
        if (gap > largestMiss) {
            largestMiss = gap;
            placeOfLargest = place;
        }
    }

    Chances chances() {
        return chances;
    }

    boolean areExact() {
        return misses == 0;
    }

    /** Whether they give every group but those in which everyone dies. */
    boolean areExactForSurvivors() {
        return !missesSurvivors;
    }

    /**
     * The model that a scenario makes of them. A law that closes it is fitted to the probabilities of dying themselves,
     * since the nearest force of death from a state may well be zero.
     */
    Model model(Function<List<Force>, Model> shaping) {
        return model(shaping, areExact());
    }

    /** The same for other counts, which must be treated as the observed ones were. */
    Model model(Function<List<Force>, Model> shaping, boolean takenForExact) {
        Frame frame = chances.frame();
        if (takenForExact || chances.derived()) {
            return shaping.apply(forcesOf(frame, rates));
        }
        return before(shaping.apply(forcesOf(
                frame,
                IntStream.range(0, rates.size())
                        .mapToObj(group -> group < frame.closedGroups() ? byStateAtStart(group) : rates.get(group))
                        .toList())));
    }

    /** These forces in the closed groups, and another model's after them. */
    Model before(Model closed) {
        Frame frame = chances.frame();
        List<Force> forces = forcesOf(frame, rates);
        double lastAge = frame.ages().start(frame.closedGroups());
        return closed.withForces(Stream.concat(
                        forces.stream().map(force -> force.within(0, lastAge)),
                        closed.forces().stream().map(force -> force.within(lastAge, Double.POSITIVE_INFINITY)))
                .collect(Collectors.toMap(Force::transition, force -> force, Force::plus, LinkedHashMap::new))
                .values()
                .stream()
                .toList());
    }

    /** Rates whose deaths are those of the people who start a step in each state, wherever they die. */
    private Matrix byStateAtStart(int group) {
        Matrix own = chances.byGroup().get(group);
        int living = own.rowCount();
        Matrix deaths = own.columns(living, own.columnCount());
        return own.columns(0, living)
                .beside(deaths.rowsTimes(from -> {
                    double dying = Math.min(deaths.rowSum(from), 1 - Span.ROUNDING);
                    return dying > 0 ? -StrictMath.log1p(-dying) / dying : 0;
                }))
                .times(1 / chances.stepYears().get(group));
    }

    /** From the rates of each of the frame's age groups. */
    private static List<Force> forcesOf(Frame frame, List<Matrix> rates) {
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
        if (areExactForSurvivors()) {
            return "everyone dies within a closed age group, which takes an infinite force";
        }
        return "no constant forces give these probabilities: the nearest valid forces miss a probability by "
                + Words.rounded(largestMiss, 2) + " " + placeOfLargest
                + (misses > 1 ? ", and by no more at " + Words.count(misses - 1, "other age") : "");
    }
}
