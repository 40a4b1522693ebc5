package org.sojourn.analytic.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** A cohort's way through the age groups of a table: what happens within each, and who reaches each. */
public final class Course {
    private final Frame frame;
    private final List<List<Stretch>> stretches;
    private final List<Passage> within;
    private final List<Passage> reached = new ArrayList<>();
    private final List<Passage> ofCohort = new ArrayList<>();

    /** From the consecutive stretches of each of the frame's age groups. */
    public Course(Frame frame, List<List<Stretch>> stretches) {
        this.frame = frame;
        this.stretches = List.copyOf(stretches);
        within = stretches.stream().map(Stretch::through).toList();
        Matrix origins = frame.origins();
        reached.add(atFirstAge(origins));
        ofCohort.add(atFirstAge(origins.row(frame.living())));
    }

    private Passage atFirstAge(Matrix shares) {
        return new Passage(
                0,
                Survival.of(shares),
                Matrix.zero(shares.rowCount(), frame.states().absorbing().size()),
                Matrix.zero(shares.rowCount(), frame.phases()));
    }

    public Frame frame() {
        return frame;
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
        return upTo(group, reached);
    }

    /** The last row of that alone, which costs far less in a large model. */
    public Passage reachedByCohort(int group) {
        return upTo(group, ofCohort);
    }

    private synchronized Passage upTo(int group, List<Passage> known) {
        while (known.size() <= group) {
            known.add(known.get(known.size() - 1).then(within.get(known.size() - 1)));
        }
        return known.get(group);
    }

    /**
     * The mix of phases at the start of a group: a row for the cohort's survivors in each state, then one for them all.
     * A state that they leave empty has its mix of the first age.
     */
    public Matrix present(int group) {
        int n = frame.living();
        Matrix mix = reachedByCohort(group).survival().mix();
        Matrix inState = frame.byState(mix);
        Matrix atFirst = reached(0).chances();
        return Matrix.of(n + 1, frame.phases(), (i, j) -> {
            if (i == n) {
                return mix.at(0, j);
            }
            return frame.stateOf(j) != i
                    ? 0
                    : inState.at(0, i) > 0 ? mix.at(0, j) / inState.at(0, i) : atFirst.at(i, j);
        });
    }

    /** The cohort's flows in a group. */
    public Flows flows(int group) {
        return new Flows(frame, present(group), stretches(group));
    }

    /**
     * For each age group, the expected amount from its start on, by the phase there. Working backwards, as R(x) =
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
