package org.sojourn.sim.internal;

import org.apache.commons.rng.UniformRandomProvider;

/** One generator that takes up the random stream of whichever person is being simulated. */
final class PersonStream implements UniformRandomProvider {
    private long counter;
    private long tweak;

    void start(StreamKey key) {
        start(key.origin(), key.tweak());
    }

    /** The next number is that of the draw after this counter. */
    void start(long newCounter, long newTweak) {
        counter = newCounter;
        tweak = newTweak;
    }

    @Override
    public long nextLong() {
        counter += StreamKey.DRAW;
        return StreamKey.hash(counter, tweak);
    }

    double nextExponential() {
        return Exponentials.of(nextLong());
    }

    double nextUniform() {
        return (nextLong() >>> 11) * 0x1p-53;
    }
}
