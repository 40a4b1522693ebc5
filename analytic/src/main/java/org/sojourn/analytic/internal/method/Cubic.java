package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.BadInputException;

/**
 * L(x) = (13n/24)(l(x) + l(x + n)) − (n/24)(l(x − n) + l(x + 2n)), iterated with the balance of flows: Schoen and Nelson's
 * method, as in Ledent (1978) equation 70. Dividing through by l(x) makes it hold for a state that is empty at birth too.
 * Groups without two closed neighbours of their own width stay linear.
 */
final class Cubic implements Construction {
    private static final int MOST_ROUNDS = 500;

    @Override
    public List<Span> spans(Schedule schedule) {
        List<Span> spans = new ArrayList<>(schedule.eachGroup(schedule::linear));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double change = 0;
            for (int group : groups(schedule)) {
                Span own = spans.get(group);
                Matrix one = Matrix.identity(own.years().rowCount());
                Matrix generator = own.rates().generator();
                Matrix after = spans.get(group + 1).surviving();
                double step = own.width() / 24;
                // The group's own P = I + LQ is solved for, which keeps the iteration stable at high rates.
                Matrix years = one.times(26)
                        .minus(Span.inverse(spans.get(group - 1).surviving()))
                        .minus(after)
                        .times(step)
                        .times(Span.inverse(one.minus(generator.times(13 * step))
                                .plus(generator.times(after).times(step))));
                change = Math.max(change, years.distance(own.years()) / own.width());
                spans.set(group, Span.ofYears(own.width(), own.rates(), years));
            }
            if (change < 1e-14) {
                return spans;
            }
        }
        throw new BadInputException(
                "the cubic method does not settle, as the rates are too high for their age groups; use --method iterative or exact");
    }

    /** Keeps the chances of another method, and takes the person-years of the cubic: Smith (1992) equation 6.4. */
    static List<Span> withCubicYears(Schedule schedule, List<Span> spans) {
        List<Span> cubic = new ArrayList<>(spans);
        for (int group : groups(schedule)) {
            Span own = spans.get(group);
            Matrix years = Matrix.identity(own.years().rowCount())
                    .plus(own.surviving())
                    .times(13)
                    .minus(Span.inverse(spans.get(group - 1).surviving()))
                    .minus(own.surviving().times(spans.get(group + 1).surviving()))
                    .times(own.width() / 24);
            cubic.set(group, Span.ofChances(own.width(), own.chances(), years));
        }
        return cubic;
    }

    static int[] groups(Schedule schedule) {
        return IntStream.range(1, schedule.frame().closedGroups() - 1)
                .filter(group -> !schedule.hasDurations(group)
                        && Math.abs(schedule.width(group - 1) - schedule.width(group)) < 1e-9
                        && Math.abs(schedule.width(group + 1) - schedule.width(group)) < 1e-9)
                .toArray();
    }
}
