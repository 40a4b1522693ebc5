package org.sojourn.sim.internal;

/**
 * People who are simulated side by side, one move each per sweep. Their lives are independent, so the processor can
 * work on several at once, and a death needs no branch: the survivors are packed to the front.
 */
final class Batch {
    /** Small enough for a batch and its spells to stay in the fastest cache. */
    static final int CAPACITY = 256;

    /** Which member of the batch stands in each place. */
    final int[] member = new int[CAPACITY];

    final int[] state = new int[CAPACITY];
    final double[] age = new double[CAPACITY];
    final long[] stream0 = new long[CAPACITY];
    final long[] stream1 = new long[CAPACITY];

    /** Puts person k of a family of streams in a place, about to live from the given state and age. */
    void place(int place, StreamKey key, long person, int origin, double startAge) {
        member[place] = place;
        state[place] = origin;
        age[place] = startAge;
        stream0[place] = key.first(person);
        stream1[place] = key.second(person);
    }
}
