package org.sojourn.analytic.table;

/** A way to turn the rates of age groups into a life table. More may be added. */
public enum Method {
    /** Solves the forces as they are given. */
    EXACT,
    /** Moves are spread evenly over each age group. */
    LINEAR,
    /** Moves happen at given mean durations, or at those of Greville's rule. */
    MEAN_DURATION,
    /** Person-years are those of a cubic through the survivors at four ages. */
    CUBIC,
    /** Rates are graduated to fine steps, and scaled until the table gives back the data's. */
    ITERATIVE,
    /** Each rate is constant within the table's age group. */
    EXPONENTIAL,
    /** Reed and Merrell's correction of the exponential, for one living state. */
    REED_MERRELL,
    /** Greville's correction for the slope of mortality, for one living state. */
    GREVILLE,
    /** Keyfitz and Frauenthal's correction for the slopes of mortality and population, for one living state. */
    KEYFITZ_FRAUENTHAL
}
