package org.sojourn.model.internal;

import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Runs a piece of {@link Work}. */
public interface Runner {
    /** Hands the sum of each part to the calling thread, in order, and tells it of the progress in the parts' sizes. */
    void run(Work work, Consumer<double[]> sums, LongConsumer progress);

    static Runner on(int threads) {
        return on(threads, Journal.NONE);
    }

    static Runner on(int threads, Journal journal) {
        return new LocalRunner(threads, journal);
    }
}
