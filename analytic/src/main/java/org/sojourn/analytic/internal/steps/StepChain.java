package org.sojourn.analytic.internal.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.internal.steps.Step;
import org.sojourn.model.internal.steps.StepModel;

/** A step is a wait in which nothing happens, one instant in which all its moves do, and another wait. */
public final class StepChain {
    private final AgeGrid ages;
    private final List<List<ConstantForces>> groups;

    private StepChain(AgeGrid ages) {
        this.ages = ages;
        groups = Stream.<List<ConstantForces>>generate(ArrayList::new)
                .limit(ages.size())
                .toList();
    }

    /** On the model's ages. */
    public static Chain of(StepModel steps) {
        return of(steps, steps.model().ages());
    }

    /** On finer ages. */
    public static Chain of(StepModel steps, AgeGrid ages) {
        Frame frame = Frame.of(steps.model()).withAges(ages);
        int all = frame.states().names().size();
        Matrix none = Matrix.zero(frame.living(), all);
        StepChain chain = new StepChain(ages);
        for (Step step : steps.steps()) {
            chain.add(none, step.start(), step.moveAge());
            chain.groups
                    .get(ages.groupOf(step.moveAge()))
                    .add(ConstantForces.ofInstant(Matrix.of(frame.living(), all, step::probability)));
            chain.add(none, step.moveAge(), step.end());
        }
        if (ages.isOpen()) {
            Matrix rates = Matrix.of(
                    frame.living(), all, (i, j) -> steps.openRates().get(i).get(j));
            chain.add(rates, steps.lastAge(), ages.end());
        }
        return new Chain(frame, chain.groups);
    }

    private void add(Matrix rates, double start, double end) {
        for (double age = start; age < end; ) {
            int group = ages.groupOf(age);
            double next = Math.min(end, ages.end(group));
            groups.get(group).add(new ConstantForces(rates, next - age));
            age = next;
        }
    }
}
