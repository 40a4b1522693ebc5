package org.sojourn.io.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.histories.HistoryFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;

/** The histories of a scenario by group, with no table made of them. */
public record HistoryStudy(HistoryFile file, List<String> groupColumns, Map<Group, List<Group>> parts) {
    public static HistoryStudy of(Scenario scenario, Reading reading) {
        List<DataEntry> entries = scenario.find(Keys.DATA).orElse(List.of());
        Optional<Data> data = entries.stream()
                .findFirst()
                .flatMap(entry -> reading.faults()
                        .attempt(() -> Data.open(scenario.resolve(entry.source()), entry.use(), reading)));
        reading.faults().throwIfAny();
        if (entries.size() != 1 || !(data.orElseThrow() instanceof HistoryFile file)) {
            throw new BadInputException(scenario.input()
                    + " must be one file of histories, with columns as in person,from,to,start_age,end_age");
        }
        Join join = Join.of(List.of(file), scenario, reading);
        reading.faults().throwIfAny();
        Map<Group, List<Group>> parts = new LinkedHashMap<>();
        join.groups().forEach(group -> parts.put(group, join.parts(0, group)));
        return new HistoryStudy(file, join.columns(), parts);
    }

    /** With these columns no longer making groups. */
    public HistoryStudy without(List<String> columns) {
        List<String> kept = groupColumns.stream()
                .filter(column -> !columns.contains(column))
                .toList();
        return new HistoryStudy(
                file,
                kept,
                AgeStudy.pooled(parts.values().stream().flatMap(List::stream).toList(), kept));
    }
}
