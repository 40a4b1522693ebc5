package org.sojourn.io.internal.scenario;

import org.sojourn.analytic.internal.variance.IntervalKind;

/** How a table's sampling errors and confidence limits are found. */
public enum Intervals {
    SMALL_SAMPLE,
    NORMAL,
    /** Another name for {@link #NORMAL}, which stored scenarios use. */
    DELTA,
    BOOTSTRAP,
    NONE;

    /** The limits that go with errors by formula. Experiments always use a formula. */
    public IntervalKind kind() {
        return this == NORMAL || this == DELTA ? IntervalKind.NORMAL : IntervalKind.SMALL_SAMPLE;
    }
}
