package org.sojourn.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.report.Provenance;
import org.sojourn.io.internal.report.Report;
import org.sojourn.io.internal.results.Layout;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.results.ResultFolder;
import org.sojourn.io.internal.results.RunRecord;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.io.internal.sheet.Zstandard;
import org.sojourn.io.internal.work.Identity;
import org.sojourn.io.internal.work.LocalVenue;
import org.sojourn.io.internal.work.SavedProgress;
import org.sojourn.io.internal.work.Venue;
import org.sojourn.model.BadInputException;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.Parallel;
import org.sojourn.model.internal.Words;

/** One run of one command: what it read, where its results go, and how it ends. */
final class Job implements AutoCloseable {
    private static final Pattern RESULT = Pattern.compile(
            "(table|simulated|validation|histories|method-error|all-states|survivorship|variance|covariance|replicates|variance-sources|projection[a-z-]*|stable|residents|decomposition)\\.(csv|parquet)|report\\.html");

    private final Scenario scenario;
    private final Reading reading;
    private final Console console;
    private final SheetWriter.Format format;
    private final int threads;
    private final ResultFolder folder;
    private final RunRecord record;
    private final Set<String> failures = new LinkedHashSet<>();
    private @Nullable Study study;
    private @Nullable List<String> groupColumns;
    private @Nullable Report report;
    private List<String> arguments = List.of();
    private boolean refuted;
    private final boolean resume;
    private final Supplier<Venue> here;
    private @Nullable Venue venue;

    record Output(Path folder, SheetWriter.Format format, boolean resume) {}

    Job(String command, Scenario scenario, Reading reading, Console console, Output output, int threads) {
        this.scenario = scenario;
        this.reading = reading;
        this.console = console;
        this.threads = threads;
        format = output.format();
        folder = new ResultFolder(output.folder(), reading.digests().keySet());
        record = new RunRecord(Sojourn.Version.number(), command);
        record.put("threads", threads);
        resume = output.resume();
        here = () -> new LocalVenue(
                threads,
                new SavedProgress(
                        output.folder(),
                        new Identity(Sojourn.Version.number(), command, scenario, reading),
                        output.resume(),
                        console::warn));
    }

    Scenario scenario() {
        return scenario;
    }

    Reading reading() {
        return reading;
    }

    Console console() {
        return console;
    }

    RunRecord record() {
        return record;
    }

    int threads() {
        return threads;
    }

    /** Where to simulate: on a cluster, if its jar is the one that runs, and otherwise here. */
    synchronized Venue venue() {
        if (venue == null) {
            Optional<Venue.Provider> cluster =
                    ServiceLoader.load(Venue.Provider.class).findFirst();
            if (cluster.isPresent() && resume) {
                throw new BadInputException(
                        "a cluster repeats lost tasks by itself and saves no progress; leave --resume out");
            }
            venue = cluster.map(provider -> provider.open(scenario, reading)).orElseGet(here);
        }
        return venue;
    }

    /** Where to write a result that is no table of a {@link Layout}. */
    Path file(String name) {
        return folder.file(name);
    }

    /** Has the run end with a report, which gives these arguments as the way to repeat it. */
    void askForReport(List<String> commandLine) {
        report = new Report(scenario);
        arguments = commandLine;
    }

    /** Where a step hands what it found, if a report is wanted. */
    Optional<Report> report() {
        return Optional.ofNullable(report);
    }

    Study study() {
        if (study == null) {
            study = record.timed("read", () -> Study.of(scenario, reading));
            failures.addAll(study.failures());
            reading.warnings().forEach(console::warn);
        }
        return study;
    }

    /** Sets the group columns of the results, where they are not the study's. */
    void groupBy(List<String> columns) {
        groupColumns = columns;
    }

    /** A second input, under the same flags. */
    Scenario further(Path input) {
        return scenario.sibling(input, reading);
    }

    /** What a table says of itself. That it is partial is said once for all groups. */
    void warnOfNotes(Subject subject, ResultTable table) {
        table.notes()
                .forEach(note -> console.warn(
                        note.startsWith("the table stops")
                                ? note
                                : subject.group().says(note)));
    }

