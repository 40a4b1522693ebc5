package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.counts.ReachableStates;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.Measure;
import org.sojourn.model.internal.measures.FigureSelection;

/**
 * The delta method. Each count's derivative is carried forward to the survivors and backward to the expectancies, and a
 * figure's variance is the sum of the squares of its changes. Counts are independent Poisson variables; where they are
 * shares of a fixed total, that gives the multinomial variance.
 */
public final class DeltaMethod {
    /** Multiplications worth spending on the errors of a whole table. */
    private static final double BUDGET = 1.5e9;

    private final CohortProgress progress;
    private final IndependentCounts sample;
    private final TableDerivatives derivatives;
    private final int living;
    private final int groups;
    private final int all;
    private final AgeGroupDerivative none;
    private final List<Matrix> toAllStates;
    private final List<Matrix> expectancies;

    /** Takes the change in a figure's whole matrix at one age: rows and columns as in a table, with {@code all} last. */
    public interface Changes {
        void add(Measure measure, int group, Matrix change);
    }

    public DeltaMethod(LifeTableInput tableInput, CohortProgress progress) {
        this.progress = progress;
        sample = tableInput.sample();
        derivatives = new TableDerivatives(tableInput, progress);
        living = progress.stateSpace().living();
        groups = progress.stateSpace().ages().size();
        all = progress.stateSpace().states().names().size();
        none = new AgeGroupDerivative(Matrix.zero(living, all), Matrix.zero(living, living));
        toAllStates = IntStream.range(0, groups)
                .mapToObj(group -> progress.within(group).toAllStates())
                .toList();
        expectancies =
                progress.remaining(interval -> interval.probabilities().years().withRowSums());
    }

    public static boolean isAffordable(LifeTableInput tableInput) {
        StateSpace stateSpace = tableInput.stateSpace();
        double effort = TableDerivatives.effort(tableInput);
        return effort
                        * tableInput.sample().counts().size()
                        * stateSpace.ages().size()
                        * StrictMath.pow(stateSpace.living() + 2, 3)
                <= BUDGET;
    }

    public List<IndependentCounts.Count> counts() {
        return sample.counts();
    }

    /** What one standard deviation of a count does to each figure; or one more event, if the count is zero. */
    public void changes(int count, Changes changes) {
        changes(derivatives.of(count), changes);
    }

    private void changes(TableDerivatives.OfCount derivative, Changes changes) {
        Map<Integer, AgeGroupDerivative> byGroup = derivative.byGroup();
        Matrix[] ahead = new Matrix[groups + 1];
        ahead[groups] = Matrix.zero(living, living + 1);
        for (int group = groups - 1; group >= 0; group--) {
            ahead[group] = progress.within(group).surviving().times(ahead[group + 1]);
            AgeGroupDerivative own = byGroup.get(group);
            if (own != null) {
                Matrix later = group + 1 < groups ? expectancies.get(group + 1) : ahead[groups];
                ahead[group] = ahead[group]
                        .plus(own.years().withRowSums())
                        .plus(own.probabilities().columns(0, living).times(later));
            }
        }
        Matrix behind = Matrix.of(
                living + 1,
                all,
                (i, j) -> i == living && j < living ? derivative.cohort().at(0, j) : 0);
        for (int group = 0; group < groups; group++) {
            changes.add(Measure.SURVIVORS, group, withAlive(behind));
            AgeGroupDerivative own = byGroup.getOrDefault(group, none);
            Matrix people = behind.columns(0, living);
            atAge(group, people, own, ahead[group], changes);
            behind = Matrix.zero(living + 1, living)
                    .beside(behind.columns(living, all))
                    .plus(people.times(toAllStates.get(group)))
                    .plus(progress.reached(group).surviving().times(own.probabilities()));
        }
        if (!progress.stateSpace().ages().isOpen()) {
            changes.add(Measure.SURVIVORS, groups, withAlive(behind));
        }
    }

