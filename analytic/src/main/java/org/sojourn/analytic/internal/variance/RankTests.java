package org.sojourn.analytic.internal.variance;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateSample;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.States;
import org.sojourn.model.internal.Curve;

/** Tests that two populations have the same mortality at every age: Smith (1992) equation 4.55. */
public final class RankTests {
    private RankTests() {}

    /** The people at risk and their deaths at one age, in each population. */
    public record RiskSet(double first, double firstDeaths, double second, double secondDeaths) {}

    /** Mantel and Haenszel's test, which divides each age's term by N₁ + N₂. Positive if the second has more deaths. */
    public static double logRank(List<RiskSet> sets) {
        return z(sets, people -> 1 / people);
    }

    /** Weights each age by its people, and so looks most at the young. */
    public static double wilcoxon(List<RiskSet> sets) {
        return z(sets, people -> 1);
    }

    private static double z(List<RiskSet> sets, DoubleUnaryOperator weightOfPeople) {
        double sum = 0;
        double variance = 0;
        for (RiskSet set : sets) {
            double people = set.first() + set.second();
            double deaths = set.firstDeaths() + set.secondDeaths();
            if (people > 1) {
                double weight = weightOfPeople.applyAsDouble(people);
                sum += weight * (set.first() * set.secondDeaths() - set.second() * set.firstDeaths());
                variance += weight * weight * set.first() * set.second() * (people - deaths) * deaths / (people - 1);
            }
        }
        return sum / Math.sqrt(variance);
    }

    /** The two-sided p-value of a normal deviate. */
    public static double pValue(double z) {
        return Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }

    /** By the closed age groups of two tables; none unless both have the same ages, and counts of all deaths in them. */
    public static List<RiskSet> ofCounts(Basis first, Basis second) {
        return ofCounts(first)
                .filter(unused -> first.frame().ages().equals(second.frame().ages()))
                .flatMap(one -> ofCounts(second)
                        .map(other -> IntStream.range(0, one.size())
                                .mapToObj(k ->
                                        new RiskSet(one.get(k)[0], one.get(k)[1], other.get(k)[0], other.get(k)[1]))
                                .toList()))
                .orElse(List.of());
    }

    /**
     * For each closed age group, the people at its start and their deaths. From person-years, N(x) = N/n + D/2 (Smith 4.8).
     * Empty unless all deaths were counted in the table's own groups.
     */
    private static Optional<List<double[]>> ofCounts(Basis basis) {
        AgeGrid ages = basis.frame().ages();
        States states = basis.frame().states();
        List<double[]> sets = Stream.generate(() -> new double[2])
                .limit(basis.frame().closedGroups())
                .toList();
        if (!basis.isAsObserved() || basis.sample().counts().isEmpty()) {
            return Optional.empty();
        }
        if (!(basis.sample() instanceof RateSample)) {
            for (Sample.Count count : basis.sample().counts()) {
                int group = ages.groupOf(count.age());
                if (group >= 0 && group < sets.size()) {
                    sets.get(group)[0] += count.events();
                    sets.get(group)[1] += states.isLiving(count.to()) ? 0 : count.events();
                }
            }
            return Optional.of(sets);
        }
        Set<Curve> counted = new HashSet<>();
        Set<String> exposed = new HashSet<>();
        for (Force force : basis.model().forces()) {
            if (!states.isLiving(force.transition().to())
                    && counted.add(force.terms().get(0).curve())) {
                boolean firstCause = exposed.add(force.transition().from());
                for (int group = 0; group < sets.size(); group++) {
                    Optional<Counts> counts = force.countsOf(ages.start(group), ages.end(group));
                    if (counts.isEmpty()) {
                        return Optional.empty();
                    }
                    sets.get(group)[0] += (firstCause ? counts.get().exposure() / ages.width(group) : 0)
                            + counts.get().events() / 2;
                    sets.get(group)[1] += counts.get().events();
                }
            }
        }
        return Optional.of(sets);
    }
}
