package org.sojourn.analytic.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.counts.ReachableStates;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.analytic.internal.intervals.CountInfluenceArray;
import org.sojourn.analytic.internal.intervals.InfluenceByDifferences;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.analytic.internal.memory.ModelSolutions;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.measures.FigureSelection;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;

/** Gives a table the sampling errors of its counts, by formula. */
public final class SamplingErrors {
    private SamplingErrors() {}

    /**
     * What one count adds to the variance of the cohort's expectancy in one state at the first age. A fitted force has no age
     * and no events, and a fit's starting shares are from all to all.
     */
    public record Source(
            String state, double age, String from, String to, double events, double variance, double share) {}

    /** Whether the derivatives of a Markov chain serve. With memory they do not. */
    public static boolean cover(LifeTableInput tableInput) {
        return tableInput.model().memory().isNone();
    }

    public static void addTo(
            LifeTableMeasures tabulation,
            LifeTableInput tableInput,
            VarianceFormula formula,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level) {
        addTo(tabulation, tableInput, formula, kind, level, 1);
    }

    /** A large model uses the threads. */
    public static void addTo(
            LifeTableMeasures tabulation,
            LifeTableInput tableInput,
            VarianceFormula formula,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level,
            int threads) {
        StateSpace stateSpace = tabulation.cohortProgress().stateSpace();
        ResultTable.Builder table = tabulation.table();
        FigureVariances variances = new FigureVariances(stateSpace.states(), stateSpace.ages());
        if (formula == VarianceFormula.DELTA || stateSpace.states().absorbing().size() > 1) {
            if (DeltaMethod.isAffordable(tableInput)) {
                new DeltaMethod(tableInput, tabulation.cohortProgress()).addTo(variances, kind);
                if (kind == ConfidenceIntervalKind.SMALL_SAMPLE && stateSpace.living() > 1) {
                    addJointEffects(tableInput, tabulation.cohortProgress(), variances);
                }
            } else {
                table.note("the model is too large for the sampling errors of every figure"
                        + ofLargeModel(tableInput, tabulation.cohortProgress(), kind, variances, threads)
                        + "; --intervals bootstrap gives them all");
            }
        }
        if (formula != VarianceFormula.DELTA) {
            double[] deaths = ChiangVariances.deaths(tableInput)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "Chiang's formula needs one living"
                                            + " state, with its deaths counted in the table's own age groups and used as they are; use --formula delta"));
            ChiangVariances.variances(
                    table.view(), tableInput.sample(), deaths, formula == VarianceFormula.CHIANG_SILCOCKS, variances);
        }
        variances.writeTo(table, kind, level);
    }

    /** Those of each career's own states. They are sums of joint figures, whose errors are far from independent. */
    public static void addOfCareers(
            LifeTableMeasures tabulation,
            LifeTableInput tableInput,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level,
            int threads) {
        ResultTable.Builder table = tabulation.table();
        if (tabulation.careers().isEmpty() || !DeltaMethod.isAffordable(tableInput)) {
            return;
        }
        Set<Cell> joint = table.view().ownFigures().map(Figure::cell).collect(Collectors.toSet());
        Set<Measure> withErrors = table.view()
                .ownFigures()
                .filter(figure -> figure.uncertainty().isPresent())
                .map(figure -> figure.cell().measure())
                .collect(Collectors.toSet());
        List<Cell> cells = table.view()
                .figures()
                .map(Figure::cell)
                .filter(cell -> withErrors.contains(cell.measure()) && !joint.contains(cell))
                .toList();
        addByDifferences(table, cells, tableInput, kind, level, threads);
    }

    /** The delta method for a table of the stepped equations, which are solved again for each count. */
    public static void addOfSteppedTable(
            LifeTableMeasures tabulation,
            LifeTableInput tableInput,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level,
            int threads) {
        ResultTable.Builder table = tabulation.table();
        if (ModelSolutions.canRepeat(
                tabulation.cohortProgress(), tableInput.sample().size())) {
            addByDifferences(
                    table,
                    table.view()
                            .figures()
                            .map(Figure::cell)
                            .filter(cell -> cell.measure() != Measure.EXPECTANCY_SD)
                            .toList(),
                    tableInput,
                    kind,
                    level,
                    threads);
        } else {
            table.note(
                    "the figures have no sampling errors, since this model with memory takes too long to solve again for each of its "
                            + MessageText.count(tableInput.sample().size(), "count")
                            + "; '--intervals bootstrap --resamples 100' gives rough ones, slowly");
        }
    }

    /** The delta method for the expectancies at least, of any table. */
    public static void addOfExpectancies(
            LifeTableMeasures tabulation,
            LifeTableInput tableInput,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level) {
        if (cover(tableInput) && tabulation.careers().isEmpty()) {
            addTo(tabulation, tableInput, VarianceFormula.DELTA, kind, level);
        } else {
            ResultTable.Builder table = tabulation.table();
            addByDifferences(
                    table,
                    table.view().figures(Measure.EXPECTANCY).map(Figure::cell).toList(),
                    tableInput,
                    kind,
                    level,
                    1);
        }
    }

    private static void addByDifferences(
            ResultTable.Builder table,
            List<Cell> cells,
            LifeTableInput tableInput,
            ConfidenceIntervalKind kind,
            ConfidenceLevel level,
            int threads) {
        CountInfluenceArray influences = InfluenceByDifferences.of(
                tableInput.sample(),
                progress -> {
                    ResultTable other = figures(progress);
                    return cells.stream()
                            .mapToDouble(
                                    cell -> other.find(cell).map(Figure::value).orElse(Double.NaN))
                            .toArray();
                },
                kind,
                threads);
        AgeGrid ages = table.view().ages();
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            if (Double.isFinite(influences.variance(k))) {
                CountInfluence influence = influences.of(k);
                double most = ConfidenceIntervalKind.most(cell.measure(), ages, ages.groupOf(cell.age()));
                table.qualify(cell, value -> kind.of(value, influence, most, level));
            }
        }
    }

    /** For the figures that no seen event moves: see {@link CountInfluenceArray#addIfWithoutVariance}. */
    private static void addJointEffects(LifeTableInput tableInput, CohortProgress progress, FigureVariances variances) {
        IndependentCounts sample = tableInput.sample();
        StateSpace stateSpace = progress.stateSpace();
        // Counts that would give no table show no effect.
        CountInfluenceArray.eventsForJointEffects(sample, new ReachableStates(stateSpace), stateSpace.ages())
                .flatMap(events ->
                        new InputFaults().attempt(() -> figures(tableInput.cohortProgress(sample.recount(events)))))
                .ifPresent(other -> variances.addJointEffects(figures(progress), other));
    }

    private static ResultTable figures(CohortProgress progress) {
        LifeTableMeasures tabulation = new LifeTableMeasures(progress);
        tabulation.addShares();
        return tabulation.table().build();
    }

    /** Each observed rate gets the exact interval of its Poisson count, whatever gives the other errors. */
    public static void addOfRates(ResultTable.Builder table, Model model, ConfidenceLevel level) {
        AgeGrid ages = model.ages();
        for (Force force : model.forces()) {
            for (int group = 0; group < ages.size(); group++) {
                Cell cell = new Cell(
                        Measure.RATE,
                        ages.start(group),
                        force.transition().from(),
                        force.transition().to());
                force.countsOf(ages.start(group), ages.end(group))
                        .filter(counts -> table.view()
                                .find(cell)
                                .filter(rate -> Math.abs(rate.value() - counts.rate()) <= 1e-9 * counts.rate())
                                .isPresent())
                        .ifPresent(counts -> table.qualify(cell, value -> level.ofRate(counts)));
            }
        }
    }

    /** Returns the words that say which figures have errors. */
    private static String ofLargeModel(
            LifeTableInput tableInput,
            CohortProgress progress,
            ConfidenceIntervalKind kind,
            FigureVariances variances,
            int threads) {
        Model model = tableInput.model();
        int living = model.states().living().size();
        Optional<FlatEventsAndExposure> rates = tableInput.methodChoice().method() == Method.EXACT
                        && tableInput.isAsObserved()
                        && tableInput.sample().isPlain()
                ? FlatEventsAndExposure.of(model)
                : Optional.empty();
        if (rates.isPresent() && LargeModelErrors.affordsCohort(progress)) {
            FigureSelection selection = progress.stateSpace().selection();
            boolean everyState =
                    selection.wantsWhole(Measure.EXPECTANCY) && LargeModelErrors.affordsEveryState(progress);
            boolean inReach = LargeModelErrors.affordsEveryOrigin(progress);
            // They take several times as long as all the others, and so are not part of 'all'.
            boolean everyOrigin = inReach && selection.names(Measure.EXPECTANCY_BY_ORIGIN);
            LargeModelErrors errors = new LargeModelErrors(model, progress, rates.get(), kind);
            errors.addTo(variances, everyState ? model.ages().size() : 1, threads);
            if (everyOrigin) {
                errors.addByOrigin(variances, threads);
            }
            if (kind == ConfidenceIntervalKind.SMALL_SAMPLE) {
                addJointEffects(tableInput, progress, variances);
            }
            return whichHaveErrors(selection, everyState, everyOrigin, inReach);
        }
        Optional<ExpectancyEstimates> estimates =
                rates.flatMap(own -> new FastExpectancyErrors(StateSpace.of(model), true, kind).of(own, 0));
        estimates.ifPresent(found -> IntStream.rangeClosed(0, living)
                .forEach(to -> variances.set(Measure.EXPECTANCY, 0, living, to, found.influence(0, to))));
        return estimates.isPresent() ? ", so only the cohort's expectancies at the first age have them" : "";
    }

    private static String whichHaveErrors(
            FigureSelection selection, boolean everyState, boolean everyOrigin, boolean originsInReach) {
        String byState = selection.wantsWhole(Measure.EXPECTANCY) && !everyState
                ? ", but those by state only at the first age"
                : "";
        String byOrigin = !selection.wantsWhole(Measure.EXPECTANCY_BY_ORIGIN) || everyOrigin
                ? ""
                : originsInReach
                        ? ", and 'expectancy_by_origin' only for the cohort unless --measures names it"
                        : ", and 'expectancy_by_origin' only for the cohort";
        return ", so only rates and expectancies have them" + byState + byOrigin;
    }

    /** From the largest source down, for all living states and then for each. */
    public static List<Source> sources(LifeTableInput tableInput, CohortProgress progress) {
        if (!cover(tableInput)
                || !DeltaMethod.isAffordable(tableInput)
                || tableInput.sample().counts().isEmpty()) {
            throw new BadInputException(
                    "the sources of variance need counts, no memory, and a model of moderate size; leave them out");
        }
        DeltaMethod delta = new DeltaMethod(tableInput, progress);
        int living = progress.stateSpace().living();
        List<Matrix> changes = new ArrayList<>();
        IntStream.range(0, delta.counts().size())
                .forEach(count -> delta.changes(count, (measure, group, change) -> {
                    if (measure == Measure.EXPECTANCY && group == 0) {
                        changes.add(change.row(living));
                    }
                }));
        List<Source> sources = new ArrayList<>();
        for (int state : IntStream.concat(IntStream.of(living), IntStream.range(0, living == 1 ? 0 : living))
                .toArray()) {
            double[] parts = changes.stream()
                    .mapToDouble(change -> change.at(0, state) * change.at(0, state))
                    .toArray();
            double total = Arrays.stream(parts).sum();
            IntStream.range(0, parts.length)
                    .mapToObj(k -> new Source(
                            States.withAll(progress.stateSpace().states().living())
                                    .get(state),
                            delta.counts().get(k).age(),
                            delta.counts().get(k).from(),
                            delta.counts().get(k).to(),
                            delta.counts().get(k).events(),
                            parts[k],
                            total > 0 ? parts[k] / total : 0))
                    .sorted(Comparator.comparingDouble(source -> -source.variance()))
                    .forEach(sources::add);
        }
        return sources;
    }
}
