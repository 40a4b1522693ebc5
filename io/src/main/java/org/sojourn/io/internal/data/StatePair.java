package org.sojourn.io.internal.data;

import org.sojourn.model.States;
import org.sojourn.model.Transition;

/** The states of a row. Unlike a transition's, they may be the same. */
public record StatePair(String from, String to) {
    public StatePair {
        States.checkedName(from);
        States.checkedName(to);
    }

    public boolean isStay() {
        return from.equals(to);
    }

    public Transition transition() {
        return new Transition(from, to);
    }

    @Override
    public String toString() {
        return from + " -> " + to;
    }
}
