package org.sojourn.sim.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.sojourn.model.Spell;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Parallel;
import org.sojourn.sim.SimulatedCohort;

/** One simulation of a cohort, as numbered units of work whose tallies are added in order. */
public final class CohortRun {
    private static final int SMALLEST_BLOCK = 1 << 16;

    private final Engine engine;
    private final List<StreamKey> keys;
    private final Blocks blocks;

    public CohortRun(Engine engine, long people, long seed) {
        this.engine = engine;
        // Replicate 0 is the simulation itself; experiments number theirs by their size.
        keys = engine.keysByOrigin(StreamKey.of(seed).branch(0));
        blocks = new Blocks(
                new Origins(engine.model()).sizes(people), Math.max(SMALLEST_BLOCK, new Tally(engine).size()));
    }

    public long blockCount() {
        return blocks.count();
    }

    public long people(long block) {
        return blocks.get(block).end() - blocks.get(block).first();
    }

    public Tally tally(long number) {
        Blocks.Block block = blocks.get(number);
        Tally tally = new Tally(engine);
        StreamKey key = keys.get(block.origin());
        double age = engine.pieces().start();
        Engine.Recruiter recruiter = (batch, first, count) -> {
            for (int place = 0; place < count; place++) {
                batch.place(place, key, first + place, block.origin(), age);
            }
        };
        engine.worker().live(block.first(), block.end(), recruiter, tally.observer());
        return tally;
    }

    /** Tells the lives from first up to end, which count from 0. */
    public void tell(long first, long end, Consumer<Spell> listener) {
        new Replay(engine, keys).tell(first, end, listener);
    }

    /** Runs every block, and tells the calling thread of each further number of people finished. */
    public SimulatedCohort run(int threads, Level level, LongConsumer progress) {
        new Origins(engine.model())
                .checkEnough(LongStream.range(0, engine.exits().living)
                        .map(origin -> blocks.people((int) origin))
                        .sum());
        Map<Integer, Tally> tallies = new TreeMap<>();
        Parallel.inOrder(blockCount(), threads, number -> Map.entry(number, tally(number)), done -> {
            tallies.computeIfAbsent(blocks.get(done.getKey()).origin(), origin -> new Tally(engine))
                    .merge(done.getValue());
            progress.accept(people(done.getKey()));
        });
        List<Stratum> strata = new ArrayList<>();
        Map<String, Long> sizes = new LinkedHashMap<>();
        tallies.forEach((origin, tally) -> strata.add(new Stratum(engine, origin, blocks.people(origin), tally)));
        strata.forEach(stratum -> sizes.put(stratum.origin(), stratum.people()));
        return new SimulatedCohort(SimulatedFigures.of(engine.model(), strata, level), sizes);
    }
}
