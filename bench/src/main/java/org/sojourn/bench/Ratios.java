package org.sojourn.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.sojourn.model.Measure;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.parallel.WorkRunner;
import org.sojourn.sim.internal.cohort.CohortSample;
import org.sojourn.sim.internal.lives.PreparedModel;
import org.sojourn.sim.internal.random.Seed;

/** Runs every benchmark, and the peers that are installed, and prints their ratios. Run it from the repository's root. */
final class Ratios {
    private static final String MAIN = "(Simulation|ManyStates)Benchmark";
    private static final String RATES = "configs/data/four-regions-synthetic.csv";

    private final Map<String, Double> scores = new HashMap<>();

    private Ratios() {}

    public static void main(String[] arguments) throws RunnerException, IOException {
        Ratios ratios = new Ratios();
        // A shared machine has slow minutes, so the runs behind the main ratios are spread over the whole time.
        for (String benchmarks : List.of(MAIN, ".*", MAIN, MAIN)) {
            ratios.measure(benchmarks);
        }
        ratios.simulator();
        ratios.peopleWhoDiffer();
        secondThread();
        ratios.tables();
        stratified();
        PanelFitBenchmark.main(arguments);
        WholeCommandBenchmark.main(arguments);
        double table = seconds("./sojourn", "table", "configs/four-regions.yaml", "--out", "bench/target/table");
        print(
                "./sojourn table on a small file",
                table,
                "seconds",
                table / seconds("java", "-version"),
                "java -version");
    }

