package org.sojourn.io.internal.scenario;

import java.util.List;
import org.sojourn.model.Model;

/** The measures that a scenario asks of formula and simulation beyond the life table. */
final class QuestionSettings {
    /** Their keys, beside those in {@link Keys}. */
    static final List<Key<?>> KEYS = List.of();

    private QuestionSettings() {}

    static Model ask(Scenario scenario, Model model) {
        return scenario.get(Keys.ALSO).contains(Extra.SPELLS)
                ? model.asking(model.questions().andSpells())
                : model;
    }
}
