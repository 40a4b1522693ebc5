package org.sojourn.analytic.internal.method;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;

/**
 * Durations that are not given follow Greville's rule, a = n/2 − (n²/12)(m − k), with m the rate of all exits from the
 * state and k the slope of the logarithm of the move's rate: Buettner and Muenz (2018) equation 49.
 */
final class MeanDuration implements Construction {
    /** In an abridged table, the United Nations' practice is the middle of the group below this age. */
    private static final double ADULT = 15;

    @Override
    public List<Span> spans(Schedule schedule) {
        return IntStream.range(0, schedule.frame().closedGroups())
                .mapToObj(group -> schedule.withDurations(group, (from, to) -> greville(schedule, group, from, to)))
                .toList();
    }

    private static double greville(Schedule schedule, int group, int from, int to) {
        AgeGrid ages = schedule.ages();
        double width = ages.width(group);
        if (InfantRule.isAbridged(ages) && ages.end(group) <= ADULT) {
            return width / 2;
        }
        double slope = Slopes.logarithmic(
                schedule.frame(), group, at -> schedule.rates().get(at).at(from, to));
        return width / 2 - width * width / 12 * (schedule.rates().get(group).rowSum(from) - slope);
    }
}
