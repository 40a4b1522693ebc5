package org.sojourn.analytic.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.counts.ChangedCounts;
import org.sojourn.analytic.internal.counts.ContributingCounts;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.discrete.DiscreteTimeChain;
import org.sojourn.analytic.internal.discrete.DiscreteTimeSteps;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.ConstantRateInterval;
import org.sojourn.analytic.internal.exact.ConstantRateSolver;
import org.sojourn.analytic.internal.exact.PiecewiseConstantChain;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.analytic.internal.measures.OptionalMeasures;
import org.sojourn.analytic.internal.method.AgeGroupSolution;
import org.sojourn.analytic.internal.moments.ChainSolution;
import org.sojourn.analytic.internal.probabilities.NearestForces;
import org.sojourn.analytic.internal.probabilities.StepProbabilities;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.internal.discrete.DiscreteTimeModel;

/**
 * A table straight from probabilities, which it keeps as they are. The method only supplies the person-years. Where no forces
 * give the probabilities, lives go step by step.
 */
public final class ProbabilityInput implements LifeTableInput {
    private final StepProbabilities probabilities;
    private final StateSpace data;
    private final NearestForces nearest;
    private final int[] stepCounts;
    private final AgeGrid stepAges;
    private final Model observed;
    private final RateInput forces;
    private final MethodChoice methodChoice;
    private final boolean insisted;
    private final TableAdjustments adjustments;
    private final boolean stepByStep;
    private final FromCounts fromCounts;
    private @Nullable DiscreteTimeModel steps;
    private @Nullable IndependentCounts sample;

    /** How its probabilities, and the model of their forces, are made from the counts. */
    private record FromCounts(
            ContributingCounts data,
            Function<ChangedCounts, StepProbabilities> probabilities,
            Function<ChangedCounts, Model> observed) {}

    /**
     * Finds the forces at once.
     *
     * @param asked the method; if the exact one was not insisted on, it gives way to the linear where no forces exist
     * @param toModel makes the model from the forces, with the scenario's ages and closure
     * @param fitted whether the closure is fitted to the forces
     */
    public static ProbabilityInput of(
            StepProbabilities probabilities,
            MethodChoice asked,
            boolean insisted,
            TableAdjustments adjustments,
            Function<List<Force>, Model> toModel,
            boolean fitted) {
        if (asked.approach() != Approach.MOVEMENT) {
            throw new BadInputException(
                    "an approach says what rates count, and these data are not rates; leave it out");
        }
        NearestForces nearest = new NearestForces(probabilities);
        // An open group of endless steps is refused in its own words, before its forces are.
        int[] stepCounts = probabilities.stepCounts();
        boolean linearSubsteps = asked.method() == Method.LINEAR
                && Arrays.stream(stepCounts)
                        .limit(probabilities.stateSpace().closedGroups())
                        .anyMatch(count -> count > 1);
        FromCounts fromCounts = new FromCounts(
                new ContributingCounts(
                        List.of(),
                        List.of(new ContributingCounts.People(probabilities, 0, Double.POSITIVE_INFINITY)),
                        !fitted),
                recount -> recount.of(probabilities),
                recount -> nearest.of(recount.of(probabilities)).model(toModel, nearest.areExact()));
        return new ProbabilityInput(
                nearest,
                nearest.model(toModel),
                asked,
                insisted,
                adjustments,
                !nearest.areExact() || linearSubsteps,
                fromCounts);
    }

    private ProbabilityInput(
            NearestForces nearest,
            Model observed,
            MethodChoice asked,
            boolean insisted,
            TableAdjustments adjustments,
            boolean stepByStep,
            FromCounts fromCounts) {
        this.fromCounts = fromCounts;
        this.nearest = nearest;
        this.observed = observed;
        this.insisted = insisted;
        this.adjustments = adjustments;
        probabilities = nearest.probabilities();
        data = probabilities.stateSpace();
        stepCounts = probabilities.stepCounts();
        stepAges = probabilities.stepAges(stepCounts);
        forces = new RateInput(observed, asked, adjustments);
        // Probabilities from survivorship may be negative, so nobody can be moved by them.
        this.stepByStep = stepByStep && !probabilities.derived();
        methodChoice = asked.method() == Method.EXACT && !insisted && (stepByStep || probabilities.derived())
                ? asked.with(Method.LINEAR)
                : asked;
    }

