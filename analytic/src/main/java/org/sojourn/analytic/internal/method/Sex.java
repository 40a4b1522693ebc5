package org.sojourn.analytic.internal.method;

/** Whose infant rule applies. */
public enum Sex {
    FEMALE,
    MALE,
    /** The mean of the two rules. */
    BOTH
}
