package org.sojourn.analytic.internal.exact;

/**
 * An interval of constant forces with one living state, where a stay is exponential and all has a closed form. Most
 * tables are of this kind, often thousands in a run.
 *
 * @param rate the sum of the forces
 * @param surviving p = exp(−μn)
 * @param years ∫ exp(−μt) dt
 * @param timedYears ∫ t exp(−μt) dt
 */
public record OneStateInterval(double rate, double width, double surviving, double years, double timedYears) {
    private static final double NEGLIGIBLE = 1e-18;

    /** The width may be infinite. */
    public static OneStateInterval of(double rate, double width) {
        if (Double.isInfinite(width)) {
            return new OneStateInterval(rate, width, 0, 1 / rate, 1 / rate / rate);
        }
        double hazard = rate * width;
        double surviving = StrictMath.exp(-hazard);
        if (Math.abs(hazard) > 1) {
            double years = (1 - surviving) / rate;
            return new OneStateInterval(rate, width, surviving, years, (years - width * surviving) / rate);
        }
        // Those differences lose their digits under a small hazard, and the series of (exp(x) − 1 − x)/x² does not.
        double series = 0;
        for (double term = 0.5, k = 3; Math.abs(term) > NEGLIGIBLE; term *= hazard / k, k++) {
            series += term;
        }
        return new OneStateInterval(
                rate, width, surviving, width * surviving * (1 + hazard * series), width * width * surviving * series);
    }

    /** n p, the years lived by those who survive it. */
    public double yearsOfSurvivors() {
        return surviving == 0 ? 0 : width * surviving;
    }

    /** The variance of the years from its start on, given their mean and variance from its end on. */
    public double varianceBefore(double mean, double variance) {
        if (surviving == 0) {
            return varianceWithin();
        }
        double lost = rate * (width * years - timedYears);
        return varianceWithin() + surviving * (variance + 2 * mean * lost + mean * mean * rate * years);
    }

    private double varianceWithin() {
        double hazard = rate * width;
        if (Math.abs(hazard) > 1) {
            return 2 * timedYears - years * years;
        }
        // The same as 2 p n² (sinh x − x)/x², again by its series.
        double series = 0;
        for (double term = hazard / 6, k = 4;
                Math.abs(term) > NEGLIGIBLE * Math.abs(hazard);
                term *= hazard * hazard / (k * (k + 1)), k += 2) {
            series += term;
        }
        return 2 * surviving * width * width * series;
    }
}
