package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** Finds what is possible in a model, but more often a mistake in the data. */
record Plausibility(Scenario scenario, List<Data> files, Reading reading) {
    private static final double LONGEST_LIFE = 150;

    /** Before any model is made. */
    void checkStates(States states) {
        states.names().stream()
                .collect(
                        Collectors.groupingBy(name -> name.toLowerCase(Locale.ROOT), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .forEach(alike -> reading.warn("the states " + Words.all(alike)
                        + " differ only in case, and are kept apart; if they are one state, spell it one way"));
    }

    /** After the last group. So far each warning is given as it is found. */
    void warn() {}

    void check(Group group, Basis basis) {
        warnings(basis.model()).forEach(warning -> reading.warn(group.says(warning)));
    }

    private static List<String> warnings(Model model) {
        List<String> warnings = new ArrayList<>();
        States states = model.states();
        AgeGrid ages = model.ages();
        Map<Double, List<Transition>> late = new TreeMap<>();
        Map<Double, List<Transition>> cut = new TreeMap<>();
        List<Force> data =
                model.forces().stream().filter(force -> force.ages().size() > 1).toList();
        for (Force force : data) {
            if (force.ages().start() > ages.start()) {
                late.computeIfAbsent(force.ages().start(), age -> new ArrayList<>())
                        .add(force.transition());
            }
            if (force.ages().end() < ages.end()
                    && !states.isLiving(force.transition().to())) {
                cut.computeIfAbsent(force.ages().end(), age -> new ArrayList<>())
                        .add(force.transition());
            }
            spike(force).ifPresent(warnings::add);
        }
        late.forEach((age, moves) -> warnings.add("there are no data on " + Words.some(moves) + " before age "
                + Words.plain(age) + ", so the force is zero there"));
        cut.forEach((age, moves) -> warnings.add("there are no data on " + Words.some(moves) + " from age "
                + Words.plain(age) + " on, so the force is zero there"));
        if (!data.isEmpty()) {
            absurdLife(model).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** A slipped decimal mark makes one rate stand far above or below both its neighbours. Few events can do that by chance. */
    private static Optional<String> spike(Force force) {
        AgeGrid ages = force.ages();
        for (int group = 1; group + 1 < ages.size(); group++) {
            double rate = force.at(ages.start(group));
            double low = Math.min(force.at(ages.start(group - 1)), force.at(ages.start(group + 1)));
            double high = Math.max(force.at(ages.start(group - 1)), force.at(ages.start(group + 1)));
            if (low > 0 && rate > 0 && (rate > 30 * high || 30 * rate < low)) {
                return Optional.of("the rate of " + force.transition() + " at age " + ages.label(group) + ", "
                        + Words.rounded(rate, 3) + ", is over 30 times " + (rate > high ? "above" : "below")
                        + " both its neighbours; check it");
            }
        }
        return Optional.empty();
    }

    /** Roughly, by the mean death rate of the living states, and only in a table long enough to be of whole lives. */
    private static Optional<String> absurdLife(Model model) {
        AgeGrid ages = model.ages();
        double span = ages.start(ages.size() - 1) - ages.start();
        List<Force> deaths = model.forces().stream()
                .filter(force -> !model.states().isLiving(force.transition().to()))
                .toList();
        double years = 0;
        double surviving = 1;
        for (int group = 0; group < ages.size(); group++) {
            double age = ages.start(group) + Math.min(ages.width(group), 1) / 2;
            double rate = deaths.stream().mapToDouble(force -> force.at(age)).sum()
                    / model.states().living().size();
            years += surviving == 0
                    ? 0
                    : surviving * (rate == 0 ? ages.width(group) : -Math.expm1(-rate * ages.width(group)) / rate);
            surviving *= rate == 0 ? 1 : Math.exp(-rate * ages.width(group));
        }
        if (span < 20 || span > LONGEST_LIFE || (years > span / 8 && years < LONGEST_LIFE)) {
            return Optional.empty();
        }
        return Optional.of(
                "the life expectancy comes to about " + Words.rounded(years, 2) + " years, which is absurd for people; "
                        + (years < LONGEST_LIFE ? "if the rates are per 1,000 or 100,000, say so with --per, and " : "")
                        + "check that events and exposure are in the same units");
    }
}
