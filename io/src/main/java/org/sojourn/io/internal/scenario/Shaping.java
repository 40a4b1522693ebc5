package org.sojourn.io.internal.scenario;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Closure;
import org.sojourn.analytic.internal.method.Smoothing;
import org.sojourn.analytic.internal.method.Window;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cohort;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Memory;
import org.sojourn.model.internal.Words;

/** Makes the model that a scenario asks for from the forces of one group's data. */
final class Shaping {
    /** Laws alone have no ages of their own. */
    private static final AgeGrid USUAL_AGES =
            AgeGrid.open(IntStream.rangeClosed(0, 20).mapToDouble(k -> 5 * k).toArray());

    private final Scenario scenario;
    private final Reading reading;
    private final States states;
    private final Cohort cohort;
    private final Set<Transition> smoothed;
    private final Optional<AgeGrid> tableAges;
    private final List<ForceEntry> entries;

    Shaping(Scenario scenario, Reading reading, States states, Set<Transition> smoothed, Optional<AgeGrid> tableAges) {
        this.tableAges = tableAges;
        this.scenario = scenario;
        this.reading = reading;
        this.states = states;
        this.smoothed = smoothed;
        entries = scenario.find(Keys.FORCES).orElse(List.of());
        cohort = scenario.find(Keys.COHORT).map(this::cohort).orElseGet(() -> Cohort.equalOver(states.living()));
    }

    private Shaping(Shaping other, Reading reading) {
        this.reading = reading;
        tableAges = other.tableAges;
        scenario = other.scenario;
        states = other.states;
        smoothed = other.smoothed;
        entries = other.entries;
        cohort = other.cohort;
    }

    /** The same for other counts than the observed ones, of which the user is told nothing. */
    Model modelAgain(List<Force> data) {
        return new Shaping(this, new Reading()).model(data);
    }

    /** Whether it fits anything to the rates, so that the model's forces are not simply in proportion to them. */
    boolean fits() {
        return !smoothed.isEmpty()
                || scenario.get(Keys.OPEN)
                        .filter(closure -> closure.isFitted(states))
                        .isPresent()
                || scenario.gives(Keys.FRAILTY)
                || scenario.gives(Keys.CLASSES);
    }

    Cohort cohort() {
        return cohort;
    }

    private Cohort cohort(Map<String, Double> shares) {
        String place = scenario.place(Keys.COHORT);
        Cohort given = Faults.at(place, () -> Cohort.of(shares).checkedFor(states));
        double sum = shares.values().stream().mapToDouble(share -> share).sum();
        if (Math.abs(sum - 1) > 1e-9) {
            reading.warn(place + ": the cohort's shares sum to " + Words.plain(sum) + ", and were scaled to sum to 1");
        }
        return given;
    }

    Model model(List<Force> data) {
        List<Force> laws =
                entries.stream().flatMap(entry -> entry.ownForces().stream()).toList();
        AgeGrid ages = tableAges.orElseGet(() -> naturalAges(data, laws));
        List<Force> forces = data;
        if (!smoothed.isEmpty()) {
            // The laws weigh in the cohort whose rates must come back, but only the data are smoothed.
            List<Force> apart = laws.stream()
                    .filter(law -> data.stream().map(Force::transition).noneMatch(law.transition()::equals))
                    .toList();
            forces = Smoothing.of(plain(added(data, apart), ages), smoothed)
                    .forces()
                    .subList(0, data.size());
            warnOfEmptyOrigins(data, ages);
        }
        forces = added(forces, laws);
        Optional<Closure> closure = scenario.get(Keys.OPEN);
        if (closure.isPresent()) {
            double last = ages.isOpen() ? ages.start(ages.size() - 1) : ages.end();
            forces = closure.get().applyTo(forces, states, ages);
            ages = AgeGrid.union(List.of(ages, AgeGrid.open(last)));
        }
        for (ForceEntry entry : entries) {
            List<Transition> named =
                    entry.law().isPresent() ? List.of() : entry.moves().among(forces);
            forces = forces.stream()
                    .map(force -> named.contains(force.transition()) ? entry.scaled(force) : force)
                    .toList();
        }
        AgeGrid asked = ages;
        Model model = withMemory(plain(forces, Faults.at(scenario.place(Keys.BETWEEN), () -> window().around(asked))));
        return QuestionSettings.ask(scenario, model);
    }

    /** Smooth forces give back the cohort's rates, and those who enter a state during a group miss its youngest ages. */
    private void warnOfEmptyOrigins(List<Force> data, AgeGrid ages) {
        List<String> empty = data.stream()
                .filter(force -> smoothed.contains(force.transition()) && force.at(ages.start()) > 0)
                .map(force -> force.transition().from())
                .filter(state -> cohort.share(state) == 0)
                .distinct()
                .map(Words::quoted)
                .toList();
        if (!empty.isEmpty()) {
            reading.warn(
                    "smooth forces are fitted to the cohort, of which nobody starts in " + Words.some(empty)
                            + ", so the figures of those who start there can be far off; for them, give a cohort that starts there");
        }
    }

    private Model plain(List<Force> forces, AgeGrid ages) {
        return Faults.at(scenario.input(), () -> Model.of(states, forces, ages, cohort));
    }

    /** Every bound of the data, and on to wherever the laws end. */
    private static AgeGrid naturalAges(List<Force> data, List<Force> laws) {
        AgeGrid ofLaws = laws.isEmpty()
                ? USUAL_AGES
                : AgeGrid.union(laws.stream().map(Force::ages).toList());
        if (data.isEmpty()) {
            return USUAL_AGES.within(ofLaws.start(), ofLaws.end());
        }
        AgeGrid ofData = AgeGrid.union(data.stream().map(Force::ages).toList());
        return laws.isEmpty() || ofLaws.end() <= ofData.end()
                ? ofData
                : AgeGrid.union(List.of(ofData, AgeGrid.between(ofData.end(), ofLaws.end())));
    }

    static List<Force> added(List<Force> data, List<Force> laws) {
        Map<Transition, Force> sums = new LinkedHashMap<>();
        Stream.concat(data.stream(), laws.stream())
                .forEach(force -> sums.merge(force.transition(), force, Force::plus));
        return List.copyOf(sums.values());
    }

    private Model withMemory(Model model) {
        Memory memory = Memory.NONE;
        for (ForceEntry entry : entries) {
            for (Transition move :
                    entry.past().isPresent() ? entry.moves().among(model.forces()) : List.<Transition>of()) {
                if (!memory.past(move).equals(Memory.Past.NONE)) {
                    throw new BadInputException(entry.moves().place() + ": " + move
                            + " has its memory from an earlier entry; put it all in one");
                }
                memory = memory.with(move, entry.past().orElseThrow());
            }
        }
        for (MemorySettings.Change change : Stream.concat(
                        scenario.find(Keys.CLASSES).stream(), scenario.find(Keys.FRAILTY).stream())
                .toList()) {
            memory = change.apply(memory, model);
        }
        Memory all = memory;
        Model given = all.isNone() ? model : Faults.at(scenario.input(), () -> model.withMemory(all));
        return Baseline.of(scenario)
                .map(baseline -> baseline.applyTo(given, scenario, reading))
                .orElse(given);
    }

    Window window() {
        return scenario.find(Keys.BETWEEN)
                .map(range -> new Window(range.from(), range.to()))
                .orElse(Window.WHOLE);
    }
}
