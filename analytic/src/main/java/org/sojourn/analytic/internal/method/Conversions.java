package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.table.Approach;
import org.sojourn.model.AgeGrid;

/** The rates or probabilities that, as data, would give a table's chances again. */
public final class Conversions {
    private Conversions() {}

    /**
     * One figure of a data file.
     *
     * @param ax the expectancy, in the open group of probabilities
     */
    public record Row(String age, String from, String to, double value, OptionalDouble ax) {}

    public static List<Row> toProbabilities(Course course) {
        return rows(course, true, group -> chances(course, group));
    }

    /** Movement rates are the table's own. The others are those of the linear method: Ledent (1978) equation 126, turned round. */
    public static List<Row> toRates(Course course, Approach approach) {
        int n = course.frame().living();
        return rows(course, false, group -> {
            boolean open = group == course.frame().closedGroups();
            if (approach == Approach.MOVEMENT || (open && approach == Approach.MIXED)) {
                return course.flows(group).rates();
            }
            Matrix chances = chances(course, group);
            return Transitions.rates(
                    approach,
                    chances,
                    open
                            ? Matrix.identity(n).rowsTimes(from -> expectancy(course, group, from))
                            : Span.linear(course.frame().ages().width(group), chances)
                                    .years());
        });
    }

    /** The transition rates of people by state at two ages, who lived these years between them. */
    public static Matrix transitionRates(Approach approach, Matrix people, Matrix years) {
        return Transitions.rates(approach, people, years);
    }

    private static Matrix chances(Course course, int group) {
        Frame frame = course.frame();
        Passage passage = course.within(group);
        Matrix byState =
                course.present(group).times(frame.byState(passage.chances()).beside(passage.absorbed()));
        return Matrix.of(frame.living(), byState.columnCount(), byState::at);
    }

    private static double expectancy(Course course, int group, int from) {
        return course.present(group).times(course.within(group).years()).rowSum(from);
    }

    private static List<Row> rows(Course course, boolean probabilities, IntFunction<Matrix> figures) {
        AgeGrid ages = course.frame().ages();
        List<String> names = course.frame().states().names();
        List<Matrix> byGroup = IntStream.range(0, ages.size()).mapToObj(figures).toList();
        List<Row> rows = new ArrayList<>();
        for (int group = 0; group < ages.size(); group++) {
            for (int k = 0; k < course.frame().living() * names.size(); k++) {
                int from = k / names.size();
                int to = k % names.size();
                if (byGroup.stream().anyMatch(values -> values.at(from, to) != 0)) {
                    boolean closing = probabilities && group == course.frame().closedGroups();
                    rows.add(new Row(
                            ages.dataLabel(group),
                            names.get(from),
                            names.get(to),
                            byGroup.get(group).at(from, to),
                            closing ? OptionalDouble.of(expectancy(course, group, from)) : OptionalDouble.empty()));
                }
            }
        }
        return rows;
    }
}
