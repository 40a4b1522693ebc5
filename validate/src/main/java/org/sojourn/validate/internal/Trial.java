package org.sojourn.validate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;

/**
 * One way from observations to a table.
 *
 * @param interval the years between two censuses, or 0 for a register
 * @param width the years in an age group
 */
public record Trial(int interval, Method method, Approach approach, int width) {
    /** Every way that fits a model with so many living states. */
    static List<Trial> all(int living) {
        List<Trial> trials = new ArrayList<>();
        for (int width : List.of(1, 5, 10)) {
            for (Method method :
                    EnumSet.range(Method.LINEAR, living == 1 ? Method.KEYFITZ_FRAUENTHAL : Method.EXPONENTIAL)) {
                trials.add(new Trial(0, method, Approach.MOVEMENT, width));
            }
            for (int interval : living == 1 ? List.<Integer>of() : List.of(1, Observation.LONGEST_INTERVAL)) {
                for (Approach approach : Approach.values()) {
                    trials.add(new Trial(interval, Method.LINEAR, approach, width));
                    trials.add(new Trial(interval, Method.ITERATIVE, approach, width));
                }
            }
        }
        return trials;
    }

    public String observation() {
        return interval == 0 ? "registry" : "census-" + interval;
    }

    /** The table's course. All trials close it with the register's rates in the same open group. */
    Course course(Observation seen, Frame single) {
        AgeGrid years = single.ages();
        int[] cuts = IntStream.concat(
                        IntStream.iterate(0, age -> age < single.closedGroups(), age -> age + width),
                        IntStream.rangeClosed(single.closedGroups(), years.size()))
                .toArray();
        Frame frame = single.withAges(
                AgeGrid.between(Arrays.stream(cuts).mapToDouble(years::start).toArray()));
        List<Matrix> rates = IntStream.range(0, frame.ages().size())
                .mapToObj(group -> interval == 0 || group == frame.closedGroups()
                        ? seen.registerRates(cuts[group], cuts[group + 1])
                        : seen.censusRates(cuts[group], cuts[group + 1], interval, approach))
                .toList();
        List<Double> exposure = IntStream.range(0, frame.closedGroups())
                .mapToObj(group -> seen.personYears(cuts[group], cuts[group + 1]))
                .toList();
        return Recipe.of(method, approach).course(frame, rates, exposure);
    }
}
