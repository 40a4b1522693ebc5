package org.sojourn.analytic.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** Turns a cohort's course into the measures of a life table. */
public final class Tabulation {
    private static final double ROUNDING = 1e-12;

    private final Course course;
    private final Frame frame;
    private final States states;
    private final AgeGrid ages;
    private final int living;
    private final ResultTable.Builder table;
    private final Set<String> negativeRates = new LinkedHashSet<>();

    public Tabulation(Course course) {
        this.course = course;
        frame = course.frame();
        states = frame.states();
        ages = frame.ages();
        living = frame.living();
        table = ResultTable.builder(states, ages);
        List<Matrix> expectancies =
                course.remaining(stretch -> frame.byState(stretch.passage().years()));
        List<Matrix> departures = course.remaining(this::departures);
        for (int group = 0; group < ages.size(); group++) {
            addSurvivors(group);
            putByState(Measure.PROBABILITY, group, whereabouts(course.within(group)));
            addYears(group, expectancies.get(group));
            addFlows(group);
            putByState(Measure.MIGRAPRODUCTION, group, departures.get(group).withRowSums());
        }
        if (frame.isPlain()) {
            addSurvivorship();
        }
        if (!ages.isOpen()) {
            addSurvivors(ages.size());
        }
        if (!negativeRates.isEmpty()) {
            table.note("the movement rates that these probabilities imply are negative for " + Words.some(negativeRates)
                    + "; they and their moves are written as they are");
        }
    }

    /** The exact table of a chain, with the spread between people. */
    public static Tabulation exact(Chain chain) {
        Tabulation tabulation = new Tabulation(chain.course());
        tabulation.addSpread(YearsAhead.of(chain));
        return tabulation;
    }

    public Course course() {
        return course;
    }

    /** The table so far, to which further measures can be added. */
    public ResultTable.Builder table() {
        return table;
    }

    /** The share of life in each state, where there are several. */
    public void addShares() {
        List<Matrix> expectancies =
                course.remaining(stretch -> frame.byState(stretch.passage().years()));
        for (int group = 0; living > 1 && group < ages.size(); group++) {
            Matrix years = course.present(group).times(expectancies.get(group));
            put(
                    Measure.SHARE_OF_LIFE,
                    group,
                    Matrix.of(living + 1, living + 1, (i, j) -> j == living ? 1 : years.at(i, j) / years.rowSum(i)),
                    definedByState(group));
        }
    }

    private void addSpread(List<YearsAhead> byGroup) {
        for (int group = 0; group < ages.size(); group++) {
            Matrix variance = byGroup.get(group).mixed(course.present(group)).variance();
            put(
                    Measure.EXPECTANCY_SD,
                    group,
                    Matrix.of(living + 1, living + 1, (i, j) -> Math.sqrt(variance.at(i, j))),
                    definedByState(group));
        }
    }

    private void addSurvivors(int group) {
        put(Measure.SURVIVORS, group, whereabouts(course.reached(group)), row -> true);
    }

    /** The chance of each living and each absorbing state, then of being alive. */
    private Matrix whereabouts(Passage passage) {
        Matrix chances = frame.byState(passage.chances());
        return chances.beside(passage.absorbed()).beside(Matrix.of(chances.rowCount(), 1, (i, j) -> chances.rowSum(i)));
    }

    private void addYears(int group, Matrix expectancy) {
        Survival reached = course.reached(group).survival();
        put(
                Measure.PERSON_YEARS,
                group,
                reached.chances()
                        .times(frame.byState(course.within(group).years()))
                        .withRowSums(),
                row -> true);
        put(Measure.YEARS_REMAINING, group, reached.chances().times(expectancy).withRowSums(), row -> true);
        put(Measure.EXPECTANCY_BY_ORIGIN, group, reached.mix().times(expectancy).withRowSums(), reached::hasSurvivors);
        putByState(Measure.EXPECTANCY, group, expectancy.withRowSums());
    }

