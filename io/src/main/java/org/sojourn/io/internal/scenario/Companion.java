package org.sojourn.io.internal.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Sex;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Sexes;
import org.sojourn.io.internal.plausibility.Mothers;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** Life tables that serve the groups of another input: a data file or a scenario, read without that input's flags. */
public final class Companion {
    private final Path path;
    private final Study study;
    private final boolean ofMen;
    private final Map<String, String> picks = new HashMap<>();

    /** The usual values stand for the columns of which the other input says nothing. */
    public Companion(Path path, Scenario other, Map<String, String> usual, Reading reading) {
        this.path = path;
        Scenario own = Scenario.read(path, Map.of(), reading);
        study = Study.of(own, reading);
        ofMen = picks(own).anyMatch(where -> Mothers.pickedSex(where).equals(Optional.of(Sex.MALE)));
        picks.putAll(usual);
        other.find(Keys.WHERE).orElse(Map.of()).forEach((column, values) -> {
            if (values.size() == 1) {
                picks.put(column.toLowerCase(Locale.ROOT), values.get(0));
            }
        });
    }

    /** The scenario's {@code where}, and that of each of its data files. */
    public static Stream<Map<String, List<String>>> picks(Scenario scenario) {
        return Stream.concat(
                scenario.find(Keys.WHERE).stream(),
                scenario.find(Keys.DATA).orElse(List.of()).stream()
                        .map(entry -> entry.source().where()));
    }

    private boolean fits(String column, String value, Group group) {
        String wanted = group.values().getOrDefault(column, picks.get(column));
        return wanted != null
                && (column.equals(Sexes.COLUMN) ? Sexes.areAlike(value, wanted) : value.equalsIgnoreCase(wanted));
    }

    /** Whether a scenario of its own has picked the tables of men. */
    public boolean isOfMen() {
        return ofMen;
    }

    public Basis serving(Group group) {
        return study.subjects().stream()
                .filter(subject -> subject.group().values().entrySet().stream()
                        .allMatch(own -> fits(own.getKey(), own.getValue(), group)))
                .findFirst()
                .orElseThrow(() -> new BadInputException(Stream.concat(
                                study.failures().stream(),
                                Stream.of(
                                        path + " has its tables by " + Words.all(study.groupColumns())
                                                + ", and none fits these data; give the data the same columns, or name a scenario that picks one with 'where'"))
                        .toList()))
                .basis();
    }
}
