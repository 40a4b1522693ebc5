package org.sojourn.sim;

import java.util.function.Supplier;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Pieces;
import org.sojourn.model.internal.Words;

/** A model made ready for simulation. It never changes, so all threads share one. */
final class Engine {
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

    Engine(Model model) {
        this.model = model;
        Pieces constant = Pieces.of(model);
        pieces = constant.ages();
        exits = new Exits(model);
        CumulativeHazards hazards = new CumulativeHazards(constant, exits);
        AliasTables destinations = new AliasTables(constant, exits);
        walkers = () -> new MarkovWalker(exits, hazards, destinations);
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

    /** Simulates the people from first up to end, a batch at a time. */
    void live(long first, long end, Recruiter recruiter, Observer observer) {
        Walker walker = walkers.get();
        Batch batch = new Batch();
        Spells spells = new Spells();
        int size = Batch.CAPACITY;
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
