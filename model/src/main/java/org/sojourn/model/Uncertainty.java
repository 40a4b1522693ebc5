package org.sojourn.model;

/** A standard error and an interval: Monte Carlo error in a simulated table, sampling error in an analytic one. */
public record Uncertainty(double standardError, double lower, double upper) {}
