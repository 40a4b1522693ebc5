package org.sojourn.io.internal.work;

import java.io.Serializable;
import java.util.Map;
import org.sojourn.io.internal.data.Group;

/**
 * Names one piece of a run's work. Any machine that has the run's inputs can make the work from it.
 *
 * @param people in a cohort, or in each replicate of an experiment
 * @param fraction of a population
 */
public record Order(Kind kind, Map<String, String> group, long people, double fraction, long replicates)
        implements Serializable {
    /** What is simulated. */
    public enum Kind {
        COHORT,
        EXPERIMENT,
        POPULATION
    }

    public static Order cohort(Group group, long people) {
        return new Order(Kind.COHORT, group.values(), people, 1, 1);
    }

    public static Order experiment(Group group, long people, long replicates) {
        return new Order(Kind.EXPERIMENT, group.values(), people, 1, replicates);
    }

    public static Order population(Group group, double fraction, long replicates) {
        return new Order(Kind.POPULATION, group.values(), 0, fraction, replicates);
    }
}
