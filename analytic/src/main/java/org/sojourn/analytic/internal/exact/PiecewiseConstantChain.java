package org.sojourn.analytic.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.Model;
import org.sojourn.model.internal.forces.AgeBreakpoints;

/**
 * A model as a Markov chain under constant forces: for each age group, its consecutive intervals. Everything exact is
 * computed from this.
 */
public record PiecewiseConstantChain(StateSpace stateSpace, List<List<ConstantRateSolver>> groups) {
    /** Refuses a model whose memory has no closed form. */
    public static PiecewiseConstantChain of(Model model) {
        AgeBreakpoints breakpoints = AgeBreakpoints.of(model);
        NonMarkovPhases phases = NonMarkovPhases.of(model, breakpoints);
        StateSpace stateSpace = phases.stateSpace();
        List<List<ConstantRateSolver>> groups = new ArrayList<>();
        for (int interval = 0; interval < breakpoints.ages().size(); interval++) {
            if (breakpoints.group(interval) == groups.size()) {
                groups.add(new ArrayList<>());
            }
            double start = breakpoints.ages().start(interval);
            double end = breakpoints.ages().end(interval);
            groups.get(breakpoints.group(interval))
                    .addAll(
                            breakpoints.isSmooth(interval)
                                            || model.memory().frailty().isPresent()
                                    ? new MagnusApproximation(phases::ratesAt, stateSpace.phases()).between(start, end)
                                    : List.of(new ConstantRateSolver(phases.ratesAt(start), end - start)));
        }
        return new PiecewiseConstantChain(stateSpace, groups);
    }

    /** Why a model is no such chain, if it is none. */
    public static Optional<String> obstacle(Model model) {
        return NonMarkovPhases.obstacle(model);
    }

    public CohortProgress cohortProgress() {
        List<List<ConstantRateInterval>> intervals = new ArrayList<>();
        for (List<ConstantRateSolver> group : groups) {
            List<ConstantRateInterval> own = new ArrayList<>(group.size());
            group.forEach(solver -> own.add(solver.interval()));
            intervals.add(own);
        }
        return new CohortProgress(stateSpace, intervals);
    }

    /** The same chain as each career shows it, if its states are joint ones. */
    public List<PiecewiseConstantChain> careers() {
        return stateSpace.careers().stream()
                .map(career -> new PiecewiseConstantChain(career, groups))
                .toList();
    }
}
