package org.sojourn.validate;

import java.util.Comparator;
import java.util.List;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Internal;
import org.sojourn.model.internal.Words;

/**
 * One answer for a family of comparisons. A figure fails when its p-value is below alpha divided by the number tested
 * (Bonferroni's rule), which bounds the chance of any false alarm by alpha however the figures depend on each other.
 */
public final class Verdict {
    /** One false alarm in a thousand verdicts. */
    public static final double USUAL_ALPHA = 0.001;

    private final double alpha;
    private final long tested;
    private final long untested;
    private final List<Comparison> failures;

    /** What became of one comparison. */
    public enum Outcome {
        PASS,
        FAIL,
        UNTESTED
    }

    private Verdict(List<Comparison> family, double alpha) {
        this.alpha = checkedAlpha(alpha);
        tested = family.stream().filter(one -> one.pValue().isPresent()).count();
        untested = family.size() - tested;
        if (tested == 0) {
            throw new BadInputException("no figure could be tested, so there is no verdict; give figures that the"
                    + " simulation measures too, such as survivors or person_years, at the ages of its table");
        }
        failures = family.stream()
                .filter(one -> outcome(one) == Outcome.FAIL)
                .sorted(Comparator.comparingDouble(
                                (Comparison one) -> one.pValue().orElseThrow())
                        .thenComparingDouble(one -> -Math.abs(one.z().orElse(Double.MAX_VALUE))))
                .toList();
    }

    /** The verdict with the given chance of a false alarm. */
    public static Verdict of(List<Comparison> family, double alpha) {
        return new Verdict(family, alpha);
    }

    /** Returns alpha, or refuses one that is no chance. */
    @Internal
    public static double checkedAlpha(double alpha) {
        if (!(alpha > 0 && alpha < 1)) {
            throw new BadInputException("an alpha of " + Words.plain(alpha)
                    + " is impossible; give the chance of a false alarm, between 0 and 1, such as 0.001");
        }
        return alpha;
    }

    /** Whether no figure failed. */
    public boolean agrees() {
        return failures.isEmpty();
    }

    /** What became of a member of the family. */
    public Outcome outcome(Comparison comparison) {
        if (comparison.pValue().isEmpty()) {
            return Outcome.UNTESTED;
        }
        return comparison.pValue().getAsDouble() >= alpha / tested ? Outcome.PASS : Outcome.FAIL;
    }

    /** The worst first. */
    public List<Comparison> failures() {
        return failures;
    }

    /** The most that the chance of a false alarm can be. */
    public double alpha() {
        return alpha;
    }

    /** How many figures were tested. */
    public long tested() {
        return tested;
    }

    /** How many had no sound test. */
    public long untested() {
        return untested;
    }
}
