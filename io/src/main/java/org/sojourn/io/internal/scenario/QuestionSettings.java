package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Valuation;

/** The measures that a scenario asks of formula and simulation beyond the life table. */
final class QuestionSettings {
    private static final Key<Map<String, ValueEntry>> VALUES =
            new Key<>("valuations", setting -> setting.map(ValueEntry::of), Optional.empty());

    /** Their keys, beside those in {@link Keys}. */
    static final List<Key<?>> KEYS = List.of(VALUES);

    private QuestionSettings() {}

    static Model ask(Scenario scenario, Model model) {
        Faults faults = new Faults();
        List<Valuation> values = new ArrayList<>();
        scenario.find(VALUES)
                .orElse(Map.of())
                .forEach((name, entry) ->
                        faults.attempt(() -> entry.in(model, name)).ifPresent(values::add));
        faults.throwIfAny();
        Model valued = values.isEmpty() ? model : model.asking(model.questions().withValues(values));
        return scenario.get(Keys.ALSO).contains(Extra.SPELLS)
                ? valued.asking(valued.questions().andSpells())
                : valued;
    }
}
