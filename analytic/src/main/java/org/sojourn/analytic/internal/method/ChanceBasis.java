package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Answers;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** A table straight from chances, which it keeps as they are. The method only supplies the person-years. */
public final class ChanceBasis implements Basis {
    private final Chances chances;
    private final Frame data;
    private final List<String> misses = new ArrayList<>();
    private final RateBasis forces;
    private final Model observed;
    private final Recipe recipe;
    private final Causes causes;
    private final Window window;
    private final boolean fellBack;

    /**
     * Finds the forces at once.
     *
     * @param asked the recipe; if its exact method was not insisted on, it gives way to the linear where no forces exist
     * @param shaping makes the model from the forces, with the scenario's ages and closure
     */
    public ChanceBasis(
            Chances chances,
            Recipe asked,
            boolean insisted,
            Alterations alterations,
            Function<List<Force>, Model> shaping) {
        this.chances = chances;
        causes = alterations.causes();
        window = alterations.window();
        data = chances.frame();
        if (asked.approach() != Approach.MOVEMENT) {
            throw new BadInputException(
                    "an approach says what rates count, and these data are not rates; leave it out");
        }
        observed = shaping.apply(embedded());
        forces = new RateBasis(observed, asked, alterations);
        fellBack = asked.method() == Method.EXACT && !insisted && (chances.derived() || !misses.isEmpty());
        recipe = fellBack ? asked.with(Method.LINEAR) : asked;
    }

    private List<Force> embedded() {
        List<Matrix> rates = new ArrayList<>();
        for (int group = 0; group < data.closedGroups(); group++) {
            Embedding embedding =
                    Embedding.of(chances.byGroup().get(group), data.ages().width(group));
            rates.add(embedding.rates());
            Matrix own = chances.byGroup().get(group);
            if (IntStream.range(0, data.living()).anyMatch(state -> own.at(state, state) == 0)) {
                misses.add(Words.rounded(embedding.gap(), 2) + " at age "
                        + data.ages().label(group) + " (where nobody stays, which takes an infinite force)");
            } else if (!embedding.isExact()) {
                misses.add(Words.rounded(embedding.gap(), 2) + " at age "
                        + data.ages().label(group));
            }
        }
        chances.openRates().ifPresent(open -> {
            rates.add(open.combined(open, (rate, same) -> Math.max(0, rate)));
            if (open.distance(rates.get(rates.size() - 1)) > 1e-12) {
                misses.add(
                        Words.rounded(open.distance(rates.get(rates.size() - 1)), 2) + " in a rate of the open group");
            }
        });
        States states = data.states();
        List<Force> found = new ArrayList<>();
        for (String from : states.living()) {
            for (String to : states.names()) {
                double[] own = rates.stream()
                        .mapToDouble(group -> group.at(states.indexOf(from), states.indexOf(to)))
                        .toArray();
                if (!from.equals(to)
                        && (Arrays.stream(own).anyMatch(rate -> rate > 0)
                                || data.transitions().contains(new Transition(from, to)))) {
                    found.add(Force.ofRates(from, to, data.ages(), own));
                }
            }
        }
        return found;
    }

    private String noForces() {
        return "no constant forces were found that give these probabilities: their matrix logarithm has negative rates, or"
                + " does not exist. The nearest valid forces miss a probability by " + Words.some(misses);
    }

    @Override
    public Frame frame() {
        return forces.frame();
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public Model model() {
        return forces.model();
    }

    @Override
    public List<String> caveats() {
        return misses.isEmpty()
                ? List.of()
                : List.of(noForces() + ". The simulation and the exact table use those forces");
    }

    @Override
    public Tabulation tabulation() {
        if (recipe.method() == Method.EXACT) {
            if (!misses.isEmpty()) {
                throw new BadInputException(noForces() + "; use --method linear, which keeps the probabilities");
            }
            return forces.tabulation();
        }
        if (!fitsData() || (causes.areChanged() && data.living() > 1)) {
            throw new BadInputException(
                    recipe + " keeps the probabilities as they are, so it cannot cut their age groups"
                            + " or change one cause among several living states; run 'convert --to movement' first");
        }
        Assembly assembly = assembly();
        Tabulation tabulation = assembly.tabulate(course(chances.byGroup(), assembly));
        if (fellBack && !chances.derived()) {
            tabulation.table().note(noForces() + ". The table keeps the probabilities, and has linear person-years");
        }
        Answers.addTo(tabulation, model(), false);
        return tabulation;
    }

    private boolean fitsData() {
        return observed.ages()
                .bounds()
                .allMatch(age -> Double.isInfinite(age) || data.ages().bounds().anyMatch(bound -> bound == age));
    }

    private AgeGrid ownAges() {
        return AgeGrid.union(List.of(data.ages(), observed.ages()));
    }

    private Assembly assembly() {
        return new Assembly(new Frame(data.states(), ownAges(), observed.cohort(), data.transitions()), recipe);
    }

    private Course course(List<Matrix> byGroup, Assembly assembly) {
        List<Span> spans = recipe.method() == Method.EXACT
                ? IntStream.range(0, byGroup.size())
                        .mapToObj(group -> Span.ofLogarithm(data.ages().width(group), byGroup.get(group)))
                        .toList()
                : assembly.fromChances(byGroup, List.of());
        if (causes.areChanged()) {
            spans = assembly.fromChances(
                    causes.applyTo(spans, data.states(), donor -> RateBasis.spansOf(donor.withAges(ownAges()), recipe)),
                    List.of());
        }
        assembly.check(spans, !chances.derived() && recipe.method() != Method.EXACT);
        return window.cut(assembly.course(
                spans, observed.ages().isOpen() ? Optional.of(open(ownAges())) : Optional.empty(), observed.ages()));
    }

    @Override
    public boolean isAsObserved() {
        return !causes.areChanged()
                && fitsData()
                && data.ages()
                        .bounds()
                        .allMatch(age -> age <= model().ages().start()
                                || age >= model().ages().end()
                                || model().ages().bounds().anyMatch(bound -> bound == age));
    }

    @Override
    public Sample sample() {
        boolean usable = fitsData() && !(causes.areChanged() && data.living() > 1);
        if (!usable && !chances.counts().isEmpty()) {
            throw new BadInputException(
                    "counted transitions give sampling errors only on their own ages, and with all causes; use --intervals none");
        }
        return new ChanceSample(data, chances.counts(), byGroup -> course(byGroup, assembly()));
    }

    private Stretch open(AgeGrid own) {
        Optional<Matrix> derived = chances.openRates().filter(rates -> chances.derived() && !causes.areChanged());
        Matrix rates = derived.orElseGet(() -> Chain.of(causes.applyTo(observed).withAges(own))
                .course()
                .flows(own.size() - 1)
                .rates());
        return new ConstantForces(rates, Double.POSITIVE_INFINITY).stretch();
    }
}
