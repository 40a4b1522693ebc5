package org.sojourn.analytic.internal.exact;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.forces.AgeBreakpoints;
import org.sojourn.model.internal.forces.NonMarkovEffects;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.people.Careers;

/**
 * Makes a model with memory Markov again. Classes, earlier moves and Erlang stages become phases of each state. Gamma
 * frailty with one living state needs none: the survivors' force is μ(x) / (1 + σ² H(x)).
 */
final class NonMarkovPhases {
    private static final int MOST = 400;

    private final Model model;
    private final AgeBreakpoints breakpoints;
    private final Map<Phase, Integer> positions = new LinkedHashMap<>();

    private record Phase(int kind, int moves, String state, int stage) {}

    private NonMarkovPhases(Model model, AgeBreakpoints breakpoints) {
        this.model = model;
        this.breakpoints = breakpoints;
        all(model).forEach(phase -> positions.put(phase, positions.size()));
    }

    static NonMarkovPhases of(Model model, AgeBreakpoints breakpoints) {
        obstacle(model).ifPresent(reason -> {
            throw new BadInputException(
                    "this needs a Markov chain, and " + reason + "; use 'table', 'simulate' or 'run'");
        });
        return new NonMarkovPhases(model, breakpoints);
    }

    static Optional<String> obstacle(Model model) {
        NonMarkovEffects memory = model.memory();
        if (memory.isNone()) {
            return Optional.empty();
        }
        if (memory.keepsCareersApart()) {
            return Optional.of(
                    model.careers().listsJointStates()
                            ? "careers with memory have no closed form"
                            : "the dimensions have "
                                    + MessageText.fixed(model.careers().jointCount(), 0)
                                    + " joint states, and formulas take fewer than "
                                    + MessageText.fixed(Careers.MOST_JOINT_STATES, 0));
        }
        if (model.forces().stream()
                .anyMatch(force -> !memory.past(force.transition()).byStay().isEmpty())) {
            return Optional.of("forces by length of stay have no closed form");
        }
        if (model.states().living().stream()
                .anyMatch(state ->
                        stagesOut(model, state).filter(stages -> stages > 1).count() > 1)) {
            return Optional.of("no closed form is offered for two moves in stages out of one state");
        }
        long count = all(model).limit(MOST + 1).count();
        if (memory.frailty().isPresent()
                && (count > 1 || Double.isNaN(frailHazard(model, model.ages().end(0))))) {
            return Optional.of(
                    "frailty has a closed form only with one living state, no other memory, and no migration peaks");
        }
        return count > MOST
                ? Optional.of("classes, moves and stages make more than " + MOST + " phases")
                : Optional.empty();
    }

    private static IntStream stagesOut(Model model, String state) {
        return model.forces().stream()
                .map(Force::transition)
                .filter(move -> move.from().equals(state))
                .mapToInt(move -> model.memory().past(move).stages());
    }

    private static Stream<Phase> all(Model model) {
        NonMarkovEffects memory = model.memory();
        int levels = model.states().living().size() == 1 ? 1 : memory.movesRemembered() + 1;
        return model.states().living().stream().flatMap(state -> {
            int stages = memory.isNone() ? 1 : stagesOut(model, state).max().orElse(1);
            return IntStream.range(0, memory.kinds().size() * levels * stages)
                    .mapToObj(k -> new Phase(k / stages / levels, k / stages % levels, state, k % stages));
        });
    }

    StateSpace stateSpace() {
        List<Phase> phases = List.copyOf(positions.keySet());
        int[] shown = phases.stream()
                .mapToInt(phase -> model.states().indexOf(phase.state()))
                .toArray();
        Matrix entry = Matrix.of(model.states().living().size(), shown.length, (state, k) -> {
            Phase phase = phases.get(k);
            return shown[k] == state && phase.moves() == 0 && phase.stage() == 0
                    ? model.memory().kinds().get(phase.kind()).share()
                    : 0;
        });
        return new StateSpace(StateSpace.of(model), shown, entry);
    }

    /** From each phase to each phase and absorbing state. */
    Matrix ratesAt(double age) {
        NonMarkovEffects memory = model.memory();
        if (memory.isNone()) {
            return Matrix.holding(breakpoints.ratesAt(age));
        }
        States states = model.states();
        double[][] rates = new double[positions.size()]
                [positions.size() + states.absorbing().size()];
        for (Force force : model.forces()) {
            Transition move = force.transition();
            NonMarkovEffects.Past past = memory.past(move);
            double selection = memory.frailty()
                    .filter(frailty -> frailty.on().contains(move))
                    .map(frailty -> 1 + frailty.variance() * frailHazard(model, age))
                    .orElse(1.0);
            double rate = force.at(age) * past.stages() / selection;
            positions.forEach((phase, from) -> {
                if (phase.state().equals(move.from())) {
                    rates[from][after(phase, move, past)] += rate
                            * past.afterMoves(phase.moves())
                            * memory.kinds().get(phase.kind()).factor(move);
                }
            });
        }
        return Matrix.of(rates);
    }

    private int after(Phase phase, Transition move, NonMarkovEffects.Past past) {
        States states = model.states();
        boolean done = phase.stage() + 1 >= past.stages();
        if (done && !states.isLiving(move.to())) {
            return positions.size()
                    + states.indexOf(move.to())
                    - states.living().size();
        }
        return Objects.requireNonNull(positions.get(
                done
                        ? new Phase(
                                phase.kind(),
                                Math.min(phase.moves() + 1, model.memory().movesRemembered()),
                                move.to(),
                                0)
                        : new Phase(phase.kind(), phase.moves(), phase.state(), phase.stage() + 1)));
    }

    /** The cumulative hazard, since the first age, of the forces that frailty multiplies. */
    private static double frailHazard(Model model, double age) {
        NonMarkovEffects memory = model.memory();
        double hazard = 0;
        for (Force force : model.forces()) {
            Transition move = force.transition();
            if (memory.frailty().orElseThrow().on().contains(move)) {
                hazard += memory.past(move).afterMoves(0)
                        * memory.kinds().get(0).factor(move)
                        * force.terms().stream()
                                .mapToDouble(term -> term.integral(model.ages().start(), age))
                                .sum();
            }
        }
        return hazard;
    }
}
