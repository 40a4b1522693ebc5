package org.sojourn.io.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Kind;
import org.sojourn.io.internal.data.Shape;
import org.sojourn.io.internal.data.histories.HistoryFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.States;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** The histories of a scenario by group, with no table made of them. */
public record HistoryStudy(HistoryFile file, List<String> groupColumns, Map<Group, List<Group>> parts) {
    public static HistoryStudy of(Scenario scenario, Reading reading) {
        List<DataEntry> entries = scenario.find(Keys.DATA).orElse(List.of());
        Optional<Data> data = entries.stream()
                .findFirst()
                .flatMap(entry -> reading.faults()
                        .attempt(() -> Data.open(
                                scenario.resolve(entry.source()).shaped(Shape.ofKind(Kind.HISTORIES)),
                                entry.use(),
                                reading)));
        reading.faults().throwIfAny();
        if (entries.size() != 1 || !(data.orElseThrow() instanceof HistoryFile file)) {
            throw new BadInputException(scenario.input()
                    + " must be one file of histories, with columns as in person,from,to,start_age,end_age");
        }
        Join join = Join.of(List.of(file), scenario, reading);
        reading.faults().throwIfAny();
        new Plausibility(scenario, List.of(), reading).checkSpelling(States.of(file.transitions()));
        Map<Group, List<Group>> parts = new LinkedHashMap<>();
        join.groups().forEach(group -> parts.put(group, join.parts(0, group)));
        return new HistoryStudy(file, join.columns(), parts);
    }

    /** The ages that a scenario asks of a table, ended where {@code until} ends its only file, if that holds histories. */
    static Optional<AgeGrid> tableAges(List<Data> files, Scenario scenario) {
        return scenario.find(Keys.AGES)
                .map(asked -> files.size() == 1 && files.get(0) instanceof HistoryFile only
                        ? only.ages(Optional.of(asked))
                        : asked);
    }

    /** A table of weighted histories rests on effective counts, which give rates and their errors, but no real numbers of people. */
    static void checkWeightsFit(List<Data> files, Scenario scenario, Faults faults) {
        for (Data data : files) {
            if (data instanceof HistoryFile file && file.isWeighted()) {
                String name = file.sheet().file().name();
                if (scenario.find(Keys.METHOD).equals(Optional.of(Method.KEYFITZ_FRAUENTHAL))) {
                    faults.add(name, "Keyfitz and Frauenthal's method takes no sampling weights; use --method exact");
                }
                if (scenario.get(Keys.ALSO).contains(Extra.LOSSES)) {
                    faults.add(
                            name,
                            "the losses count real deaths, and take no sampling weights; for their values alone, run"
                                    + " 'table' with --intervals none on the counts.csv that 'estimate' writes");
                }
            }
        }
    }

    /** Warns if further columns, which were hardly meant as groups, leave each with a person or two. */
    public void warnOfTinyGroups(Reading reading) {
        if (parts.size() < 5) {
            return;
        }
        long people = parts.values().stream()
                .mapToLong(own -> file.histories(own).people())
                .sum();
        if (people < 3L * parts.size()) {
            reading.warn(file.sheet().file().name() + ": its further columns split " + Words.fixed((double) people, 0)
                    + " people into " + Words.count(parts.size(), "group")
                    + "; name those that are groups with --by, or leave all out with --ignore "
                    + groupColumns.stream().map(HistoryFile::asWritten).collect(Collectors.joining(",", "'", "'")));
        }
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
