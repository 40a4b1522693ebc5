package org.sojourn.sim;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sojourn.model.ResultTable;

/**
 * The outcome of a simulation.
 *
 * @param table the figures; their uncertainty is Monte Carlo error
 * @param people how many started in each state that has a share of the cohort
 */
public record SimulatedCohort(ResultTable table, Map<String, Long> people) {
    public SimulatedCohort {
        people = Collections.unmodifiableMap(new LinkedHashMap<>(people));
    }
}
