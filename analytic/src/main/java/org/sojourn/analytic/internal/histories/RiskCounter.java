package org.sojourn.analytic.internal.histories;

import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts those at risk just before an age, and their deaths at it. The ages must be asked for in rising order. */
final class RiskCounter {
    private final Cursor entries;
    private final Cursor exits;
    private final Cursor deaths;

    private static final class Cursor {
        private final double[] ages;
        private int passed;

        Cursor(DoubleStream ages) {
            this.ages = ages.sorted().toArray();
        }

        int before(double age) {
            while (passed < ages.length && ages[passed] < age) {
                passed++;
            }
            return passed;
        }
    }

    RiskCounter(Histories histories, IntPredicate counted) {
        Supplier<IntStream> spells =
                () -> IntStream.range(0, histories.spells()).filter(counted);
        entries = new Cursor(spells.get().mapToDouble(histories::entry));
        exits = new Cursor(spells.get().mapToDouble(spell -> histories.end[spell]));
        deaths = new Cursor(spells.get().filter(histories::endsInDeath).mapToDouble(spell -> histories.end[spell]));
    }

    int atRisk(double age) {
        return entries.before(age) - exits.before(age);
    }

    /** Once for each age. */
    int deaths(double age) {
        int earlier = deaths.before(age);
        return deaths.before(Math.nextUp(age)) - earlier;
    }
}
