package org.sojourn.model.internal.population;

import java.util.Locale;

/**
 * What a projection counts. Events are by the age at which they happen (period-age) or by the age group at the start of
 * the step (period-cohort). There, those born in the step come first, and the last two age groups are one cohort.
 */
public enum ProjectedQuantity {
    POPULATION(Kind.BY_REGION),
    POPULATION_BY_ORIGIN(Kind.BY_PAIR),
    BIRTHS(Kind.BY_REGION),
    DEATHS(Kind.BY_CAUSE),
    MIGRANTS(Kind.BY_PAIR),
    IMMIGRANTS(Kind.BY_REGION),
    MOVES(Kind.BY_PAIR),
    ADJUSTMENT(Kind.BY_REGION),
    BIRTHS_BY_COHORT(Kind.BY_REGION),
    DEATHS_BY_COHORT(Kind.BY_CAUSE),
    MIGRANTS_BY_COHORT(Kind.BY_PAIR),
    IMMIGRANTS_BY_COHORT(Kind.BY_REGION);

    /** What stands under from and to. */
    enum Kind {
        BY_REGION,
        BY_PAIR,
        BY_CAUSE
    }

    final Kind kind;
    private final String key = name().toLowerCase(Locale.ROOT);

    ProjectedQuantity(Kind kind) {
        this.kind = kind;
    }

    public String key() {
        return key;
    }

    public boolean isByCohort() {
        return compareTo(BIRTHS_BY_COHORT) >= 0;
    }

    /** Whether it is dated by the end of its step. */
    boolean isAtEnd() {
        return this == POPULATION_BY_ORIGIN || this == ADJUSTMENT;
    }
}
