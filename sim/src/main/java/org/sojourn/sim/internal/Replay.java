package org.sojourn.sim.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.sojourn.model.Spell;

/** Lives the lives of a simulation again, in order of person, to tell them one by one. */
final class Replay {
    private final Engine engine;
    private final Origins origins;
    private final List<StreamKey> keys;
    private final List<Optional<String>> entered;

    Replay(Engine engine, List<StreamKey> keys) {
        this.engine = engine;
        this.keys = keys;
        origins = new Origins(engine.model());
        entered = Stream.concat(
                        engine.model().states().names().stream().map(Optional::of), Stream.of(Optional.<String>empty()))
                .toList();
    }

    /** Tells the lives from first up to end, which count from 0. */
    void tell(long first, long end, Consumer<Spell> listener) {
        engine.worker().live(first, end, this::recruit, (spells, from, count) -> tell(spells, from, count, listener));
    }

    private void recruit(Batch batch, long first, int count) {
        long[] sizes = origins.sizes(first);
        for (int place = 0; place < count; place++) {
            int origin = origins.next(sizes);
            batch.place(
                    place,
                    keys.get(origin),
                    sizes[origin]++,
                    origin,
                    engine.pieces().start());
        }
    }

    private void tell(Spells spells, long first, int count, Consumer<Spell> listener) {
        int[] next = new int[spells.count];
        int[] earliest = new int[count];
        Arrays.fill(earliest, -1);
        for (int spell = spells.count - 1; spell >= 0; spell--) {
            next[spell] = earliest[spells.member[spell]];
            earliest[spells.member[spell]] = spell;
        }
        Exits exits = engine.exits();
        for (int member = 0; member < count; member++) {
            double age = spells.start[earliest[member]];
            for (int spell = earliest[member]; spell >= 0; spell = next[spell]) {
                // Inverting a hazard can round the end of a very short spell to just before its start.
                double end = Math.max(age, spells.end[spell]);
                int exit = spells.exit[spell];
                listener.accept(new Spell(
                        first + member + 1,
                        engine.model().states().names().get(exits.from[exit]),
                        entered.get(exits.to[exit]),
                        age,
                        end));
                age = end;
            }
        }
    }
}