    /** Whether its lives go by the probabilities of each step, and not by forces. */
    public boolean goesStepByStep() {
        return stepByStep;
    }

    /** Why no forces give its probabilities, if none do. */
    public Optional<String> shortfall() {
        return nearest.areExact() ? Optional.empty() : Optional.of(nearest.shortfall());
    }

    /** The same, made as a table without forces is, so that the two can be compared. The exact method, if named, stays. */
    public ProbabilityInput stepByStep() {
        return stepByStep || (insisted && methodChoice.method() == Method.EXACT)
                ? this
                : new ProbabilityInput(nearest, observed, methodChoice, insisted, adjustments, true, fromCounts);
    }

    /** The table of people who meet the probabilities of one input at one age, and those of another at the next. */
    public static ProbabilityInput ofCohort(DoubleFunction<ProbabilityInput> atAge, AgeGrid ages) {
        ProbabilityInput first = atAge.apply(ages.start());
        AgeGrid own = first.data.ages();
        int closed = first.data.closedGroups();
        double lastAge = own.start(closed);
        ProbabilityInput last = atAge.apply(lastAge);
        List<ProbabilityInput> met = new ArrayList<>();
        List<ContributingCounts> sources = new ArrayList<>();
        for (int group = 0; group < first.probabilities.byGroup().size(); group++) {
            ProbabilityInput input = group < closed ? atAge.apply(own.middle(group)) : last;
            if (!input.data.ages().equals(own)
                    || input.probabilities.byGroup().size()
                            != first.probabilities.byGroup().size()
                    || !last.data.ages().equals(own)) {
                throw new BadInputException("the years differ in their age groups; give all the same rows");
            }
            met.add(input);
            sources.add(input.fromCounts.data().within(own.start(group), own.end(group)));
        }
        if (!last.fromCounts.data().proportional()) {
            sources.add(last.fromCounts.data());
        }
        Function<Function<ProbabilityInput, StepProbabilities>, StepProbabilities> mixed =
                probabilitiesOf -> new StepProbabilities(
                        last.data,
                        IntStream.range(0, met.size())
                                .mapToObj(group -> probabilitiesOf
                                        .apply(met.get(group))
                                        .byGroup()
                                        .get(group))
                                .toList(),
                        last.probabilities.stepYears(),
                        last.probabilities.openRates(),
                        Optional.empty(),
                        last.probabilities.ending());
        Function<ChangedCounts, StepProbabilities> again =
                recount -> mixed.apply(input -> input.fromCounts.probabilities().apply(recount));
        NearestForces nearest = new NearestForces(mixed.apply(input -> input.probabilities));
        return new ProbabilityInput(
                nearest,
                nearest.before(last.observed),
                first.methodChoice,
                first.insisted,
                first.adjustments,
                first.stepByStep,
                new FromCounts(
                        ContributingCounts.union(sources),
                        again,
                        recount -> nearest.of(again.apply(recount))
                                .before(last.fromCounts.observed().apply(recount))));
    }

    @Override
    public StateSpace stateSpace() {
        return StateSpace.of(model());
    }

    @Override
    public MethodChoice methodChoice() {
        return methodChoice;
    }

    @Override
    public Model model() {
        // A table that starts late has the survivors of the steps before for its cohort.
        return stepByStep && adjustments.window().startsLate(observed.ages())
                ? steps().orElseThrow().model()
                : forces.model();
    }

