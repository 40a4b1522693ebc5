package org.sojourn.analytic.internal.variance;

import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.table.Method;

/** Which formula gives the sampling errors. */
public enum Formula {
    DELTA,
    /** Greenwood's for survivors and Chiang's for expectancies, with no error from the open group. */
    CHIANG,
    /** The same, with Silcocks' term for the open group. */
    CHIANG_SILCOCKS;

    /** Chiang's holds each ax fixed, as the approximate methods for one state and one cause nearly do. */
    public static Formula usualFor(Basis basis) {
        return basis.recipe().method() != Method.EXACT
                        && basis.frame().states().names().size() == 2
                        && basis.sample().isPlain()
                        && Chiang.deaths(basis).isPresent()
                ? CHIANG_SILCOCKS
                : DELTA;
    }
}
