package org.sojourn.sim.internal;

/** All that decides a run's random numbers. */
public record Seed(long number, Generator generator) {
    /** With Sojourn's own generator. */
    public static Seed of(long number) {
        return new Seed(number, Generator.OWN);
    }

    /** As in "with seed 1": the generator is named unless it is the default. */
    public String words() {
        return "seed " + number + (generator.isOwn() ? "" : " and the generator " + generator.name());
    }
}
