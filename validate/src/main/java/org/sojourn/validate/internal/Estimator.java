package org.sojourn.validate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.variance.Adjoint;
import org.sojourn.analytic.internal.variance.CellRates;
import org.sojourn.analytic.internal.variance.Estimates;
import org.sojourn.analytic.internal.variance.Formula;
import org.sojourn.analytic.internal.variance.PanelEstimates;
import org.sojourn.analytic.internal.variance.PooledCounts;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cell;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.EmptyCells;
import org.sojourn.model.internal.EventCounts;
import org.sojourn.model.internal.Observations;
import org.sojourn.sim.internal.Design;

/** Makes a study's table and intervals from what it saw. It keeps its buffers, so each thread needs its own. */
final class Estimator {
    private final Plan plan;
    private final Frame frame;
    private final Adjoint adjoint;
    private final CellRates rates;
    private final List<Cell> cells;
    private final int living;
    private final int all;
    private final boolean panel;

    Estimator(Plan plan) {
        this.plan = plan;
        frame = plan.frame();
        adjoint = new Adjoint(frame, false, plan.intervals());
        cells = plan.cells();
        living = frame.living();
        all = frame.states().names().size();
        rates = new CellRates(frame.ages().size(), living, all);
        panel = plan.design().kind() == Design.Kind.PANEL;
    }

    Replicate of(long number, EventCounts seen) {
        double[][][] events = new double[living][][];
        double[][] exposure = new double[living][];
        boolean mended = false;
        boolean[] unseen = new boolean[living];
        for (int state = 0; state < living; state++) {
            events[state] = seen.events(state);
            exposure[state] = panel
                    ? Arrays.stream(events[state])
                            .mapToDouble(row -> Arrays.stream(row).sum())
                            .toArray()
                    : seen.exposure(state);
            unseen[state] = Arrays.equals(exposure[state], new double[exposure[state].length]);
            mended |= mend(state, events[state], exposure[state]);
        }
        Replicate replicate = new Replicate(number, cells.size(), mended);
        if (!mended || plan.empty() != EmptyCells.REFUSE) {
            estimate(events, exposure, replicate);
        }
        for (int state = 0; state < living; state++) {
            for (int cell = 0; unseen[state] && cell < cells.size(); cell++) {
                if (cells.get(cell).from().equals(frame.states().names().get(state))) {
                    replicate.leaveOut(cell);
                }
            }
        }
        return replicate;
    }

    /** Applies the rule for empty cells to one state, in place, and keeps what it pooled. */
    private boolean mend(int state, double[][] events, double[] exposure) {
        EmptyCells rule = plan.empty();
        int firstDeath = frame.ages().isOpen() ? living : all;
        if (rule != EmptyCells.POOL) {
            return rule.mend(events, exposure, firstDeath);
        }
        double[][] eventsSeen = Arrays.stream(events).map(double[]::clone).toArray(double[][]::new);
        double[] exposureSeen = exposure.clone();
        boolean mended = rule.mend(events, exposure, firstDeath);
        rates.setPooled(
                state,
                mended
                        ? Optional.of(new PooledCounts(eventsSeen, rule.sources(eventsSeen, exposureSeen, firstDeath)))
                        : Optional.empty());
        return mended;
    }

    /** Those behind each count of a transition, if some are shared. */
    private List<Observations> observations(int from, int to) {
        return rates.pooled(from).stream()
                .flatMap(seen -> IntStream.range(0, frame.ages().size())
                        .mapToObj(group -> seen.sourcesOf(group).stream()
                                .<Observations>map(source -> new org.sojourn.model.internal.Observation(
                                        List.of(from, to, source), seen.events(source, to)))
                                .reduce(Observations.NONE, Observations::plus)))
                .toList();
    }

    private void estimate(double[][][] events, double[][] exposure, Replicate replicate) {
        boolean direct =
                plan.recipe().method() == Method.EXACT && plan.formula().orElse(Formula.DELTA) == Formula.DELTA;
        for (int from = 0; from < living; from++) {
            for (int group = 0; group < exposure[from].length; group++) {
                for (int to = 0; to < all; to++) {
                    rates.set(group, from, to, events[from][group][to], exposure[from][group]);
                }
            }
        }
        int cell = 0;
        for (double age : plan.ages()) {
            int first = frame.ages().groupOf(age);
            Optional<Estimates> found = panel
                    ? Optional.of(PanelEstimates.of(
                            frame,
                            IntStream.range(0, frame.ages().size())
                                    .mapToObj(group -> Matrix.of(living, all, (i, j) -> events[i][group][j]))
                                    .toList(),
                            first))
                    : direct ? adjoint.of(rates, first) : Optional.empty();
            if (found.isEmpty()) {
                byWholeTable(events, exposure, replicate, 0);
                return;
            }
            for (int row = 0; row < (first == 0 ? living + 1 : living); row++) {
                for (int column = 0; column <= living; column++, cell++) {
                    if (!Double.isNaN(found.get().value(row, column))) {
                        replicate.set(
                                cell,
                                found.get().value(row, column),
                                found.get().interval(row, column, plan.intervals(), plan.level()));
                    }
                }
            }
        }
        if (cell < cells.size()) {
            byWholeTable(events, exposure, replicate, cell);
        }
    }

    /** The cells from one on, just as the table command would give them, which is far slower. */
    private void byWholeTable(double[][][] events, double[][] exposure, Replicate replicate, int firstCell) {
        States states = frame.states();
        try {
            List<Force> forces = frame.transitions().stream()
                    .map(move -> Force.ofCounts(
                            move.from(),
                            move.to(),
                            frame.ages(),
                            EmptyCells.ZERO.counts(
                                    events[states.indexOf(move.from())],
                                    exposure[states.indexOf(move.from())],
                                    states.indexOf(move.to())),
                            observations(states.indexOf(move.from()), states.indexOf(move.to()))))
                    .toList();
            Basis basis = new RateBasis(Model.of(states, forces, frame.ages(), frame.cohort()), plan.recipe());
            Tabulation tabulation = basis.tabulation();
            if (plan.measures().contains(Measure.SHARE_OF_LIFE)) {
                tabulation.addShares();
            }
            SamplingErrors.addTo(
                    tabulation,
                    basis,
                    plan.formula().orElseGet(() -> Formula.usualFor(basis)),
                    plan.intervals(),
                    plan.level());
            ResultTable table = tabulation.table().build();
            IntStream.range(firstCell, cells.size())
                    .forEach(cell -> table.find(cells.get(cell))
                            .ifPresent(figure -> figure.uncertainty()
                                    .ifPresent(error -> replicate.set(cell, figure.value(), error))));
        } catch (BadInputException e) {
            // No table: the replicate is counted as not usable.
            IntStream.range(firstCell, cells.size()).forEach(replicate::leaveOut);
        }
    }
}
