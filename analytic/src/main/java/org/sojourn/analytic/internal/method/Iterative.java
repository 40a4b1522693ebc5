package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Flows;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.Survival;
import org.sojourn.analytic.table.Approach;
import org.sojourn.model.BadInputException;

/**
 * Graduates the rates to fine steps, and scales each until the table's rate for the group is the data's: Ledent (1978)
 * equation 72 and those after it.
 */
final class Iterative implements Construction {
    private static final int MOST_ROUNDS = 300;

    private final Approach approach;

    Iterative(Approach approach) {
        this.approach = approach;
    }

    @Override
    public List<Span> spans(Schedule schedule) {
        List<Span> spans = new ArrayList<>();
        Matrix present = schedule.frame().origins();
        int n = schedule.frame().living();
        for (int group = 0; group < schedule.frame().closedGroups(); group++) {
            Span span = schedule.hasDurations(group)
                    ? schedule.linear(group)
                    : approach == Approach.MOVEMENT
                            ? ofMovements(schedule, group, present)
                            : ofTransitions(schedule, group);
            spans.add(span);
            Matrix cohort = Survival.of(present.row(n).times(span.surviving())).mix();
            present = Matrix.of(n + 1, n, (i, j) -> i == n ? cohort.at(0, j) : i == j ? 1 : 0);
        }
        return spans;
    }

    private static Span ofMovements(Schedule schedule, int group, Matrix present) {
        Graduation graduation = new Graduation(schedule, group);
        Matrix data = schedule.rates().get(group);
        Function<Matrix, List<Stretch>> steps = levels -> graduation.stretches(levels, rates -> rates);
        Matrix levels = settled(
                schedule,
                group,
                trial -> data.combined(
                        new Flows(schedule.frame(), present, steps.apply(trial)).rates(), Iterative::ratio));
        List<Stretch> stretches = steps.apply(levels);
        Passage passage = Stretch.through(stretches);
        Flows flows = new Flows(schedule.frame(), present, stretches);
        return new Span(
                schedule.width(group),
                data,
                passage.chances().beside(passage.absorbed()),
                passage.years(),
                Matrix.of(data.rowCount(), data.columnCount(), flows::duration));
    }

    /** Follows those who start the group in each state by themselves: they move at most once. */
    private Span ofTransitions(Schedule schedule, int group) {
        Graduation graduation = new Graduation(schedule, group);
        Matrix data = schedule.rates().get(group);
        int n = data.rowCount();
        Function<Matrix, Span> span = levels -> {
            List<Passage> byOrigin = IntStream.range(0, n)
                    .mapToObj(origin -> Stretch.through(graduation.stretches(
                            levels,
                            rates -> Matrix.of(
                                    n,
                                    rates.columnCount(),
                                    (i, j) -> i == origin || (j >= n && approach != Approach.ROGERS)
                                            ? rates.at(origin, j)
                                            : 0))))
                    .toList();
            return Span.ofChances(
                    schedule.width(group),
                    Matrix.of(
                            n,
                            data.columnCount(),
                            (i, j) -> j < n
                                    ? byOrigin.get(i).chances().at(i, j)
                                    : byOrigin.get(i).absorbed().at(i, j - n)),
                    Matrix.of(n, n, (i, j) -> byOrigin.get(i).years().at(i, j)));
        };
        return span.apply(settled(schedule, group, trial -> {
            Span made = span.apply(trial);
            Matrix wanted = approach == Approach.MIXED ? Transitions.withCohortDeaths(data, made.years()) : data;
            Approach counted = approach == Approach.MIXED ? Approach.TRANSITION : approach;
            return wanted.combined(Transitions.rates(counted, made.chances(), made.years()), Iterative::ratio);
        }));
    }

    private static double ratio(double wanted, double made) {
        return made > 0 ? wanted / made : 1;
    }

    private static Matrix settled(Schedule schedule, int group, UnaryOperator<Matrix> corrections) {
        Matrix levels = schedule.rates().get(group);
        Matrix ones = levels.combined(levels, (level, same) -> 1);
        for (int round = 0; round < MOST_ROUNDS && levels.norm() < 1e9; round++) {
            Matrix correction = corrections.apply(levels);
            if (correction.distance(ones) < 1e-13) {
                return levels;
            }
            levels = levels.combined(correction, (level, factor) -> level * factor);
        }
        throw new BadInputException("the iterative method finds no forces that give back the rates at age "
                + schedule.ages().label(group) + "; use --method exact, or narrower age groups");
    }
}
