package org.sojourn.analytic.table;

/** What the rates count, in the terms of Ledent (1978). */
public enum Approach {
    /** Every move and death, per person-year in the state, as a register does. */
    MOVEMENT,
    /** Changes of state between two ages, and deaths by the state at the first of them. */
    TRANSITION,
    /** Changes of state as a census counts them, and deaths as a register does. */
    MIXED,
    /** Transitions, where nobody moves or dies after a move within the same age group. */
    ROGERS
}
