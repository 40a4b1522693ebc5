package org.sojourn.analytic.table;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.Survival;
import org.sojourn.analytic.internal.YearsAhead;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Words;

/** Turns a cohort's course into the measures of a life table. */
final class Tabulation {
    /** Person-years below this have lost their digits to underflow. */
    private static final double NOBODY = 1e-280;

    private static final double ROUNDING = 1e-12;

    private final Course course;
    private final States states;
    private final AgeGrid ages;
    private final int living;
    private final ResultTable.Builder table;

    Tabulation(Course course) {
        this.course = course;
        states = course.model().states();
        ages = course.model().ages();
        living = states.living().size();
        table = ResultTable.builder(states, ages);
        List<Matrix> expectancies =
                course.remaining(stretch -> stretch.passage().years());
        List<Matrix> departures = course.remaining(this::departures);
        for (int group = 0; group < ages.size(); group++) {
            addChances(group);
            addYears(group, expectancies.get(group));
            addFlows(group);
            putByState(Measure.MIGRAPRODUCTION, group, departures.get(group).withRowSums());
        }
        addSurvivorship();
        if (!ages.isOpen()) {
            addSurvivors(ages.size());
        }
    }

    ResultTable table() {
        return table.build();
    }

    void addSpread(List<YearsAhead> byGroup) {
        for (int group = 0; group < ages.size(); group++) {
            Matrix variance = byGroup.get(group).mixed(course.present(group)).variance();
            put(
                    Measure.EXPECTANCY_SD,
                    group,
                    Matrix.of(living + 1, living + 1, (i, j) -> Math.sqrt(variance.at(i, j))),
                    definedByState(group));
        }
    }

    private void addChances(int group) {
        addSurvivors(group);
        putByState(Measure.PROBABILITY, group, whereabouts(course.within(group)));
    }

    private void addSurvivors(int group) {
        put(Measure.SURVIVORS, group, whereabouts(course.reached(group)), row -> true);
    }

    /** The chance of each living and each absorbing state, then of being alive. */
    private Matrix whereabouts(Passage passage) {
        Matrix chances = passage.chances();
        int all = states.names().size();
        return Matrix.of(
                chances.rowCount(),
                all + 1,
                (i, j) -> j == all
                        ? chances.rowSum(i)
                        : j < living ? chances.at(i, j) : passage.absorbed().at(i, j - living));
    }

    private void addYears(int group, Matrix expectancy) {
        Survival reached = course.reached(group).survival();
        put(
                Measure.PERSON_YEARS,
                group,
                reached.chances().times(course.within(group).years()).withRowSums(),
                row -> true);
        put(Measure.YEARS_REMAINING, group, reached.chances().times(expectancy).withRowSums(), row -> true);
        put(Measure.EXPECTANCY_BY_ORIGIN, group, reached.mix().times(expectancy).withRowSums(), reached::hasSurvivors);
        putByState(Measure.EXPECTANCY, group, expectancy.withRowSums());
    }

    /** Moves out of each state into other living states: Ledent (1978) equation 34. */
    private Matrix departures(Stretch stretch) {
        Matrix mobility = stretch.rates().columns(0, living).withRowSums();
        return Matrix.of(living, living, (i, j) -> stretch.passage().years().at(i, j) * mobility.at(j, living));
    }

    /** Rates and mean durations are those of the cohort: Ledent (1978) equations 36 and 47. */
    private void addFlows(int group) {
        List<Stretch> stretches = course.stretches(group);
        double age = ages.start(group);
        double alive = course.reached(group).chances().rowSum(living);
        Flows cohort = Flows.of(course.present(group).row(living), stretches);
        Map<Integer, Flows> ifPresent = new HashMap<>();
        for (Force force : course.model().forces()) {
            String left = force.transition().from();
            String entered = force.transition().to();
            int from = states.indexOf(left);
            int to = states.indexOf(entered);
            table.put(Measure.MOVES, age, left, entered, alive * cohort.moves().at(from, to));
            // Where the cohort leaves a state empty, they are those of a person who starts the age group in it.
            Flows flows = cohort.years().at(0, from) > NOBODY
                    ? cohort
                    : ifPresent.computeIfAbsent(
                            from, state -> Flows.of(Matrix.identity(living).row(state), stretches));
            double moves = flows.moves().at(from, to);
            double first = stretches.get(0).rates().at(from, to);
            boolean constant =
                    stretches.stream().allMatch(stretch -> stretch.rates().at(from, to) == first);
            table.put(
                    Measure.RATE,
                    age,
                    left,
                    entered,
                    constant ? first : moves / flows.years().at(0, from));
            if (moves != 0) {
                table.put(
                        Measure.MEAN_DURATION,
                        age,
                        left,
                        entered,
                        flows.yearsAtMoves().at(from, to) / moves);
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
