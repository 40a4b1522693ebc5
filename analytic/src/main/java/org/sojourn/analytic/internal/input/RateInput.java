package org.sojourn.analytic.internal.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.counts.ChangedCounts;
import org.sojourn.analytic.internal.counts.ContributingCounts;
import org.sojourn.analytic.internal.counts.CountsBehindRates;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.GammaFrailtyIntegrals;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.analytic.internal.measures.OptionalMeasures;
import org.sojourn.analytic.internal.memory.ModelSolutions;
import org.sojourn.analytic.internal.method.AgeGroupSolution;
import org.sojourn.analytic.internal.moments.ModelSolution;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Counts;
import org.sojourn.model.Model;
import org.sojourn.model.internal.forces.AgeBreakpoints;
import org.sojourn.model.internal.people.CareerModels;

/** A table from forces or rates. A method other than the exact one sees only the rate of each of the table's age groups. */
public final class RateInput implements LifeTableInput {
    private final Model observed;
    private final Model model;
    private final MethodChoice methodChoice;
    private final TableAdjustments adjustments;
    private final ContributingCounts data;
    private final Function<ChangedCounts, Model> observedAgain;
    private @Nullable CountsBehindRates sample;

    public RateInput(Model model, MethodChoice methodChoice) {
        this(model, methodChoice, TableAdjustments.NONE);
    }

    /** From a model whose counted rates are used as they stand. */
    public RateInput(Model observed, MethodChoice methodChoice, TableAdjustments adjustments) {
        this(
                observed,
                methodChoice,
                adjustments,
                ContributingCounts.of(List.of(), true),
                recount -> recount.of(observed));
    }

    /**
     * From a model that was made from data.
     *
     * @param data its counts; they need not be listed if it is in proportion to them, since its own terms then hold them
     * @param observedAgain makes it from other counts in the same way
     */
    public RateInput(
            Model observed,
            MethodChoice methodChoice,
            TableAdjustments adjustments,
            ContributingCounts data,
            Function<ChangedCounts, Model> observedAgain) {
        this.adjustments = adjustments;
        this.observed = observed;
        this.methodChoice = methodChoice;
        this.data = data;
        this.observedAgain = observedAgain;
        model = adjustments.applyTo(observed);
    }

    @Override
    public synchronized IndependentCounts sample() {
        if (sample == null) {
            sample = new CountsBehindRates(this);
        }
        return sample;
    }

    @Override
    public synchronized void releaseSample() {
        sample = null;
    }

    @Override
    public ContributingCounts sources() {
        // Those who reach a late start are mixed by the counts before it.
        boolean mixed =
                observed.states().living().size() > 1 && adjustments.window().startsLate(observed.ages());
        ContributingCounts all;
        if (!data.proportional()) {
            all = ContributingCounts.union(List.of(data, adjustments.causes().sources()));
        } else if (methodChoice.method() == Method.EXACT) {
            all = ContributingCounts.of(model.forces(), true)
                    .within(
                            (mixed ? observed : model).ages().start(),
                            model.ages().end());
        } else {
            all = ContributingCounts.union(List.of(
                            ContributingCounts.of(observed.forces(), true),
                            adjustments.causes().sources()))
                    .within(observed.ages().start(), observed.ages().end());
        }
        return mixed ? all.indirect() : all;
    }

    @Override
    public Model model(ChangedCounts recount) {
        return recount.of(adjustments).applyTo(observedAgain.apply(recount));
    }

    @Override
    public CohortProgress cohortProgress(ChangedCounts recount) {
        if (methodChoice.method() == Method.EXACT) {
            return ModelSolutions.of(model(recount)).cohortProgress();
        }
        Model other = observedAgain.apply(recount);
        return progressOf(
                other, methodChoice, recount.of(adjustments), new LifeTableBuilder(StateSpace.of(other), methodChoice));
    }

    @Override
    public CohortProgress resampledProgress(ChangedCounts recount) {
        if (methodChoice.method() != Method.EXACT) {
            return cohortProgress(recount);
        }
        Model other = model(recount);
        return GammaFrailtyIntegrals.cohortProgress(other)
                .orElseGet(() -> ModelSolutions.of(other).cohortProgress());
    }