    /** Moves out of each state into other living states: Ledent (1978) equation 34. */
    private Matrix departures(Stretch stretch) {
        int n = frame.phases();
        Matrix mobility = Matrix.of(
                        n,
                        n,
                        (i, j) -> frame.stateOf(i) == frame.stateOf(j)
                                ? 0
                                : stretch.rates().at(i, j))
                .withRowSums();
        return frame.byState(Matrix.of(n, n, (i, j) -> stretch.passage().years().at(i, j) * mobility.at(j, n)));
    }

    private void addFlows(int group) {
        double age = ages.start(group);
        double alive = course.reached(group).chances().rowSum(living);
        Flows flows = course.flows(group);
        for (Transition move : frame.transitions()) {
            int from = states.indexOf(move.from());
            int to = states.indexOf(move.to());
            double rate = flows.rate(from, to);
            table.put(Measure.MOVES, age, move.from(), move.to(), alive * flows.moves(from, to));
            table.put(Measure.RATE, age, move.from(), move.to(), rate);
            if (Double.isFinite(flows.duration(from, to))) {
                table.put(Measure.MEAN_DURATION, age, move.from(), move.to(), flows.duration(from, to));
            }
            if (rate < 0) {
                negativeRates.add(move + " at " + ages.label(group));
            }
        }
    }

    /**
     * S with L(x + n) = L(x) S for every origin: Ledent (1978) equation 45. It is taken for people present at x, as his
     * footnote allows, so that l(x) cancels instead of being inverted.
     */
    private void addSurvivorship() {
        Set<String> undefined = new LinkedHashSet<>();
        Set<String> negative = new LinkedHashSet<>();
        for (int group = 0; group + 1 < ages.size(); group++) {
            Passage here = course.within(group);
            Matrix next = here.chances().times(course.within(group + 1).years());
            Optional<Matrix> inverse = here.years().inverse();
            if (inverse.isEmpty()) {
                undefined.add(ages.label(group));
                continue;
            }
            Matrix byState = inverse.get().times(next);
            Matrix cohort = course.present(group).row(living);
            double cohortYears = cohort.times(here.years()).rowSum(0);
            Matrix cohortNext = cohort.times(next);
            Matrix survivorship = Matrix.of(living + 1, living, (i, j) -> {
                double ratio = i < living ? byState.at(i, j) : cohortNext.at(0, j) / cohortYears;
                return ratio < 0 && ratio > -ROUNDING ? 0 : ratio;
            });
            if (IntStream.range(0, living * living).anyMatch(k -> survivorship.at(k / living, k % living) < 0)) {
                negative.add(ages.label(group));
            }
            put(Measure.SURVIVORSHIP, group, survivorship.withRowSums(), definedByState(group));
        }
        if (!undefined.isEmpty()) {
            table.note("survivorship is left out at ages " + Words.some(undefined)
                    + ", where no one ratio holds for all origins");
        }
        if (!negative.isEmpty()) {
            table.note(
                    "some survivorship ratios are negative at ages " + Words.some(negative)
                            + ", as ratios of person-years can be when forces change sharply; no other measure depends on them");
        }
    }

    /** Writes a measure that is conditional on the state at this age, and its mean over the cohort's survivors. */
    private void putByState(Measure measure, int group, Matrix byState) {
        put(measure, group, course.present(group).times(byState), definedByState(group));
    }

    private IntPredicate definedByState(int group) {
        return row -> row < living || course.reached(group).survival().hasSurvivors(living);
    }

    /** The last row and the last column stand for {@code all}. */
    private void put(Measure measure, int group, Matrix values, IntPredicate defined) {
        for (int i = 0; i <= living; i++) {
            for (int j = 0; defined.test(i) && j < values.columnCount(); j++) {
                String from = i < living ? states.names().get(i) : States.ALL;
                String to = j < values.columnCount() - 1 ? states.names().get(j) : States.ALL;
                double value = values.at(i, j);
                boolean certain = (measure == Measure.SURVIVORS || measure == Measure.PROBABILITY)
                        && value > 1 - 1e-15
                        && value < 1 + ROUNDING;
                table.put(measure, ages.start(group), from, to, certain ? 1 : value);
            }
        }
    }
}
