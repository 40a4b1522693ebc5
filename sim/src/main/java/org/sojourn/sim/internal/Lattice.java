package org.sojourn.sim.internal;

import java.math.BigInteger;
import java.util.stream.IntStream;

/**
 * Stratified draws. The people of an origin are dealt to independent samples in turn. Within a sample, a draw of its
 * k-th person is a random shift plus k times an irrational number, less the whole part (Richtmyer's sequence). Each
 * person's draws are thus uniform and independent, while together they cover all values evenly.
 */
final class Lattice {
    /** Their differences give the errors. */
    static final int SAMPLES = 32;

    /** So many spells of a life have stratified draws; later ones gain next to nothing. */
    static final int SPELLS = 4;

    /** The fractional parts of the square roots of primes, times 2⁶⁴. */
    private static final long[] STEPS = IntStream.of(2, 3, 5, 7, 11, 13, 17, 19)
            .mapToLong(prime -> BigInteger.valueOf(prime).shiftLeft(128).sqrt().longValue() | 1)
            .toArray();

    private final StreamKey shifts;
    private final long[] rank = new long[Batch.CAPACITY];
    private final long[] sample = new long[Batch.CAPACITY];

    Lattice(StreamKey key) {
        shifts = key.branch(-1);
    }

    /** The member of a batch is this person among those of an origin. */
    void place(int member, int origin, long person) {
        rank[member] = person / SAMPLES;
        sample[member] = shifts.counter((long) origin * SAMPLES + person % SAMPLES);
    }

    long draw(int member, int number) {
        return StreamKey.hash(sample[member] + number * StreamKey.DRAW, shifts.tweak()) + rank[member] * STEPS[number];
    }
}
