package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/**
 * Replaces forces that change with age by short constant pieces that give the same table.
 *
 * <p>Each step is two pieces, whose rates mix the forces at the step's two Gauss points. That is the commutator-free
 * Magnus method, of fourth order in every quantity that obeys a linear equation: chances, years, moves and their moments.
 * A step is halved until halving it again changes nothing.
 */
final class SmoothForces {
    private static final double TOLERANCE = 2e-11;
    private static final double GAUSS = Math.sqrt(3) / 6;
    private static final int MOST_PIECES = 200_000;
    private static final double LAST_AGE = 1e9;

    /** Faster exits are slowed to this, in proportion, which lengthens a stay by a thirtieth of a second at most. */
    private static final double FASTEST = 1e9;

    private final DoubleFunction<Matrix> forces;
    private final List<ConstantForces> pieces = new ArrayList<>();

    /** Far into an open group, an error counts only as much as anyone's chance of getting there. */
    private double tolerance = TOLERANCE;

    private record Step(double start, double end, List<ConstantForces> halves, Optional<Passage> passage) {}

    SmoothForces(DoubleFunction<Matrix> forces) {
        this.forces = forces;
    }

    List<ConstantForces> between(double start, double end) {
        if (Double.isFinite(end)) {
            cover(start, end);
            return pieces;
        }
        // In an open group, go on until the survivors of every state can add nothing, even to a second moment.
        double age = start + 2;
        Passage passage = cover(start, age);
        for (double alive = mostAlive(passage); alive * age * age > TOLERANCE; alive = mostAlive(passage)) {
            double next = age + Math.max(2, (age - start) / 8);
            if (next > LAST_AGE) {
                throw new BadInputException("the forces fade so fast that the expectancy, or its spread, is infinite or"
                        + " nearly so; add a constant force of death, or end the table with 'ages: {end: ...}'");
            }
            tolerance = Math.min(1e-3, TOLERANCE / Math.min(1, alive * Math.max(1, age / 100)));
            passage = passage.then(cover(age, next));
            age = next;
        }
        pieces.add(new ConstantForces(at(age, 1), Double.POSITIVE_INFINITY));
        return pieces;
    }

    private static double mostAlive(Passage passage) {
        return passage.chances().norm();
    }

    /** Steps start short, so that a narrow peak cannot hide between their points. */
    private Passage cover(double start, double end) {
        double longest = start < 150 ? 1 : start / 8;
        if (end - start > longest) {
            double middle = (start + end) / 2;
            return cover(start, middle).then(cover(middle, end));
        }
        return refine(step(start, end));
    }

    private Passage refine(Step whole) {
        double middle = (whole.start() + whole.end()) / 2;
        Step first = step(whole.start(), middle);
        Step second = step(middle, whole.end());
        Optional<Passage> finer =
                first.passage().flatMap(one -> second.passage().map(one::then));
        if (finer.isPresent()
                && whole.passage().isPresent()
                && agree(whole.passage().get(), finer.get(), whole.start())) {
            pieces.addAll(first.halves());
            pieces.addAll(second.halves());
            return finer.get();
        }
        if (pieces.size() > MOST_PIECES || !(middle > whole.start() + 1e-200 && middle < whole.end())) {
            throw new BadInputException("the forces change too sharply near age " + Words.rounded(middle, 4)
                    + " to be solved; check the parameters of their laws");
        }
        return refine(first).then(refine(second));
    }

    private boolean agree(Passage one, Passage other, double age) {
        return one.chances().distance(other.chances()) < tolerance
                && one.absorbed().distance(other.absorbed()) < tolerance
                && one.years().distance(other.years()) < 10 * tolerance * Math.max(1, age / 100);
    }

    private Step step(double start, double end) {
        double width = end - start;
        Matrix early = at(start + (0.5 - GAUSS) * width, width);
        Matrix late = at(start + (0.5 + GAUSS) * width, width);
        // Where a force grows more than tenfold the mix is negative. If that can matter, the step must be halved.
        Matrix mean = early.plus(late).times(0.5);
        Matrix tilt = early.minus(late).times(2 * GAUSS);
        Matrix allowed = mean.combined(tilt, (level, change) -> Math.max(-level, Math.min(level, change)));
        if (allowed.distance(tilt) * width > tolerance / 1000) {
            return new Step(start, end, List.of(), Optional.empty());
        }
        List<ConstantForces> halves = List.of(
                new ConstantForces(mean.plus(allowed), width / 2), new ConstantForces(mean.minus(allowed), width / 2));
        return new Step(
                start,
                end,
                halves,
                Optional.of(halves.get(0)
                        .stretch()
                        .passage()
                        .then(halves.get(1).stretch().passage())));
    }

    /** A force that is infinite at age 0 keeps its size in the very short steps there. */
    private Matrix at(double age, double width) {
        Matrix rates = forces.apply(age);
        double limit = age < 1 ? Math.max(FASTEST, 1e3 / width) : FASTEST;
        return rates.rowsTimes(from -> Math.min(1, limit / rates.rowSum(from)));
    }
}
