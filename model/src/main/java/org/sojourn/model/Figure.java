package org.sojourn.model;

import java.util.Optional;

/** One row of results. */
public record Figure(Cell cell, double value, Optional<Uncertainty> uncertainty) {}
