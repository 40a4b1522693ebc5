package org.sojourn.sim.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.States;
import org.sojourn.model.Transition;

/** The simulated people of one origin, and their totals. */
final class Stratum {
    private final Engine engine;
    private final Tally tally;
    private final int origin;
    private final long people;
    private final List<Presence> presence = new ArrayList<>();
    private final int[] firstPiece;

    Stratum(Engine engine, int origin, long people, Tally tally) {
        this.engine = engine;
        this.tally = tally;
        this.origin = origin;
        this.people = people;
        AgeGrid ages = engine.model().ages();
        for (int state : IntStream.range(0, engine.exits().living).toArray()) {
            presence.add(new Presence(ages, engine.pieces(), (piece, which) -> tally.sum(state, piece, which)));
        }
        presence.add(new Presence(ages, engine.pieces(), tally::sumAlive));
        firstPiece = ages.bounds().mapToInt(engine.pieces()::groupOf).toArray();
    }

    String origin() {
        return engine.model().states().names().get(origin);
    }

    List<LedgerSums> ledgers() {
        return tally.ledgers();
    }

    long people() {
        return people;
    }

    /** The totals for a living state, or for {@code all}. */
    Presence in(String state) {
        return presence.get(state.equals(States.ALL) ? presence.size() - 1 : indexOf(state));
    }

    /** The number in any state, or in {@code all}, at the start of a group. */
    double peopleIn(String state, int group) {
        if (state.equals(States.ALL) || engine.model().states().isLiving(state)) {
            return in(state).people(group);
        }
        return -IntStream.range(0, firstPiece[group])
                .mapToDouble(piece -> tally.sum(indexOf(state), piece, Tally.NET_EXITS))
                .sum();
    }

    long moves(Transition move, int group) {
        int exit = engine.exits().between(indexOf(move.from()), indexOf(move.to()));
        long moves = 0;
        for (int piece = firstPiece[group]; piece < firstPiece[group + 1]; piece++) {
            moves += tally.moves(exit, piece);
        }
        return moves;
    }

    private int indexOf(String state) {
        return engine.model().states().indexOf(state);
    }
}
