package org.sojourn.model;

/** A direction of movement between two different states. */
public record Transition(String from, String to) {
    public Transition {
        States.checkedName(from);
        States.checkedName(to);
        if (from.equals(to)) {
            throw new BadInputException("a move from '" + from + "' to itself is no move; leave it out");
        }
    }

    @Override
    public String toString() {
        return from + " -> " + to;
    }
}
