package org.sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Whole commands, most of them on the {@link SyntheticFiles}, under GNU time. Run it from the repository's root. Given the launcher of
 * another release, it runs each command with that too, in turns. Other work on the machine can only slow a run, so the best counts.
 */
final class WholeCommandBenchmark {
    private static final Path FOLDER = Path.of("bench/target/large");

    private static final int LONG_RUNS = 2;
    private static final int SHORT_RUNS = 7;

    private final Optional<String> otherLauncher;

    private record Cost(double cpuSeconds, double seconds, double megabytes) {
        static final Cost UNKNOWN = new Cost(Double.NaN, Double.NaN, Double.NaN);

        Cost least(Cost other) {
            return new Cost(
                    Math.min(cpuSeconds, other.cpuSeconds),
                    Math.min(seconds, other.seconds),
                    Math.min(megabytes, other.megabytes));
        }
    }

    private WholeCommandBenchmark(Optional<String> otherLauncher) {
        this.otherLauncher = otherLauncher;
    }

    public static void main(String[] arguments) throws IOException {
        WholeCommandBenchmark benchmark =
                new WholeCommandBenchmark(Arrays.stream(arguments).findFirst());
        Files.createDirectories(FOLDER);
        // A first run may have to build the program.
        Ratios.output("./sojourn", "--version");
        benchmark.otherLauncher.ifPresent(other -> Ratios.output(other, "--version"));
        benchmark.largeInputs();
        benchmark.compare("A bootstrap with frailty", SHORT_RUNS, "", "table " + SyntheticFiles.frailty(FOLDER));
        benchmark.compare("A small table", SHORT_RUNS, "", "table configs/four-regions.yaml");
        String lives = "simulate configs/four-regions.yaml --people 2e8 --threads 1";
        benchmark.compare("200 million lives on one thread", SHORT_RUNS, "", lives);
        benchmark.compare("  with AVX2 only", SHORT_RUNS, "-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2", lives);
        benchmark.compare("  their expectancies alone", SHORT_RUNS, "", lives + " --measures expectancy");
        // Release 0.1.0 gives no such errors, so there is nothing to compare with.
        new WholeCommandBenchmark(Optional.empty()).manyStates();
    }

    private void largeInputs() throws IOException {
        String areas = "table " + SyntheticFiles.areas(10_000, FOLDER);
        compare("Tables of 10,000 areas by sex", LONG_RUNS, "", areas);
        compare("  their expectancies alone", LONG_RUNS, "", areas + " --measures expectancy");
        compare("A projection of 199 countries", LONG_RUNS, "", "project " + SyntheticFiles.world(FOLDER));
        compare(
                "Estimates from 10 million spells",
                LONG_RUNS,
                "",
                "estimate " + SyntheticFiles.spells(10_000_000, FOLDER) + " --ages 50,60,70,80");
    }

    private void manyStates() throws IOException {
        String few = "table " + SyntheticFiles.regions(50, 8, FOLDER);
        compare("Errors of 50 states, 8 destinations each", 1, "", few + " --measures expectancy");
        compare("  those by origin", 1, "", few + " --measures expectancy_by_origin");
        compare(
                "Errors of 50 states, 49 destinations each",
                1,
                "",
                "table " + SyntheticFiles.regions(50, 49, FOLDER) + " --measures expectancy");
    }

    private void compare(String what, int runs, String javaOptions, String command) throws IOException {
        List<Cost> owns = new ArrayList<>();
        List<Cost> others = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            owns.add(cost("./sojourn", javaOptions, command));
            others.add(otherLauncher.isPresent() ? cost(otherLauncher.get(), javaOptions, command) : Cost.UNKNOWN);
        }
        Cost own = owns.stream().reduce(Cost::least).orElseThrow();
        Cost other = others.stream().reduce(Cost::least).orElseThrow();
        Ratios.print(what, own.cpuSeconds(), "CPU seconds", own.cpuSeconds() / other.cpuSeconds(), "the other's");
        Ratios.print("", own.seconds(), "seconds", own.seconds() / other.seconds(), "the other's");
        Ratios.print("", own.megabytes(), "MB at most", own.megabytes() / other.megabytes(), "the other's");
    }

    /** NaN if the command fails. Its results are deleted, or the next run would read them before it replaces them. */
    private static Cost cost(String launcher, String javaOptions, String command) throws IOException {
        Path times = FOLDER.resolve("times.txt");
        Path out = FOLDER.resolve("results");
        String timed = "env JAVA_OPTS='" + javaOptions + "' time -f '%U %S %e %M' -o " + times + " \"$0\" " + command
                + " --out " + out;
        if (Ratios.output("sh", "-c", timed + " && rm -r " + out, launcher).isEmpty()) {
            return Cost.UNKNOWN;
        }
        double[] figures = Arrays.stream(Files.readString(times).strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Cost(figures[0] + figures[1], figures[2], figures[3] / 1024);
    }
}
