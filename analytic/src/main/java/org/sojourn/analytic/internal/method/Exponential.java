package org.sojourn.analytic.internal.method;

import java.util.List;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Flows;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Stretch;

/** P = exp(nQ), with the table's rate for each age group: Smith (1992) equations 4.10 and 4.16. */
final class Exponential implements Construction {
    @Override
    public List<Span> spans(Schedule schedule) {
        return schedule.eachGroup(group -> {
            Matrix rates = Graduation.checked(schedule, group);
            Stretch stretch = new ConstantForces(rates, schedule.width(group)).stretch();
            Passage passage = stretch.passage();
            Flows flows = new Flows(schedule.frame(), schedule.frame().origins(), List.of(stretch));
            Matrix chances = passage.chances().beside(passage.absorbed());
            return rates.rowCount() == 1
                    ? new Span(
                            passage.width(),
                            rates,
                            chances,
                            passage.years(),
                            Matrix.of(1, rates.columnCount(), flows::duration))
                    : Span.ofYears(passage.width(), rates, passage.years());
        });
    }
}
