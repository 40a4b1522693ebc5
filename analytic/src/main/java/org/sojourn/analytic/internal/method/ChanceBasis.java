package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.Answers;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.steps.StepChain;
import org.sojourn.analytic.internal.steps.TableSteps;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.internal.steps.StepModel;

/**
 * A table straight from chances, which it keeps as they are. The method only supplies the person-years. Where no forces
 * give the chances, lives go step by step.
 */
public final class ChanceBasis implements Basis {
    private final Chances chances;
    private final Frame data;
    private final NearestForces nearest;
    private final int[] stepCounts;
    private final AgeGrid stepAges;
    private final Model observed;
    private final RateBasis forces;
    private final Recipe recipe;
    private final boolean insisted;
    private final Alterations alterations;
    private final boolean stepByStep;
    private final Remaking remaking;
    private @Nullable StepModel steps;
    private @Nullable Sample sample;

    /** How its chances, and the model of their forces, are made from the counts. */
    private record Remaking(Sources data, Function<Recount, Chances> chances, Function<Recount, Model> observed) {}

    /**
     * Finds the forces at once.
     *
     * @param asked the recipe; if its exact method was not insisted on, it gives way to the linear where no forces exist
     * @param shaping makes the model from the forces, with the scenario's ages and closure
     * @param fitted whether the closure is fitted to the forces
     */
    public static ChanceBasis of(
            Chances chances,
            Recipe asked,
            boolean insisted,
            Alterations alterations,
            Function<List<Force>, Model> shaping,
            boolean fitted) {
        if (asked.approach() != Approach.MOVEMENT) {
            throw new BadInputException(
                    "an approach says what rates count, and these data are not rates; leave it out");
        }
        NearestForces nearest = new NearestForces(chances);
        // An open group of endless steps is refused in its own words, before its forces are.
        int[] stepCounts = chances.stepCounts();
        boolean linearSubsteps = asked.method() == Method.LINEAR
                && Arrays.stream(stepCounts)
                        .limit(chances.frame().closedGroups())
                        .anyMatch(count -> count > 1);
        Remaking remaking = new Remaking(
                new Sources(List.of(), List.of(new Sources.People(chances, 0, Double.POSITIVE_INFINITY)), !fitted),
                recount -> recount.of(chances),
                recount -> nearest.of(recount.of(chances)).model(shaping, nearest.areExact()));
        return new ChanceBasis(
                nearest,
                nearest.model(shaping),
                asked,
                insisted,
                alterations,
                !nearest.areExact() || linearSubsteps,
                remaking);
    }

    private ChanceBasis(
            NearestForces nearest,
            Model observed,
            Recipe asked,
            boolean insisted,
            Alterations alterations,
            boolean stepByStep,
            Remaking remaking) {
        this.remaking = remaking;
        this.nearest = nearest;
        this.observed = observed;
        this.insisted = insisted;
        this.alterations = alterations;
        chances = nearest.chances();
        data = chances.frame();
        stepCounts = chances.stepCounts();
        stepAges = chances.stepAges(stepCounts);
        forces = new RateBasis(observed, asked, alterations);
        // Chances from survivorship may be negative, so nobody can be moved by them.
        this.stepByStep = stepByStep && !chances.derived();
        recipe = asked.method() == Method.EXACT && !insisted && (stepByStep || chances.derived())
                ? asked.with(Method.LINEAR)
                : asked;
    }

    /** Whether its lives go by the probabilities of each step, and not by forces. */
    public boolean goesStepByStep() {
        return stepByStep;
    }

    /** Why no forces give its chances, if none do. */
    public Optional<String> shortfall() {
        return nearest.areExact() ? Optional.empty() : Optional.of(nearest.shortfall());
    }

    /** The same, made as a table without forces is, so that the two can be compared. The exact method, if named, stays. */
    public ChanceBasis stepByStep() {
        return stepByStep || (insisted && recipe.method() == Method.EXACT)
                ? this
                : new ChanceBasis(nearest, observed, recipe, insisted, alterations, true, remaking);
    }

