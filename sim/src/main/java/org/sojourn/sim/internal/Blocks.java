package org.sojourn.sim.internal;

import java.util.stream.IntStream;

/** Cuts a simulation into units of work that depend on the model and the number of people, never on the threads. */
final class Blocks {
    private final long[] people;
    private final int size;

    /** The people of one origin from first up to end. */
    record Block(int origin, long first, long end) {}

    Blocks(long[] peopleByOrigin, int size) {
        people = peopleByOrigin.clone();
        this.size = size;
    }

    long people(int origin) {
        return people[origin];
    }

    long count() {
        return IntStream.range(0, people.length).mapToLong(this::count).sum();
    }

    private long count(int origin) {
        return (people[origin] + size - 1) / size;
    }

    Block get(long number) {
        int origin = 0;
        long within = number;
        while (within >= count(origin)) {
            within -= count(origin++);
        }
        return new Block(origin, within * size, Math.min(people[origin], (within + 1) * size));
    }
}
