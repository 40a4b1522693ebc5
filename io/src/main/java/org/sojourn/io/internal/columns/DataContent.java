package org.sojourn.io.internal.columns;

import java.util.List;

/** What a data file holds, as its columns show. If they fit several and the user does not say, the first is taken. */
public enum DataContent {
    CENSUS(Column.CENSUS, Column.EXPOSURE),
    COUNTS(Column.EVENTS, Column.EXPOSURE),
    AT_RISK(Column.EVENTS, Column.AT_RISK),
    COUNTED_TRANSITIONS(Column.COUNT, Column.COUNT),
    RATES(Column.RATE, Column.RATE),
    PROBABILITIES(Column.PROBABILITY, Column.PROBABILITY),
    LIFE_TABLE(Column.SURVIVORS, Column.PERSON_YEARS),
    SURVIVORS(Column.SURVIVORS, Column.SURVIVORS),
    SURVIVORSHIP(Column.SURVIVORSHIP, Column.SURVIVORSHIP),
    TWO_CENSUSES(Column.FIRST_CENSUS, Column.SECOND_CENSUS),
    COUNTS_BY_YEARS(Column.EVENTS, Column.PERSON_YEARS),
    PERSON_YEARS(Column.PERSON_YEARS, Column.PERSON_YEARS);

    private final Column first;
    private final Column second;

    DataContent(Column first, Column second) {
        this.first = first;
        this.second = second;
    }

    public List<Column> columns() {
        return first == second ? List.of(first) : List.of(first, second);
    }

    public Column exposure() {
        return second;
    }

    public boolean isCounts() {
        return first == Column.EVENTS && this != AT_RISK;
    }

    /** Whether it counts people by their states at two ages. */
    public boolean isCountedTransitions() {
        return this == AT_RISK || this == COUNTED_TRANSITIONS;
    }

    /** Whether it gives probabilities from one age to the next, not rates. */
    public boolean isProbabilities() {
        return this == PROBABILITIES || isCountedTransitions() || this == SURVIVORS || startsAtBirth();
    }

    public boolean startsAtBirth() {
        return this == SURVIVORSHIP || this == TWO_CENSUSES;
    }

    /** Whether its rows are of the living alone, so that deaths are what they lack. */
    public boolean isOfTheLiving() {
        return this == LIFE_TABLE || this == SURVIVORS || this == PERSON_YEARS || startsAtBirth();
    }
}
