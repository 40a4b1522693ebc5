package org.sojourn.analytic.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.counts.CountDerivatives;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.IntervalProbabilities;
import org.sojourn.analytic.internal.exact.LogScaleSurvival;
import org.sojourn.analytic.internal.exact.QuadratureInterval;
import org.sojourn.analytic.internal.exact.QuadraturePoint;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.analytic.internal.intervals.CountInfluenceArray;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.internal.parallel.Parallel;

/**
 * The errors of the expectancies at every age, in an exact table that is too large for {@link DeltaMethod}. The derivative
 * by the force from a to b is ∫ Pᵢₐ(t) (eᵦ(t) − eₐ(t)) dt, so a count costs a few multiplications for each figure, and no
 * product of matrices. The ages of the figures are taken a few at a time, which is also how threads share the work.
 */
final class LargeModelErrors {
    /** So many figures at a time make loops long enough to be vectorised, whose numbers stay in the processor's cache. */
    private static final int FIGURES_AT_A_TIME = 500;

    /** Multiplications worth spending on the cohort's expectancies, and on those by state. The latter are far cheaper. */
    private static final double BUDGET_OF_COHORT = 8e10;

    private static final double BUDGET_BY_STATE = 5e11;
    private static final double BUDGET_BY_ORIGIN = 1e12;

    /** What a count costs for each of the cohort's figures, as so many multiplications in a product of matrices. */
    private static final double COST_OF_COUNT = 25;

    private static final CountInfluence UNKNOWN = new CountInfluence(Double.NaN, 0, 0, 0, 0);

    private final CohortProgress progress;
    private final FlatEventsAndExposure cells;
    private final List<List<QuadraturePoint>> points;
    private final ConfidenceIntervalKind kind;
    private final int living;
    private final int groups;

    /** For each living state, the positions of those that can be entered from it. */
    private final int[][] destinations;

