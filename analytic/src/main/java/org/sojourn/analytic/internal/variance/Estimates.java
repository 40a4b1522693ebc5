package org.sojourn.analytic.internal.variance;

/** Expectancies at one age with their variances: a row for each start, a column for each living state and then all. */
public final class Estimates {
    private final int columns;
    private final double[] values;
    private final double[] variances;

    /** A value of NaN is one that the sample cannot give. */
    public Estimates(int columns, double[] values, double[] variances) {
        this.columns = columns;
        this.values = values;
        this.variances = variances;
    }

    public double value(int row, int column) {
        return values[row * columns + column];
    }

    public double variance(int row, int column) {
        return variances[row * columns + column];
    }
}