    @Override
    public synchronized Optional<DiscreteTimeModel> steps() {
        if (stepByStep && steps == null) {
            steps = stepsOf(checkedProgress(builder()));
        }
        return Optional.ofNullable(steps);
    }

    /** The steps of the table, or of one that its sample makes. */
    public DiscreteTimeModel stepsOf(CohortProgress progress) {
        return DiscreteTimeSteps.of(progress, stepAges, forces.model());
    }

    /** Whether the table's person-years are those of its steps. */
    public boolean isTableOfItsSteps() {
        return stepByStep && (data.living() == 1 || isPlainlyLinear());
    }

    private boolean isPlainlyLinear() {
        return methodChoice.method() == Method.LINEAR
                && !methodChoice.cubicYears()
                && !methodChoice.durations().areAsked();
    }

    @Override
    public List<String> caveats() {
        return nearest.areExact()
                ? List.of()
                : List.of(nearest.shortfall()
                        + ". This command needs forces, so its figures rest on the nearest ones, and"
                        + " not on the probabilities themselves");
    }

    @Override
    public LifeTableMeasures tabulation() {
        if (methodChoice.method() == Method.EXACT && nearest.areExact()) {
            return forces.tabulation();
        }
        LifeTableBuilder builder = builder();
        CohortProgress progress = checkedProgress(builder);
        if (!stepByStep) {
            LifeTableMeasures tabulation = builder.tabulate(progress);
            OptionalMeasures.addTo(tabulation, model(), false);
            if (model().requested().spells() || !model().requested().values().isEmpty()) {
                caveats().forEach(tabulation.table()::note);
            }
            return tabulation;
        }
        DiscreteTimeModel chain = stepsOf(progress);
        LifeTableMeasures tabulation = isPlainlyLinear()
                ? LifeTableMeasures.ofSteps(progress, DiscreteTimeChain.of(chain))
                : builder.tabulate(progress);

        OptionalMeasures.addTo(
                tabulation,
                chain.model(),
                ages -> new ChainSolution(DiscreteTimeChain.of(chain, ages)),
                Optional.of("the linear method, step by step").filter(method -> !isTableOfItsSteps()));
        return tabulation;
    }

    private CohortProgress checkedProgress(LifeTableBuilder builder) {
        if (methodChoice.method() == Method.EXACT && !nearest.areExactForSurvivors()) {
            throw new BadInputException(nearest.shortfall() + "; use --method linear, which keeps the probabilities");
        }
        String keeps = methodChoice + " keeps the probabilities as they are, so it cannot ";
        if (!fitsData()) {
            throw new BadInputException(keeps + "cut their steps; give ages at which steps start, which are " + stepAges
                    + (nearest.areExact() ? ", or use --method exact" : ""));
        }
        if (adjustments.causes().areChanged() && data.living() > 1) {
            throw new BadInputException(keeps + "change one cause among several living states; "
                    + (nearest.areExact() ? "use --method exact" : "change the probabilities in the file instead"));
        }
        return cohortProgress(probabilities.byGroup(), observed, adjustments.causes(), builder);
    }

    private boolean fitsData() {
        return observed.ages()
                .bounds()
                .allMatch(age -> Double.isInfinite(age) || stepAges.bounds().anyMatch(bound -> bound == age));
    }

    private AgeGrid ownAges() {
        return AgeGrid.union(List.of(stepAges, observed.ages()));
    }

    private LifeTableBuilder builder() {
        return new LifeTableBuilder(
                new StateSpace(data.states(), ownAges(), observed.cohort(), data.transitions()), methodChoice);
    }

