package org.sojourn.study.internal.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.data.FiguresByAgeFile;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.BadInputException;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.model.internal.parallel.Parallel;
import org.sojourn.model.internal.people.PopulationModel;
import org.sojourn.study.internal.execution.LocalBackend;
import org.sojourn.study.internal.execution.RunFingerprint;
import org.sojourn.study.internal.execution.RunInputs;
import org.sojourn.study.internal.execution.SavedProgress;
import org.sojourn.study.internal.execution.SimulationBackend;
import org.sojourn.study.internal.models.GroupModel;
import org.sojourn.study.internal.models.GroupModels;
import org.sojourn.study.internal.models.GroupedAgeFile;
import org.sojourn.study.internal.population.PopulationReader;
import org.sojourn.study.internal.results.ConsumerSink;
import org.sojourn.study.internal.results.FolderSink;
import org.sojourn.study.internal.results.MemorySink;
import org.sojourn.study.internal.results.ProgramVersion;
import org.sojourn.study.internal.results.ResultFile;
import org.sojourn.study.internal.results.ResultLayout;
import org.sojourn.study.internal.results.ResultSink;
import org.sojourn.study.internal.results.RunRecord;
import org.sojourn.study.internal.scenario.ParameterSettings;
import org.sojourn.study.internal.scenario.ScenarioKeys;
import org.sojourn.study.internal.scenario.ScenarioSettings;
import org.sojourn.validate.Verdict;

/** One run of one question: what it reads, where its rows go, who hears of them, and which groups have failed. */
public final class StudyRun {
    private final String command;
    private final ScenarioSettings scenario;
    private final InputLog inputLog;
    private final RunOptions options;
    private final RunRecord record;
    private final ResultSink sink;
    private final Optional<ReportDrawer> report;
    private final List<StudyListener> listeners = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Set<String> warnings;
    private final Set<String> failures = new LinkedHashSet<>();
    private @Nullable GroupModels models;
    private @Nullable PopulationModel population;
    private @Nullable List<String> groupColumns;
    private @Nullable SimulationBackend backend;
    private @Nullable Verdict verdict;
    private boolean failedValidation;
    private boolean saidMedians;

    /** The rows of the group that is being worked on, which are written only if it does not fail. */
    private @Nullable List<Runnable> heldRows;

    private StudyRun(
            String command, ScenarioSettings scenario, InputLog inputLog, RunOptions options, Set<String> warnings) {
        this.command = command;
        this.warnings = warnings;
        this.scenario = scenario;
        this.inputLog = inputLog;
        this.options = options;
        record = new RunRecord(command);
        record.put("threads", options.threads());
        sink = options.destination() instanceof RunOptions.ToFolder to
                ? new FolderSink(to.folder(), options.format(), inputLog)
                : options.destination() instanceof RunOptions.ToConsumer to
                        ? new ConsumerSink(to.rows())
                        : new MemorySink();
        report = sink instanceof ConsumerSink ? Optional.empty() : reportOf(options.report(), scenario);
        listeners.add(options.screen());
        report.ifPresent(listeners::add);
    }

    private static Optional<ReportDrawer> reportOf(RunOptions.ReportWish wish, ScenarioSettings scenario) {
        if (wish == RunOptions.ReportWish.UNSAID || wish == RunOptions.ReportWish.REFUSED) {
            return Optional.empty();
        }
        Optional<ReportDrawer.Provider> provider = ServiceLoader.load(
                        ReportDrawer.Provider.class, StudyRun.class.getClassLoader())
                .findFirst();
        if (provider.isEmpty() && wish == RunOptions.ReportWish.WANTED) {
            throw new IllegalStateException("a report needs the artifact sojourn-report; add it to the dependencies");
        }
        return provider.map(found -> found.open(scenario));
    }

    /** Reads a scenario, answers a question, and puts any files in their places. */
    public static StudyRun complete(
            String command,
            Function<InputLog, ScenarioSettings> scenario,
            RunOptions options,
            Consumer<StudyRun> question) {
        InputLog inputLog = new InputLog();
        inputLog.faults().attempt("--threads", () -> Parallel.checkedThreads(options.threads()));
        Set<String> warnings = new LinkedHashSet<>();
        try {
            StudyRun run = new StudyRun(command, scenario.apply(inputLog), inputLog, options, warnings);
            try (ResultSink sink = run.sink) {
                try {
                    question.accept(run);
                    run.finish(sink);
                } finally {
                    Optional.ofNullable(run.backend).ifPresent(SimulationBackend::close);
                }
            }
            return run;
        } catch (BadInputException refusal) {
            throw new BadInputException(
                    refusal,
                    Stream.concat(warnings.stream(), inputLog.warnings().stream())
                            .distinct()
                            .toList());
        } finally {
            // What was noticed before a fault is often the clue to it.
            inputLog.warnings().forEach(options.screen()::warning);
        }
    }

    public ScenarioSettings scenario() {
        return scenario;
    }

