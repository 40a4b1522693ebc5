package org.sojourn.sim.internal;

/** The present spell of each person of a batch who is still alive. The living are packed to the front. */
final class Round {
    int alive;
    final int[] member = new int[Batch.CAPACITY];
    final int[] state = new int[Batch.CAPACITY];

    /** The cumulative hazard of the state: at the start of the spell, and then at its end. */
    final double[] hazard = new double[Batch.CAPACITY];

    final long[] bits = new long[Batch.CAPACITY];

    // As in Spells.
    final int[] cell = new int[Batch.CAPACITY];
    final int[] outcome = new int[Batch.CAPACITY];
    final double[] into = new double[Batch.CAPACITY];
    final double[] end = new double[Batch.CAPACITY];

    /** A list of places, for whichever loop needs one. */
    final int[] places = new int[Batch.CAPACITY];
}
