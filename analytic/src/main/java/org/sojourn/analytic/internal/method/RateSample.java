package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Steps;

/** The counts behind a model's forces. One that serves several states or ages is still one count. */
public final class RateSample implements Sample {
    private final Model model;
    private final Function<Model, Course> construction;
    private final List<Count> counts = new ArrayList<>();
    private final List<Place> places = new ArrayList<>();

    /** Where a count was made. */
    public record Place(Steps source, int group) {
        public boolean covers(double age) {
            return age >= source.ages().start(group) && age < source.ages().end(group);
        }
    }

    RateSample(Model model, Function<Model, Course> construction) {
        this.model = model;
        this.construction = construction;
        Map<Steps, Set<Transition>> uses = new LinkedHashMap<>();
        for (Force force : model.forces()) {
            force.terms()
                    .forEach(term -> term.source()
                            .ifPresent(source -> uses.computeIfAbsent(source, key -> new LinkedHashSet<>())
                                    .add(force.transition())));
        }
        uses.forEach((source, moves) -> {
            String from = String.join(
                    " and ", moves.stream().map(Transition::from).distinct().toList());
            String to = moves.iterator().next().to();
            for (int group = 0; group < source.counts().size(); group++) {
                double events = source.counts().get(group).events();
                if (events > 0
                        && source.ages().end(group) > model.ages().start()
                        && source.ages().start(group) < model.ages().end()) {
                    counts.add(new Count(
                            List.of(source.counts(), to, group),
                            from,
                            to,
                            source.ages().start(group),
                            events,
                            -1));
                    places.add(new Place(source, group));
                }
            }
        });
    }

    @Override
    public List<Count> counts() {
        return counts;
    }

    /** One for each count. */
    public List<Place> places() {
        return places;
    }

    @Override
    public Course course(double[] ratios) {
        Map<Steps, double[]> bySource = new HashMap<>();
        for (int k = 0; k < ratios.length; k++) {
            Place place = places.get(k);
            if (ratios[k] != 1) {
                bySource.computeIfAbsent(
                                        place.source(),
                                        source -> DoubleStream.generate(() -> 1)
                                                .limit(source.ages().size())
                                                .toArray())[place.group()] =
                        ratios[k];
            }
        }
        return construction.apply(model.withForces(model.forces().stream()
                .map(force -> force.withTerms(force.terms().stream()
                        .map(term -> term.source()
                                .map(bySource::get)
                                .map(term::resampled)
                                .orElse(term))
                        .toList()))
                .toList()));
    }
}
