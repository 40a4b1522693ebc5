package org.sojourn.analytic.internal.variance;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sojourn.analytic.internal.counts.CountsBehindRates;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.QuadraturePoint;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.forces.ForceCurve;
import org.sojourn.model.internal.forces.ForceTerm;
import org.sojourn.model.internal.forces.PiecewiseConstantRates;

/** The derivative of a group's probabilities X by the force from i to j is ∫ Pₐᵢ(t) (Xⱼ(t) − Xᵢ(t)) dt, with X(t) from t on. */
final class ExactDerivatives {
    private static final ForceCurve ONE = new PiecewiseConstantRates(AgeGrid.open(0), new double[] {1}, List.of());

    private final Model model;
    private final StateSpace stateSpace;
    private final CountsBehindRates sample;
    private final Function<List<AddedForce>, Map<Integer, AgeGroupDerivative>> integrated;

    ExactDerivatives(Model model, CountsBehindRates sample, CohortProgress progress) {
        this.model = model;
        stateSpace = progress.stateSpace();
        this.sample = sample;
        if (stateSpace.phases() == 1 && sample.isProportional()) {
            integrated = new OneStateDerivatives(progress)::of;
        } else {
            List<List<QuadraturePoint>> points = QuadraturePoint.byGroup(model);
            integrated = added -> byQuadrature(added, points);
        }
    }

    TableDerivatives.OfCount of(int count) {
        IndependentCounts.Count own = sample.count(count);
        if (sample.isProportional()) {
            return new TableDerivatives.OfCount(
                    integrated.apply(inProportion(count)), Matrix.zero(1, stateSpace.living()));
        }
        DoubleFunction<TableDerivatives.OfCount> byStep = step -> {
            Model more = sample.tableInput().model(sample.withMore(count, step));
            double scale = own.deviation() / step;
            List<AddedForce> added = new ArrayList<>();
            addOwnTerms(more, model, scale, added);
            addOwnTerms(model, more, -scale, added);
            return new TableDerivatives.OfCount(
                    integrated.apply(added), AgeGroupDerivative.ofCohort(stateSpace, StateSpace.of(more), scale));
        };
        return own.events() > 0
                ? byStep.apply(AgeGroupDerivative.STEP * own.events())
                : AgeGroupDerivative.ofZero(sample.tableInput(), stateSpace, byStep);
    }

    /** Where nothing is fitted, the change in the forces is known without making them again. */
    private List<AddedForce> inProportion(int count) {
        List<AddedForce> added = new ArrayList<>();
        IndependentCounts.Count own = sample.count(count);
        for (CountsBehindRates.RateChange change : sample.changes(count)) {
            AgeGrid ages = change.source().ages();
            Counts cell = change.source().counts().get(change.group());
            // The change is a share of the cell's rate; or, if the count is zero, the rate of one event.
            ForceCurve curve = own.events() > 0 ? change.source() : ONE;
            double scale = own.events() > 0
                    ? change.perEvent() * own.events() / cell.events() / own.deviation()
                    : change.perEvent() / cell.exposure();
            for (Force force : model.forces()) {
                for (ForceTerm term : force.terms()) {
                    if (term.curve().equals(change.source())) {
                        double from = Math.max(term.from(), ages.start(change.group()));
                        double to = Math.min(term.to(), ages.end(change.group()));
                        added.add(new AddedForce(
                                force.transition(), new ForceTerm(curve, term.factor(), from, to), scale));
                    }
                }
            }
        }
        return added;
    }

    /** The terms of one model that the other does not have. */
    private static void addOwnTerms(Model one, Model other, double scale, List<AddedForce> added) {
        Map<Transition, Set<ForceTerm>> common = other.forces().stream()
                .collect(Collectors.toMap(Force::transition, force -> new HashSet<>(force.terms())));
        for (Force force : one.forces()) {
            force.terms().stream()
                    .filter(term ->
                            !common.getOrDefault(force.transition(), Set.of()).contains(term))
                    .forEach(term -> added.add(new AddedForce(force.transition(), term, scale)));
        }
    }

    private Map<Integer, AgeGroupDerivative> byQuadrature(List<AddedForce> added, List<List<QuadraturePoint>> points) {
        AgeGrid ages = model.ages();
        int n = model.states().living().size();
        int all = model.states().names().size();
        Map<Integer, Map<Transition, List<AddedForce>>> byGroup = new TreeMap<>();
        for (AddedForce own : added) {
            for (int group = own.firstGroup(ages); own.reaches(ages, group); group++) {
                byGroup.computeIfAbsent(group, key -> new LinkedHashMap<>())
                        .computeIfAbsent(own.move(), key -> new ArrayList<>())
                        .add(own);
            }
        }
        Map<Integer, AgeGroupDerivative> derivatives = new TreeMap<>();
        byGroup.forEach((group, byMove) -> {
            double[][] change = Matrix.zeros(n, all + n);
            byMove.forEach((move, terms) -> {
                for (QuadraturePoint point : points.get(group)) {
                    double force = 0;
                    for (AddedForce own : terms) {
                        force += own.at(point.age());
                    }
                    if (force != 0) {
                        add(change, point, move, force);
                    }
                }
            });
            Matrix both = Matrix.holding(change);
            derivatives.put(group, new AgeGroupDerivative(both.columns(0, all), both.columns(all, all + n)));
        });
        return derivatives;
    }

    private void add(double[][] change, QuadraturePoint point, Transition move, double force) {
        int from = model.states().indexOf(move.from());
        int to = model.states().indexOf(move.to());
        Matrix rest = point.rest().toAllStates().beside(point.rest().years());
        for (int column = 0; column < rest.columnCount(); column++) {
            double jump = (to < change.length ? rest.at(to, column) : column == to ? 1 : 0) - rest.at(from, column);
            for (int origin = 0; origin < change.length; origin++) {
                change[origin][column] += force * point.presence().at(origin, from) * jump;
            }
        }
    }
}
