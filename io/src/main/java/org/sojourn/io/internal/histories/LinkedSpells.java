package org.sojourn.io.internal.histories;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.observations.ObservedSpells;

/** All spells of a file in the order lived, and where each group's are. Their ages stay in the rows, and are never copied. */
public final class LinkedSpells {
    private final SpellRows rows;
    private final List<String> states;
    private final PackedNumbers row = new PackedNumbers();
    private final PackedNumbers person = new PackedNumbers();
    private final PackedNumbers from = new PackedNumbers();
    private final PackedNumbers to = new PackedNumbers();
    private final int[] firstOfGroup;
    private final BitSet livedIn = new BitSet();
    private final Set<Move> moves = new LinkedHashSet<>();
    private int[] byGroup = new int[0];
    private int people;
    private double youngest = Double.POSITIVE_INFINITY;
    private boolean anyEvent;
    private boolean anyWeight;
    private boolean idsAreByGroup;
    private boolean inOrderOfRows = true;

    /** Between two states, by their numbers. */
    public record Move(int from, int to) {}

    LinkedSpells(SpellRows rows, List<String> states) {
        this.rows = rows;
        this.states = states;
        firstOfGroup = new int[rows.groups.size() + 1];
    }

    void add(SpellBeingLinked spell, boolean startsPerson) {
        people += startsPerson ? 1 : 0;
        inOrderOfRows &= spell.row() == row.count();
        row.add(spell.row());
        person.add(people);
        from.add(spell.from());
        to.add(spell.to());
        firstOfGroup[spell.group() + 1]++;
        livedIn.set(spell.from());
        youngest = Math.min(youngest, spell.start());
        anyEvent |= spell.isMove();
        anyWeight |= rows.weight.get(spell.row()) > 0;
    }

    /** Once all are added: finds each group's spells, and the moves that were made, and then those that were only possible. */
    void index(Map<Integer, Set<Integer>> possible) {
        Arrays.parallelPrefix(firstOfGroup, Integer::sum);
        int[] next = firstOfGroup.clone();
        byGroup = new int[row.count()];
        for (int spell = 0; spell < byGroup.length; spell++) {
            byGroup[next[rows.group.whole(row.whole(spell))]++] = spell;
        }
        BitSet seen = new BitSet();
        for (int spell : byGroup) {
            int move = to.whole(spell) * states.size() + from.whole(spell);
            if (move >= 0 && !seen.get(move)) {
                seen.set(move);
                moves.add(new Move(from.whole(spell), to.whole(spell)));
            }
        }
        possible.forEach((origin, destinations) -> destinations.forEach(own -> moves.add(new Move(origin, own))));
    }

    void setIdsByGroup(boolean own) {
        idsAreByGroup = own;
    }

    /** Whether two of these groups have an id in common, though each numbers its own people. */
    public boolean shareAnId(int[] groups) {
        if (!idsAreByGroup || groups.length < 2) {
            return false;
        }
        double[] ids = Arrays.stream(groups)
                .flatMap(group -> IntStream.range(firstOfGroup[group], firstOfGroup[group + 1])
                        .filter(at -> at == firstOfGroup[group] || idAt(at) != idAt(at - 1)))
                .mapToDouble(this::idAt)
                .toArray();
        Arrays.sort(ids);
        return IntStream.range(1, ids.length).anyMatch(at -> ids[at] == ids[at - 1]);
    }

    /** Whether each of these groups numbers its people 1, 2, 3 and so on. */
    public boolean countEachFromOne(int[] groups) {
        return Arrays.stream(groups)
                .allMatch(group -> IntStream.range(firstOfGroup[group], firstOfGroup[group + 1])
                        .allMatch(at -> at == firstOfGroup[group]
                                ? idAt(at) == 1
                                : idAt(at) == idAt(at - 1) || idAt(at) == idAt(at - 1) + 1));
    }

    private double idAt(int placeByGroup) {
        return rows.person.get(row.whole(byGroup[placeByGroup]));
    }

    public List<String> states() {
        return states;
    }

    public Set<Move> moves() {
        return moves;
    }

    public IntStream livedIn() {
        return livedIn.stream();
    }

    public double youngest() {
        return youngest;
    }

    public boolean hasEvents() {
        return anyEvent;
    }

    public boolean hasWeightAboveZero() {
        return anyWeight;
    }

    public long bytes() {
        return row.bytes() + person.bytes() + from.bytes() + to.bytes() + (long) Integer.BYTES * byGroup.length;
    }

    /**
     * The spells of these groups together.
     *
     * @param position the place of each state's number among the names of a model
     */
    public ObservedSpells of(int[] groups, int[] position) {
        if (groups.length == rows.groups.size()) {
            return new Selection(byGroup.length, null, 0, position);
        }
        int count = Arrays.stream(groups)
                .map(group -> firstOfGroup[group + 1] - firstOfGroup[group])
                .sum();
        if (groups.length == 1) {
            return new Selection(count, byGroup, firstOfGroup[groups[0]], position);
        }
        int[] pooled = new int[count];
        int filled = 0;
        for (int group : groups) {
            int length = firstOfGroup[group + 1] - firstOfGroup[group];
            System.arraycopy(byGroup, firstOfGroup[group], pooled, filled, length);
            filled += length;
        }
        Arrays.sort(pooled);
        return new Selection(count, pooled, 0, position);
    }

    private final class Selection implements ObservedSpells {
        private final int count;

        /** Where its spells are among all, from the first on; null if it has them all. */
        private final int @Nullable [] places;

        private final int first;
        private final int[] position;

        Selection(int count, int @Nullable [] places, int first, int[] position) {
            this.count = count;
            this.places = places;
            this.first = first;
            this.position = position;
        }

        private int place(int spell) {
            return places == null ? spell : places[first + spell];
        }

        private int rowOf(int spell) {
            return inOrderOfRows ? place(spell) : row.whole(place(spell));
        }

        @Override
        public int count() {
            return count;
        }

        @Override
        public int line(int spell) {
            return (int) rows.line.get(rowOf(spell));
        }

        @Override
        public int person(int spell) {
            return person.whole(place(spell));
        }

        @Override
        public int from(int spell) {
            return position[from.whole(place(spell))];
        }

        @Override
        public int to(int spell) {
            int state = to.whole(place(spell));
            return state == SpellRows.NONE ? CENSORED : position[state];
        }

        @Override
        public double start(int spell) {
            return rows.start.get(rowOf(spell));
        }

        @Override
        public double end(int spell) {
            return rows.end.get(rowOf(spell));
        }

        @Override
        public double cutoff(int spell) {
            return rows.cutoff.get(rowOf(spell));
        }

        @Override
        public double weight(int spell) {
            return rows.weight.get(rowOf(spell));
        }

        @Override
        public int group(int spell) {
            return rows.group.whole(rowOf(spell));
        }
    }
}
