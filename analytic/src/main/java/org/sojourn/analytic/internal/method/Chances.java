package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.BadInputException;

/**
 * Chances of each state at the next age, from each living state, for each closed age group.
 *
 * @param openRates the rates of the open group, if the frame has one
 * @param counts the people behind each chance; empty if they are not known
 * @param derived whether they were worked out from survivorship, which can make some negative
 */
public record Chances(
        Frame frame, List<Matrix> byGroup, Optional<Matrix> openRates, boolean derived, List<Matrix> counts) {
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
        return new Chances(frame, chances, Optional.of(rates), true, List.of());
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