    <R> ResultFile<R> openIf(boolean wanted, String stem, Layout<R> layout) {
        return wanted ? open(stem, layout) : ResultFile.unwanted();
    }

    <R> ResultFile<R> open(String stem, Layout<R> layout) {
        return open(stem, layout, format);
    }

    <R> ResultFile<R> open(String stem, Layout<R> layout, SheetWriter.Format kind) {
        return layout.open(
                groupColumns != null ? groupColumns : study().groupColumns(),
                fields -> kind.open(folder.file(stem + kind.extension()), fields));
    }

    /**
     * Works on each group, so many at a time, and hands over the results in order. A group that cannot be computed is
     * set aside with its reason, unless none can.
     */
    <T> void forEachSubject(int atOnce, Function<Subject, T> work, BiConsumer<Subject, T> consumer) {
        List<Subject> subjects = study().subjects();
        List<Subject> done = new ArrayList<>();
        Parallel.<Runnable>inOrder(
                subjects.size(),
                atOnce,
                number -> {
                    Subject subject = subjects.get((int) number);
                    try {
                        T result = work.apply(subject);
                        return () -> {
                            consumer.accept(subject, result);
                            done.add(subject);
                        };
                    } catch (BadInputException e) {
                        return () -> e.faults()
                                .forEach(fault -> failures.add(subject.group().says(fault)));
                    }
                },
                Runnable::run);
        if (done.isEmpty()) {
            throw new BadInputException(List.copyOf(failures));
        }
    }

    /** The same, one after another, for groups that are not the study's. */
    void forEachGroup(List<Group> groups, Consumer<Group> work) {
        int done = 0;
        for (Group group : groups) {
            try {
                work.accept(group);
                done++;
            } catch (BadInputException e) {
                e.faults().forEach(fault -> failures.add(group.says(fault)));
            }
        }
        if (done == 0) {
            throw new BadInputException(List.copyOf(failures));
        }
    }

    /** Says that validation failed. The results are still written: they show where. */
    void refute() {
        refuted = true;
        record.put("verdict", "fail");
    }

    /** Puts the results in place, and returns the exit code. */
    int finish() {
        reading.faults().throwIfAny();
        reading.warnings().forEach(console::warn);
        Zstandard.warning().ifPresent(console::warn);
        report().ifPresent(this::writeReport);
        if (!folder.names().isEmpty()) {
            warnOfEarlierResults();
            folder.planRoom().forEach(console::warn);
            record.put("warnings", console.warnings());
            record.put("failures", List.copyOf(failures));
            record.write(scenario, reading, folder);
            folder.commit();
            Optional.ofNullable(venue).ifPresent(Venue::finished);
            console.print("Wrote " + Words.all(folder.names()) + " to " + folder.path());
        }
        if (!failures.isEmpty()) {
            console.errors(List.copyOf(failures));
            console.errors(List.of("the groups named above could not be computed; the results hold only the others"));
        }
        return refuted ? Sojourn.VALIDATION_FAILED : failures.isEmpty() ? Sojourn.DONE : Sojourn.BAD_INPUT;
    }

    private void writeReport(Report found) {
        if (found.isEmpty()) {
            console.warn("this command has nothing to draw, so there is no report; 'run' gives the fullest one");
            return;
        }
        // Threads may raise their warnings in any order.
        List<String> notes = Stream.concat(
                        failures.stream().map(failure -> "not computed: " + failure),
                        console.warnings().stream().sorted())
                .toList();
        record.timed("report", () -> {
            found.write(
                    folder.file(Report.FILE),
                    Provenance.of(Sojourn.Version.number(), arguments, scenario, reading),
                    notes);
            return found;
        });
    }

    private void warnOfEarlierResults() {
        try (Stream<Path> files = Files.list(folder.path())) {
            List<String> earlier = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> RESULT.matcher(name).matches() && folder.keepsEarlierResult(name))
                    .sorted()
                    .toList();
            if (!earlier.isEmpty()) {
                console.warn(folder.path() + " also holds " + Words.all(earlier)
                        + " from an earlier run, which the new run.json does not describe");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try (folder) {
            Optional.ofNullable(venue).ifPresent(Venue::close);
        }
    }
}
