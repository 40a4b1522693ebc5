package org.sojourn.analytic.internal.histories;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Measure;
import org.sojourn.model.States;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.observations.EventsAndExposure;
import org.sojourn.model.internal.observations.ObservedSpells;

/**
 * Survival with no assumption about the forces. Each curve is read at the table's ages, as far as anyone was seen. Its
 * variance is of Greenwood's kind, or for a survey that of the infinitesimal jackknife.
 */
public final class ProductLimitEstimator {
    private final Histories histories;
    private final AgeGrid grid;
    private final ConfidenceIntervalKind kind;
    private final ConfidenceLevel level;
    private final double[] ages;
    private final EventsAndExposure counts;
    private final EventsAndExposure squaredCounts;

    /** All of so many people at risk die at an age, and yet others enter from a later one on. */
    public record EmptiedRiskSet(double age, int people, double nextEntry) {}

    /** With the histories' counts in the age groups of the table. */
    public ProductLimitEstimator(
            Histories histories, EventsAndExposure counts, ConfidenceIntervalKind kind, ConfidenceLevel level) {
        this.kind = kind;
        this.histories = histories;
        grid = counts.ages();
        this.level = level;
        this.counts = counts;
        squaredCounts = histories.isWeighted() ? histories.squaredCounts(grid) : counts;
        double oldest = histories.oldest();
        ages = grid.bounds().filter(age -> age <= oldest).toArray();
    }

    /** The most memory that the curves of these histories take while they are made. */
    public static long bytesFor(Histories histories) {
        ObservedSpells spells = histories.spells();
        long events = IntStream.range(0, spells.count())
                .filter(spell -> spells.to(spell) != ObservedSpells.CENSORED)
                .count();
        return histories.isSurvey()
                ? 72 * events + (histories.units().isPresent() ? 25L : 21L) * spells.count()
                : 48 * events;
    }

    /** The probability of being alive. If it falls to zero before everyone has entered, the last such age is reported. */
    public Stream<Figure> kaplanMeier(Consumer<EmptiedRiskSet> report) {
        RiskSets sets = riskSets(true);
        lastEmptied(sets).ifPresent(report);
        return curves(sets, true);
    }

    /** The probability of each state, by the state at the first age. */
    public Stream<Figure> aalenJohansen() {
        return curves(riskSets(false), false);
    }

    private RiskSets riskSets(boolean deathsOnly) {
        double last = Arrays.stream(ages).max().orElse(-1);
        return RiskSets.of(
                new TimesAtRisk(histories, deathsOnly),
                age -> age <= last && (age > grid.start() || histories.groupOfEventAt(grid, age) >= 0));
    }

    private static Optional<EmptiedRiskSet> lastEmptied(RiskSets sets) {
        ObservedSpells spells = sets.times().histories().spells();
        int[] emptied = IntStream.range(0, sets.count())
                .filter(set -> sets.leaving(set) == sets.atRisk(set))
                .toArray();
        double lastEntry = emptied.length == 0 ? -1 : entries(spells).max().orElse(-1);
        return Arrays.stream(emptied).filter(set -> sets.age(set) <= lastEntry).max().stream()
                .mapToObj(set -> new EmptiedRiskSet(
                        sets.age(set),
                        sets.people(set),
                        entries(spells)
                                .filter(age -> age >= sets.age(set))
                                .min()
                                .orElseThrow()))
                .findFirst();
    }

    private static DoubleStream entries(ObservedSpells spells) {
        return IntStream.range(0, spells.count())
                .filter(spell -> spells.weight(spell) > 0 && spells.start(spell) < spells.end(spell))
                .mapToDouble(spells::start);
    }

    private Stream<Figure> curves(RiskSets sets, boolean deathsOnly) {
        List<String> origins =
                deathsOnly ? List.of(States.ALL) : histories.states().living();
        List<String> states = deathsOnly ? origins : histories.states().names();
        int[] byAge = sets.byAge();
        Optional<InfinitesimalJackknife> jackknife =
                histories.isSurvey() ? Optional.of(new InfinitesimalJackknife(sets, byAge)) : Optional.empty();
        int perAge = origins.size() * states.size();
        double[] probabilities = new double[ages.length * perAge];
        double[] variances = new double[probabilities.length];
        for (int origin = 0; origin < origins.size(); origin++) {
            AalenJohansenProduct curve = new AalenJohansenProduct(sets, byAge, origin, jackknife.isEmpty());
            for (int age = 0; age < ages.length; age++) {
                curve.advanceTo(ages[age], jackknife.isPresent() ? jackknife.get()::before : (set, probability) -> {});
                for (int to = 0; to < states.size(); to++) {
                    int at = age * perAge + origin * states.size() + to;
                    probabilities[at] = Math.min(1, curve.probability(to));
                    if (probabilities[at] > 0 && probabilities[at] < 1) {
                        variances[at] =
                                jackknife.isPresent() ? jackknife.get().variance(ages[age], to) : curve.variance(to);
                    }
                }
            }
        }
        double[] people = equivalentPeople(probabilities, origins.size(), states.size(), deathsOnly);
        return IntStream.range(0, probabilities.length)
                .mapToObj(at -> new Figure(
                        new Cell(
                                Measure.SURVIVORS,
                                ages[at / perAge],
                                origins.get(at % perAge / states.size()),
                                states.get(at % states.size())),
                        probabilities[at],
                        Optional.of(
                                limits(probabilities[at], Math.max(0, variances[at]), people[at / states.size()]))));
    }

    private Uncertainty limits(double probability, double variance, double people) {
        return Double.isFinite(people)
                ? kind.ofShare(probability, variance, people, level)
                : level.within(probability, Math.sqrt(variance), 1);
    }

    /** By age and then origin: the people among whom one person weighs as much as in the curve. Infinite at the first age. */
    private double[] equivalentPeople(double[] probabilities, int origins, int states, boolean deathsOnly) {
        EffectOfOnePerson effects = new EffectOfOnePerson(counts, squaredCounts, deathsOnly);
        double[] people = new double[ages.length * origins];
        Arrays.fill(people, Double.POSITIVE_INFINITY);
        for (int origin = 0; origin < origins; origin++) {
            CountInfluence soFar = CountInfluence.NONE;
            for (int age = 1; age < ages.length; age++) {
                int end = (age * origins + origin) * states;
                int start = end - origins * states;
                soFar = soFar.plus(
                        effects.in(age - 1, state -> (probabilities[start + state] + probabilities[end + state]) / 2));
                people[age * origins + origin] = 1 / soFar.rise();
            }
        }
        return people;
    }
}
