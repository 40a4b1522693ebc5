package org.sojourn.io.internal.scenario;

/** How a table's sampling errors are found. */
public enum Intervals {
    DELTA,
    BOOTSTRAP,
    NONE
}
