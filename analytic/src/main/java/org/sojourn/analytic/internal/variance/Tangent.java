package org.sojourn.analytic.internal.variance;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Sample;

/** How one standard deviation of one count moves an age group: its chances of every state, and its years. */
record Tangent(Matrix chances, Matrix years) {
    /** Relative to a count, the step of a central difference. */
    private static final double STEP = 1e-5;

    /** For any method: by differences of the groups that the count touches. */
    static Map<Integer, Tangent> byDifferences(Sample sample, int count) {
        double[] ratios = new double[sample.counts().size()];
        Arrays.fill(ratios, 1);
        ratios[count] = 1 + STEP;
        Course more = sample.course(ratios);
        ratios[count] = 1 - STEP;
        Course fewer = sample.course(ratios);
        double scale = 1 / (2 * STEP * Math.sqrt(sample.counts().get(count).events()));
        Map<Integer, Tangent> byGroup = new TreeMap<>();
        for (int group = 0; group < more.frame().ages().size(); group++) {
            Matrix chances =
                    more.within(group).whereabouts().minus(fewer.within(group).whereabouts());
            Matrix years = more.within(group).years().minus(fewer.within(group).years());
            if (chances.norm() + years.norm() > 0) {
                byGroup.put(group, new Tangent(chances.times(scale), years.times(scale)));
            }
        }
        return byGroup;
    }
}
