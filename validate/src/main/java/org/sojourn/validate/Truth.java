package org.sojourn.validate;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Answers;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.GroupMoments;
import org.sojourn.analytic.internal.LifeValues;
import org.sojourn.analytic.internal.Losses;
import org.sojourn.analytic.internal.Passage;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Questions;
import org.sojourn.model.internal.Selection;

/** The exact table of a model and the passages behind it, from which every test takes its variance. */
final class Truth {
    private final Model model;
    private final ResultTable table;
    private final Chain chain;
    private final Function<AgeGrid, Chain> chainOn;
    private final Function<Model, Chain> chainOf;
    private final boolean ofForces;
    private final Course course;
    private final Map<Integer, double[]> alive = new HashMap<>();

    Truth(Model model, Function<Model, Chain> chainOf, boolean ofForces) {
        this.chainOf = chainOf;
        this.ofForces = ofForces;
        this.model = model;
        chainOn = ages -> chainOf.apply(model.withAges(ages));
        // The variance of the cohort's survivors comes from those of each origin.
        Questions questions = model.questions();
        chain = chainOf.apply(
                model.asking(questions.withSelection(questions.selection().and(Measure.SURVIVORS))));
        Tabulation tabulation = Tabulation.exact(chain);
        Answers.addTo(tabulation, model, chainOn, Optional.empty());
        table = tabulation.table().build();
        course = tabulation.course();
    }

    Model model() {
        return model;
    }

    ResultTable table() {
        return table;
    }

    /** The exact table with these measures whole, as far as the model defines them, whatever it was asked for. */
    ResultTable tableWith(Set<Measure> measures) {
        Questions questions = model.questions().withSelection(Selection.of(false, true, measures));
        boolean spells = !Collections.disjoint(measures, EnumSet.range(Measure.LIFETIME_RISK, Measure.SPELL_LENGTH));
        Model asked = model.asking(spells ? questions.andSpells() : questions);
        Chain whole = chainOf.apply(asked);
        Tabulation tabulation = Tabulation.exact(whole);
        Answers.addTo(tabulation, asked, chainOn, Optional.empty());
        tabulation.addShares();
        // Years lost are integrals of forces, which a chain of steps does not have.
        if (ofForces
                && whole.frame().phases() == 1
                && !Collections.disjoint(measures, EnumSet.range(Measure.YEARS_LOST, Measure.POTENTIAL_YEARS_LOST))) {
            Losses.addTo(tabulation, model.forces(), true);
        }
        return tabulation.table().build();
    }

    Chain chain() {
        return chain;
    }

    LifeValues values() {
        return LifeValues.of(model, chainOn);
    }

    /** The passage from the first age to a group, by origin. */
    Passage reached(int group) {
        return course.reached(group);
    }

    /** The chance that a person of this origin reaches a group. */
    double alive(int group, int origin) {
        return alive.computeIfAbsent(
                        group,
                        key -> IntStream.range(0, chain.frame().living())
                                .mapToDouble(reached(key).chances()::rowSum)
                                .toArray())[origin];
    }

    /** Not kept, since it holds dozens of matrices. */
    GroupMoments within(int group) {
        return new GroupMoments(chain, group);
    }

    /** The column of a living state, or of {@code all}, in a matrix of years. */
    int column(String state) {
        return state.equals(States.ALL)
                ? model.states().living().size()
                : model.states().indexOf(state);
    }
}
