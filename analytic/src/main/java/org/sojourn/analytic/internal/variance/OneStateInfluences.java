package org.sojourn.analytic.internal.variance;

import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.analytic.internal.intervals.CountInfluenceArray;
import org.sojourn.model.Measure;
import org.sojourn.model.internal.measures.FigureSelection;

/** The passes of {@link DeltaMethod#changes} for one living state, where they take plain numbers in place of matrices. */
final class OneStateInfluences {
    private final StateSpace stateSpace;
    private final int groups;
    private final int states;

    // The table, by age group.
    private final double[][] probabilities;
    private final double[] years;
    private final double[] survivors;
    private final double[] expectancies;

    // By age group, and the first two by state within it.
    private final CountInfluenceArray onProbabilities;
    private final CountInfluenceArray onSurvivors;
    private final CountInfluenceArray onPersonYears;
    private final CountInfluenceArray onYearsRemaining;
    private final CountInfluenceArray onExpectancies;

    OneStateInfluences(CohortProgress progress) {
        stateSpace = progress.stateSpace();
        groups = stateSpace.ages().size();
        states = stateSpace.states().names().size();
        probabilities = new double[groups][];
        years = new double[groups];
        survivors = new double[groups];
        expectancies = new double[groups + 1];
        for (int group = groups - 1; group >= 0; group--) {
            probabilities[group] = progress.within(group).toAllStates().entries(0);
            years[group] = progress.within(group).years().at(0, 0);
            survivors[group] = progress.reachedByCohort(group).surviving().at(0, 0);
            expectancies[group] = years[group] + probabilities[group][0] * expectancies[group + 1];
        }
        onProbabilities = new CountInfluenceArray(groups * states);
        onSurvivors = new CountInfluenceArray((groups + 1) * states);
        onPersonYears = new CountInfluenceArray(groups);
        onYearsRemaining = new CountInfluenceArray(groups);
        onExpectancies = new CountInfluenceArray(groups);
    }

    /** Takes the derivative by one unit of something that has the given influence on it. */
    void add(TableDerivatives.OfCount derivative, CountInfluence source) {
        @Nullable AgeGroupDerivative[] byGroup = new AgeGroupDerivative[groups];
        derivative.byGroup().forEach((group, own) -> byGroup[group] = own);
        int first = groups;
        double[] ofExpectancy = new double[groups + 1];
        for (int group = groups - 1; group >= 0; group--) {
            AgeGroupDerivative own = byGroup[group];
            first = own == null ? first : group;
            ofExpectancy[group] = probabilities[group][0] * ofExpectancy[group + 1]
                    + (own == null
                            ? 0
                            : own.years().at(0, 0) + own.probabilities().at(0, 0) * expectancies[group + 1]);
        }
        double[] ofSurvivors = new double[states];
        for (int group = 0; group < groups; group++) {
            AgeGroupDerivative own = byGroup[group];
            double people = ofSurvivors[0];
            onYearsRemaining.add(group, people * expectancies[group] + survivors[group] * ofExpectancy[group], source);
            if (ofExpectancy[group] != 0) {
                onExpectancies.add(group, ofExpectancy[group], source);
            }
            if (group < first) {
                continue;
            }
            onPersonYears.add(
                    group,
                    people * years[group]
                            + (own == null ? 0 : survivors[group] * own.years().at(0, 0)),
                    source);
            ofSurvivors[0] = 0;
            for (int state = 0; state < states; state++) {
                ofSurvivors[state] += people * probabilities[group][state];
                if (own != null) {
                    ofSurvivors[state] += survivors[group] * own.probabilities().at(0, state);
                    onProbabilities.add(
                            group * states + state, own.probabilities().at(0, state), source);
                }
                onSurvivors.add((group + 1) * states + state, ofSurvivors[state], source);
            }
        }
    }

    /** Once all counts are added. */
    void writeTo(FigureVariances variances) {
        setByState(
                variances,
                Measure.SURVIVORS,
                onSurvivors,
                groups + (stateSpace.ages().isOpen() ? 0 : 1));
        set(variances, Measure.EXPECTANCY, onExpectancies);
        FigureSelection selection = stateSpace.selection();
        if (selection.wantsSome(Measure.PROBABILITY)) {
            setByState(variances, Measure.PROBABILITY, onProbabilities, groups);
        }
        if (selection.wantsSome(Measure.PERSON_YEARS)) {
            set(variances, Measure.PERSON_YEARS, onPersonYears);
        }
        if (selection.wantsSome(Measure.YEARS_REMAINING)) {
            set(variances, Measure.YEARS_REMAINING, onYearsRemaining);
        }
        if (selection.wantsSome(Measure.EXPECTANCY_BY_ORIGIN)) {
            set(variances, Measure.EXPECTANCY_BY_ORIGIN, onExpectancies);
        }
    }

    private void set(FigureVariances variances, Measure measure, CountInfluenceArray byGroup) {
        for (int group = 0; group < groups; group++) {
            variances.setForAll(measure, group, byGroup.of(group));
        }
    }

    private void setByState(FigureVariances variances, Measure measure, CountInfluenceArray influences, int ages) {
        for (int group = 0; group < ages; group++) {
            // The last column is that of all the living: here, the first state again.
            for (int column = 0; column <= states; column++) {
                CountInfluence influence = influences.of(group * states + column % states);
                variances.set(measure, group, 0, column, influence);
                variances.set(measure, group, 1, column, influence);
            }
        }
    }
}
