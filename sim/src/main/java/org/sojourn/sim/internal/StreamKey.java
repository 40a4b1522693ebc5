package org.sojourn.sim.internal;

/** Names a family of random streams. Person k of the family starts from a 128-bit hash of the key and k. */
record StreamKey(long first, long second) {
    // The fractional parts of the golden ratio and of √2, made odd, so that no two people share a counter.
    private static final long FIRST_STEP = 0x9E3779B97F4A7C15L;
    private static final long SECOND_STEP = 0x6A09E667F3BCC909L;

    static StreamKey of(long seed) {
        return new StreamKey(FIRST_STEP, SECOND_STEP).branch(seed);
    }

    /** The key of a numbered part of this family, such as a replicate or an origin. */
    StreamKey branch(long number) {
        long mixed = mix(first(number) + second);
        return new StreamKey(mixed, mix(second(number) + mixed));
    }

    long first(long person) {
        return mix(first + person * FIRST_STEP);
    }

    long second(long person) {
        return mix(second + person * SECOND_STEP);
    }

    /** The output function of SplitMix64: one to one, and each bit of input turns half the bits of output. */
    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