    /** The open group is that of the model. */
    private CohortProgress cohortProgress(
            List<Matrix> byGroup, Model closed, CauseElimination causes, LifeTableBuilder builder) {
        List<Matrix> byStep = IntStream.range(0, stepCounts.length)
                .boxed()
                .flatMap(group -> Collections.nCopies(stepCounts[group], byGroup.get(group)).stream())
                .toList();
        List<AgeGroupSolution> solutions = methodChoice.method() == Method.EXACT
                ? IntStream.range(0, byStep.size())
                        .mapToObj(step -> AgeGroupSolution.ofLogarithm(stepAges.width(step), byStep.get(step)))
                        .toList()
                : byMethod(byStep, builder);
        if (causes.areChanged()) {
            solutions = builder.fromProbabilities(
                    causes.applyTo(
                            solutions,
                            data.states(),
                            donor -> RateInput.solutionsOf(donor.withAges(ownAges()), methodChoice)),
                    List.of());
        }
        builder.check(solutions, !probabilities.derived() && methodChoice.method() != Method.EXACT);
        return adjustments
                .window()
                .cut(builder.cohortProgress(
                        solutions,
                        observed.ages().isOpen() ? Optional.of(open(closed, causes, ownAges())) : Optional.empty(),
                        observed.ages()));
    }

    /** The usual advice, to try the exact method, cannot help where there are no forces. */
    private List<AgeGroupSolution> byMethod(List<Matrix> byStep, LifeTableBuilder builder) {
        try {
            return builder.fromProbabilities(byStep, List.of());
        } catch (BadInputException e) {
            if (nearest.areExactForSurvivors()) {
                throw e;
            }
            if (isPlainlyLinear()) {
                throw new BadInputException("everyone in some states goes round them in turn and never dies, so that"
                        + " no table can be made; give them a small probability of staying");
            }
            throw new BadInputException(
                    "no rates give these probabilities with the person-years asked for; use --method linear, without 'ax', 'infant' or 'person-years'");
        }
    }

    @Override
    public boolean isAsObserved() {
        AgeGrid ages = forces.model().ages();
        return !adjustments.causes().areChanged()
                && stepAges.equals(data.ages())
                && fitsData()
                && data.ages()
                        .bounds()
                        .allMatch(age -> age <= ages.start()
                                || age >= ages.end()
                                || ages.bounds().anyMatch(bound -> bound == age));
    }

    @Override
    public synchronized IndependentCounts sample() {
        if (sample == null) {
            sample = new IndependentCounts(this);
        }
        return sample;
    }

    @Override
    public synchronized void releaseSample() {
        sample = null;
    }

    @Override
    public ContributingCounts sources() {
        ContributingCounts all = ContributingCounts.union(
                List.of(fromCounts.data(), adjustments.causes().sources()));
        return data.living() > 1 && adjustments.window().startsLate(observed.ages()) ? all.indirect() : all;
    }

    @Override
    public Model model(ChangedCounts recount) {
        return stepByStep && adjustments.window().startsLate(observed.ages())
                ? stepsOf(cohortProgress(recount)).model()
                : recount.of(adjustments).applyTo(fromCounts.observed().apply(recount));
    }

    @Override
    public CohortProgress cohortProgress(ChangedCounts recount) {
        boolean fitted = !fromCounts.data().proportional();
        // The probabilities are the quicker way to the exact table, as long as its ages and forces are just theirs.
        if (methodChoice.method() == Method.EXACT
                && nearest.areExact()
                && (fitted || !fitsData() || adjustments.causes().areChanged())) {
            return PiecewiseConstantChain.of(model(recount)).cohortProgress();
        }
        return cohortProgress(
                fromCounts.probabilities().apply(recount).byGroup(),
                fitted ? fromCounts.observed().apply(recount) : observed,
                recount.of(adjustments).causes(),
                builder());
    }

    private ConstantRateInterval open(Model closed, CauseElimination causes, AgeGrid own) {
        Optional<Matrix> derived =
                probabilities.openRates().filter(rates -> probabilities.derived() && !causes.areChanged());
        Matrix rates = derived.orElseGet(
                () -> PiecewiseConstantChain.of(causes.applyTo(closed).withAges(own))
                        .cohortProgress()
                        .flows(own.size() - 1)
                        .rates());
        return new ConstantRateSolver(rates, Double.POSITIVE_INFINITY).interval();
    }
}
