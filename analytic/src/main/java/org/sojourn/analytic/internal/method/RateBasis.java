package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.Answers;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Pieces;

/** A table from forces or rates. A method other than the exact one sees only the rate of each of the table's age groups. */
public final class RateBasis implements Basis {
    private final Model observed;
    private final Model model;
    private final Recipe recipe;
    private final Alterations alterations;
    private final Sources data;
    private final Function<Recount, Model> observedAgain;
    private @Nullable RateSample sample;

    public RateBasis(Model model, Recipe recipe) {
        this(model, recipe, Alterations.NONE);
    }

    /** From a model whose counted rates are used as they stand. */
    public RateBasis(Model observed, Recipe recipe, Alterations alterations) {
        this(observed, recipe, alterations, Sources.of(List.of(), true), recount -> recount.of(observed));
    }

    /**
     * From a model that was made from data.
     *
     * @param data its counts; they need not be listed if it is in proportion to them, since its own terms then hold them
     * @param observedAgain makes it from other counts in the same way
     */
    public RateBasis(
            Model observed,
            Recipe recipe,
            Alterations alterations,
            Sources data,
            Function<Recount, Model> observedAgain) {
        this.alterations = alterations;
        this.observed = observed;
        this.recipe = recipe;
        this.data = data;
        this.observedAgain = observedAgain;
        model = alterations.applyTo(observed);
    }

    @Override
    public synchronized Sample sample() {
        if (sample == null) {
            sample = new RateSample(this);
        }
        return sample;
    }

    @Override
    public Sources sources() {
        // Those who reach a late start are mixed by the counts before it.
        boolean mixed =
                observed.states().living().size() > 1 && alterations.window().startsLate(observed.ages());
        Sources all;
        if (!data.proportional()) {
            all = Sources.union(List.of(data, alterations.causes().sources()));
        } else if (recipe.method() == Method.EXACT) {
            all = Sources.of(model.forces(), true)
                    .within(
                            (mixed ? observed : model).ages().start(),
                            model.ages().end());
        } else {
            all = Sources.union(List.of(
                            Sources.of(observed.forces(), true),
                            alterations.causes().sources()))
                    .within(observed.ages().start(), observed.ages().end());
        }
        return mixed ? all.indirect() : all;
    }

    @Override
    public Model model(Recount recount) {
        return recount.of(alterations).applyTo(observedAgain.apply(recount));
    }

    @Override
    public Course course(Recount recount) {
        if (recipe.method() == Method.EXACT) {
            return Chain.of(model(recount)).course();
        }
        Model other = observedAgain.apply(recount);
        return courseOf(other, recipe, recount.of(alterations), new Assembly(Frame.of(other), recipe));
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
                && Pieces.of(model).ages().equals(model.ages())
                && !alterations.causes().areChanged();
    }

    @Override
    public Frame frame() {
        return Frame.of(model);
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public List<String> caveats() {
        return recipe.approach() == Approach.MOVEMENT
                ? List.of()
                : List.of("the simulation and the exact table take the transition rates for forces; to simulate the"
                        + " forces that they imply, run 'convert --to probability' first");
    }

    @Override
    public Tabulation tabulation() {
        Tabulation tabulation = recipe.method() == Method.EXACT ? Tabulation.exact(Chain.of(model)) : byMethod();
        Answers.addTo(tabulation, model, recipe.method() == Method.EXACT);
        return tabulation;
    }

    private Tabulation byMethod() {
        Assembly assembly = new Assembly(Frame.of(observed), recipe);
        return assembly.tabulate(courseOf(observed, recipe, alterations, assembly));
    }

    private static Course courseOf(Model observed, Recipe recipe, Alterations alterations, Assembly assembly) {
        Causes causes = alterations.causes();
        Model changed = causes.applyTo(observed);
        List<Matrix> rates = groupRates(changed);
        List<Span> spans = causes.areChanged() && observed.states().living().size() == 1
                ? assembly.fromChances(
                        causes.applyTo(
                                spansOf(observed, recipe),
                                observed.states(),
                                donor -> spansOf(donor.withAges(observed.ages()), recipe)),
                        exposure(observed))
                : assembly.fromRates(rates, exposure(changed));
        assembly.check(
                spans.stream()
                        .limit(observed.ages().groupOf(alterations.window().to()))
                        .toList(),
                true);
        return alterations.window().cut(assembly.course(spans, assembly.open(rates), observed.ages()));
    }

    static List<Span> spansOf(Model source, Recipe recipe) {
        Assembly assembly = new Assembly(Frame.of(source), recipe);
        List<Span> spans = assembly.fromRates(groupRates(source), exposure(source));
        assembly.check(spans, true);
        return spans;
    }

    /** Where a force changes within a group, its rate is the one that a register of the cohort would show. */
    public static List<Matrix> groupRates(Model model) {
        Pieces pieces = Pieces.of(model);
        IntStream groups = IntStream.range(0, model.ages().size());
        if (model.memory().isNone()
                && pieces.ages().equals(model.ages())
                && IntStream.range(0, model.ages().size()).noneMatch(pieces::isSmooth)) {
            return groups.mapToObj(
                            group -> Matrix.of(pieces.ratesAt(model.ages().start(group))))
                    .toList();
        }
        Course course = Chain.of(model).course();
        return groups.mapToObj(group -> course.flows(group).rates()).toList();
    }

    /** The observed person-years of the table's closed groups, if the first force was counted on just those. */
    private static List<Double> exposure(Model model) {
        AgeGrid ages = model.ages();
        List<Double> exposure = new ArrayList<>();
        for (int group = 0; group < Frame.of(model).closedGroups(); group++) {
            Optional<Counts> counts = model.forces().get(0).countsOf(ages.start(group), ages.end(group));
            if (counts.isEmpty()) {
                return List.of();
            }
            exposure.add(counts.get().exposure());
        }
        return exposure;
    }
}
