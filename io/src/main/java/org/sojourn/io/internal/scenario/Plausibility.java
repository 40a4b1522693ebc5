package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.plausibility.Finding;
import org.sojourn.io.internal.plausibility.FindingLog;
import org.sojourn.io.internal.plausibility.ForceSource;
import org.sojourn.io.internal.plausibility.GroupModel;
import org.sojourn.io.internal.plausibility.ModelOutline;
import org.sojourn.io.internal.plausibility.PrintedExpectancies;
import org.sojourn.io.internal.plausibility.StateChecks;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Model;
import org.sojourn.model.States;

/** Puts a scenario's models before the checks of what can hardly be meant. One serves all groups of a run. */
final class Plausibility {
    private final Scenario scenario;
    private final List<Data> files;
    private final Reading reading;
    private final List<ForceEntry> entries;
    private final FindingLog findings = new FindingLog();
    private final Map<List<String>, ModelOutline> outlines = new HashMap<>();

    private @Nullable PrintedExpectancies printed;

    Plausibility(Scenario scenario, List<Data> files, Reading reading) {
        this.scenario = scenario;
        this.files = files;
        this.reading = reading;
        entries = scenario.find(Keys.FORCES).orElse(List.of());
    }

    /** Before any model is made, since a stray state would fail there with a message that hides its cause. */
    void checkStates(States states) {
        FindingLog.report(Group.WHOLE, groupsThatAreStates(states), reading);
        FindingLog.report(Group.WHOLE, StateChecks.of(outline(states)), reading);
    }

    /** Death rates by region, beside moves between those regions, belong each to its own state. */
    private List<Finding> groupsThatAreStates(States states) {
        List<Finding> found = new ArrayList<>();
        for (Data file : files) {
            for (String column : file.sheet().has(Column.FROM)
                    ? List.<String>of()
                    : file.sheet().groupColumns()) {
                if (file.groups().size() > 1
                        && file.groups().stream()
                                .allMatch(
                                        group -> states.isLiving(group.values().getOrDefault(column, "")))) {
                    found.add(new Finding(
                            file.use().from().isEmpty() ? Finding.Severity.REFUSAL : Finding.Severity.WARNING,
                            file.sheet().file().name(),
                            "the values of '" + column + "' are states of the model, yet each makes a table of its own",
                            "if each row's rate applies in that state, give 'columns: {from: " + column
                                    + "}' beside the path, and no 'from:'"));
                }
            }
        }
        return found;
    }

    /** In place of all other checks, where no model is made. */
    void checkSpelling(States states) {
        FindingLog.report(
                Group.WHOLE, StateChecks.ofSpelling(states, scenario.input().toString()), reading);
    }

    /** Throws the group's refusals, and keeps its warnings for {@link #warn()}. */
    void check(Group group, Basis basis) {
        Model model = basis.model();
        ModelOutline outline = outline(model.states());
        GroupModel.AgesAsked asked = new GroupModel.AgesAsked(
                scenario.gives(Keys.AGES),
                scenario.gives(Keys.BETWEEN),
                scenario.get(Keys.OPEN).isPresent());
        findings.add(group, new GroupModel(outline, basis, scenario.input().toString(), asked).findings());
        findings.add(group, entriesOutside(outline, model.ages()));
        if (isPrintedTableAsItStands()) {
            printed = printed != null
                    ? printed
                    : new PrintedExpectancies(files.get(0).sheet());
            printed.check(group, basis);
        }
    }

    private boolean isPrintedTableAsItStands() {
        return files.size() == 1
                && Stream.of(Column.FROM, Column.TO).noneMatch(files.get(0).sheet()::has)
                && files.get(0).sheet().has(Column.EXPECTANCY)
                && Stream.of(Keys.FORCES, Keys.CLASSES, Keys.FRAILTY, Keys.ELIMINATE, Keys.SUBSTITUTE, Keys.OPEN)
                        .noneMatch(scenario::gives);
    }

    /** After the last group. */
    void warn() {
        if (printed != null) {
            findings.add(Group.WHOLE, printed.findings());
        }
        findings.warn(reading);
    }

    private ModelOutline outline(States states) {
        return outlines.computeIfAbsent(states.names(), unused -> {
            Stream<ForceSource> laws = entries.stream()
                    .filter(entry -> entry.law().isPresent())
                    .map(entry -> new ForceSource(
                            entry.moves().place(),
                            ForceSource.Kind.LAW,
                            entry.moves().pairs(),
                            age -> false));
            Set<String> cohort = scenario.find(Keys.COHORT).orElse(Map.of()).entrySet().stream()
                    .filter(share -> share.getValue() > 0)
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            return new ModelOutline(
                    states,
                    Stream.concat(files.stream().map(this::source), laws).toList(),
                    cohort);
        });
    }

    private ForceSource source(Data file) {
        ForceSource.Kind kind = !file.use().from().isEmpty()
                ? ForceSource.Kind.FILE_WITH_FROM_SETTING
                : file.sheet().has(Column.FROM) ? ForceSource.Kind.FILE : ForceSource.Kind.FILE_WITHOUT_ORIGIN;
        InputFile input = file.sheet().file();
        return new ForceSource(input.name(), kind, file.transitions(), age -> reading.wasTakenForOpen(input, age));
    }

    /** What-ifs, and laws that only add to a force, leave no force of their own outside the table. */
    private List<Finding> entriesOutside(ModelOutline outline, AgeGrid table) {
        if (scenario.gives(Keys.BETWEEN)) {
            return List.of();
        }
        return entries.stream()
                .filter(entry ->
                        entry.ages().from() >= table.end() || entry.ages().to() <= table.start())
                .filter(entry ->
                        entry.law().isEmpty() || entry.moves().pairs().stream().anyMatch(outline::hasSeveralSources))
                .map(entry -> Finding.warning(
                        entry.moves().place(),
                        "the ages of this entry are outside those of the table, " + table + ", so it applies to nobody",
                        "correct its ages or the table's, or leave it out"))
                .toList();
    }
}
