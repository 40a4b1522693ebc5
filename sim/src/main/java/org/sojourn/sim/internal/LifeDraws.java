package org.sojourn.sim.internal;

/** The default random numbers of a simulated cohort, each by its place, for an outside battery of tests to judge. */
public final class LifeDraws {
    private final StreamKey key;

    public LifeDraws(long seed) {
        key = StreamKey.of(Seed.of(seed)).branch(0);
    }

    /** All three count from 0. A spell's first draw is for its wait, and its second for its exit. */
    public long bits(long person, long spell, long draw) {
        return StreamKey.hash(key.counter(person) + spell * StreamKey.SPELL + draw * StreamKey.DRAW, key.tweak());
    }
}