    /** The table of people who meet the probabilities of one basis at one age, and those of another at the next. */
    public static ChanceBasis ofCohort(DoubleFunction<ChanceBasis> atAge, AgeGrid ages) {
        ChanceBasis first = atAge.apply(ages.start());
        AgeGrid own = first.data.ages();
        int closed = first.data.closedGroups();
        double lastAge = own.start(closed);
        ChanceBasis last = atAge.apply(lastAge);
        List<ChanceBasis> met = new ArrayList<>();
        List<Sources> sources = new ArrayList<>();
        for (int group = 0; group < first.chances.byGroup().size(); group++) {
            ChanceBasis basis = group < closed ? atAge.apply(own.start(group) + own.width(group) / 2) : last;
            if (!basis.data.ages().equals(own)
                    || basis.chances.byGroup().size() != first.chances.byGroup().size()
                    || !last.data.ages().equals(own)) {
                throw new BadInputException("the years differ in their age groups; give all the same rows");
            }
            met.add(basis);
            sources.add(basis.remaking.data().within(own.start(group), own.end(group)));
        }
        if (!last.remaking.data().proportional()) {
            sources.add(last.remaking.data());
        }
        Function<Function<ChanceBasis, Chances>, Chances> mixed = chancesOf -> new Chances(
                last.data,
                IntStream.range(0, met.size())
                        .mapToObj(group ->
                                chancesOf.apply(met.get(group)).byGroup().get(group))
                        .toList(),
                last.chances.stepYears(),
                last.chances.openRates(),
                Optional.empty(),
                last.chances.ending());
        Function<Recount, Chances> again =
                recount -> mixed.apply(basis -> basis.remaking.chances().apply(recount));
        NearestForces nearest = new NearestForces(mixed.apply(basis -> basis.chances));
        return new ChanceBasis(
                nearest,
                nearest.before(last.observed),
                first.recipe,
                first.insisted,
                first.alterations,
                first.stepByStep,
                new Remaking(
                        Sources.union(sources),
                        again,
                        recount -> nearest.of(again.apply(recount))
                                .before(last.remaking.observed().apply(recount))));
    }

