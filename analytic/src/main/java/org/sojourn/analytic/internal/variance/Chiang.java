package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.Classical;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;

/**
 * The classical variances for one living state, from Var q = q² p / D: Smith (1992) equations 4.46, 4.49 and 4.52. His
 * 4.53 is misprinted; it reads Var e(x) = (e(x + n) + n − a)² Var p + p² Var e(x + n).
 */
final class Chiang {
    private Chiang() {}

    /** The observed deaths of each of the table's groups, if they were counted in just those and used as they are. */
    static Optional<double[]> deaths(Basis basis) {
        AgeGrid ages = basis.frame().ages();
        double[] deaths = new double[ages.size()];
        if (basis.frame().living() > 1 || !basis.isAsObserved()) {
            return Optional.empty();
        }
        for (Sample.Count count : basis.sample().counts()) {
            int group = ages.groupOf(count.age());
            if (group >= 0 && group < deaths.length && !count.from().equals(count.to())) {
                deaths[group] += count.events();
            }
        }
        return Optional.of(deaths);
    }

    /** Sets the variance of each figure of the living, and of the dead if there is one cause. */
    static void variances(ResultTable table, double[] deaths, boolean silcocks, Variances variances) {
        List<Classical> rows = Classical.of(table);
        AgeGrid ages = table.ages();
        double[] ofChance = new double[rows.size()];
        double[] ofExpectancy = new double[rows.size() + 1];
        for (int group = rows.size() - 1; group >= 0; group--) {
            Classical row = rows.get(group);
            double surviving = Math.max(0, 1 - row.qx());
            if (Double.isInfinite(ages.width(group))) {
                ofExpectancy[group] = silcocks && deaths[group] > 0 ? row.ex() * row.ex() / deaths[group] : 0;
                continue;
            }
            ofChance[group] = deaths[group] > 0 ? row.qx() * row.qx() * surviving / deaths[group] : 0;
            double lost = (group + 1 < rows.size() ? rows.get(group + 1).ex() : 0)
                    + ages.width(group)
                    - (Double.isNaN(row.ax()) ? ages.width(group) / 2 : row.ax());
            ofExpectancy[group] = lost * lost * ofChance[group] + surviving * surviving * ofExpectancy[group + 1];
        }
        double ofSurvivors = 0;
        for (int group = 0; group < rows.size(); group++) {
            Classical row = rows.get(group);
            variances.setForAll(Measure.SURVIVORS, group, ofSurvivors);
            variances.setForAll(Measure.PROBABILITY, group, ofChance[group]);
            variances.setForAll(Measure.EXPECTANCY, group, ofExpectancy[group]);
            variances.setForAll(Measure.EXPECTANCY_BY_ORIGIN, group, ofExpectancy[group]);
            variances.setForAll(
                    Measure.YEARS_REMAINING,
                    group,
                    row.lx() * row.lx() * ofExpectancy[group] + row.ex() * row.ex() * ofSurvivors);
            ofSurvivors = (1 - row.qx()) * (1 - row.qx()) * ofSurvivors + row.lx() * row.lx() * ofChance[group];
        }
        if (!ages.isOpen()) {
            variances.setForAll(Measure.SURVIVORS, rows.size(), ofSurvivors);
        }
    }
}
