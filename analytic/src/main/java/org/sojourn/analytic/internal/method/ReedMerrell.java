package org.sojourn.analytic.internal.method;

import java.util.List;

/** p = exp(−nM − (n/5)³ M²): Smith (1992) equation 6.1. */
final class ReedMerrell implements Construction {
    @Override
    public List<Span> spans(Schedule schedule) {
        return schedule.eachGroup(group -> {
            double n = schedule.width(group);
            double rate = schedule.deathRate(group);
            return Span.ofHazard(n, schedule.rates().get(group), n * rate + n * n * n / 125 * rate * rate);
        });
    }
}