    @Override
    public Frame frame() {
        return Frame.of(model());
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public Model model() {
        // A table that starts late has the survivors of the steps before for its cohort.
        return stepByStep && alterations.window().startsLate(observed.ages())
                ? steps().orElseThrow().model()
                : forces.model();
    }

    @Override
    public synchronized Optional<StepModel> steps() {
        if (stepByStep && steps == null) {
            steps = stepsOf(checkedCourse(assembly()));
        }
        return Optional.ofNullable(steps);
    }

    /** The steps of the table's course, or of one that its sample makes. */
    public StepModel stepsOf(Course course) {
        return TableSteps.of(course, stepAges, forces.model());
    }

    /** Whether the table's person-years are those of its steps. */
    public boolean isTableOfItsSteps() {
        return stepByStep && (data.living() == 1 || isPlainlyLinear());
    }

    private boolean isPlainlyLinear() {
        return recipe.method() == Method.LINEAR
                && !recipe.cubicYears()
                && !recipe.durations().areAsked();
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
    public Tabulation tabulation() {
        if (recipe.method() == Method.EXACT && nearest.areExact()) {
            return forces.tabulation();
        }
        Assembly assembly = assembly();
        Course course = checkedCourse(assembly);
        if (!stepByStep) {
            Tabulation tabulation = assembly.tabulate(course);
            Answers.addTo(tabulation, model(), false);
            if (model().questions().spells() || !model().questions().values().isEmpty()) {
                caveats().forEach(tabulation.table()::note);
            }
            return tabulation;
        }
        StepModel chain = stepsOf(course);
        Tabulation tabulation =
                isPlainlyLinear() ? Tabulation.ofSteps(course, StepChain.of(chain)) : assembly.tabulate(course);

        Answers.addTo(
                tabulation,
                chain.model(),
                ages -> StepChain.of(chain, ages),
                Optional.of("the linear method, step by step").filter(method -> !isTableOfItsSteps()));
        return tabulation;
    }

    private Course checkedCourse(Assembly assembly) {
        if (recipe.method() == Method.EXACT && !nearest.areExactForSurvivors()) {
            throw new BadInputException(nearest.shortfall() + "; use --method linear, which keeps the probabilities");
        }
        String keeps = recipe + " keeps the probabilities as they are, so it cannot ";
        if (!fitsData()) {
            throw new BadInputException(keeps + "cut their steps; give ages at which steps start, which are " + stepAges
                    + (nearest.areExact() ? ", or use --method exact" : ""));
        }
        if (alterations.causes().areChanged() && data.living() > 1) {
            throw new BadInputException(keeps + "change one cause among several living states; "
                    + (nearest.areExact() ? "use --method exact" : "change the probabilities in the file instead"));
        }
        return course(chances.byGroup(), observed, alterations.causes(), assembly);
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

    /** The open group is that of the model. */
    private Course course(List<Matrix> byGroup, Model closed, Causes causes, Assembly assembly) {
        List<Matrix> byStep = IntStream.range(0, stepCounts.length)
                .boxed()
                .flatMap(group -> Collections.nCopies(stepCounts[group], byGroup.get(group)).stream())
                .toList();
        List<Span> spans = recipe.method() == Method.EXACT
                ? IntStream.range(0, byStep.size())
                        .mapToObj(step -> Span.ofLogarithm(stepAges.width(step), byStep.get(step)))
                        .toList()
                : byMethod(byStep, assembly);
        if (causes.areChanged()) {
            spans = assembly.fromChances(
                    causes.applyTo(spans, data.states(), donor -> RateBasis.spansOf(donor.withAges(ownAges()), recipe)),
                    List.of());
        }
        assembly.check(spans, !chances.derived() && recipe.method() != Method.EXACT);
        return alterations
                .window()
                .cut(assembly.course(
                        spans,
                        observed.ages().isOpen() ? Optional.of(open(closed, causes, ownAges())) : Optional.empty(),
                        observed.ages()));
    }

    /** The usual advice, to try the exact method, cannot help where there are no forces. */
    private List<Span> byMethod(List<Matrix> byStep, Assembly assembly) {
        try {
            return assembly.fromChances(byStep, List.of());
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
        return !alterations.causes().areChanged()
                && stepAges.equals(data.ages())
                && fitsData()
                && data.ages()
                        .bounds()
                        .allMatch(age -> age <= ages.start()
                                || age >= ages.end()
                                || ages.bounds().anyMatch(bound -> bound == age));
    }

    @Override
    public synchronized Sample sample() {
        if (sample == null) {
            sample = new Sample(this);
        }
        return sample;
    }

    @Override
    public Sources sources() {
        Sources all =
                Sources.union(List.of(remaking.data(), alterations.causes().sources()));
        return data.living() > 1 && alterations.window().startsLate(observed.ages()) ? all.indirect() : all;
    }

    @Override
    public Model model(Recount recount) {
        return stepByStep && alterations.window().startsLate(observed.ages())
                ? stepsOf(course(recount)).model()
                : recount.of(alterations).applyTo(remaking.observed().apply(recount));
    }

    @Override
    public Course course(Recount recount) {
        boolean fitted = !remaking.data().proportional();
        // The chances are the quicker way to the exact table, as long as its ages and forces are just theirs.
        if (recipe.method() == Method.EXACT
                && nearest.areExact()
                && (fitted || !fitsData() || alterations.causes().areChanged())) {
            return Chain.of(model(recount)).course();
        }
        return course(
                remaking.chances().apply(recount).byGroup(),
                fitted ? remaking.observed().apply(recount) : observed,
                recount.of(alterations).causes(),
                assembly());
    }

    private Stretch open(Model closed, Causes causes, AgeGrid own) {
        Optional<Matrix> derived = chances.openRates().filter(rates -> chances.derived() && !causes.areChanged());
        Matrix rates = derived.orElseGet(() -> Chain.of(causes.applyTo(closed).withAges(own))
                .course()
                .flows(own.size() - 1)
                .rates());
        return new ConstantForces(rates, Double.POSITIVE_INFINITY).stretch();
    }
}
