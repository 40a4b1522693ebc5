package org.sojourn.analytic.internal.method;

import java.util.Collections;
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

/** A table straight from chances, which it keeps as they are. The method only supplies the person-years. */
public final class ChanceBasis implements Basis {
    private final Chances chances;
    private final Frame data;
    private final NearestForces nearest;
    private final int[] stepCounts;
    private final AgeGrid stepAges;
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
        stepCounts = chances.stepCounts();
        stepAges = chances.stepAges(stepCounts);
        nearest = new NearestForces(chances);
        observed = shaping.apply(nearest.forces());
        forces = new RateBasis(observed, asked, alterations);
        fellBack = asked.method() == Method.EXACT && !insisted && (chances.derived() || !nearest.areExact());
        recipe = fellBack ? asked.with(Method.LINEAR) : asked;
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
        return nearest.areExact()
                ? List.of()
                : List.of(nearest.shortfall() + ". The simulation and the exact table use those forces");
    }

    @Override
    public Tabulation tabulation() {
        if (recipe.method() == Method.EXACT && nearest.areExact()) {
            return forces.tabulation();
        }
        if (recipe.method() == Method.EXACT && !nearest.areExactForSurvivors()) {
            throw new BadInputException(nearest.shortfall() + "; use --method linear, which keeps the probabilities");
        }
        if (!fitsData() || (causes.areChanged() && data.living() > 1)) {
            throw new BadInputException(
                    recipe + " keeps the probabilities as they are, so it cannot cut their age groups"
                            + " or change one cause among several living states; run 'convert --to movement' first");
        }
        Assembly assembly = assembly();
        Tabulation tabulation = assembly.tabulate(course(chances.byGroup(), assembly));
        if (fellBack && !chances.derived()) {
            tabulation
                    .table()
                    .note(nearest.shortfall() + ". The table keeps the probabilities, and has linear person-years");
        }
        Answers.addTo(tabulation, model(), false);
        return tabulation;
    }

    private boolean fitsData() {
        return observed.ages()
                .bounds()
                .allMatch(age -> Double.isInfinite(age) || stepAges.bounds().anyMatch(bound -> bound == age));
    }

    private AgeGrid ownAges() {
        return AgeGrid.union(List.of(stepAges, observed.ages()));
    }

    private Assembly assembly() {
        return new Assembly(new Frame(data.states(), ownAges(), observed.cohort(), data.transitions()), recipe);
    }

    private Course course(List<Matrix> byGroup, Assembly assembly) {
        List<Matrix> byStep = IntStream.range(0, stepCounts.length)
                .boxed()
                .flatMap(group -> Collections.nCopies(stepCounts[group], byGroup.get(group)).stream())
                .toList();
        List<Span> spans = recipe.method() == Method.EXACT
                ? IntStream.range(0, byStep.size())
                        .mapToObj(step -> Span.ofLogarithm(stepAges.width(step), byStep.get(step)))
                        .toList()
                : assembly.fromChances(byStep, List.of());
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
                && stepAges.equals(data.ages())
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
        if (!usable && chances.counts().isPresent()) {
            throw new BadInputException(
                    "counted transitions give sampling errors only on their own ages, and with all causes; use --intervals none");
        }
        return new ChanceSample(chances, byGroup -> course(byGroup, assembly()));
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
