package org.sojourn.analytic.internal.histories;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Measure;
import org.sojourn.model.States;
import org.sojourn.model.internal.Level;

/** The chance of surviving an age group, among those seen at its start: Smith (1992) equations 4.2, 4.5 and 4.6. */
public enum IntervalEstimator {
    /** Leaves out everyone whose observation was due to stop within the group. */
    CURTATE,
    /** Counts those as half a person each. */
    LINEAR,
    /** Counts as half only those who left alive, and so needs no knowledge of when observation was due to stop. */
    ACTUARIAL;

    /** With binomial errors. Empty if the histories lack the cutoff that the estimator needs. */
    public List<Figure> of(Histories histories, AgeGrid ages, Level level) {
        if (this != ACTUARIAL && histories.cutoff.length == 0) {
            return List.of();
        }
        double[] people = new double[ages.size()];
        double[] deaths = new double[ages.size()];
        for (int first = 0, last = 0; first < histories.spells(); first = ++last) {
            while (last + 1 < histories.spells()
                    && histories.person[last + 1] == histories.person[last]
                    && histories.start[last + 1] == histories.end[last]) {
                last++;
            }
            boolean died = histories.endsInDeath(last);
            double end = histories.end[last];
            double due = !died
                    ? end
                    : this == ACTUARIAL || Double.isNaN(histories.cutoff[last])
                            ? Double.POSITIVE_INFINITY
                            : histories.cutoff[last];
            for (int group = 0; group < ages.size() && ages.start(group) < end; group++) {
                if (ages.start(group) >= histories.start[first]) {
                    double weight = due >= ages.end(group) ? 1 : this == CURTATE ? 0 : 0.5;
                    people[group] += weight;
                    deaths[group] += died && end <= ages.end(group) && weight > 0 ? 1 : 0;
                }
            }
        }
        return IntStream.range(0, ages.size())
                .filter(group ->
                        Double.isFinite(ages.end(group)) && people[group] > 0 && people[group] >= deaths[group])
                .mapToObj(group -> {
                    double chance = 1 - deaths[group] / people[group];
                    return new Figure(
                            new Cell(Measure.PROBABILITY, ages.start(group), States.ALL, States.ALL),
                            chance,
                            Optional.of(level.within(chance, Math.sqrt(chance * (1 - chance) / people[group]), 1)));
                })
                .toList();
    }
}
