package org.sojourn.io.internal.scenario;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sojourn.io.internal.data.AgeFile;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;

/** The one file of a command that builds no model, in the groups that the scenario keeps. */
public record AgeStudy(AgeFile file, List<String> groupColumns, Map<Group, List<Group>> parts) {
    public static AgeStudy of(Scenario scenario, AgeFile.Shape shape, Reading reading) {
        reading.faults().throwIfAny();
        List<DataEntry> entries = scenario.find(Keys.DATA).orElse(List.of());
        if (entries.size() != 1 || !entries.get(0).use().equals(Data.Use.PLAIN) || scenario.gives(Keys.FORCES)) {
            throw new BadInputException(scenario.input()
                    + " must be one data file, used as it stands, with columns as in " + shape.example());
        }
        AgeFile file = new AgeFile(scenario.resolve(entries.get(0).source()), shape, reading);
        List<String> kept = Join.kept(List.of(file.sheet()), scenario, reading);
        reading.faults().throwIfAny();
        return new AgeStudy(file, kept, pooled(file.groups(), kept));
    }

    /** The groups that differ only in columns which are not kept. */
    public static Map<Group, List<Group>> pooled(Collection<Group> groups, List<String> kept) {
        return groups.stream()
                .collect(Collectors.groupingBy(group -> group.within(kept), LinkedHashMap::new, Collectors.toList()));
    }

    /** A second file that a flag names, whose rows are picked as the scenario's are. */
    public static AgeFile beside(Path path, Scenario scenario, AgeFile.Shape shape, Reading reading) {
        Source rules = scenario.resolve(Source.of(path));
        return new AgeFile(
                new Source(path, Map.of(), rules.sharedWhere(), Map.of(), rules.ignored(), rules.numerals()),
                shape,
                reading);
    }

    public AgeFile.Figures of(Group group) {
        return file.of(Objects.requireNonNull(parts.get(group)));
    }
}
