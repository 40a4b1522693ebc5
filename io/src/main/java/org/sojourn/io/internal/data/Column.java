package org.sojourn.io.internal.data;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a data file can hold, and the names it goes by. */
public enum Column {
    AGE("x", "ages", "age group", "agegrp", "start age", "age start"),
    FROM("origin", "from state"),
    TO("destination", "dest", "to state"),
    RATE("mx", "nmx", "death rate", "hazard"),
    EVENTS("deaths", "death", "dx", "ndx", "moves"),
    EXPOSURE("exposures", "population", "pop", "pops"),
    PROBABILITY("qx", "nqx", "prob"),
    AX("nax", "mean duration"),
    SURVIVORS("lx"),
    PERSON_YEARS("nLx"),
    SURVIVORSHIP("sx", "nsx"),
    CENSUS,
    FIRST_CENSUS,
    SECOND_CENSUS,
    YEARS_REMAINING("tx"),
    EXPECTANCY("ex"),
    MEASURE,
    VALUE;

    private static final Pattern SEPARATORS = Pattern.compile("[\\s_.()-]+");

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot change.
    private final List<String> synonyms;

    Column(String... synonyms) {
        this.synonyms = List.of(synonyms);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean goesBy(String name) {
        String plain = plain(name);
        if (plain.equals("lx")) {
            // The one place where case tells two columns apart.
            return this == (name.startsWith("L") ? PERSON_YEARS : SURVIVORS);
        }
        return plain(key()).equals(plain)
                || synonyms.stream().map(Column::plain).anyMatch(plain::equals);
    }

    /** A name without its case, spaces and punctuation. */
    static String plain(String name) {
        return SEPARATORS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
