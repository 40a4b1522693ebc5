package org.sojourn.model.internal;

import java.util.List;
import java.util.stream.Stream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;

/** A model's ages cut wherever a force or a table group changes, so that all forces are constant in each piece. */
public final class Pieces {
    private final Model model;
    private final AgeGrid ages;

    private Pieces(Model model) {
        this.model = model;
        AgeGrid table = model.ages();
        List<AgeGrid> grids = Stream.concat(
                        Stream.of(table), model.forces().stream().map(Force::ages))
                .toList();
        ages = AgeGrid.between(AgeGrid.union(grids)
                .bounds()
                .filter(age -> age >= table.start() && age <= table.end())
                .toArray());
    }

    public static Pieces of(Model model) {
        return new Pieces(model);
    }

    public AgeGrid ages() {
        return ages;
    }

    /** The table's age group that holds a piece. */
    public int group(int piece) {
        return model.ages().groupOf(ages.start(piece));
    }

    /** The forces in a piece, by the positions of the living state left and of the state entered. */
    public double[][] rates(int piece) {
        States states = model.states();
        double[][] rates = new double[states.living().size()][states.names().size()];
        for (Force force : model.forces()) {
            Transition move = force.transition();
            rates[states.indexOf(move.from())][states.indexOf(move.to())] = force.at(ages.start(piece));
        }
        return rates;
    }
}
