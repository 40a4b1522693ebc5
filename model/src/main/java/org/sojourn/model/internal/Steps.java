package org.sojourn.model.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;

/**
 * Rates that are constant within age groups, and zero outside them. Forces that hold the same object rest on the same
 * observations, which matters to their sampling error.
 */
public final class Steps implements Curve {
    private final AgeGrid ages;
    private final double[] rates;
    private final List<Counts> counts;

    /** The counts may be empty. */
    public Steps(AgeGrid ages, double[] rates, List<Counts> counts) {
        this.ages = ages;
        this.rates = rates.clone();
        this.counts = List.copyOf(counts);
    }

    public AgeGrid ages() {
        return ages;
    }

    Steps times(double[] ratios) {
        return new Steps(
                ages,
                IntStream.range(0, rates.length)
                        .mapToDouble(group -> rates[group] * ratios[group])
                        .toArray(),
                IntStream.range(0, counts.size())
                        .mapToObj(group -> new Counts(
                                counts.get(group).events() * ratios[group],
                                counts.get(group).exposure()))
                        .toList());
    }

    public List<Counts> counts() {
        return counts;
    }

    @Override
    public double at(double age) {
        int group = ages.groupOf(age);
        return group >= 0 && group < rates.length ? rates[group] : 0;
    }

    @Override
    public boolean persists() {
        return at(Double.MAX_VALUE) > 0;
    }

    @Override
    public double integral(double from, double to) {
        double sum = 0;
        for (int group = 0; group < rates.length; group++) {
            sum += rates[group] * Math.max(0, Math.min(to, ages.end(group)) - Math.max(from, ages.start(group)));
        }
        return sum;
    }
}