    @Override
    public boolean isAsObserved() {
        return model.memory().isNone()
                && model.forces().stream()
                        .allMatch(force -> force.terms().stream()
                                        .allMatch(term -> !term.isSmooth() && term.factor() == 1)
                                && force.terms().size() == 1
                                && model.ages()
                                        .bounds()
                                        .allMatch(age -> force.ages().bounds().anyMatch(bound -> bound == age)))
                && AgeBreakpoints.of(model).ages().equals(model.ages())
                && !adjustments.causes().areChanged();
    }

    @Override
    public StateSpace stateSpace() {
        return StateSpace.of(
                model.memory().keepsCareersApart()
                        ? CareerModels.outlines(model).get(0)
                        : model);
    }

    @Override
    public MethodChoice methodChoice() {
        return methodChoice;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public List<String> caveats() {
        return methodChoice.approach() == Approach.MOVEMENT
                ? List.of()
                : List.of("the simulation and the exact table take the transition rates for forces; to simulate the"
                        + " forces that they imply, run 'convert --to probability' first");
    }

    @Override
    public LifeTableMeasures tabulation() {
        if (methodChoice.method() != Method.EXACT) {
            LifeTableMeasures tabulation = byMethod();
            OptionalMeasures.addTo(tabulation, model, false);
            return tabulation;
        }
        ModelSolution solution = ModelSolutions.of(model);
        LifeTableMeasures tabulation = LifeTableMeasures.exact(solution);
        OptionalMeasures.addTo(
                tabulation,
                model,
                ages -> ages.equals(model.ages()) ? solution : ModelSolutions.of(model.withAges(ages)),
                Optional.empty());
        return tabulation;
    }

    private LifeTableMeasures byMethod() {
        LifeTableBuilder builder = new LifeTableBuilder(StateSpace.of(observed), methodChoice);
        return builder.tabulate(progressOf(observed, methodChoice, adjustments, builder));
    }

    private static CohortProgress progressOf(
            Model observed, MethodChoice methodChoice, TableAdjustments adjustments, LifeTableBuilder builder) {
        CauseElimination causes = adjustments.causes();
        Model changed = causes.applyTo(observed);
        List<Matrix> rates = groupRates(changed);
        List<AgeGroupSolution> solutions =
                causes.areChanged() && observed.states().living().size() == 1
                        ? builder.fromProbabilities(
                                causes.applyTo(
                                        solutionsOf(observed, methodChoice),
                                        observed.states(),
                                        donor -> solutionsOf(donor.withAges(observed.ages()), methodChoice)),
                                exposure(observed))
                        : builder.fromRates(rates, exposure(changed));
        builder.check(
                solutions.stream()
                        .limit(observed.ages().groupOf(adjustments.window().to()))
                        .toList(),
                true);
        return adjustments.window().cut(builder.cohortProgress(solutions, builder.open(rates), observed.ages()));
    }

    static List<AgeGroupSolution> solutionsOf(Model source, MethodChoice methodChoice) {
        LifeTableBuilder builder = new LifeTableBuilder(StateSpace.of(source), methodChoice);
        List<AgeGroupSolution> solutions = builder.fromRates(groupRates(source), exposure(source));
        builder.check(solutions, true);
        return solutions;
    }

    /** Where a force changes within a group, its rate is the one that a register of the cohort would show. */
    public static List<Matrix> groupRates(Model model) {
        AgeBreakpoints breakpoints = AgeBreakpoints.of(model);
        IntStream groups = IntStream.range(0, model.ages().size());
        if (model.memory().isNone()
                && breakpoints.ages().equals(model.ages())
                && IntStream.range(0, model.ages().size()).noneMatch(breakpoints::isSmooth)) {
            return groups.mapToObj(
                            group -> Matrix.of(breakpoints.ratesAt(model.ages().start(group))))
                    .toList();
        }
        if (model.memory().keepsCareersApart()) {
            throw new BadInputException(
                    "careers with memory have a table only by the exact method; leave 'method' out");
        }
        CohortProgress progress = ModelSolutions.of(model).cohortProgress();
        return groups.mapToObj(group -> progress.flows(group).rates()).toList();
    }

    /** The observed person-years of the table's closed groups, if the first force was counted on just those. */
    private static List<Double> exposure(Model model) {
        AgeGrid ages = model.ages();
        List<Double> exposure = new ArrayList<>();
        for (int group = 0; group < StateSpace.of(model).closedGroups(); group++) {
            Optional<Counts> counts = model.forces().get(0).countsOf(ages.start(group), ages.end(group));
            if (counts.isEmpty()) {
                return List.of();
            }
            exposure.add(counts.get().exposure());
        }
        return exposure;
    }
}