    LargeModelErrors(Model model, CohortProgress progress, FlatEventsAndExposure cells, ConfidenceIntervalKind kind) {
        this.progress = progress;
        this.cells = cells;
        this.kind = kind;
        points = QuadraturePoint.byGroup(model);
        States states = model.states();
        living = states.living().size();
        groups = model.ages().size();
        destinations = states.living().stream()
                .map(from -> progress.stateSpace().transitions().stream()
                        .filter(move -> move.from().equals(from))
                        .mapToInt(move -> states.indexOf(move.to()))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Whether the cohort's expectancies at every age are in reach, with those by state at the first. */
    static boolean affordsCohort(CohortProgress progress) {
        return costOfOrigin(progress) <= BUDGET_OF_COHORT;
    }

    /** Whether those of the survivors from each origin are, each of which costs as much as the cohort's. */
    static boolean affordsEveryOrigin(CohortProgress progress) {
        return costOfOrigin(progress) * progress.stateSpace().living() <= BUDGET_BY_ORIGIN;
    }

    private static double costOfOrigin(CohortProgress progress) {
        double living = progress.stateSpace().living();
        double ages = progress.stateSpace().ages().size();
        double counts = progress.stateSpace().transitions().size() * ages;
        return ages * (living + 1) * (COST_OF_COUNT * counts + nodes(progress) * living * living);
    }

    /** Whether those by state at every age are too. */
    static boolean affordsEveryState(CohortProgress progress) {
        double living = progress.stateSpace().living();
        double ages = progress.stateSpace().ages().size();
        return progress.stateSpace().transitions().size()
                        * (nodes(progress) + 6 * ages)
                        * ages
                        / 2
                        * living
                        * (living + 1)
                <= BUDGET_BY_STATE;
    }

    private static double nodes(CohortProgress progress) {
        return CountDerivatives.forcesOf(progress).stream()
                .flatMap(List::stream)
                .mapToDouble(QuadratureInterval::nodesOf)
                .sum();
    }

    /** The cohort's at every age, and those by state in the first so many age groups. */
    void addTo(FigureVariances variances, int groupsByState, int threads) {
        int step = Math.max(1, FIGURES_AT_A_TIME / living);
        ExpectancyErrorsByState byState = new ExpectancyErrorsByState(progress, cells, points, destinations, kind);
        Parallel.<Runnable>inOrder(
                (groups + step - 1) / step,
                threads,
                part -> {
                    int first = (int) part * step;
                    int end = Math.min(groups, first + step);
                    CountInfluenceArray ofCohort = ofSurvivors(living, first, end);
                    int endByState = Math.max(first, Math.min(end, groupsByState));
                    CountInfluenceArray ofStates =
                            endByState > first ? byState.of(first, endByState) : new CountInfluenceArray(0);
                    return () -> {
                        enter(variances, Measure.EXPECTANCY, ofCohort, first, end, living, 1);
                        enter(variances, Measure.EXPECTANCY_BY_ORIGIN, ofCohort, first, end, living, 1);
                        enter(variances, Measure.EXPECTANCY, ofStates, first, endByState, 0, living);
                    };
                },
                Runnable::run);
    }

    /** Those of the survivors from each state at the first age. */
    void addByOrigin(FigureVariances variances, int threads) {
        int step = Math.max(1, FIGURES_AT_A_TIME / living);
        int parts = (groups + step - 1) / step;
        Parallel.<Runnable>inOrder(
                (long) living * parts,
                threads,
                number -> {
                    int origin = (int) number / parts;
                    int first = (int) number % parts * step;
                    int end = Math.min(groups, first + step);
                    CountInfluenceArray influences = ofSurvivors(origin, first, end);
                    return () -> enter(variances, Measure.EXPECTANCY_BY_ORIGIN, influences, first, end, origin, 1);
                },
                Runnable::run);
    }

    /** The figures are by age, then row, then the state lived in. */
    private void enter(
            FigureVariances variances,
            Measure measure,
            CountInfluenceArray influences,
            int first,
            int end,
            int firstRow,
            int rows) {
        int figure = 0;
        for (int group = first; group < end; group++) {
            for (int row = firstRow; row < firstRow + rows; row++) {
                for (int to = 0; to <= living; to++) {
                    variances.set(measure, group, row, to, influences.of(figure++));
                }
            }
        }
    }

    /**
     * One backward pass carries what a person in each state adds to each of these figures. After the figure's age, that
     * is their years. Before it, they add only as far as their expectancy at that age differs from the survivors' mean.
     *
     * @param origin a living state, or the number after them for the cohort
     */
    private CountInfluenceArray ofSurvivors(int origin, int first, int end) {
        int figures = (end - first) * (living + 1);
        int all = progress.stateSpace().states().names().size();
        RateDerivatives derivatives =
                new RateDerivatives(cells, progress.stateSpace().ages(), all, figures);
        double[] perSurvivor = IntStream.range(first, end)
                .mapToDouble(group ->
                        from(origin, group, LogScaleSurvival::probabilities).rowSum(0))
                .map(survivors -> survivors > 1e-280 ? 1 / survivors : Double.NaN)
                .toArray();
        Matrix later = Matrix.zero(living, figures);
        for (int group = groups - 1; group >= 0; group--) {
            double[] counted = Arrays.copyOf(perSurvivor, Math.max(0, Math.min(end, group + 1) - first));
            List<double[][]> atNodes = new ArrayList<>();
            for (QuadraturePoint point : points.get(group)) {
                atNodes.add(added(point.rest(), later, counted));
            }
            addCounts(group, from(origin, group, LogScaleSurvival::probabilities), atNodes, derivatives);
            double[][] fromStart = added(progress.within(group), later, counted);
            if (group >= first && group < end) {
                double[] mean = Matrix.of(fromStart)
                        .after(from(origin, group, LogScaleSurvival::mix).entries(0));
                for (double[] ofState : fromStart) {
                    for (int figure = (group - first) * (living + 1), to = 0; to <= living; to++) {
                        ofState[figure + to] -= mean[figure + to];
                    }
                }
            }
            later = Matrix.holding(fromStart);
        }
        CountInfluenceArray influences = derivatives.finish();
        // Products skip a factor of zero, and so would give an error of zero where the survivors underflow.
        for (int figure = 0; figure < figures; figure++) {
            if (Double.isNaN(perSurvivor[figure / (living + 1)])) {
                influences.set(figure, UNKNOWN);
            }
        }
        return influences;
    }

    /** One origin's row at the start of a group. The cohort's comes far cheaper alone. */
    private Matrix from(int origin, int group, Function<LogScaleSurvival, Matrix> part) {
        return origin == living
                ? part.apply(progress.reachedByCohort(group).survival())
                : part.apply(progress.reached(group).survival()).row(origin);
    }

    /** By the state at the start of an interval, whose years count with these weights for the first few ages. */
    private double[][] added(IntervalProbabilities interval, Matrix later, double[] weights) {
        double[][] added = new double[living][];
        Matrix years = interval.years().withRowSums();
        for (int state = 0; state < living; state++) {
            added[state] = later.after(interval.surviving().entries(state));
            for (int age = 0; age < weights.length; age++) {
                for (int to = 0; to <= living; to++) {
                    added[state][age * (living + 1) + to] += weights[age] * years.at(state, to);
                }
            }
        }
        return added;
    }

    private void addCounts(int group, Matrix survivors, List<double[][]> atNodes, RateDerivatives derivatives) {
        int all = progress.stateSpace().states().names().size();
        List<Matrix> presence = points.get(group).stream()
                .map(point -> survivors.times(point.presence()))
                .toList();
        double[][][] byState = new double[living][atNodes.size()][];
        for (int state = 0; state < living; state++) {
            for (int node = 0; node < atNodes.size(); node++) {
                byState[state][node] = atNodes.get(node)[state];
            }
        }
        double[] people = new double[atNodes.size()];
        for (int from = 0; from < living; from++) {
            for (int node = 0; node < people.length; node++) {
                people[node] = presence.get(node).at(0, from);
            }
            double[] lost = Matrix.holding(byState[from])
                    .after(Arrays.stream(people).map(share -> -share).toArray());
            for (int to : destinations[from]) {
                if (kind == ConfidenceIntervalKind.SMALL_SAMPLE || cells.events(group, from * all + to) > 0) {
                    double[] byRate = lost.clone();
                    if (to < living) {
                        Matrix.addCombination(byRate, people, byState[to], people.length);
                    }
                    derivatives.add(group, from * all + to, byRate);
                }
            }
        }
    }
}
