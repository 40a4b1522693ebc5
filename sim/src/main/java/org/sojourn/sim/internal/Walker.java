package org.sojourn.sim.internal;

/** Lives out the lives of a batch. Each thread has its own. */
interface Walker {
    /** Adds all the spells of the first so many people; false if they do not fit. */
    boolean walk(Batch batch, int people, Spells spells);
}
