package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Pieces;

/**
 * A model as a Markov chain under constant forces: for each age group, its consecutive pieces. Everything exact is
 * computed from this.
 */
public record Chain(Frame frame, List<List<ConstantForces>> groups) {
    /** Refuses a model whose memory has no closed form. */
    public static Chain of(Model model) {
        Pieces pieces = Pieces.of(model);
        Phases phases = Phases.of(model, pieces);
        Frame frame = phases.frame();
        List<List<ConstantForces>> groups = new ArrayList<>();
        for (int piece = 0; piece < pieces.ages().size(); piece++) {
            if (pieces.group(piece) == groups.size()) {
                groups.add(new ArrayList<>());
            }
            double start = pieces.ages().start(piece);
            double end = pieces.ages().end(piece);
            groups.get(pieces.group(piece))
                    .addAll(
                            pieces.isSmooth(piece) || model.memory().frailty().isPresent()
                                    ? new SmoothForces(phases::ratesAt, frame.phases()).between(start, end)
                                    : List.of(new ConstantForces(phases.ratesAt(start), end - start)));
        }
        return new Chain(frame, groups);
    }

    /** Why a model can only be simulated, if that is so. */
    public static Optional<String> obstacle(Model model) {
        return Phases.obstacle(model);
    }

    public Course course() {
        return new Course(
                frame,
                groups.stream()
                        .map(group ->
                                group.stream().map(ConstantForces::stretch).toList())
                        .toList());
    }
}
