package org.sojourn.sim.internal;

import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One generator that takes up the random stream of whichever person is being simulated. */
final class PersonStream extends XoRoShiRo128PlusPlus {
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(this);

    PersonStream() {
        super(1, 1);
    }

    void start(StreamKey key) {
        state0 = key.first(0);
        state1 = key.second(0);
    }

    void resume(Batch batch, int place) {
        state0 = batch.stream0[place];
        state1 = batch.stream1[place];
    }

    void suspend(Batch batch, int place) {
        batch.stream0[place] = state0;
        batch.stream1[place] = state1;
    }

    double nextExponential() {
        return exponential.sample();
    }

    double nextUniform() {
        return (next() >>> 11) * 0x1p-53;
    }
}
