package org.sojourn.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Parallel;
import org.sojourn.sim.internal.CohortRun;
import org.sojourn.sim.internal.Engine;

/**
 * Simulates the lives of a model's cohort. A life depends on the seed and the person's number alone, so the results are
 * the same on any number of threads, and a larger run begins with the lives of a smaller one.
 */
public final class Simulation {
    private static final long USUAL_PEOPLE = 1_000_000;

    /** Counts of people stay exact as floating-point numbers far beyond this. */
    private static final long MOST_PEOPLE = 100_000_000_000_000L;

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
        return new CohortRun(engine, people, seed).run(threads, level, progress);
    }

    /** Tells every spell of the lives that {@link #run()} counts, by person and then by age. */
    public void histories(Consumer<Spell> listener) {
        new CohortRun(engine, people, seed).tell(0, people, listener);
    }

    /** The spells of one person. People are numbered from 1. */
    public List<Spell> life(long person) {
        if (person < 1 || person > people) {
            throw new BadInputException("there is no person " + person + "; give a number from 1 to " + people
                    + ", or simulate more people");
        }
        List<Spell> spells = new ArrayList<>();
        new CohortRun(engine, people, seed).tell(person - 1, person, spells::add);
        return List.copyOf(spells);
    }
}
