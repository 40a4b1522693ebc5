package org.sojourn.sim.internal;

import org.sojourn.model.AgeGrid;

/** Lives under forces that depend on age and state alone. There is no time step. */
final class MarkovWalker implements Walker {
    private final Exits exits;
    private final CumulativeHazards hazards;
    private final AliasTables destinations;
    private final Envelope envelope;
    private final boolean thinning;
    private final PersonStream random = new PersonStream();

    /** The cumulative hazard of each person's state at their present age. */
    private final double[] hazard = new double[Batch.CAPACITY];

    MarkovWalker(Exits exits, Envelope envelope, CumulativeHazards hazards, AliasTables destinations) {
        this.envelope = envelope;
        thinning = !envelope.isTight();
        this.exits = exits;
        this.hazards = hazards;
        this.destinations = destinations;
    }

    @Override
    public boolean walk(Batch batch, int people, Spells spells) {
        AgeGrid ages = envelope.ages();
        for (int place = 0; place < people; place++) {
            double age = batch.age[place];
            hazard[place] = age == ages.start() ? 0 : hazards.at(batch.state[place], ages.groupOf(age), age);
        }
        for (int alive = people; alive > 0; alive = sweep(batch, alive, spells)) {
            if (!spells.reserve(alive)) {
                return false;
            }
        }
        return true;
    }

    /** Ends everyone's present spell, and returns how many start another. */
    private int sweep(Batch batch, int alive, Spells spells) {
        int survivors = 0;
        for (int place = 0; place < alive; place++) {
            random.resume(batch, place);
            int state = batch.state[place];
            double reached = hazard[place];
            int piece;
            double age;
            int exit;
            do {
                reached += random.nextExponential();
                piece = hazards.pieceReaching(state, reached);
                age = hazards.ageReaching(state, piece, reached);
                exit = destinations.exit(state, piece, random.next());
            } while (thinning && !envelope.accepts(exit, piece, age, random));
            int entered = exits.to[exit];
            int member = batch.member[place];
            spells.add(member, exit, piece, batch.age[place], age);

            // Written for everyone; the next person overwrites it if this one's life is over.
            random.suspend(batch, survivors);
            batch.member[survivors] = member;
            batch.state[survivors] = entered;
            batch.age[survivors] = age;
            hazard[survivors] = hazards.at(entered, piece, age);
            survivors += (entered - exits.living) >>> (Integer.SIZE - 1);
        }
        return survivors;
    }
}
