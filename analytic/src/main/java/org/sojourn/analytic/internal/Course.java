package org.sojourn.analytic.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.sojourn.model.Model;

/** A cohort's way through the age groups of a table: what happens within each, and who reaches each. */
public final class Course {
    private final Model model;
    private final List<List<Stretch>> stretches;
    private final List<Passage> within;
    private final List<Passage> reached = new ArrayList<>();

    /** From the consecutive stretches of each of the model's age groups. */
    public Course(Model model, List<List<Stretch>> stretches) {
        this.model = model;
        this.stretches = List.copyOf(stretches);
        within = stretches.stream()
                .map(group -> group.stream()
                        .map(Stretch::passage)
                        .reduce(Passage::then)
                        .orElseThrow())
                .toList();
        List<String> living = model.states().living();
        int n = living.size();
        Matrix origins = Matrix.of(n + 1, n, (i, j) -> i == n ? model.cohort().share(living.get(j)) : i == j ? 1 : 0);
        reached.add(new Passage(
                0,
                Survival.of(origins),
                Matrix.zero(n + 1, model.states().absorbing().size()),
                Matrix.zero(n + 1, n)));
        for (Passage group : within) {
            reached.add(reached.get(reached.size() - 1).then(group));
        }
    }

    public static Course exact(Model model, List<List<ConstantForces>> groups) {
        return new Course(
                model,
                groups.stream()
                        .map(group ->
                                group.stream().map(ConstantForces::stretch).toList())
                        .toList());
    }

    public Model model() {
        return model;
    }

    public List<Stretch> stretches(int group) {
        return stretches.get(group);
    }

    /** The passage through one age group. */
    public Passage within(int group) {
        return within.get(group);
    }

    /** The passage from the first age to the start of a group: a row for each origin, then one for the cohort. */
    public Passage reached(int group) {
        return reached.get(group);
    }

    /** The mix of states at the start of a group: a row for each state alone, then one for the cohort's survivors. */
    public Matrix present(int group) {
        Matrix mix = reached(group).survival().mix();
        int n = mix.columnCount();
        return Matrix.of(n + 1, n, (i, j) -> i == n ? mix.at(n, j) : i == j ? 1 : 0);
    }

    /**
     * For each age group, the expected amount from its start on, by the state there. Working backwards, as R(x) =
     * amount(x) + P(x) R(x + n), never inverts l(x), which is singular once origins have mixed or died out.
     */
    public List<Matrix> remaining(Function<Stretch, Matrix> amount) {
        Deque<Matrix> byGroup = new ArrayDeque<>();
        Matrix later = null;
        for (int group = stretches.size() - 1; group >= 0; group--) {
            for (int k = stretches(group).size() - 1; k >= 0; k--) {
                Stretch stretch = stretches(group).get(k);
                Matrix own = amount.apply(stretch);
                later = later == null
                        ? own
                        : own.plus(stretch.passage().chances().times(later));
            }
            byGroup.addFirst(Objects.requireNonNull(later));
        }
        return List.copyOf(byGroup);
    }
}
