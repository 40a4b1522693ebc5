package org.sojourn.io.internal.data;

import java.util.List;
import org.sojourn.model.States;
import org.sojourn.model.Transition;

/** The states of a row. Unlike a transition's, they may be the same. */
public record Pair(String from, String to) {
    public Pair {
        States.of(List.of(from), from.equals(to) ? List.of() : List.of(to));
    }

    boolean isStay() {
        return from.equals(to);
    }

    Transition transition() {
        return new Transition(from, to);
    }

    @Override
    public String toString() {
        return from + " -> " + to;
    }
}
