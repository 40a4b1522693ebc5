package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/**
 * Chances of each state one step later, from each living state. An age group is one step, or several alike.
 *
 * @param byGroup for each closed age group; and for the open one, if its step is repeated until nobody is left
 * @param stepYears the years that each of those matrices spans
 * @param openRates the rates of the open group, if the frame has one that is not made of steps
 * @param counts the people behind the chances, if they are known
 */
public record Chances(
        Frame frame,
        List<Matrix> byGroup,
        List<Double> stepYears,
        Optional<Matrix> openRates,
        Optional<CountedTransitions> counts,
        Ending ending) {
    /** A repeated step is followed until fewer than this share are alive. */
    private static final double NOBODY = 1e-14;

    private static final int MOST_REPEATS = 50_000;

    /** What the data's last row says of the years from its age on. */
    public enum Ending {
        /** It has an end, or an ax. */
        STATED,
        /** It has no end and some outlive it, so it was closed as the row before it is. */
        SURVIVORS,
        /** It has no end and everyone dies in it, on average half way through one more step. */
        EVERYONE_DIES,
        /** It is an open group, or a last number of survivors, and says nothing of their years. */
        YEARS_UNKNOWN,
        /** The data's own expectancy closes the table. */
        EXPECTANCY,
        /** It is an open group, whose step is repeated. */
        REPEATED,
        /** The chances were worked out from survivorship, which can make some negative. */
        SURVIVORSHIP
    }

    boolean derived() {
        return ending == Ending.SURVIVORSHIP;
    }

    private boolean repeatsLast() {
        return byGroup.size() > frame.closedGroups();
    }

    /** Without the groups from an age on, if a later group than the first starts there. */
    public Chances until(double age) {
        int groups = frame.ages().groupOf(age);
        if (groups < 1 || groups >= frame.ages().size() || frame.ages().start(groups) != age) {
            return this;
        }
        return new Chances(
                frame.withAges(frame.ages().within(frame.ages().start(), age)),
                byGroup.subList(0, groups),
                stepYears.subList(0, groups),
                Optional.empty(),
                counts,
                Ending.STATED);
    }

    /** With the ages and the observations of its counts, if it has any. */
    public Chances recordedAs(AgeGrid ages, CountedTransitions.Records observed) {
        return new Chances(
                frame,
                byGroup,
                stepYears,
                openRates,
                counts.map(own -> new CountedTransitions(own.people(), own.empty(), own.lastIsOpen(), ages, observed)),
                ending);
    }

    /** As other counts would have given them. */
    Chances withCounts(CountedTransitions others) {
        return new Chances(
                frame, others.chances().subList(0, byGroup.size()), stepYears, openRates, Optional.of(others), ending);
    }

    /** With the last closed group made open, and its step repeated. */
    public Chances withLastRepeated() {
        return new Chances(
                frame.withAges(
                        AgeGrid.open(frame.ages().bounds().limit(byGroup.size()).toArray())),
                byGroup,
                stepYears,
                Optional.empty(),
                counts,
                Ending.REPEATED);
    }

    /** The number of steps in each group that has a matrix. */
    int[] stepCounts() {
        return IntStream.range(0, byGroup.size())
                .map(group -> group < frame.closedGroups()
                        ? (int) Math.round(frame.ages().width(group) / stepYears.get(group))
                        : repeatsUntilNobodyIsLeft())
                .toArray();
    }

    private int repeatsUntilNobodyIsLeft() {
        Matrix surviving = byGroup.get(byGroup.size() - 1).columns(0, frame.living());
        Matrix alive = Matrix.of(frame.living(), 1, (i, j) -> 1);
        for (int steps = 1; steps <= MOST_REPEATS; steps++) {
            alive = surviving.times(alive);
            if (alive.norm() < NOBODY) {
                return steps;
            }
        }
        Matrix left = alive;
        throw new BadInputException("people in "
                + Words.some(IntStream.range(0, frame.living())
                        .filter(state -> left.at(state, 0) >= NOBODY)
                        .mapToObj(state -> Words.quoted(frame.states().names().get(state)))
                        .toList())
                + " would stay in the open age group " + frame.ages().label(frame.closedGroups())
                + " for ever, or nearly; give its expectancy, as in --open 6.5");
    }

    /** The ages at which the steps start, and then the open group if there is one. */
    AgeGrid stepAges(int[] stepCounts) {
        AgeGrid ages = frame.ages();
        DoubleStream.Builder bounds = DoubleStream.builder().add(ages.start());
        for (int group = 0; group < stepCounts.length; group++) {
            boolean closed = group < frame.closedGroups();
            double width = closed ? ages.width(group) : stepCounts[group] * stepYears.get(group);
            for (int step = 1; step < stepCounts[group]; step++) {
                bounds.add(ages.start(group) + width * step / stepCounts[group]);
            }
            bounds.add(closed ? ages.end(group) : ages.start(group) + width);
        }
        if (repeatsLast() || openRates.isPresent()) {
            bounds.add(Double.POSITIVE_INFINITY);
        }
        return AgeGrid.between(bounds.build().toArray());
    }

    /** Whether nobody outlives a step with these chances. */
    public static boolean everyoneDies(Matrix chances) {
        return chances.columns(0, chances.rowCount()).norm() <= Span.ROUNDING;
    }

    /**
     * Ledent's (1978) Option 2: his equation 141, solved one age at a time. With origins in rows, P(0) = 2 S(birth) − I and
     * P(x + n) = P(x)⁻¹ (I + P(x)) S(x) − I. The last proportions lead into the open group, and give its rates.
     *
     * @param survivorship between living states: from birth to the first age group, then from each closed group to the next
     */
    public static Chances ofSurvivorship(Frame frame, List<Matrix> survivorship) {
        Matrix one = Matrix.identity(frame.living());
        List<Matrix> chances = new ArrayList<>();
        Matrix twiceYears = survivorship.get(0).times(2);
        for (int group = 0; group < frame.closedGroups(); group++) {
            Matrix surviving = twiceYears.minus(one);
            chances.add(surviving.beside(Matrix.of(frame.living(), 1, (i, j) -> 1 - surviving.rowSum(i))));
            twiceYears = inverse(surviving, frame.ages().label(group))
                    .times(one.plus(surviving))
                    .times(survivorship.get(group + 1));
        }
        int last = frame.closedGroups();
        Matrix exits = inverse(
                twiceYears.times(frame.ages().width(last - 1) / 2), frame.ages().label(last));
        Matrix rates = Matrix.of(
                frame.living(),
                frame.living() + 1,
                (i, j) -> j == i ? 0 : j < frame.living() ? -exits.at(i, j) : exits.rowSum(i));
        return new Chances(
                frame,
                chances,
                IntStream.range(0, last).mapToObj(frame.ages()::width).toList(),
                Optional.of(rates),
                Optional.empty(),
                Ending.SURVIVORSHIP);
    }

    /** The inverse of a matrix of people by origin and state. */
    public static Matrix inverse(Matrix people, String age) {
        return people.inverse()
                .orElseThrow(
                        () -> new BadInputException(
                                "at age " + age
                                        + " the origins cannot be told apart by where their people are; every origin needs people, mostly in its own state"));
    }

    /** Rates back from a table, by origin: Q = L(x)⁻¹ (l(x + n) − l(x)), as in Rogers and Ledent (1975). The last column is death. */
    public static Matrix ratesOfTable(Matrix survivors, Matrix next, Matrix personYears, String age) {
        Matrix change = inverse(personYears, age).times(next.minus(survivors));
        int n = change.rowCount();
        return Matrix.of(n, n + 1, (i, j) -> j == i ? 0 : j < n ? change.at(i, j) : -change.rowSum(i));
    }
}
