package org.sojourn.io.internal.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** Life tables that serve the groups of another input: a data file or a scenario, read without that input's flags. */
public final class Companion {
    private final Path path;
    private final Study study;
    private final Map<String, String> picks = new HashMap<>();

    /** The usual values stand for the columns of which the other input says nothing. */
    public Companion(Path path, Scenario other, Map<String, String> usual, Reading reading) {
        this.path = path;
        study = Study.of(Scenario.read(path, Map.of(), reading), reading);
        picks.putAll(usual);
        other.find(Keys.WHERE).orElse(Map.of()).forEach((column, values) -> {
            if (values.size() == 1) {
                picks.put(column.toLowerCase(Locale.ROOT), values.get(0));
            }
        });
    }

    public Basis serving(Group group) {
        return study.subjects().stream()
                .filter(subject -> subject.group().values().entrySet().stream()
                        .allMatch(own -> own.getValue()
                                .equalsIgnoreCase(group.values().getOrDefault(own.getKey(), picks.get(own.getKey())))))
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
