package org.sojourn.sim.internal.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.internal.observations.SpellColumns;
import org.sojourn.sim.internal.lives.BatchSpells;
import org.sojourn.sim.internal.lives.ExitNumbering;
import org.sojourn.sim.internal.lives.PeopleBatch;
import org.sojourn.sim.internal.lives.PreparedModel;
import org.sojourn.sim.internal.lives.SpellView;
import org.sojourn.sim.internal.lives.SpellsByMember;
import org.sojourn.sim.internal.lives.TalliedTable;

/** Lives the lives of a simulation again, in order of person, to report them one by one in the states of some tables. */
final class LifeReplay {
    private static final int MOST_RESERVED = 1 << 20;

    private final CohortSimulation run;
    private final PreparedModel prepared;
    private final StartingStateAllocation allocation;
    private final int[] origins = new int[PeopleBatch.CAPACITY];
    private final List<Shown> tables = new ArrayList<>();
    private final SpellColumns spellColumns;

    /** The spells of a batch in one table. */
    private final class Shown {
        private final ExitNumbering exits;
        private final Optional<SpellView.Converter> converter;
        private final List<Integer> startingStates;
        private final SpellsByMember sorted = new SpellsByMember();

        /** The position of each of its states among those reported. */
        private final int[] positions;

        Shown(TalliedTable table, List<String> names) {
            exits = table.exits();
            converter = table.view().map(view -> view.new Converter());
            startingStates = table.startingStates();
            positions = IntStream.concat(
                            table.model().states().names().stream().mapToInt(names::indexOf),
                            IntStream.of(names.size()))
                    .toArray();
        }

        BatchSpells sort(BatchSpells simulated, int count) {
            BatchSpells spells = converter
                    .map(own -> own.convert(simulated, count, member -> startingStates.get(origins[member])))
                    .orElse(simulated);
            sorted.sort(spells, count);
            return spells;
        }

        void report(BatchSpells spells, int member, long person) {
            int first = sorted.first(member);
            int count = sorted.first(member + 1) - first;
            int at = spellColumns.extend(count);
            for (int k = 0; k < count; k++) {
                int spell = sorted.spell(first + k);
                int exit = spells.exit(spell);
                spellColumns.set(
                        at + k,
                        k == 0,
                        person,
                        positions[exits.from[exit]],
                        positions[exits.to[exit]],
                        spells.start[spell],
                        spells.end[spell]);
            }
        }
    }

    LifeReplay(CohortSimulation run, List<TalliedTable> shown) {
        this.run = run;
        prepared = run.prepared();
        allocation = new StartingStateAllocation(prepared);
        List<String> names = Stream.concat(
                        shown.stream().flatMap(table -> table.model().states().living().stream()),
                        prepared.model().states().absorbing().stream())
                .toList();
        shown.forEach(table -> tables.add(new Shown(table, names)));
        spellColumns = new SpellColumns(names);
    }

    /** From first up to end, which count from 0. */
    SpellColumns lives(long first, long end) {
        prepared.worker().simulate(first, end, this::fill, (spells, next, count) -> {
            report(spells, next, count);
            if (next == first && next + count < end) {
                // The first batch shows about how many spells all will have.
                spellColumns.reserve(
                        (int) Math.min(MOST_RESERVED, 1.1 * spellColumns.count() / count * (double) (end - first)));
            }
        });
        return spellColumns;
    }

    private void fill(PeopleBatch batch, long first, int count) {
        run.prepare(batch);
        long[] sizes = allocation.sizes(first);
        for (int place = 0; place < count; place++) {
            origins[place] = allocation.next(sizes);
            run.place(batch, place, origins[place], sizes[origins[place]]++);
        }
    }

    private void report(BatchSpells simulated, long first, int count) {
        List<BatchSpells> spells =
                tables.stream().map(table -> table.sort(simulated, count)).toList();
        for (int member = 0; member < count; member++) {
            for (int k = 0; k < tables.size(); k++) {
                tables.get(k).report(spells.get(k), member, first + member + 1);
            }
        }
    }
}
