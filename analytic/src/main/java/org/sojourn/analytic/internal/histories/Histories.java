package org.sojourn.analytic.internal.histories;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.variance.RankTests;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.States;
import org.sojourn.model.internal.EventCounts;

/** The checked spells of one group, by person and then by age, in arrays that hold tens of millions. */
public final class Histories {
    /** Stands for the state entered where observation stopped first. */
    public static final int CENSORED = -1;

    final States states;
    final int[] person;
    final int[] from;
    final int[] to;
    final double[] start;
    final double[] end;

    /** Where observation would have stopped had the person lived; empty if not known. */
    final double[] cutoff;

    /** People are numbered from 0 without gaps, and states are positions among the given ones. It keeps the arrays. */
    public Histories(States states, int[] person, int[] from, int[] to, double[] start, double[] end, double[] cutoff) {
        this.states = states;
        this.person = person;
        this.from = from;
        this.to = to;
        this.start = start;
        this.end = end;
        this.cutoff = cutoff;
    }

    public States states() {
        return states;
    }

    public int spells() {
        return person.length;
    }

    public int people() {
        return person[person.length - 1] + 1;
    }

    /** Five-year groups, or single years over a short span, with the last one open where deaths are still seen. */
    public AgeGrid usualAges() {
        double first = Math.floor(Arrays.stream(start).min().orElseThrow());
        double[] deaths = deathAges();
        double last =
                deaths.length == 0 ? Arrays.stream(end).max().orElseThrow() : deaths[(int) (0.9 * (deaths.length - 1))];
        double step = last - first > 20 ? 5 : 1;
        double[] starts = DoubleStream.concat(
                        DoubleStream.of(first),
                        DoubleStream.iterate(step * Math.floor(first / step + 1), age -> age < last, age -> age + step))
                .toArray();
        return AgeGrid.open(starts);
    }

    /** An event at the very age where two groups meet belongs to the earlier, in which its exposure was lived. */
    public EventCounts counts(AgeGrid ages, IntToDoubleFunction weightOfPerson) {
        EventCounts counts = new EventCounts(states, ages);
        for (int spell = 0; spell < person.length; spell++) {
            double weight = weightOfPerson.applyAsDouble(person[spell]);
            double first = Math.max(start[spell], ages.start());
            double last = Math.min(end[spell], ages.end());
            if (weight > 0 && first <= last && last > ages.start()) {
                int lastGroup = ages.groupOf(Math.nextDown(last));
                counts.addStay(from[spell], Math.min(ages.groupOf(first), lastGroup), first, lastGroup, last, weight);
                if (to[spell] != CENSORED && end[spell] == last) {
                    counts.addEvent(lastGroup, from[spell], to[spell], weight);
                }
            }
        }
        return counts;
    }

    /** Events that fall outside these ages. */
    public long eventsOutside(AgeGrid ages) {
        return IntStream.range(0, spells())
                .filter(spell -> to[spell] != CENSORED && (end[spell] <= ages.start() || end[spell] > ages.end()))
                .count();
    }

    boolean endsInDeath(int spell) {
        return to[spell] >= states.living().size();
    }

    /** In order, with repeats. */
    double[] deathAges() {
        return IntStream.range(0, spells())
                .filter(this::endsInDeath)
                .mapToDouble(spell -> end[spell])
                .sorted()
                .toArray();
    }

    /** Where a spell's risk starts. One of no length is still at risk of its own end. */
    double entry(int spell) {
        return start[spell] < end[spell] ? start[spell] : Math.nextDown(end[spell]);
    }

    /** The people at risk and their deaths at each age at which anyone in either group died. */
    public List<RankTests.RiskSet> riskSetsWith(Histories other, AgeGrid within) {
        double[] ages = DoubleStream.concat(Arrays.stream(deathAges()), Arrays.stream(other.deathAges()))
                .filter(age -> age > within.start() && age <= within.end())
                .sorted()
                .distinct()
                .toArray();
        RiskCounter one = new RiskCounter(this, spell -> true);
        RiskCounter two = new RiskCounter(other, spell -> true);
        return Arrays.stream(ages)
                .mapToObj(age ->
                        new RankTests.RiskSet(one.atRisk(age), one.deaths(age), two.atRisk(age), two.deaths(age)))
                .toList();
    }
}
