package org.sojourn.model.internal.observations;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.model.Spell;

/** Spells by person and then by age, held column by column. */
public final class SpellColumns {
    private final List<String> states;
    private final List<Detail> details;
    private int count;
    private long[] person = new long[1 << 10];
    private int[] from = new int[person.length];
    private int[] to = new int[person.length];
    private double[] start = new double[person.length];
    private double[] end = new double[person.length];

    /** A further column that says who lived a spell, given by the spell's place. */
    public sealed interface Detail permits Text, Amount {
        String name();
    }

    /** One of words. */
    public record Text(String name, IntFunction<String> ofSpell) implements Detail {}

    /** One of numbers. */
    public record Amount(String name, IntToDoubleFunction ofSpell) implements Detail {}

    public SpellColumns(List<String> states) {
        this(states, List.of());
    }

    public SpellColumns(List<String> states, List<Detail> details) {
        this.details = List.copyOf(details);
        this.states = states;
    }

    /** Makes room for so many more, and returns the place of the first. */
    public int extend(int more) {
        count += more;
        if (count > person.length) {
            reserve(Math.max(count, 2 * person.length));
        }
        return count - more;
    }

    /** Makes room for so many in all, which spares growing step by step. */
    public void reserve(int capacity) {
        if (capacity > person.length) {
            person = Arrays.copyOf(person, capacity);
            from = Arrays.copyOf(from, capacity);
            to = Arrays.copyOf(to, capacity);
            start = Arrays.copyOf(start, capacity);
            end = Arrays.copyOf(end, capacity);
        }
    }

    /** Inverting a hazard can round the end of a very short spell to just before its start, which is put right here. */
    public void set(int at, boolean first, long who, int left, int entered, double startAge, double endAge) {
        person[at] = who;
        from[at] = left;
        to[at] = entered;
        start[at] = first ? startAge : end[at - 1];
        end[at] = Math.max(start[at], endAge);
    }

    public List<Detail> details() {
        return details;
    }

    public int count() {
        return count;
    }

    /** The names that {@link #from} and {@link #to} count in. One past the last is censoring. */
    public List<String> states() {
        return states;
    }

    /** From 1. */
    public long person(int spell) {
        return person[spell];
    }

    public int from(int spell) {
        return from[spell];
    }

    public int to(int spell) {
        return to[spell];
    }

    public double start(int spell) {
        return start[spell];
    }

    public double end(int spell) {
        return end[spell];
    }

    public Stream<Spell> stream() {
        return IntStream.range(0, count).mapToObj(this::spell);
    }

    public Spell spell(int k) {
        return new Spell(
                person[k],
                states.get(from[k]),
                to[k] < states.size() ? Optional.of(states.get(to[k])) : Optional.empty(),
                start[k],
                end[k]);
    }
}
