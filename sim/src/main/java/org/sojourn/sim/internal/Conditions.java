package org.sojourn.sim.internal;

import java.util.stream.IntStream;
import org.sojourn.model.Model;

/** The forces of one sex in one period, ready to be drawn from. */
record Conditions(Exits exits, Envelope envelope, CumulativeHazards hazards, AliasTables destinations) {
    static Conditions of(Model model) {
        Exits exits = new Exits(model);
        Envelope envelope = new Envelope(model, exits);
        CumulativeHazards byState = new CumulativeHazards(
                envelope.ages(),
                exits.living,
                exits.bits,
                (state, piece) -> IntStream.range(exits.first(state), exits.censoring(state))
                        .mapToDouble(exit -> envelope.upper(exit, piece))
                        .sum());
        return new Conditions(exits, envelope, byState, new AliasTables(envelope, exits));
    }
}
