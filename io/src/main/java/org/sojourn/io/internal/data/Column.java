package org.sojourn.io.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a column of a data file can hold, and the names it goes by. */
public enum Column {
    AGE("x", "ages", "age group", "agegrp", "start age", "age start", "age class", "age band", "agegrpstart"),
    FROM("origin", "from state", "istate", "orig", "orig code"),
    TO("destination", "dest", "to state", "dest code"),
    RATE("mx", "nmx", "death rate", "hazard", "mortality rate", "asfr", "mxn"),
    EVENTS("deaths", "death", "dx", "ndx", "moves", "number of deaths"),
    EXPOSURE("exposures", "population", "pop", "pops", "nx", "nnx", "py"),
    PROBABILITY("qx", "nqx", "prob"),
    AX("nax", "mean duration"),
    SURVIVORS("lx"),
    PERSON_YEARS("nLx"),
    SURVIVORSHIP("sx", "nsx"),
    CENSUS,
    FIRST_CENSUS,
    SECOND_CENSUS,
    AT_RISK("n at risk", "number at risk"),
    COUNT("transitions", "people"),
    YEARS_REMAINING("tx"),
    EXPECTANCY("ex"),
    PERSON("id", "subject", "person id"),
    STATUS("event"),
    START_AGE("tstart", "start", "entry", "entry age", "start date", "entry date"),
    END_AGE("tstop", "stop", "end", "exit", "time", "exit age", "end date", "exit date"),
    BIRTH("dob", "date of birth", "birth date", "born"),
    CUTOFF_AGE("cutoff", "cutoff date"),
    STATE("region"),
    BIRTHS,
    FEMALE_BIRTHS,
    WOMEN,
    FLOW("flows", "migrants", "immigrants"),
    CRUDE_RATE,
    MEASURE,
    VALUE,
    WEIGHT("weights", "standard population"),
    PREVALENCE("proportion"),
    SAMPLE_SIZE("respondents"),
    ORDER("birth order"),
    PARITY("children ever born");

    private static final Pattern SEPARATORS = Pattern.compile("[\\s_.()-]+");

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot change.
    private final List<String> synonyms;

    Column(String... synonyms) {
        this.synonyms = List.of(synonyms);
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    static boolean isKnown(String name) {
        return name.length() < 40 && Known.NAMES.contains(plain(name));
    }

    /** Apart, since an enum's constants are made before its other static fields. */
    private static final class Known {
        static final Set<String> NAMES = Arrays.stream(values())
                .flatMap(column -> Stream.concat(Stream.of(column.key()), column.synonyms.stream()))
                .map(Column::plain)
                .collect(Collectors.toUnmodifiableSet());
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
