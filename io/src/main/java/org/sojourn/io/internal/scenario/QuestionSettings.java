package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Questions;
import org.sojourn.model.internal.Selection;
import org.sojourn.model.internal.Valuation;

/** The measures that a scenario asks of formula and simulation. */
public final class QuestionSettings {
    /** The word for every measure. */
    public static final String ALL = "all";

    public static final Key<Selection> MEASURES = new Key<>("measures", QuestionSettings::measures, Optional.empty());

    /** Whether probabilities are followed step by step even where forces would give them. */
    public static final Key<Boolean> STEP_BY_STEP = new Key<>("step-by-step", Setting::flag, Optional.empty());

    private static final String SUMMARY = "summary";
    private static final Key<Map<String, ValueEntry>> VALUES =
            new Key<>("valuations", setting -> setting.map(ValueEntry::of), Optional.empty());

    /** Their keys, beside those in {@link Keys}. */
    static final List<Key<?>> KEYS = List.of(VALUES, MEASURES, STEP_BY_STEP);

    private QuestionSettings() {}

    static Model ask(Scenario scenario, Model model) {
        Faults faults = new Faults();
        List<Valuation> values = new ArrayList<>();
        scenario.find(VALUES)
                .orElse(Map.of())
                .forEach((name, entry) ->
                        faults.attempt(() -> entry.in(model, name)).ifPresent(values::add));
        faults.throwIfAny();
        Questions questions =
                model.questions().withValues(values).withSelection(selection(scenario, model.states(), model.ages()));
        return model.asking(scenario.get(Keys.ALSO).contains(Extra.SPELLS) ? questions.andSpells() : questions);
    }

    static Selection selection(Scenario scenario, States states, AgeGrid ages) {
        List<Extra> also = scenario.get(Keys.ALSO);
        Selection chosen = scenario.find(MEASURES).orElseGet(() -> Selection.usualFor(states, ages));
        Selection withShares = also.contains(Extra.SHARES) ? chosen.and(Measure.SHARE_OF_LIFE) : chosen;
        return also.contains(Extra.SURVIVORSHIP) ? withShares.and(Measure.SURVIVORSHIP) : withShares;
    }

    private static Selection measures(Setting setting) {
        Map<String, String> known = new HashMap<>(Map.of(ALL, ALL, SUMMARY, SUMMARY));
        Selection.CHOICES.forEach(measure -> known.put(measure.key(), measure.key()));
        List<String> words = setting.list(item -> {
            if (Measure.ofKey(item.text()).isPresent() && !known.containsKey(item.text())) {
                throw item.fault(item.text()
                        + " comes with 'also' or 'valuations', and is then always written; ask for it there");
            }
            return item.oneOf(known);
        });
        if (words.isEmpty()) {
            throw setting.fault("no measure is named; give some, such as expectancy, or summary, or all");
        }
        return Selection.of(
                words.contains(ALL),
                words.contains(SUMMARY),
                words.stream().map(Measure::ofKey).flatMap(Optional::stream).toList());
    }
}
