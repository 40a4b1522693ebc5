package org.sojourn.validate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.GroupMoments;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.table.LifeTable;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;

/** The exact table of a model and the passages behind it, from which every test takes its variance. */
final class Truth {
    private final Model model;
    private final ResultTable table;
    private final List<List<ConstantForces>> forces;
    private final Course course;
    private final Map<Integer, GroupMoments> moments = new HashMap<>();

    Truth(Model model) {
        this.model = model;
        table = LifeTable.exact(model);
        forces = ConstantForces.of(model);
        course = Course.exact(model, forces);
    }

    Model model() {
        return model;
    }

    ResultTable table() {
        return table;
    }

    List<List<ConstantForces>> forces() {
        return forces;
    }

    /** The passage from the first age to a group, by origin. */
    Passage reached(int group) {
        return course.reached(group);
    }

    GroupMoments within(int group) {
        return moments.computeIfAbsent(group, key -> new GroupMoments(forces.get(key)));
    }

    /** The column of a living state, or of {@code all}, in a matrix of years. */
    int column(String state) {
        return state.equals(States.ALL)
                ? model.states().living().size()
                : model.states().indexOf(state);
    }
}