    public InputLog inputLog() {
        return inputLog;
    }

    public RunRecord record() {
        return record;
    }

    public int threads() {
        return options.threads();
    }

    public ConfidenceLevel level() {
        return scenario.get(ScenarioKeys.LEVEL);
    }

    /** The model of each group, read when it is first asked for. */
    public GroupModels models() {
        if (models == null) {
            models = record.timed("read", () -> GroupModels.of(scenario, inputLog, threads()));
            failures.addAll(models.failures());
            inputLog.warnings().forEach(this::warn);
        }
        return models;
    }

    /** The starting population, read when it is first asked for. The models are then those that serve its people. */
    public PopulationModel population() {
        if (population == null) {
            GroupModels serving = record.timed("read", () -> GroupModels.forPopulation(scenario, inputLog, threads()));
            population = record.timed("read people", () -> PopulationReader.read(serving, scenario, inputLog));
            models = serving;
            groupBy(population.groupColumns());
            inputLog.warnings().forEach(this::warn);
        }
        return population;
    }

    /** In place of models: the one file of figures by age, whose groups become those of the results. */
    public GroupedAgeFile readByAge(FiguresByAgeFile.WantedColumns wanted) {
        GroupedAgeFile file = record.timed("read", () -> GroupedAgeFile.of(scenario, wanted, inputLog));
        groupBy(file.groupColumns());
        return file;
    }

    /** Where to simulate: on a cluster, if its jar is the one that runs, and otherwise here. */
    public synchronized SimulationBackend backend() {
        if (backend == null) {
            backend = options.destination() instanceof RunOptions.ToFolder to
                    ? backendFor(to)
                    : new LocalBackend(threads(), Optional.empty());
        }
        return backend;
    }

    private SimulationBackend backendFor(RunOptions.ToFolder to) {
        Optional<SimulationBackend.Provider> cluster =
                ServiceLoader.load(SimulationBackend.Provider.class).findFirst();
        if (cluster.isPresent() && to.resume()) {
            throw new BadInputException(
                    "a cluster repeats lost tasks by itself and saves no progress; leave --resume out");
        }
        RunFingerprint fingerprint = new RunFingerprint(ProgramVersion.number(), command, scenario, inputLog);
        return cluster.map(provider -> provider.open(scenario.name(), new RunInputs(scenario, inputLog)))
                .orElseGet(() -> new LocalBackend(
                        threads(), Optional.of(new SavedProgress(to.folder(), fingerprint, to.resume(), this::warn))));
    }

    /** Hands a finding to the screen and the report. */
    public void report(Consumer<StudyListener> finding) {
        listeners.forEach(finding);
    }

    public boolean drawsPyramids() {
        return listeners.stream().anyMatch(StudyListener::drawsPyramids);
    }

    public void note(String text) {
        notes.add(text);
        options.screen().note(text);
    }

    public void noteFailedCheck(String text) {
        notes.add(text);
        options.screen().failedCheck(text);
    }

    public TaskProgress progress(String task, double total) {
        return options.screen().progress(task, total);
    }

    /** Each warning is given once. */
    public synchronized void warn(String warning) {
        if (warnings.add(warning)) {
            options.screen().warning(warning);
        }
    }

    public void warn(Group group, String warning) {
        warn(group.says(warning));
    }

    /** What a table says of itself. That it is partial is said once for all groups. */
    public void warnOfNotes(GroupModel groupModel, ResultTable table) {
        table.notes()
                .forEach(note -> warn(note.startsWith("the table stops") ? Group.WHOLE : groupModel.group(), note));
    }

    /** Sets the group columns of the results, where they are not those of the models. */
    public void groupBy(List<String> columns) {
        groupColumns = columns;
    }

    private List<String> groupColumns() {
        return groupColumns != null ? groupColumns : models().groupColumns();
    }

    public ResultSink sink() {
        return sink;
    }

    public <R> ResultFile<R> openIf(boolean wanted, String name, ResultLayout<R> layout) {
        return wanted ? open(name, layout) : ResultFile.unwanted();
    }

    /** A result table. The rows of a group that fails under {@link #forEachGroup} are left out. */
    public <R> ResultFile<R> open(String name, ResultLayout<R> layout) {
        ResultFile<R> file = openLarge(name, layout, false);
        return new ResultFile<>() {
            @Override
            public void write(Group group, R row) {
                if (heldRows == null) {
                    file.write(group, row);
                } else {
                    heldRows.add(() -> file.write(group, row));
                }
            }

            @Override
            public void close() {
                file.close();
            }
        };
    }

    /** One whose rows are too many to hold back, so a group must be past all that can fail before it writes. */
    public <R> ResultFile<R> openLarge(String name, ResultLayout<R> layout, boolean alwaysParquet) {
        return layout.writingTo(sink.open(new ResultSink.Table(name, groupColumns(), layout.columns(), alwaysParquet)));
    }

