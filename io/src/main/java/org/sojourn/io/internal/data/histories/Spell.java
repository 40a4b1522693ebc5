package org.sojourn.io.internal.data.histories;

/** One spell of the person being linked, with the row that it came from. A state may be {@link SpellRows#NONE}. */
record Spell(int row, int group, int from, int to, double start, double end) {
    boolean isMove() {
        return to != SpellRows.NONE;
    }

    boolean hasNoLength() {
        return start == end;
    }

    int stateAfter() {
        return isMove() ? to : from;
    }

    Spell between(int origin, int destination) {
        return new Spell(row, group, origin, destination, start, end);
    }
}
