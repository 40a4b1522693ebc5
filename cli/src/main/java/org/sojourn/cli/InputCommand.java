package org.sojourn.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.SheetWriter;
import org.sojourn.model.internal.Parallel;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What all commands that read an input share: its options, and the frame of a {@link Job} round their own work. */
abstract class InputCommand implements Callable<Integer> {
    private static final int LAST = 100;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "INPUT", description = "A scenario (.yaml), or a data file alone.")
    private Path input;

    @Option(
            names = "--where",
            order = LAST,
            paramLabel = "COLUMN=VALUE",
            description = "Use only these rows. May be repeated.")
    private @Nullable List<String> where;

    @Option(
            names = "--by",
            order = LAST + 1,
            split = ",",
            paramLabel = "COLUMN",
            description = "Group by these columns only, and add up the counts over the others.")
    private @Nullable List<String> by;

    @Option(
            names = "--ignore",
            order = LAST + 2,
            split = ",",
            paramLabel = "COLUMN",
            description = "Columns that are neither data nor groups.")
    private @Nullable List<String> ignore;

    @Option(
            names = "--decimal",
            order = LAST + 3,
            paramLabel = "MARK",
            description = "point or comma, where the data leave it open.")
    private @Nullable String decimal;

    @Option(
            names = "--seed",
            order = LAST + 4,
            paramLabel = "N",
            description = "Seed of the random numbers. Default: 1.")
    private @Nullable String seed;

    @Option(
            names = "--threads",
            order = LAST + 5,
            paramLabel = "N",
            description = "Default: all cores. The results are the same on any number.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--out",
            order = LAST + 6,
            paramLabel = "DIR",
            description = "Folder for the results. Default: results/<input name>.")
    private @Nullable Path out;

    @Option(names = "--format", order = LAST + 7, paramLabel = "KIND", description = "csv (default) or parquet.")
    private SheetWriter.Format format = SheetWriter.Format.CSV;

    @Option(names = "--quiet", order = LAST + 8, description = "Print only warnings, errors and a failed verdict.")
    private boolean quiet;

    /** Adds the command's own flags. */
    abstract void addFlags(Flags flags);

    abstract void work(Job job);

    @Override
    public Integer call() {
        Console console = ((Sojourn) spec.root().userObject()).console();
        console.setQuiet(quiet);
        Flags flags = new Flags();
        flags.pairs(Keys.WHERE, "--where", where);
        flags.list(Keys.BY, "--by", by);
        flags.list(Keys.IGNORE, "--ignore", ignore);
        flags.text(Keys.DECIMAL, "--decimal", decimal);
        flags.text(Keys.SEED, "--seed", seed);
        addFlags(flags);
        Reading reading = new Reading();
        reading.faults().attempt("--threads", () -> Parallel.checkedThreads(threads));
        try {
            Scenario scenario = Scenario.read(input, flags.settings(), reading);
            Path folder = out != null ? out : Path.of("results", scenario.stem());
            try (Job job = new Job(spec.name(), scenario, reading, console, new Job.Output(folder, format), threads)) {
                work(job);
                return job.finish();
            }
        } finally {
            reading.warnings().forEach(console::warn);
        }
    }
}
