package org.sojourn.bench;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.Model;
import org.sojourn.model.internal.EmptyCells;
import org.sojourn.model.internal.Level;
import org.sojourn.sim.internal.Design;
import org.sojourn.sim.internal.Engine;
import org.sojourn.sim.internal.Seed;
import org.sojourn.sim.internal.Survey;
import org.sojourn.validate.internal.Experiment;
import org.sojourn.validate.internal.Findings;
import org.sojourn.validate.internal.Plan;

/** Microseconds for one replicate: a cohort study of 1,000 people in the four regions. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@OperationsPerInvocation(Replicates.REPLICATES)
public class Replicates {
    static final int REPLICATES = 1000;
    private static final int PEOPLE = 1000;
    private static final Seed SEED = Seed.of(1);

    private Survey survey;
    private Experiment experiment;
    private double[] truths;

    @Setup
    public void prepare() {
        Model model = Models.read("configs/four-regions.yaml");
        Design design = new Design(Design.Kind.COHORT, 0, 0, 0, model.ages(), List.of());
        survey = new Survey(new Engine(model), design);
        experiment = new Experiment(
                new Plan(
                        model,
                        design,
                        Recipe.of(Method.EXACT, Approach.MOVEMENT),
                        Optional.empty(),
                        EmptyCells.ZERO,
                        List.of(model.ages().start()),
                        new Level(Level.USUAL)),
                SEED);
        truths = experiment.truths();
    }

    /** The lives, counted into events and person-years. */
    @Benchmark
    public void bare(Blackhole sink) {
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            sink.consume(survey.observe(PEOPLE, SEED, replicate));
        }
    }

    /** The same, with the expectancies, their variances, and the tally of which intervals cover the truth. */
    @Benchmark
    public Findings whole() {
        return experiment.run(PEOPLE, REPLICATES, truths, 1, replicate -> {});
    }
}
