package org.sojourn.analytic.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Figure;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;

/** The measures that a model asks for beyond its life table. They come from its forces, or from its steps. */
public final class Answers {
    private Answers() {}

    public static void addTo(Tabulation tabulation, Model model, boolean tableIsExact) {
        addTo(
                tabulation,
                model,
                ages -> Chain.of(model.withAges(ages)),
                Optional.of("the exact method").filter(method -> !tableIsExact));
    }

    /**
     * From any chain of the model's lives.
     *
     * @param chainOn makes it on the model's ages, or on finer ones
     * @param otherMethod that of the chain, if the table is not the chain's own
     */
    public static void addTo(
            Tabulation tabulation, Model model, Function<AgeGrid, Chain> chainOn, Optional<String> otherMethod) {
        ResultTable.Builder table = tabulation.table();
        Consumer<String> sayWhose = measures -> otherMethod.ifPresent(
                method -> table.note(measures + " are those of " + method + ", since no other defines them"));
        if (!model.questions().values().isEmpty()) {
            LifeValues.of(model, chainOn).figures(model).forEach((cell, value) -> {
                if (!value.isNaN()) {
                    table.put(new Figure(cell, value, Optional.empty()));
                }
            });
            sayWhose.accept("present values and premiums");
        }
        if (model.questions().spells()) {
            Chain chain = chainOn.apply(model.ages());
            addSpells(chain, otherMethod.isEmpty() ? tabulation.course() : chain.course(), table);
            sayWhose.accept("lifetime risks and spells");
        }
    }

    /** What a life gathers if each entry into a state counts as 1, and each year there as so much. */
    public static Backward.Amounts entriesAndYears(int state, double perYear) {
        return new Backward.Amounts(lived -> lived == state ? perYear : 0, (from, to) -> to == state ? 1 : 0, 0);
    }

    private static void addSpells(Chain chain, Course course, ResultTable.Builder table) {
        Frame frame = chain.frame();
        List<String> froms = States.withAll(frame.states().living());
        List<Matrix> years =
                course.remaining(stretch -> frame.byState(stretch.passage().years()));
        for (int state = 0; state < frame.states().names().size(); state++) {
            String to = frame.states().names().get(state);
            List<Matrix> first = Backward.ofFirstEntry(chain, state);
            List<Matrix> entries = Backward.ofAmounts(chain, entriesAndYears(state, 0));
            for (int group = 0; group < frame.ages().size(); group++) {
                double age = frame.ages().start(group);
                Matrix present = course.present(group);
                Matrix entry = present.times(first.get(group));
                for (int row = 0; row < froms.size() && present.rowSum(row) > 0; row++) {
                    String from = froms.get(row);
                    table.put(Measure.LIFETIME_RISK, age, from, to, Math.max(0, Math.min(1, entry.at(row, 0))));
                    if (entry.at(row, 0) > 1e-14) {
                        table.put(Measure.FIRST_ENTRY_AGE, age, from, to, age + entry.at(row, 1) / entry.at(row, 0));
                    }
                    if (state < frame.living()) {
                        Matrix own = present.row(row);
                        double spells = frame.byState(own).at(0, state)
                                + own.times(entries.get(group)).at(0, 0);
                        table.put(Measure.SPELLS, age, from, to, spells);
                        if (spells > 1e-14) {
                            table.put(
                                    Measure.SPELL_LENGTH,
                                    age,
                                    from,
                                    to,
                                    own.times(years.get(group)).at(0, state) / spells);
                        }
                    }
                }
            }
        }
    }
}
