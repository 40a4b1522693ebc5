package org.sojourn.model.internal;

import org.hipparchus.special.Erf;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Uncertainty;

/** The chance that an interval is meant to hold the true value. */
public final class Level {
    public static final double USUAL = 0.95;

    private final double value;
    private final double z;

    public Level(double value) {
        if (!(value > 0 && value < 1)) {
            throw new BadInputException(
                    "a level of " + Words.plain(value) + " is impossible; give a chance between 0 and 1, such as 0.95");
        }
        this.value = value;
        z = Math.sqrt(2) * Erf.erfInv(value);
    }

    public double value() {
        return value;
    }

    /** The normal interval of a quantity that cannot be negative, cut off at zero. */
    public Uncertainty ofAmount(double amount, double standardError) {
        return new Uncertainty(standardError, Math.max(0, amount - z * standardError), amount + z * standardError);
    }

    /** The score interval of a share of so many people, which has a width even when none or all were counted. */
    public Uncertainty ofShare(double share, double standardError, double people) {
        double pull = z * z / people;
        double centre = (share + pull / 2) / (1 + pull);
        double half = Math.sqrt(pull * share * (1 - share) + pull * pull / 4) / (1 + pull);
        return new Uncertainty(standardError, share == 0 ? 0 : centre - half, share == 1 ? 1 : centre + half);
    }
}