    /**
     * Works on each group's model, so many at a time, and hands over the results in order. A group that cannot be computed
     * is set aside with its reason, unless none can.
     */
    public <T> void forEachModel(int atOnce, Function<GroupModel, T> work, BiConsumer<GroupModel, T> consumer) {
        List<GroupModel> all = models().groupModels();
        List<Group> done = new ArrayList<>();
        Parallel.<Runnable>inOrderInBatches(
                all.size(),
                atOnce,
                number -> {
                    GroupModel groupModel = all.get(number);
                    try {
                        T result = work.apply(groupModel);
                        return () -> {
                            consumer.accept(groupModel, result);
                            done.add(groupModel.group());
                        };
                    } catch (BadInputException e) {
                        return () -> setAside(groupModel.group(), e.faults());
                    }
                },
                Runnable::run);
        refuseIfNone(done);
    }

    /** The same, one after another, for groups that have no models. The work is given a way to warn of its group. */
    public void forEachGroup(Collection<Group> groups, BiConsumer<Group, Consumer<String>> work) {
        List<Group> done = new ArrayList<>();
        groups.forEach(group -> attempt(group, () -> work.accept(group, warning -> warn(group, warning)), done));
        refuseIfNone(done);
    }

    private void attempt(Group group, Runnable work, List<Group> done) {
        List<Runnable> rows = new ArrayList<>();
        heldRows = rows;
        try {
            work.run();
        } catch (BadInputException e) {
            setAside(group, e.faults());
            return;
        } finally {
            heldRows = null;
        }
        rows.forEach(Runnable::run);
        done.add(group);
    }

    /** Records why a group is missing from the results. */
    public void setAside(Group group, List<String> faults) {
        faults.forEach(fault -> failures.add(group.says(fault)));
    }

    private void refuseIfNone(List<Group> done) {
        if (done.isEmpty()) {
            throw new BadInputException(failures());
        }
    }

    public void recordVerdict(Verdict found) {
        verdict = found;
        record.put("verdict", "pass");
        if (!found.agrees()) {
            failValidation();
        }
    }

    /** The results are still written: they show where it failed. */
    public void failValidation() {
        failedValidation = true;
        record.put("verdict", "fail");
    }

    /** The question says itself which of its figures are at their medians. */
    public void tellsOfMediansItself() {
        saidMedians = true;
    }

    private void finish(ResultSink finished) {
        inputLog.faults().throwIfAny();
        Map<String, Double> medians = ParameterSettings.medians(scenario);
        if (!medians.isEmpty()) {
            record.put("medians", medians);
            if (!saidMedians) {
                warn(
                        "these results are at the medians of the parameters (" + ParameterSettings.inWords(medians, 4)
                                + "), and leave out the parameter uncertainty, which 'table', 'run' and 'compare' give from their --draws");
            }
        }
        inputLog.warnings().forEach(this::warn);
        if (report.filter(ReportDrawer::isEmpty).isPresent()) {
            warn("this command has nothing to draw, so there is no report; 'run' gives the fullest one");
        }
        if (finished instanceof FolderSink folder) {
            commit(folder).forEach(this::warn);
            if (!folder.names().isEmpty()) {
                Optional.ofNullable(backend).ifPresent(SimulationBackend::finished);
                options.screen().filesWritten(folder.names(), folder.path());
            }
        }
    }

    /** Adds the report and the record to a folder's tables, and returns the warnings about the folder. */
    private List<String> commit(FolderSink folder) {
        report.filter(drawer -> !drawer.isEmpty())
                .ifPresent(drawer -> record.timed("report", () -> writeReport(drawer, folder)));
        return folder.commit(record, scenario, warnings(), failures());
    }

    private Path writeReport(ReportDrawer drawer, FolderSink folder) {
        Path file = folder.file("report.html");
        drawer.write(
                file,
                options.arguments().isEmpty() && scenario.plainFlags().isEmpty() && inputLog.isOnDisk(scenario.input())
                        ? List.of(command, scenario.input().toString())
                        : options.arguments(),
                inputLog.digests().entrySet().stream()
                        .map(input -> input.getValue() + "  " + input.getKey().name())
                        .toList(),
                // Threads may raise their warnings in any order.
                Stream.concat(
                                failures.stream().map(failure -> "not computed: " + failure),
                                warnings().stream().sorted())
                        .toList());
        return file;
    }

    /** The tables of a run that kept them. */
    public MemorySink kept() {
        if (sink instanceof MemorySink memory) {
            return memory;
        }
        throw new IllegalStateException("this study streamed its results, and so has kept none");
    }

    public synchronized List<String> writeKeptTo(Path path) {
        try (FolderSink folder = new FolderSink(path, options.format(), inputLog)) {
            kept().copyTo(folder);
            return commit(folder);
        }
    }

    public Optional<Verdict> verdict() {
        return Optional.ofNullable(verdict);
    }

    public boolean failedValidation() {
        return failedValidation;
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public List<String> failures() {
        return List.copyOf(failures);
    }
}
