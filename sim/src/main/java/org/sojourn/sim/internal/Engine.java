package org.sojourn.sim.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Words;
import org.sojourn.model.internal.steps.StepModel;
import org.sojourn.sim.internal.steps.StepDraws;

/** A model made ready for simulation. It never changes, so all threads share one. */
public final class Engine {
    private final Model model;
    private final AgeGrid pieces;
    private final Exits exits;
    private final Supplier<Walker> walkers;

    /** Fills a batch with so many people, starting from the given one of a run of people. */
    interface Recruiter {
        void recruit(Batch batch, long first, int count);
    }

    /** Takes the spells of the people just recruited. They are overwritten when it returns. */
    interface Observer {
        void observe(Spells spells, long first, int count);
    }

    public Engine(Model model) {
        this.model = model;
        if (model.memory().isNone()) {
            Conditions conditions = Conditions.of(model);
            exits = conditions.exits();
            pieces = conditions.envelope().ages();
            walkers = () -> new MarkovWalker(conditions);
        } else {
            exits = new Exits(model);
            Envelope envelope = new Envelope(model, exits);
            pieces = envelope.ages();
            CumulativeHazards byExit = new CumulativeHazards(pieces, exits.count(), envelope::upper);
            walkers = () -> new MemoryWalker(exits, envelope, byExit, model.memory());
        }
    }

    /** For lives that go step by step. They all start at the first age. */
    public Engine(StepModel steps) {
        model = steps.model();
        exits = new Exits(model);
        pieces = model.ages();
        StepDraws draws = new StepDraws(steps);
        walkers = () -> new StepWalker(exits, draws);
    }

    /** For the measures that the model asks for beyond its table. */
    List<Ledger> ledgers() {
        List<Ledger> ledgers = new ArrayList<>();
        if (model.questions().spells()) {
            ledgers.add(new SpellLedger(exits, model.states()));
        }
        if (!model.questions().values().isEmpty()) {
            ledgers.add(new ValueLedger(exits, model));
        }
        return ledgers;
    }

    Model model() {
        return model;
    }

    /** The grid by which spells are tallied: the table's, or a finer one. */
    AgeGrid pieces() {
        return pieces;
    }

    Exits exits() {
        return exits;
    }

    /** Each person of a batch has some numbers for each state, which should stay in the cache. */
    int batchSize() {
        return exits.censored < 16 ? Batch.CAPACITY : Batch.CAPACITY / 4;
    }

    Worker worker() {
        return new Worker(walkers.get(), new Spells(exits, pieces), batchSize());
    }

    /** The buffers of one thread. */
    static final class Worker {
        private final Walker walker;
        private final Batch batch = new Batch();
        private final Spells spells;

        private final int batchSize;

        private Worker(Walker walker, Spells spells, int batchSize) {
            this.batchSize = batchSize;
            this.walker = walker;
            this.spells = spells;
        }

        /** Simulates the people from first up to end, a batch at a time. */
        void live(long first, long end, Recruiter recruiter, Observer observer) {
            int size = batchSize;
            for (long next = first; next < end; ) {
                int count = (int) Math.min(size, end - next);
                recruiter.recruit(batch, next, count);
                spells.count = 0;
                if (walker.walk(batch, count, spells)) {
                    observer.observe(spells, next, count);
                    next += count;
                } else if (count > 1) {
                    // The same people live the same lives again, in smaller batches.
                    size = count / 2;
                } else {
                    throw new BadInputException("a simulated life has more than " + Words.count(Spells.LIMIT, "move")
                            + ", which is the limit; check that the rates are per person-year, or use 'table', which"
                            + " has no such limit");
                }
            }
        }
    }
}
