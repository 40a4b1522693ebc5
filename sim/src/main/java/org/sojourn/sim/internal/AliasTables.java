package org.sojourn.sim.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Picks how a spell ends with one random number and one look-up, however many destinations there are. Each column of a
 * table holds the chance of its own exit, and the exit that takes the rest of the column (the alias method).
 */
final class AliasTables {
    private static final int ALIAS_BITS = 16;
    private static final int CHANCE_BITS = 47;

    private final Exits exits;
    private final int[] offset;
    private final int[] width;
    private final long[] columns;

    AliasTables(Envelope envelope, Exits exits) {
        this.exits = exits;
        int count = envelope.ages().size();
        offset = new int[exits.living + 1];
        width = new int[exits.living];
        for (int state = 0; state < exits.living; state++) {
            // A power of two, so that some bits of the random number pick a column evenly.
            width[state] = Integer.highestOneBit(Math.max(1, 2 * (exits.censoring(state) - exits.first(state)) - 1));
            offset[state + 1] = Math.addExact(offset[state], width[state] * (count + 1));
        }
        columns = new long[offset[exits.living]];
        for (int piece = 0; piece < count; piece++) {

            for (int state = 0; state < exits.living; state++) {
                double[] forces = new double[width[state]];
                for (int exit = exits.first(state); exit < exits.censoring(state); exit++) {
                    forces[exit - exits.first(state)] = envelope.upper(exit, piece);
                }
                fill(offset[state] + piece * width[state], forces);
            }
        }
        for (int state = 0; state < exits.living; state++) {
            Arrays.fill(
                    columns,
                    offset[state + 1] - width[state],
                    offset[state + 1],
                    exits.censoring(state) - exits.first(state));
        }
    }

    private void fill(int start, double[] forces) {
        double total = Arrays.stream(forces).sum();
        double[] mass = Arrays.stream(forces)
                .map(force -> force / total * forces.length)
                .toArray();
        Deque<Integer> light = new ArrayDeque<>();
        Deque<Integer> heavy = new ArrayDeque<>();
        for (int column = 0; column < mass.length; column++) {
            // Columns left over at the end are full but for rounding, and keep their own exit.
            columns[start + column] = column;
            (mass[column] < 1 ? light : heavy).push(column);
        }
        while (!light.isEmpty() && !heavy.isEmpty()) {
            int column = light.pop();
            int alias = heavy.pop();
            columns[start + column] = Math.round(Math.scalb(mass[column], CHANCE_BITS)) << ALIAS_BITS | alias;
            mass[alias] -= 1 - mass[column];
            (mass[alias] < 1 ? light : heavy).push(alias);
        }
    }

    int exit(int state, int piece, long random) {
        int column = (int) random & (width[state] - 1);
        long entry = columns[offset[state] + piece * width[state] + column];
        int alias = (int) entry & ((1 << ALIAS_BITS) - 1);
        // All ones if the column keeps its own exit. A branch here would be mispredicted half the time.
        int own = (int) (((random >>> (Long.SIZE - CHANCE_BITS)) - (entry >>> ALIAS_BITS)) >> (Long.SIZE - 1));
        return exits.first(state) + (alias ^ ((alias ^ column) & own));
    }
}
