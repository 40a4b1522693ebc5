package org.sojourn.sim.internal;

import java.util.Arrays;
import java.util.List;

/**
 * Sums over the entries to and exits from each state, by piece of age. A spell touches two cells however many ages it
 * crosses; {@link Presence} turns the sums into survivors, person-years and their squares once, at the end.
 *
 * <p>With τ the years into the piece and Y the years the person will still live in the state, a cell holds the sums of
 * 1, τ, τ + Y and τ(τ + 2Y), exits counted plus and entries minus.
 */
public final class Tally {
    static final int NET_EXITS = 0;
    static final int YEARS = 1;
    static final int YEARS_AHEAD = 2;
    static final int SQUARES = 3;
    private static final int SUMS = 4;

    private final Exits exits;
    private final double[] starts;
    private final double[] cells;
    private final long[] moves;
    private final List<LedgerSums> ledgers;

    Tally(Engine engine) {
        exits = engine.exits();
        starts = engine.pieces().bounds().toArray();
        cells = new double[(exits.censored + 1) * starts.length * SUMS];
        moves = new long[exits.count() * starts.length];
        ledgers = engine.ledgers().stream().map(LedgerSums::new).toList();
    }

    List<LedgerSums> ledgers() {
        return ledgers;
    }

    /** How many numbers it holds. */
    int size() {
        return cells.length + moves.length;
    }

    /** An observer that adds to this tally, for one thread. */
    Engine.Observer observer() {
        double[] yearsAhead = new double[Batch.CAPACITY * (exits.censored + 1)];
        List<Engine.Observer> further =
                ledgers.stream().map(LedgerSums::observer).toList();
        return (spells, first, count) -> {
            add(spells, yearsAhead);
            further.forEach(observer -> observer.observe(spells, first, count));
        };
    }

    // Backwards, so that the years which each person has still to live in each state are known.
    private void add(Spells spells, double[] yearsAhead) {
        int states = exits.censored + 1;
        for (int spell = spells.count - 1; spell >= 0; spell--) {
            int exit = spells.exit[spell];
            int piece = spells.piece[spell];
            int left = exits.from[exit];
            int entered = exits.to[exit];
            int row = spells.member[spell] * states;
            double into = spells.end[spell] - starts[piece];
            double later = yearsAhead[row + left];
            moves[exit * starts.length + piece]++;
            add(left, piece, 1, into, later);
            add(entered, piece, -1, into, yearsAhead[row + entered]);
            yearsAhead[row + left] = later + (spells.end[spell] - spells.start[spell]);
        }
        if (yearsAhead.length < 8 * spells.count) {
            Arrays.fill(yearsAhead, 0);
        } else {
            for (int spell = 0; spell < spells.count; spell++) {
                yearsAhead[spells.member[spell] * states + exits.from[spells.exit[spell]]] = 0;
            }
        }
    }

    private void add(int state, int piece, double sign, double into, double later) {
        int cell = (state * starts.length + piece) * SUMS;
        cells[cell + NET_EXITS] += sign;
        cells[cell + YEARS] += sign * into;
        cells[cell + YEARS_AHEAD] += sign * (into + later);
        cells[cell + SQUARES] += sign * into * (into + 2 * later);
    }

    void merge(Tally other) {
        for (int k = 0; k < ledgers.size(); k++) {
            ledgers.get(k).merge(other.ledgers.get(k));
        }
        for (int i = 0; i < cells.length; i++) {
            cells[i] += other.cells[i];
        }
        for (int i = 0; i < moves.length; i++) {
            moves[i] += other.moves[i];
        }
    }

    double sum(int state, int piece, int which) {
        return cells[(state * starts.length + piece) * SUMS + which];
    }

    /** The same for being alive at all, which one leaves by entering an absorbing state or by censoring. */
    double sumAlive(int piece, int which) {
        double sum = 0;
        for (int state = exits.living; state <= exits.censored; state++) {
            sum -= sum(state, piece, which);
        }
        return sum;
    }

    long moves(int exit, int piece) {
        return moves[exit * starts.length + piece];
    }
}
