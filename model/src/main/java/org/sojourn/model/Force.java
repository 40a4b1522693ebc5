package org.sojourn.model;

import java.util.Arrays;
import java.util.List;
import org.sojourn.model.internal.Words;

/** The force of one transition: constant within each of its own age groups, and zero outside them. */
public final class Force {
    /** A mean stay of half a minute. Beyond it, ages lose the digits that tell one move from the next. */
    private static final double LARGEST_RATE = 1e6;

    private final Transition transition;
    private final AgeGrid ages;
    private final double[] rates;
    private final List<Counts> counts;

    private Force(Transition transition, AgeGrid ages, double[] rates, List<Counts> counts) {
        if (rates.length != ages.size()) {
            throw new BadInputException(transition + " has " + Words.count(rates.length, "rate") + " for "
                    + Words.count(ages.size(), "age group") + "; give one for each");
        }
        this.transition = transition;
        this.ages = ages;
        this.rates = Arrays.stream(rates).map(Force::checkedRate).toArray();
        this.counts = List.copyOf(counts);
    }

    /** A force from rates per person-year, one for each age group. */
    public static Force ofRates(String from, String to, AgeGrid ages, double... rates) {
        return new Force(new Transition(from, to), ages, rates, List.of());
    }

    /** A force from events and exposure, one pair for each age group. */
    public static Force ofCounts(String from, String to, AgeGrid ages, List<Counts> counts) {
        double[] rates = counts.stream().mapToDouble(Counts::rate).toArray();
        return new Force(new Transition(from, to), ages, rates, counts);
    }

    /** Returns the rate, or refuses one that no force can have. */
    public static double checkedRate(double rate) {
        if (!(rate >= 0 && rate <= LARGEST_RATE)) {
            throw new BadInputException("a rate of " + Words.plain(rate) + " is out of range; give events per"
                    + " person-year, from 0 to " + Words.fixed(LARGEST_RATE, 0));
        }
        return rate + 0.0;
    }

    public Transition transition() {
        return transition;
    }

    public AgeGrid ages() {
        return ages;
    }

    /** The force at an exact age, per year. */
    public double at(double age) {
        int group = ages.groupOf(age);
        return group >= 0 && group < rates.length ? rates[group] : 0;
    }

    /** The counts of each age group; empty when the force was given as rates. */
    public List<Counts> counts() {
        return counts;
    }
}
