package org.sojourn.sim.internal;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.sojourn.model.internal.Parallel;
import org.sojourn.model.internal.population.Books;

/** The mean and spread of every figure over the replicates of a simulated population, scaled to full size. */
public final class Replicates {
    private final Books books;
    private final double fraction;
    private final long unitsEach;
    private final double[] current;
    private final double[] mean;
    private final double[] squares;
    private long units;

    private Replicates(Books books, double fraction, long unitsEach) {
        this.books = books;
        this.fraction = fraction;
        this.unitsEach = unitsEach;
        current = new double[books.size()];
        mean = new double[books.size()];
        squares = new double[books.size()];
    }

    public static Replicates of(PopulationRun run, double fraction, long count, int threads, LongConsumer progress) {
        Replicates replicates = new Replicates(run.books(), fraction, run.unitsPerReplicate());
        Parallel.inOrder(count * run.unitsPerReplicate(), threads, run::unit, counts -> {
            replicates.add(counts);
            progress.accept(1);
        });
        return replicates;
    }

    private void add(double[] counts) {
        Arrays.setAll(current, k -> current[k] + counts[k]);
        if (++units % unitsEach == 0) {
            books.closed(current);
            // Welford's recurrence.
            for (int k = 0; k < mean.length; k++) {
                double gap = current[k] - mean[k];
                mean[k] += gap / (double) count();
                squares[k] += gap * (current[k] - mean[k]);
            }
            Arrays.fill(current, 0);
        }
    }

    public long count() {
        return units / unitsEach;
    }

    public double fraction() {
        return fraction;
    }

    public double mean(Books.Entry entry) {
        return mean[entry.place()] / fraction;
    }

    /** Of the mean: Monte Carlo error. NaN with one replicate. */
    public double standardError(Books.Entry entry) {
        return spread(entry) / Math.sqrt(fraction * (double) count());
    }

    /** Between populations of full size. Families are independent, so the variance is in proportion to their number. */
    public double spread(Books.Entry entry) {
        return Math.sqrt(squares[entry.place()] / (double) (count() - 1) / fraction);
    }
}
