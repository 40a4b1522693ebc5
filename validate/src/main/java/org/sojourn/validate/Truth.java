package org.sojourn.validate;

import java.util.HashMap;
import java.util.Map;
import org.sojourn.analytic.internal.Answers;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.GroupMoments;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;

/** The exact table of a model and the passages behind it, from which every test takes its variance. */
final class Truth {
    private final Model model;
    private final ResultTable table;
    private final Chain chain;
    private final Course course;
    private final Map<Integer, GroupMoments> moments = new HashMap<>();

    Truth(Model model) {
        this.model = model;
        chain = Chain.of(model);
        Tabulation tabulation = Tabulation.exact(chain);
        Answers.addTo(tabulation, model, true);
        table = tabulation.table().build();
        course = tabulation.course();
    }

    Model model() {
        return model;
    }

    ResultTable table() {
        return table;
    }

    Chain chain() {
        return chain;
    }

    /** The passage from the first age to a group, by origin. */
    Passage reached(int group) {
        return course.reached(group);
    }

    GroupMoments within(int group) {
        return moments.computeIfAbsent(group, key -> new GroupMoments(chain, key));
    }

    /** The column of a living state, or of {@code all}, in a matrix of years. */
    int column(String state) {
        return state.equals(States.ALL)
                ? model.states().living().size()
                : model.states().indexOf(state);
    }
}