    /** Gives each figure the influence of every count. */
    void addTo(FigureVariances variances, ConfidenceIntervalKind kind) {
        if (living > 1) {
            forEachSource(kind, (derivative, source) -> changes(derivative, variances.through(source)));
            return;
        }
        OneStateInfluences influences = new OneStateInfluences(progress);
        forEachSource(kind, influences::add);
        influences.writeTo(variances);
    }

    /**
     * Each count's derivative, with the count's influence on itself in the derivative's unit. Counts of zero and stayers add no
     * variance, and serve only small-sample limits.
     */
    private void forEachSource(
            ConfidenceIntervalKind kind, BiConsumer<TableDerivatives.OfCount, CountInfluence> action) {
        ReachableStates reachability = new ReachableStates(progress.stateSpace());
        StayerDerivatives stayers = new StayerDerivatives(living);
        for (int count = 0;
                count < (kind == ConfidenceIntervalKind.NORMAL ? counts().size() : sample.size());
                count++) {
            IndependentCounts.Count own = sample.count(count);
            if (reachability.allows(own)) {
                TableDerivatives.OfCount derivative = derivatives.of(count);
                action.accept(derivative, CountInfluence.perDeviation(own));
                if (kind == ConfidenceIntervalKind.SMALL_SAMPLE) {
                    stayers.add(own, derivative);
                }
            }
        }
        stayers.derivatives().forEach(derivative -> action.accept(derivative, CountInfluence.OF_STAYER));
    }

    private void atAge(int group, Matrix people, AgeGroupDerivative own, Matrix ahead, Changes changes) {
        Matrix reached = progress.reached(group).surviving();
        Matrix mix = progress.reached(group).survival().mix();
        Matrix years = expectancies.get(group);
        Matrix shift = people.minus(mix.rowsTimes(people::rowSum))
                .rowsTimes(row -> reached.rowSum(row) > 1e-280 ? 1 / reached.rowSum(row) : 0);
        Matrix present = progress.present(group);
        Matrix cohortShift = shift.rowsTimes(row -> row == living ? 1 : 0);
        FigureSelection selection = progress.stateSpace().selection();
        if (selection.wantsSome(Measure.PROBABILITY)) {
            changes.add(
                    Measure.PROBABILITY,
                    group,
                    withAlive(cohortShift.times(toAllStates.get(group)).plus(present.times(own.probabilities()))));
        }
        if (selection.wantsSome(Measure.PERSON_YEARS)) {
            changes.add(
                    Measure.PERSON_YEARS,
                    group,
                    people.times(progress.within(group).years())
                            .plus(reached.times(own.years()))
                            .withRowSums());
        }
        if (selection.wantsSome(Measure.YEARS_REMAINING)) {
            changes.add(Measure.YEARS_REMAINING, group, people.times(years).plus(reached.times(ahead)));
        }
        if (selection.wantsSome(Measure.EXPECTANCY_BY_ORIGIN)) {
            changes.add(Measure.EXPECTANCY_BY_ORIGIN, group, shift.times(years).plus(mix.times(ahead)));
        }
        Matrix change = cohortShift.times(years).plus(present.times(ahead));
        changes.add(Measure.EXPECTANCY, group, change);
        if (living > 1 && selection.wantsSome(Measure.SHARE_OF_LIFE)) {
            Matrix value = present.times(years);
            changes.add(
                    Measure.SHARE_OF_LIFE,
                    group,
                    Matrix.of(
                            living + 1,
                            living + 1,
                            (i, j) -> (change.at(i, j) - value.at(i, j) / value.at(i, living) * change.at(i, living))
                                    / value.at(i, living)));
        }
    }

    private Matrix withAlive(Matrix byState) {
        Matrix alive = byState.columns(0, living);
        return byState.beside(Matrix.of(alive.rowCount(), 1, (i, j) -> alive.rowSum(i)));
    }
}
