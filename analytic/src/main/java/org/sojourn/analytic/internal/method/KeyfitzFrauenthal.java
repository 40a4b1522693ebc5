package org.sojourn.analytic.internal.method;

import java.util.List;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.BadInputException;

/**
 * p = exp(−nM − (n/48)(M₊ − M₋)(N₋ − N₊)/N), with N the observed population, and the exponential's person-years times
 * 1 + (n/24)(M₊ − M₋): Smith (1992) equations 6.3 and 6.6.
 */
final class KeyfitzFrauenthal implements Construction {
    @Override
    public List<Span> spans(Schedule schedule) {
        if (schedule.exposure().isEmpty()) {
            throw new BadInputException("the keyfitz-frauenthal method needs the population of each of the table's age"
                    + " groups; give deaths and population on those ages, or use --method greville");
        }
        return schedule.eachGroup(group -> {
            double n = schedule.width(group);
            double rate = schedule.deathRate(group);
            double slope = rate * Slopes.relative(schedule.frame(), group, schedule::deathRate);
            double decline = -Slopes.relative(
                    schedule.frame(), group, at -> schedule.exposure().get(at) / schedule.width(at));
            double hazard = n * rate + n * n * n / 12 * slope * decline;
            double years = n * (hazard == 0 ? 1 : -StrictMath.expm1(-hazard) / hazard) * (1 + n * n / 12 * slope);
            return Span.ofChances(
                    n, Span.chancesOfHazard(schedule.rates().get(group), hazard), Matrix.of(new double[] {years}));
        });
    }
}
