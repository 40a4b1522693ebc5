package org.sojourn.io.internal.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.Projected;
import org.sojourn.model.internal.Words;
import org.sojourn.sim.internal.Sampling;
import org.sojourn.validate.Comparison;
import org.sojourn.validate.Verdict;
import org.sojourn.validate.internal.MethodStudy;
import org.sojourn.validate.internal.Plan;

/** Gathers a run's results as its steps hand them over, in order and on one thread, and writes report.html. */
public final class Report {
    public static final String FILE = "report.html";

    private static final int MOST_GROUPS = 40;
    private static final int CHARACTERS_OF_GROUPS = 1_400_000;
    private static final int CHARACTERS_OF_PROJECTIONS = 400_000;

    private final Scenario scenario;
    private final Map<Group, GroupView> views = new LinkedHashMap<>();
    private final Set<Group> groups = new HashSet<>();
    private final Answer byFormula = new Answer("Life expectancy");
    private final Answer bySimulation = new Answer("Simulated life expectancy");
    private final Populations populations = new Populations();
    private @Nullable Scores scores;

    /** What the scripts draw. */
    record Data(List<GroupView.Shown> groups, @Nullable Scores scores, List<Populations.Population> populations) {}

    public Report(Scenario scenario) {
        this.scenario = scenario;
    }

    private Optional<GroupView> view(Group group) {
        groups.add(group);
        if (views.size() < MOST_GROUPS) {
            views.computeIfAbsent(group, GroupView::new);
        }
        return Optional.ofNullable(views.get(group));
    }

    private double level() {
        return scenario.get(Keys.LEVEL).value();
    }

    public void table(Subject subject, ResultTable table) {
        byFormula.add(subject.group(), table, Words.plain(100 * level()) + "% confidence interval");
        view(subject.group()).ifPresent(view -> view.table(subject, table, level()));
    }

    /** The simulation is asked for a few of its lives. */
    public void simulated(Subject subject, ResultTable table, Sampling sampling) {
        bySimulation.add(subject.group(), table, Words.plain(100 * level()) + "% Monte Carlo interval");
        view(subject.group()).ifPresent(view -> view.simulated(subject, table, sampling, level()));
    }

    /** The table is named as in "the simulation and the exact table agree". */
    public void validation(String table, Verdict verdict, Map<Group, List<Comparison>> comparisons) {
        scores = Scores.of(table, verdict, comparisons);
    }

    public void methodError(Subject subject, List<Layouts.MethodError> errors) {
        view(subject.group()).ifPresent(view -> view.methodError(subject, errors));
    }

    public void methods(Group group, List<MethodStudy.Outcome> outcomes) {
        view(group).ifPresent(view -> view.methods(outcomes));
    }

    /** Where to hand the replicates of a group's experiment, if the group is shown. */
    public Optional<Lesson> lesson(Group group, Plan plan, double[] truths, List<Long> sizes) {
        return view(group).map(view -> view.lesson(plan, truths, sizes, scenario.get(Keys.REPLICATES)));
    }

    /** Draws the rows of the measure {@code population}. Call it once for a group by formula, and once if simulated. */
    public void projection(Group group, List<Projected> rows, Map<String, Double> events) {
        populations.add(group, rows, events);
    }

    public boolean isEmpty() {
        return groups.isEmpty() && populations.count() == 0;
    }

    /** The notes are the run's warnings and failures. */
    public void write(Path file, Provenance provenance, List<String> notes) {
        Data data = new Data(
                Json.fitting(views.values().stream().map(GroupView::shown).toList(), CHARACTERS_OF_GROUPS),
                scores,
                Json.fitting(populations.shown(), CHARACTERS_OF_PROJECTIONS));
        List<String> limits = new ArrayList<>();
        if (data.groups().size() < groups.size()) {
            limits.add("The charts show the first " + data.groups().size() + " of "
                    + Words.count(groups.size(), "group") + ". The result files have all, and --where chooses others.");
        }
        if (data.populations().size() < populations.count()) {
            limits.add("The charts show the first " + data.populations().size() + " of "
                    + Words.count(populations.count(), "projection") + ". The result files have all.");
        }
        String answer = byFormula
                .sentence()
                .or(bySimulation::sentence)
                .or(() -> data.groups().stream().findFirst().flatMap(Answer::of))
                .or(() -> data.populations().stream().findFirst().map(Answer::of))
                .orElse("");
        new Page(
                        scenario.name(),
                        answer,
                        scores == null ? "" : scores.agrees() ? "PASS" : "FAIL",
                        scores == null ? "" : scores.sentence(),
                        Stream.concat(limits.stream(), Page.few(notes).stream()).toList(),
                        provenance,
                        Json.of(data))
                .write(file);
    }
}