    /** Other work on the machine can only slow a benchmark, so its best iteration counts. */
    private void measure(String benchmarks) throws RunnerException {
        String prefix = Ratios.class.getPackageName() + ".";
        for (RunResult result : new org.openjdk.jmh.runner.Runner(new OptionsBuilder()
                        .include(prefix + benchmarks)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            BenchmarkParams params = result.getParams();
            boolean isSpeed = params.getMode() == Mode.Throughput;
            scores.merge(
                    params.getBenchmark().replace(prefix, "")
                            + params.getParamsKeys().stream()
                                    .map(key -> " " + params.getParam(key))
                                    .collect(Collectors.joining()),
                    result.getPrimaryResult().getStatistics().getPercentile(isSpeed ? 100 : 0),
                    isSpeed ? Math::max : Math::min);
        }
    }

    private double score(String name) {
        return Objects.requireNonNull(scores.get(name), name);
    }

    static void print(String what, double figure, String unit, double ratio, String against) {
        System.out.printf(
                Locale.ROOT,
                "%-46s %9s %-24s %s%n",
                what,
                Double.isNaN(figure) ? "" : MessageText.rounded(figure, 3),
                Double.isNaN(figure) ? "not installed" : unit,
                Double.isNaN(ratio) ? "" : MessageText.rounded(ratio, 3) + " times " + against);
    }

    private void simulator() throws IOException {
        String lives = "million lives a second";
        // The floor does the same for an event in both models, so the faster of its two timings serves both.
        Map<String, Double> eventsEach = Map.of(
                "1",
                BenchmarkModels.eventsPerLife(BenchmarkModels.fourRegions(1)),
                "10",
                BenchmarkModels.eventsPerLife(BenchmarkModels.fourRegions(10)));
        ToDoubleFunction<String> fastest = name -> eventsEach.entrySet().stream()
                .mapToDouble(model -> score(name + model.getKey()) * model.getValue())
                .max()
                .orElseThrow();
        double alone = fastest.applyAsDouble("SimulationBenchmark.floor ");
        double twice = fastest.applyAsDouble("SimulationBenchmark.floorTwice ");
        print("The floor on two threads", twice / 1e6, "million events a second", twice / alone, "one thread's speed");
        for (String mobility : List.of("1", "10")) {
            double floor = alone / eventsEach.getOrDefault(mobility, Double.NaN);
            double one = score("SimulationBenchmark.oneThread " + mobility);
            double two = score("SimulationBenchmark.twoThreads " + mobility);
            print("Four regions, migration x " + mobility + ": the floor", floor / 1e6, lives, Double.NaN, "");
            print("  one thread", one / 1e6, lives, floor / one, "the floor's time");
            double avx2 = score("SimulationBenchmark.oneThreadAvx2 " + mobility);
            print("  with AVX2 only", avx2 / 1e6, lives, floor / avx2, "the floor's time");
            double expectancies = score("SimulationBenchmark.expectanciesAlone " + mobility);
            print("  the expectancies alone", expectancies / 1e6, lives, floor / expectancies, "the floor's time");
            print("  two threads", two / 1e6, lives, two / one, "one thread's speed");
            double apart = score("SimulationBenchmark.oneThreadTwice " + mobility);
            print("  two separate runs at once", apart / 1e6, lives, apart / one, "one thread's speed");
        }
        double usual = score("SimulationBenchmark.oneThread 1");
        for (String peer : List.of("microsimulation", "msm")) {
            double speed = peer(peer, RATES);
            print("R's " + peer, speed / 1e6, lives, usual / speed, "one thread's time");
        }
        double smooth = score("SmoothForcesBenchmark.lives smooth");
        print(
                "Smooth forces",
                smooth / 1e6,
                lives,
                smooth / score("SmoothForcesBenchmark.lives constant"),
                "the speed on constant ones");
        double events = BenchmarkModels.eventsPerLife(BenchmarkModels.fourRegions(1));
        for (int destinations : List.of(2, 8, 199)) {
            double each = 1e9
                    / score("ManyStatesBenchmark.lives " + destinations)
                    / ManyStatesBenchmark.eventsPerLife(destinations);
            print(
                    "200 states, 111 ages, " + destinations + " destinations",
                    each,
                    "ns an event",
                    each * usual * events / 1e9,
                    "that of four regions");
        }
        print(
                "Histories into Parquet, one thread",
                score("HistoryWritingBenchmark.written") * events / 1e6,
                "million spells a second",
                Double.NaN,
                "");
        print(
                "A replicate of 1,000 with its intervals",
                score("ReplicateBenchmark.whole"),
                "microseconds",
                score("ReplicateBenchmark.whole") / score("ReplicateBenchmark.bare"),
                "its bare simulation");
    }

    private void peopleWhoDiffer() throws IOException {
        double plain = score("SimulationBenchmark.oneThread 1");
        double table = score("PeopleWhoDifferBenchmark.riskPaths");
        double spells = score("PeopleWhoDifferBenchmark.riskPathsWithSpells");
        print("RiskPaths", table / 1e6, "million lives a second", table / plain, "the speed of four regions");
        print("  with the measures of spells", spells / 1e6, "million lives a second", spells / plain, "that speed");
        double each = 1e9 / score("PeopleWhoDifferBenchmark.threeCareers") / PeopleWhoDifferBenchmark.eventsPerLife();
        print(
                "Three careers and five attributes",
                each,
                "ns an event",
                each * plain * BenchmarkModels.eventsPerLife(BenchmarkModels.fourRegions(1)) / 1e9,
                "that of four regions");
        print(
                "  a file of a million people",
                PeopleWhoDifferBenchmark.cpuSecondsOfLargeFile(),
                "CPU seconds",
                Double.NaN,
                "");
    }

    /** In whole commands. Two runs at once that share nothing show the most that the machine gives. */
    private static void secondThread() {
        String command =
                "./sojourn simulate configs/four-regions.yaml --people 1.5e8 --quiet --out bench/target/threads";
        double one = seconds("sh", "-c", command + " --threads 1");
        double two = seconds("sh", "-c", command + " --threads 2");
        double apart = seconds("sh", "-c", command + "-other --threads 1 & " + command + " --threads 1 && wait $!");
        print("A command of 150 million lives on two threads", two, "seconds", one / two, "one thread's speed");
        print("  two commands at once, on one thread each", apart, "seconds", 2 * one / apart, "one thread's speed");
    }

    private void tables() throws IOException {
        Path file = Files.createTempFile("large", ".csv");
        LargeModel.write(LargeModel.usual(), file);
        double expm = peer("expm", file.toString());
        Files.delete(file);
        print("R's expm, 200 states by 101 ages", expm, "seconds", Double.NaN, "");
        print(
                "  the exact table",
                score("LargeTableBenchmark.exact"),
                "seconds",
                score("LargeTableBenchmark.exact") / expm,
                "expm's time");
        print(
                "  with standard errors",
                score("LargeTableBenchmark.withErrors"),
                "seconds",
                score("LargeTableBenchmark.withErrors") / expm,
                "expm's time");
    }

    /** The variances of all the expectancies, added. The long run comes first, and warms up the short one. */
    private static void stratified() {
        PreparedModel prepared = new PreparedModel(BenchmarkModels.fourRegions(1));
        for (long people : List.of(100_000_000L, 1_000_000L)) {
            double[] variance = new double[2];
            double[] seconds = new double[2];
            for (int kind = 0; kind < 2; kind++) {
                long start = System.nanoTime();
                variance[kind] = new CohortSample(prepared, people, Seed.of(1), kind == 1)
                        .work()
                        .run(WorkRunner.on(1), new ConfidenceLevel(ConfidenceLevel.USUAL), done -> {})
                        .table()
                        .figures(Measure.EXPECTANCY)
                        .mapToDouble(figure ->
                                Math.pow(figure.uncertainty().orElseThrow().standardError(), 2))
                        .sum();
                seconds[kind] = (System.nanoTime() - start) / 1e9;
            }
            print(
                    "Stratified, " + MessageText.fixed((double) people, 0) + " lives",
                    variance[0] / variance[1],
                    "times less variance",
                    seconds[1] / seconds[0],
                    "the time");
        }
    }

    /** What a command prints, or nothing if it fails. */
    static Optional<String> output(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.onExit().join().exitValue() == 0 ? Optional.of(text.strip()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static double peer(String name, String rates) {
        if (output("Rscript", "-e", "library(" + name + ")").isEmpty()) {
            return Double.NaN;
        }
        return Double.parseDouble(output("Rscript", "bench/peers/" + name + ".R", rates)
                .orElseThrow()
                .split(" ", -1)[0]);
    }

    /** The median of seven, after one that may have to build the program. */
    private static double seconds(String... command) {
        return IntStream.range(0, 8)
                .mapToDouble(run -> {
                    long start = System.nanoTime();
                    if (output(command).isEmpty()) {
                        throw new IllegalStateException(String.join(" ", command) + " failed");
                    }
                    return (System.nanoTime() - start) / 1e9;
                })
                .skip(1)
                .sorted()
                .toArray()[3];
    }
}
