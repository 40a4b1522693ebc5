package org.sojourn.validate.internal;

/** What one simulated study found: an estimate and its variance for each of the plan's cells. */
public final class Replicate {
    private final long number;
    private final double[] values;
    private final double[] variances;
    private final boolean mended;

    Replicate(long number, double[] values, double[] variances, boolean mended) {
        this.number = number;
        this.values = values;
        this.variances = variances;
        this.mended = mended;
    }

    /** From 1. */
    public long number() {
        return number;
    }

    public boolean isUsable(int cell) {
        return Double.isFinite(values[cell]) && Double.isFinite(variances[cell]);
    }

    public double value(int cell) {
        return values[cell];
    }

    public double variance(int cell) {
        return variances[cell];
    }

    /** Whether it had an empty cell, or an open group that was pooled. */
    boolean isMended() {
        return mended;
    }
}
