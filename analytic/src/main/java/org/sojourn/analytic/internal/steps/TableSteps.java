package org.sojourn.analytic.internal.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Model;
import org.sojourn.model.internal.steps.Step;
import org.sojourn.model.internal.steps.StepModel;

/** The steps of a table that was made from probabilities. */
public final class TableSteps {
    private TableSteps() {}

    /**
     * The chain with the course's probabilities and cohort.
     *
     * @param stepAges the bounds of the course's stretches, and maybe of earlier and later ones
     */
    public static StepModel of(Course course, AgeGrid stepAges, Model model) {
        Frame frame = course.frame();
        List<Step> steps = new ArrayList<>();
        List<List<Double>> openRates = new ArrayList<>();
        int first = stepAges.groupOf(frame.ages().start());
        for (int group = 0; group < frame.ages().size(); group++) {
            for (Stretch stretch : course.stretches(group)) {
                if (Double.isFinite(stretch.passage().width())) {
                    int at = first + steps.size();
                    steps.add(step(stretch.passage(), stepAges.start(at), stepAges.end(at)));
                } else {
                    IntStream.range(0, frame.living())
                            .forEach(from ->
                                    openRates.add(Arrays.stream(stretch.rates().entries(from))
                                            .boxed()
                                            .toList()));
                }
            }
        }
        return new StepModel(model.withCohort(frame.cohort()), steps, openRates);
    }

    /** People move half way through, which gives linear person-years. With one living state they die at the table's ax. */
    private static Step step(Passage passage, double start, double end) {
        Matrix chances = passage.whereabouts();
        double width = end - start;
        double dying = passage.absorbed().rowSum(0);
        double years = chances.rowCount() == 1 && dying > 0
                ? (passage.years().at(0, 0) - width * chances.at(0, 0)) / dying
                : width / 2;
        boolean halfWay = !(years >= 0 && years <= width) || Math.abs(years - width / 2) * dying < 1e-12;
        return new Step(
                start,
                Math.min(start + (halfWay ? width / 2 : years), Math.nextDown(end)),
                end,
                IntStream.range(0, chances.rowCount())
                        .mapToObj(chances::entries)
                        .toArray(double[][]::new));
    }
}
