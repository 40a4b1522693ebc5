package org.sojourn.sim.internal;

import java.util.Arrays;
import java.util.List;

/**
 * Adds spells to a {@link Tally}, for one thread. It reads each batch backwards, so that the years which a person has
 * still to live in each state are known.
 */
final class Tallier implements Engine.Observer {
    /** Up to so many kinds of move, by piece and exit, each has sums of its own. That is quicker while they fit the cache. */
    private static final int FEW_MOVES = 1 << 12;

    // Of one kind of move: the sums of 1, τ and τ², and of Y and τY for the state left and the state entered.
    private static final int COUNT = 0;
    private static final int INTO = 1;
    private static final int SQUARED = 2;
    private static final int LEFT = 3;
    private static final int ENTERED = 5;
    private static final int EACH = 8;

    /** With few moves, the years ahead are held state by state. The rows are padded so as not to crowd one set of the cache. */
    private static final int ROW = Batch.CAPACITY + 40;

    private final Exits exits;

    private final int states;
    private final Tally tally;
    private final double[] yearsAhead;
    private final double[] byMove;
    private final List<Engine.Observer> ledgers;

    Tallier(Engine engine) {
        exits = engine.exits();
        int pieces = engine.pieces().size() + 1;
        states = exits.censored + 1;
        tally = new Tally(engine, new double[Tally.size(engine)]);
        boolean few = pieces * exits.count() <= FEW_MOVES && engine.batchSize() == Batch.CAPACITY;
        yearsAhead = new double[(few ? ROW : engine.batchSize()) * states];
        byMove = new double[few ? pieces * exits.count() * EACH : 0];
        ledgers = tally.ledgers().stream()
                .map(sums -> sums.observer(engine.batchSize()))
                .toList();
    }

    @Override
    public void observe(Spells spells, long first, int count) {
        if (byMove.length > 0) {
            addByMove(spells);
            for (int state = 0; state < exits.living; state++) {
                Arrays.fill(yearsAhead, state * ROW, state * ROW + count, 0);
            }
        } else {
            addByCell(spells);
            countMoves(spells);
            clear(spells);
        }
        ledgers.forEach(ledger -> ledger.observe(spells, first, count));
    }

    private void addByMove(Spells spells) {
        int mask = (1 << exits.bits) - 1;
        for (int spell = spells.count - 1; spell >= 0; spell--) {
            int cell = spells.cell[spell];
            int outcome = spells.outcome[spell];
            int member = spells.member[spell];
            int at = ((cell >>> exits.bits) * exits.count() + Exits.exit(outcome)) * EACH;
            double into = spells.into[spell];
            double ahead = yearsAhead[Exits.entered(outcome) * ROW + member];
            int left = (cell & mask) * ROW + member;
            double later = yearsAhead[left];
            yearsAhead[left] = later + (spells.end[spell] - spells.start[spell]);
            byMove[at + ENTERED + 1] += into * ahead;
            byMove[at + COUNT]++;
            byMove[at + INTO] += into;
            byMove[at + SQUARED] += into * into;
            byMove[at + LEFT] += later;
            byMove[at + LEFT + 1] += into * later;
            byMove[at + ENTERED] += ahead;
        }
    }

    private void addByCell(Spells spells) {
        int mask = (1 << exits.bits) - 1;
        for (int spell = spells.count - 1; spell >= 0; spell--) {
            int left = spells.cell[spell] & mask;
            int entered = Exits.entered(spells.outcome[spell]);
            int row = spells.member[spell] * states;
            double into = spells.into[spell];
            double later = yearsAhead[row + left];
            double ahead = yearsAhead[row + entered];
            yearsAhead[row + left] = later + (spells.end[spell] - spells.start[spell]);
            add(spells.cell[spell] * Tally.SUMS, 1, into, later, into * (into + 2 * later));
            add((spells.cell[spell] - left + entered) * Tally.SUMS, -1, -into, -ahead, -into * (into + 2 * ahead));
        }
    }

    private void add(int at, double count, double into, double ahead, double squares) {
        tally.numbers[at + Tally.NET_EXITS] += count;
        tally.numbers[at + Tally.YEARS] += into;
        tally.numbers[at + Tally.YEARS_AHEAD] += into + ahead;
        tally.numbers[at + Tally.SQUARES] += squares;
    }

    /** In a loop of its own, many of its misses of the cache are under way at once. */
    private void countMoves(Spells spells) {
        for (int spell = 0; spell < spells.count; spell++) {
            tally.numbers[tally.firstMove + spells.piece(spell) * exits.count() + spells.exit(spell)]++;
        }
    }

    private void clear(Spells spells) {
        int mask = (1 << exits.bits) - 1;
        for (int spell = 0; spell < spells.count; spell++) {
            yearsAhead[spells.member[spell] * states + (spells.cell[spell] & mask)] = 0;
        }
    }

    /** The tally's numbers, once all spells are in. */
    double[] finished() {
        for (int move = 0; move < byMove.length / EACH; move++) {
            int at = move * EACH;
            int piece = move / exits.count();
            int exit = move % exits.count();
            tally.numbers[tally.firstMove + move] = byMove[at + COUNT];
            fold(at, LEFT, 1, tally.at(exits.from[exit], piece));
            fold(at, ENTERED, -1, tally.at(exits.to[exit], piece));
        }
        return tally.numbers;
    }

    private void fold(int at, int side, int sign, int cell) {
        add(
                cell,
                sign * byMove[at + COUNT],
                sign * byMove[at + INTO],
                sign * byMove[at + side],
                sign * (byMove[at + SQUARED] + 2 * byMove[at + side + 1]));
    }
}
