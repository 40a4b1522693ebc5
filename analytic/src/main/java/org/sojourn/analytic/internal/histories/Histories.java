package org.sojourn.analytic.internal.histories;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.comparison.RankTests;
import org.sojourn.analytic.internal.statistics.SurveyDesign;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.observations.EmptyCellRule;
import org.sojourn.model.internal.observations.EventsAndExposure;
import org.sojourn.model.internal.observations.ObservedSpells;

/**
 * The spells of one group.
 *
 * @param origin the youngest age in the whole file. All who enter there are at risk of an event at that very age, as all
 *     are at time 0 in R's survival
 * @param emptyCells how a table of these spells treats a cell without exposure, as each bootstrap replicate then must
 * @param units those of the whole file, if it has a column of clusters or strata
 */
public record Histories(
        States states,
        ObservedSpells spells,
        double origin,
        boolean isWeighted,
        EmptyCellRule emptyCells,
        Optional<SamplingUnits> units) {
    /** Whether errors must heed weights, clusters or strata. */
    public boolean isSurvey() {
        return isWeighted || units.isPresent();
    }

    /** Those that its clusters and strata leave, if it has any. */
    public OptionalInt degreesOfFreedom() {
        return units.stream().mapToInt(own -> own.degreesOfFreedom(spells)).findFirst();
    }

    /** With Student's intervals, if there are clusters or strata. */
    public ConfidenceLevel allowingForClusters(ConfidenceLevel level) {
        return units.map(own -> SurveyDesign.withDegreesOfFreedom(level, own.degreesOfFreedom(spells)))
                .orElse(level);
    }

    /** A bootstrap replicate, in which each of its units counts so many times. */
    public Histories resampled(double[] timesOfUnit) {
        SamplingUnits own = units.orElseThrow();
        return new Histories(
                states,
                new ResampledSpells(spells, person -> timesOfUnit[own.of(person)]),
                origin,
                true,
                emptyCells,
                Optional.empty());
    }

    /** The counts of a move, after the rule for empty cells. */
    List<Counts> mended(EventsAndExposure counts, Transition move) {
        double[][] events = counts.events(states.indexOf(move.from()));
        double[] exposure = counts.exposure(states.indexOf(move.from()));
        emptyCells.mend(
                events,
                exposure,
                counts.ages().isOpen() ? states.living().size() : states.names().size());
        return IntStream.range(0, exposure.length)
                .mapToObj(group -> exposure[group] > 0
                        ? new Counts(events[group][states.indexOf(move.to())], exposure[group])
                        : new Counts(0, 1))
                .toList();
    }

    public int people() {
        int people = 0;
        for (int spell = 0; spell < spells.count(); spell++) {
            people += spells.startsPerson(spell) ? 1 : 0;
        }
        return people;
    }

    private IntStream each() {
        return IntStream.range(0, spells.count());
    }

    public double meanWeight() {
        return each().mapToDouble(spells::weight).average().orElseThrow();
    }

    /** The oldest age at which anyone is seen. */
    public double oldest() {
        double oldest = Double.NEGATIVE_INFINITY;
        for (int spell = 0; spell < spells.count(); spell++) {
            if (spells.end(spell) > oldest && spells.weight(spell) > 0) {
                oldest = spells.end(spell);
            }
        }
        return oldest;
    }

    /** The age by which nine tenths of the deaths have happened, or the oldest if there is none. */
    public double lateDeathAge() {
        double[] deaths = deathAges().toArray();
        Arrays.sort(deaths);
        return deaths.length == 0 ? oldest() : deaths[(int) (0.9 * (deaths.length - 1))];
    }

    /** With the spells' own weights. */
    public EventsAndExposure counts(AgeGrid ages) {
        return weighted(ages, spells::weight);
    }

    /** The same with each weight squared, which gives the variance of a weighted count. */
    public EventsAndExposure squaredCounts(AgeGrid ages) {
        return weighted(ages, spell -> spells.weight(spell) * spells.weight(spell));
    }

    /** With each person, numbered from 0, taken so many times. */
    public EventsAndExposure counts(AgeGrid ages, IntToDoubleFunction timesOfPerson) {
        int[] person = {-1};
        return weighted(ages, spell -> {
            person[0] += spells.startsPerson(spell) ? 1 : 0;
            return timesOfPerson.applyAsDouble(person[0]) * spells.weight(spell);
        });
    }

    /** Asks once for each spell's weight, in order. */
    private EventsAndExposure weighted(AgeGrid ages, IntToDoubleFunction weightOfSpell) {
        EventsAndExposure counts = new EventsAndExposure(states, ages);
        for (int spell = 0; spell < spells.count(); spell++) {
            double weight = weightOfSpell.applyAsDouble(spell);
            if (weight == 0) {
                continue;
            }
            double first = Math.max(spells.start(spell), ages.start());
            double last = Math.min(spells.end(spell), ages.end());
            if (first < last) {
                counts.addStay(
                        spells.from(spell),
                        ages.groupOf(first),
                        first,
                        ages.groupOf(Math.nextDown(last)),
                        last,
                        weight);
            }
            int group = groupOfEvent(ages, spell);
            if (group >= 0) {
                counts.addEvent(group, spells.from(spell), spells.to(spell), weight);
            }
        }
        return counts;
    }

    /** Those of a spell within one age group. */
    public double yearsIn(AgeGrid ages, int group, int spell) {
        return Math.max(
                0, Math.min(spells.end(spell), ages.end(group)) - Math.max(spells.start(spell), ages.start(group)));
    }

    /** The age group of the event that ends a spell; −1 if it is censored, or ends outside these ages. */
    public int groupOfEvent(AgeGrid ages, int spell) {
        return spells.to(spell) == ObservedSpells.CENSORED ? -1 : groupOfEventAt(ages, spells.end(spell));
    }

    /** Where two groups meet it is the earlier, in which the exposure was lived; but nothing was lived before the origin. */
    int groupOfEventAt(AgeGrid ages, double age) {
        int group = ages.groupOf(age == origin ? age : Math.nextDown(age));
        return group < ages.size() ? group : -1;
    }

    /** Events that fall outside these ages. */
    public long eventsOutside(AgeGrid ages) {
        long outside = 0;
        for (int spell = 0; spell < spells.count(); spell++) {
            double end = spells.end(spell);
            boolean inside = end > ages.start() && end < ages.end();
            outside += !inside && spells.to(spell) != ObservedSpells.CENSORED && groupOfEventAt(ages, end) < 0 ? 1 : 0;
        }
        return outside;
    }

    boolean endsInDeath(int spell) {
        return spells.to(spell) >= states.living().size();
    }

    private DoubleStream deathAges() {
        int living = states.living().size();
        return each().filter(spell -> spells.to(spell) >= living).mapToDouble(spells::end);
    }

    /**
     * The people at risk and their deaths at each age at which anyone in either group died. There are none for a survey,
     * where the hypergeometric variance of the rank tests does not hold.
     */
    public List<RankTests.RiskSet> riskSetsWith(Histories other, AgeGrid within) {
        if (isSurvey() || other.isSurvey()) {
            return List.of();
        }
        double[] ages = DoubleStream.concat(
                        deathAges().filter(age -> groupOfEventAt(within, age) >= 0),
                        other.deathAges().filter(age -> other.groupOfEventAt(within, age) >= 0))
                .toArray();
        RiskSets one = RiskSets.ofDeathsAt(this, ages);
        RiskSets two = RiskSets.ofDeathsAt(other, ages);
        return IntStream.range(0, one.count())
                .mapToObj(set ->
                        new RankTests.RiskSet(one.atRisk(set), one.leaving(set), two.atRisk(set), two.leaving(set)))
                .toList();
    }
}
