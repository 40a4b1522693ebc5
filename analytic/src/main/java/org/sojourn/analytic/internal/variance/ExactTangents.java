package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Moment;
import org.sojourn.analytic.internal.method.RateSample;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Term;

/** The derivative of a group's passage X by the force from i to j is ∫ Pₐᵢ(t) (Xⱼ(t) − Xᵢ(t)) dt, with X(t) from t on. */
final class ExactTangents {
    private final Model model;
    private final RateSample sample;
    private final List<List<Moment>> moments;

    ExactTangents(Model model, RateSample sample) {
        this.model = model;
        this.sample = sample;
        Chain chain = Chain.of(model);
        moments = IntStream.range(0, model.ages().size())
                .mapToObj(group ->
                        Moment.of(chain.groups().get(group), model.ages().start(group)))
                .toList();
    }

    Map<Integer, Tangent> of(int count) {
        RateSample.Place place = sample.places().get(count);
        States states = model.states();
        AgeGrid ages = model.ages();
        int n = states.living().size();
        int all = states.names().size();
        double deviation = 1 / Math.sqrt(sample.counts().get(count).events());
        Map<Integer, Tangent> byGroup = new TreeMap<>();
        int first = Math.max(0, ages.groupOf(place.source().ages().start(place.group())));
        for (int group = first;
                group < ages.size() && ages.start(group) < place.source().ages().end(place.group());
                group++) {
            double[][] change = new double[n][all + n];
            for (Force force : model.forces()) {
                for (Term term : force.terms()) {
                    if (term.source().equals(Optional.of(place.source()))) {
                        moments.get(group).stream()
                                .filter(moment -> place.covers(moment.age()) && term.covers(moment.age()))
                                .forEach(moment ->
                                        add(change, moment, force.transition(), deviation * term.at(moment.age())));
                    }
                }
            }
            Matrix both = Matrix.of(change);
            byGroup.put(group, new Tangent(both.columns(0, all), both.columns(all, all + n)));
        }
        return byGroup;
    }

    private void add(double[][] change, Moment moment, Transition move, double force) {
        int from = model.states().indexOf(move.from());
        int to = model.states().indexOf(move.to());
        Matrix rest = moment.rest().whereabouts().beside(moment.rest().years());
        for (int column = 0; column < rest.columnCount(); column++) {
            double jump = (to < change.length ? rest.at(to, column) : column == to ? 1 : 0) - rest.at(from, column);
            for (int origin = 0; origin < change.length; origin++) {
                change[origin][column] += force * moment.presence().at(origin, from) * jump;
            }
        }
    }
}
