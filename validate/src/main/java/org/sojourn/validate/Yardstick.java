package org.sojourn.validate;

import java.util.function.DoubleUnaryOperator;

/**
 * What a simulated figure says of any value claimed for it.
 *
 * @param pValue the p-value of a claim
 */
record Yardstick(String test, double standardError, DoubleUnaryOperator pValue) {
    /** Counts are small below this. Above it the corrected normal test has all the power of an exact one. */
    private static final double MANY = 10_000;

    static boolean isFew(double expectedCount) {
        return expectedCount < MANY;
    }

    /**
     * For a share of people. Where origins differ in their chances, the binomial with their mean chance has the heavier
     * tails, so that the test errs on the safe side.
     */
    static Yardstick ofShare(double simulated, double exact, double variance, Weights weights) {
        double people = 1 / weights.heaviest();
        if (!isFew(Math.min(exact, 1 - exact) * people)) {
            return ofMean(simulated, variance, weights.heaviest() / 3);
        }
        return new Yardstick(
                "binomial", Math.sqrt(variance), claim -> Tails.binomial(simulated * people, people, claim));
    }

    /** For a mean over people, given the scale of one person's part in it: a third of its range, or its mean excess. */
    static Yardstick ofMean(double simulated, double variance, double scale) {
        return new Yardstick("normal", Math.sqrt(variance), claim -> Tails.normal(simulated - claim, variance, scale));
    }

    /**
     * For a ratio of two means. It is tested by the numerator less the claim times the denominator, which is a plain
     * mean with expectation zero and the given variance.
     */
    static Yardstick ofRatio(
            double simulated, double denominator, double exactDenominator, double variance, double scale) {
        return new Yardstick(
                "normal",
                Math.sqrt(variance) / exactDenominator,
                claim -> Tails.normal(denominator * (simulated - claim), variance, scale));
    }
}
