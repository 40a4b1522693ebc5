package org.sojourn.sim.internal;

import java.util.Arrays;

/** The spells of one batch. Members are interleaved, but each one's spells stand in order of age. */
final class Spells {
    /** The most spells held at once, and so the most that one life can have. */
    static final int LIMIT = 1 << 18;

    private static final int FIRST_CAPACITY = 8 * Batch.CAPACITY;

    int count;
    int[] member = new int[FIRST_CAPACITY];

    /** How each spell ends: see {@link Exits}. */
    int[] exit = new int[FIRST_CAPACITY];

    /** The piece of age in which each spell ends; one past the last if it lasts until the table closes. */
    int[] piece = new int[FIRST_CAPACITY];

    double[] start = new double[FIRST_CAPACITY];
    double[] end = new double[FIRST_CAPACITY];

    /** Makes room for so many more spells, unless that would pass the limit. */
    boolean reserve(int more) {
        if (count + more > LIMIT) {
            return false;
        }
        if (count + more > member.length) {
            int capacity = 2 * member.length;
            member = Arrays.copyOf(member, capacity);
            exit = Arrays.copyOf(exit, capacity);
            piece = Arrays.copyOf(piece, capacity);
            start = Arrays.copyOf(start, capacity);
            end = Arrays.copyOf(end, capacity);
        }
        return true;
    }

    void add(int who, int how, int inPiece, double startAge, double endAge) {
        int next = count++;
        member[next] = who;
        exit[next] = how;
        piece[next] = inPiece;
        start[next] = startAge;
        end[next] = endAge;
    }
}
