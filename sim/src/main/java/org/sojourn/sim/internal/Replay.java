package org.sojourn.sim.internal;

/** Lives the lives of a simulation again, in order of person, to tell them one by one. */
final class Replay {
    private final CohortRun run;
    private final Engine engine;
    private final Origins origins;
    private final SpellColumns told;

    Replay(CohortRun run) {
        this.run = run;
        engine = run.engine();
        origins = new Origins(engine.model());
        told = new SpellColumns(engine.model().states().names());
    }

    /** From first up to end, which count from 0. */
    SpellColumns lives(long first, long end) {
        engine.worker().live(first, end, this::recruit, this::tell);
        return told;
    }

    private void recruit(Batch batch, long first, int count) {
        run.prepare(batch);
        long[] sizes = origins.sizes(first);
        for (int place = 0; place < count; place++) {
            int origin = origins.next(sizes);
            run.place(batch, place, origin, sizes[origin]++);
        }
    }

    /** Sorts the spells by counting each member's. */
    private void tell(Spells spells, long first, int count) {
        int[] starts = new int[count + 1];
        for (int spell = 0; spell < spells.count; spell++) {
            starts[spells.member[spell] + 1]++;
        }
        starts[0] = told.extend(spells.count);
        for (int member = 0; member < count; member++) {
            starts[member + 1] += starts[member];
        }
        int[] next = starts.clone();
        Exits exits = engine.exits();
        for (int spell = 0; spell < spells.count; spell++) {
            int member = spells.member[spell];
            int at = next[member]++;
            int exit = spells.exit(spell);
            told.set(
                    at,
                    at == starts[member],
                    first + member + 1,
                    exits.from[exit],
                    exits.to[exit],
                    spells.start[spell],
                    spells.end[spell]);
        }
    }
}
