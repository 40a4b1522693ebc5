package org.sojourn.sim.internal;

import java.util.Arrays;

/**
 * Turns random bits into a unit exponential, −ln u. It has no branch, where a ziggurat mispredicts one draw in sixty;
 * it falls as u rises, which stratified draws need; and unlike Math.log it gives the same bits on every machine.
 */
final class Exponentials {
    private static final int INDEX_BITS = 9;
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** For each stretch of the fractions from 1 to 2: the reciprocal of its upper end, and the logarithm of that. */
    private static final double[] TABLE = new double[2 << INDEX_BITS];

    private static final double[] HALVINGS = new double[Long.SIZE];

    static {
        for (int k = 0; k < TABLE.length / 2; k++) {
            TABLE[2 * k] = 1 / (1 + Math.scalb(k + 1.0, -INDEX_BITS));
            TABLE[2 * k + 1] = StrictMath.log(TABLE[2 * k]);
        }
        Arrays.setAll(HALVINGS, zeros -> (zeros + 1) * StrictMath.log(2));
    }

    private Exponentials() {}

    /** The bits are u × 2⁶⁴, without a sign. The result is above 0, and right to about 1e-16 times 1 + itself. */
    static double of(long bits) {
        int zeros = Long.numberOfLeadingZeros(bits | 1);
        long fraction = bits << zeros << 1;
        int at = 2 * (int) (fraction >>> (Long.SIZE - INDEX_BITS));
        double r = Double.longBitsToDouble(fraction >>> 12 | ONE) * TABLE[at] - 1;
        double square = r * r;
        double logOfRest = r + square * (r * (1.0 / 3) - 0.5 + square * (r * 0.2 - 0.25));
        return HALVINGS[zeros & (Long.SIZE - 1)] + TABLE[at + 1] - logOfRest;
    }
}
