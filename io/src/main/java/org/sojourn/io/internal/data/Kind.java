package org.sojourn.io.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a user can say that a file holds, where its columns leave doubt. */
public enum Kind {
    RATES(Content.RATES),
    COUNTS(Content.COUNTS, Content.AT_RISK, Content.COUNTS_BY_YEARS, Content.COUNTED_TRANSITIONS),
    PROBABILITIES(Content.PROBABILITIES),
    TRANSITIONS(Content.COUNTED_TRANSITIONS, Content.AT_RISK),
    LIFE_TABLE(Content.LIFE_TABLE),
    SURVIVORS(Content.SURVIVORS),
    PERSON_YEARS(Content.PERSON_YEARS),
    SURVIVORSHIP(Content.SURVIVORSHIP),
    CENSUS(Content.CENSUS),
    TWO_CENSUSES(Content.TWO_CENSUSES),
    HISTORIES;

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot change.
    private final List<Content> contents;

    Kind(Content... contents) {
        this.contents = List.of(contents);
    }

    /** The sets of columns that it may have, the most usual first. */
    List<Content> contents() {
        return contents;
    }

    /** What its figures are, where no column's name says. */
    public Optional<Column> figures() {
        return contents.stream().findFirst().map(content -> content.columns().get(0));
    }

    /** Whether a file with these columns has all that this kind needs. */
    public boolean fits(Predicate<Column> has) {
        return contents.stream().anyMatch(content -> content.columns().stream().allMatch(has));
    }
}
