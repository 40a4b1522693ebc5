package org.sojourn.validate;

import java.util.HashMap;
import java.util.Map;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.MoveMoments;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Measure;
import org.sojourn.model.States;

/** Tests of the cohort's moves and rates. */
final class MoveTests {
    private final Truth truth;
    private final YearTests years;
    private final Weights cohort;
    private final States states;
    private final Map<Integer, MoveMoments> counts = new HashMap<>();
    private final Map<Integer, MoveMoments> residuals = new HashMap<>();

    MoveTests(Truth truth, YearTests years, Weights cohort) {
        this.truth = truth;
        this.years = years;
        this.cohort = cohort;
        states = truth.model().states();
    }

    Yardstick moves(int group, Cell cell, double simulated, double exact) {
        MoveMoments.Moments moments = countMoments(group, cell);
        return moments.repeats() == 0
                ? Yardstick.ofShare(simulated, exact, moments.weightedVariance(), cohort)
                : Yardstick.ofMean(simulated, moments.weightedVariance(), cohort.heaviest() * scale(moments));
    }

    /** Given the person-years at risk, moves under a constant force come as in a Poisson process. */
    Yardstick rate(int group, Cell cell, double simulated, double exposure, double exact) {
        int from = states.indexOf(cell.from());
        int to = states.indexOf(cell.to());
        double variance = residuals
                .computeIfAbsent(group, key -> moments(key, (left, entered) -> exactRate(key, left, entered)))
                .of(from, to)
                .weightedVariance();
        Yardstick normal = Yardstick.ofRatio(
                simulated,
                exposure,
                truth.table().value(Measure.PERSON_YEARS, cell.age(), States.ALL, cell.from()),
                variance,
                cohort.heaviest() * (scale(countMoments(group, cell)) + exact * years.scaleWithin(group, cell.from())));
        boolean constant = truth.forces().get(group).stream()
                .allMatch(piece -> piece.rates().at(from, to) == exact);
        double personYears = exposure / cohort.heaviest();
        return constant && Yardstick.isFew(exact * personYears)
                ? new Yardstick(
                        "poisson",
                        normal.standardError(),
                        claim -> Tails.poisson(simulated * personYears, claim * personYears))
                : normal;
    }

    private double exactRate(int group, int left, int entered) {
        Cell cell = new Cell(
                Measure.RATE,
                truth.model().ages().start(group),
                states.names().get(left),
                states.names().get(entered));
        return truth.table().find(cell).map(Figure::value).orElse(0.0);
    }

    /** A person's number of moves has a tail no heavier than a geometric one with this scale. */
    private static double scale(MoveMoments.Moments moments) {
        return 0.5 + moments.repeats();
    }

    private MoveMoments.Moments countMoments(int group, Cell cell) {
        return counts.computeIfAbsent(group, key -> moments(key, (left, entered) -> 0))
                .of(states.indexOf(cell.from()), states.indexOf(cell.to()));
    }

    private MoveMoments moments(int group, Matrix.Entries offsets) {
        int living = states.living().size();
        return truth.within(group)
                .moves(
                        Matrix.of(living, living, truth.reached(group).chances()::at),
                        cohort.ofVariances(),
                        Matrix.of(living, states.names().size(), offsets));
    }
}
