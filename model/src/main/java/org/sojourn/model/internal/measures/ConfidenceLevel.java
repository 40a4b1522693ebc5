package org.sojourn.model.internal.measures;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Counts;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.messages.MessageText;

/** The probability that an interval is meant to hold the true value. */
public final class ConfidenceLevel {
    public static final double USUAL = 0.95;

    private static final int MOST_REMEMBERED = 10_000;

    private final double value;
    private final double z;
    private final double eventsBehindZero;

    /** The same small counts recur in every area. */
    private final Map<Integer, Uncertainty> ofWholeCounts = new ConcurrentHashMap<>();

    public ConfidenceLevel(double value) {
        if (!(value > 0 && value < 1)) {
            throw new BadInputException("a level of " + MessageText.plain(value)
                    + " is impossible; give a chance between 0 and 1, such as 0.95");
        }
        this.value = value;
        z = Math.sqrt(2) * Erf.erfInv(value);
        eventsBehindZero = -StrictMath.log((1 - value) / 2);
    }

    private ConfidenceLevel(ConfidenceLevel level, double z) {
        value = level.value;
        this.z = z;
        eventsBehindZero = level.eventsBehindZero;
    }

    /** The same level, with intervals of so many standard errors, as Student's distribution calls for. */
    public ConfidenceLevel reaching(double standardErrors) {
        return new ConfidenceLevel(this, standardErrors);
    }

    public double value() {
        return value;
    }

    /** The normal interval of a quantity that cannot be negative, cut off at zero. */
    public Uncertainty ofAmount(double amount, double standardError) {
        return within(amount, standardError, Double.POSITIVE_INFINITY);
    }

    /** The normal deviate that cuts off the two tails. */
    public double z() {
        return z;
    }

    /** The exact upper limit of a Poisson count of zero: 3.69 events at 95%. */
    public double eventsBehindZero() {
        return eventsBehindZero;
    }

    /** The normal interval of a quantity from 0 to some most, cut off at both. One that is out of range keeps its own side. */
    public Uncertainty within(double amount, double standardError, double most) {
        return new Uncertainty(
                standardError,
                Math.max(Math.min(0, amount), amount - z * standardError),
                Math.min(Math.max(most, amount), amount + z * standardError));
    }

    /** The interval that is normal on the scale of a quantity's logarithm, or of its logit if it has a most. */
    public Uncertainty transformed(double amount, double standardError, double most) {
        double left = 1 - amount / most;
        if (amount <= 0 || left <= 1e-12) {
            return within(amount, standardError, most);
        }
        double factor = StrictMath.exp(Math.min(50, z * standardError / (amount * left)));
        return new Uncertainty(
                standardError, amount / (left * factor + amount / most), amount / (left / factor + amount / most));
    }

    /** The exact interval of a Poisson count, over the exposure. */
    public Uncertainty ofRate(Counts counts) {
        double events = counts.events();
        Uncertainty count = events % 1 == 0 && events < MOST_REMEMBERED
                ? ofWholeCounts.computeIfAbsent((int) events, this::ofCount)
                : ofCount(events);
        return new Uncertainty(
                count.standardError() / counts.exposure(),
                count.lower() / counts.exposure(),
                count.upper() / counts.exposure());
    }

    private Uncertainty ofCount(double events) {
        return new Uncertainty(Math.sqrt(events), gammaQuantile(events, -1), gammaQuantile(events + 1, 1));
    }

    /**
     * The lower or upper limit of a gamma variable with scale 1: the cube-root approximation, then Newton's method on its
     * logarithm. Every rate needs two, and Hipparchus' GammaDistribution takes six times as long.
     */
    public double gammaQuantile(double shape, int side) {
        double tail = (1 - value) / 2;
        if (shape == 0) {
            return 0;
        }
        double root = 1 - 1 / (9 * shape) + side * z / (3 * Math.sqrt(shape));
        double quantile = root > 0.2 && shape > 0.5
                ? shape * root * root * root
                : StrictMath.exp((StrictMath.log(side < 0 ? tail : 1 - tail) + Gamma.logGamma(shape + 1)) / shape);
        for (int round = 0; round < 60 && shape < 1e6 && quantile > 0; round++) {
            double beyond =
                    side < 0 ? Gamma.regularizedGammaP(shape, quantile) : Gamma.regularizedGammaQ(shape, quantile);
            double step = side
                    * StrictMath.log(beyond / tail)
                    * beyond
                    / StrictMath.exp(shape * StrictMath.log(quantile) - quantile - Gamma.logGamma(shape));
            quantile *= StrictMath.exp(Math.max(-1, Math.min(1, step)));
            if (Math.abs(step) < 1e-7) {
                break;
            }
        }
        return quantile;
    }

    /** The score interval of a share of so many people, which has a width even when none or all were counted. */
    public Uncertainty ofShare(double share, double standardError, double people) {
        double pull = z * z / people;
        double centre = (share + pull / 2) / (1 + pull);
        double half = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Uncertainty(standardError, share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
    }
}
