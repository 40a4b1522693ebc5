package org.sojourn.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Parallel;

/**
 * Simulates the lives of a model's cohort. A life depends on the seed and the person's number alone, so the results are
 * the same on any number of threads, and a larger run begins with the lives of a smaller one.
 */
public final class Simulation {
    private static final long USUAL_PEOPLE = 1_000_000;

    /** Counts of people stay exact as floating-point numbers far beyond this. */
    private static final long MOST_PEOPLE = 100_000_000_000_000L;

    private static final int SMALLEST_BLOCK = 1 << 16;

    private final Engine engine;
    private final long people;
    private final long seed;
    private final int threads;
    private final Level level;

    private Simulation(Engine engine, long people, long seed, int threads, Level level) {
        if (people < 1 || people > MOST_PEOPLE) {
            throw new BadInputException("cannot simulate " + people + " people; give a number from 1 to 1e14");
        }
        this.engine = engine;
        this.people = people;
        this.seed = seed;
        this.threads = Parallel.checkedThreads(threads);
        this.level = level;
    }

    /** A million people, seed 1, all processors, and 95% intervals. */
    public static Simulation of(Model model) {
        return new Simulation(
                new Engine(model), USUAL_PEOPLE, 1, Runtime.getRuntime().availableProcessors(), new Level(Level.USUAL));
    }

    public Simulation withPeople(long count) {
        return new Simulation(engine, count, seed, threads, level);
    }

    public Simulation withSeed(long newSeed) {
        return new Simulation(engine, people, newSeed, threads, level);
    }

    public Simulation withThreads(int count) {
        return new Simulation(engine, people, seed, count, level);
    }

    /** The level of the Monte Carlo intervals, such as 0.95. */
    public Simulation withLevel(double chance) {
        return new Simulation(engine, people, seed, threads, new Level(chance));
    }

    public SimulatedCohort run() {
        return run(finished -> {});
    }

    /** Runs, and tells the calling thread of each further number of people finished. */
    public SimulatedCohort run(LongConsumer progress) {
        Origins origins = new Origins(engine.model());
        int[] states = origins.states().toArray();
        if (people < states.length) {
            throw new BadInputException("the cohort starts in " + states.length + " states, so " + people
                    + " cannot stand for it; simulate at least " + states.length + " people");
        }
        Blocks blocks = new Blocks(origins.sizes(people), Math.max(SMALLEST_BLOCK, new Tally(engine).size()));
        List<StreamKey> keys = keys();
        Map<Integer, Tally> tallies = new TreeMap<>();
        Parallel.inOrder(blocks.count(), threads, number -> tally(blocks.get(number), keys), done -> {
            tallies.computeIfAbsent(done.block().origin(), origin -> new Tally(engine))
                    .merge(done.tally());
            progress.accept(done.block().end() - done.block().first());
        });
        List<Stratum> strata = new ArrayList<>();
        Map<String, Long> sizes = new LinkedHashMap<>();
        tallies.forEach((origin, tally) -> strata.add(new Stratum(engine, origin, blocks.people(origin), tally)));
        strata.forEach(stratum -> sizes.put(stratum.origin(), stratum.people()));
        return new SimulatedCohort(SimulatedFigures.of(engine.model(), strata, level), sizes);
    }

    private record Done(Blocks.Block block, Tally tally) {}

    private Done tally(Blocks.Block block, List<StreamKey> keys) {
        Tally tally = new Tally(engine);
        StreamKey key = keys.get(block.origin());
        double age = engine.pieces().start();
        Engine.Recruiter recruiter = (batch, first, count) -> {
            for (int place = 0; place < count; place++) {
                batch.place(place, key, first + place, block.origin(), age);
            }
        };
        engine.live(block.first(), block.end(), recruiter, tally.observer());
        return new Done(block, tally);
    }

    /** Tells every spell of the lives that {@link #run()} counts, by person and then by age. */
    public void histories(Consumer<Spell> listener) {
        new Replay(engine, keys()).tell(0, people, listener);
    }

    /** The spells of one person. People are numbered from 1. */
    public List<Spell> life(long person) {
        if (person < 1 || person > people) {
            throw new BadInputException("there is no person " + person + "; give a number from 1 to " + people
                    + ", or simulate more people");
        }
        List<Spell> spells = new ArrayList<>();
        new Replay(engine, keys()).tell(person - 1, person, spells::add);
        return List.copyOf(spells);
    }

    private List<StreamKey> keys() {
        // Replicate 0 is the simulation itself; repeated experiments count theirs from 1.
        StreamKey replicate = StreamKey.of(seed).branch(0);
        return IntStream.range(0, engine.exits().living)
                .mapToObj(replicate::branch)
                .toList();
    }
}
