package org.sojourn.analytic.table;

import java.util.List;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.YearsAhead;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;

/** Builds life tables by formula. */
public final class LifeTable {
    private LifeTable() {}

    /** The table that the model's forces imply, with no approximation beyond rounding. */
    public static ResultTable exact(Model model) {
        List<List<ConstantForces>> groups = ConstantForces.of(model);
        Tabulation tabulation = new Tabulation(Course.exact(model, groups));
        tabulation.addSpread(YearsAhead.of(groups));
        return tabulation.table();
    }
}
