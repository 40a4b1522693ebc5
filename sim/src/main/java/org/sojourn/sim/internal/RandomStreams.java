package org.sojourn.sim.internal;

import org.apache.commons.rng.UniformRandomProvider;

/** Random numbers for work other than lives, the same on every machine. */
public final class RandomStreams {
    private RandomStreams() {}

    public static UniformRandomProvider of(Seed seed, long number) {
        PersonStream stream = new PersonStream();
        stream.start(StreamKey.of(seed).branch(-1).branch(number));
        return stream;
    }

    /** Seeds for independent simulations that belong together. */
    public static Seed seed(Seed seed, long number) {
        return new Seed(of(seed, number).nextLong(), seed.generator());
    }
}
