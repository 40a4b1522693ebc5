package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Steps;

/** The counts behind a table of forces, which can also be told by the rates that they change. */
public final class RateSample extends Sample {
    RateSample(RateBasis basis) {
        super(basis);
    }

    /** What one more event of a count adds to the events of one age group. */
    public record RateChange(Steps source, int group, double perEvent) {}

    public List<RateChange> changes(int count) {
        List<RateChange> changes = new ArrayList<>();
        for (Use use : uses(count)) {
            if (cells().get(use.cell()).place() instanceof CountedCell.OfRate at) {
                changes.add(new RateChange(at.source(), at.group(), use.weight()));
            }
        }
        return changes;
    }

    /** With other events and other exposure for each force, as when people are drawn again. */
    public Recount recount(BiFunction<Transition, AgeGrid, List<Counts>> counts) {
        Map<Steps, Steps> rates = new HashMap<>();
        for (CountedCell cell : cells()) {
            if (cell.place() instanceof CountedCell.OfRate at) {
                rates.computeIfAbsent(
                        at.source(),
                        steps -> steps.withCounts(
                                counts.apply(new Transition(cell.from().get(0), cell.to()), steps.ages())));
            }
        }
        return new Recount(rates, new IdentityHashMap<>());
    }
}
