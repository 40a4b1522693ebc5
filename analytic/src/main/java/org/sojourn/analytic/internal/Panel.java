package org.sojourn.analytic.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A span of constant forces over which ∫ P(t) f(t) dt = Σ presence · f(node) holds to rounding error, when f is made
 * from the passage over the rest of the span. Variances are integrals of that kind.
 */
record Panel(Matrix rates, Passage passage, List<Node> nodes) {
    /** A panel may be this many times narrower than its distance from the nearer end of its piece. */
    private static final int GRADING = 32;

    /**
     * One age within the panel.
     *
     * @param presence the chances of each state at that age, times the weight of the node
     * @param rest the passage from there to the end of the panel
     */
    record Node(Matrix presence, Passage rest) {}

    boolean isInstant() {
        return passage.width() == 0;
    }

    /** The panels of consecutive pieces, in order of age. */
    static List<Panel> covering(List<ConstantForces> pieces) {
        return pieces.stream().flatMap(piece -> covering(piece).stream()).toList();
    }

    /**
     * Panels start no wider than the shortest mean stay. With large rates they widen towards the middle of the piece,
     * where the fast terms have died away from both ends, so that their number grows only with the log of the rates.
     */
    private static List<Panel> covering(ConstantForces forces) {
        if (Double.isInfinite(forces.width())) {
            Passage rest = forces.stretch().passage();
            return List.of(new Panel(forces.rates(), rest, List.of(new Node(rest.years(), rest))));
        }
        if (forces.isInstant()) {
            Passage passage = forces.stretch().passage();
            Matrix everyone = Matrix.identity(passage.years().rowCount());
            Passage nothing =
                    new Passage(0, Survival.of(everyone), passage.absorbed().times(0), passage.years());
            return List.of(new Panel(forces.rates(), passage, List.of(new Node(everyone, nothing))));
        }
        long units = 1;
        while (forces.pace() * forces.width() > units) {
            units *= 2;
        }
        double unit = forces.width() / units;
        Map<Long, Panel> bySize = new HashMap<>();
        List<Panel> panels = new ArrayList<>();
        for (long done = 0; done < units; ) {
            long size = Math.max(1, Long.highestOneBit(Math.min(done, units - done - 1) / GRADING));
            panels.add(bySize.computeIfAbsent(size, key -> of(forces, key * unit)));
            done += size;
        }
        return panels;
    }

    private static Panel of(ConstantForces forces, double width) {
        // Four nodes are enough where the fastest state is left less than a sixth of a time.
        Legendre legendre = forces.pace() * width < 1.0 / 6 ? Legendre.FOUR : Legendre.EIGHT;
        int count = legendre.size();
        List<Passage> upTo = forces.over(IntStream.rangeClosed(0, count)
                .mapToDouble(k -> k < count ? width * legendre.point(k) : width)
                .toArray());
        // The nodes are symmetric: what remains after one is the span up to its mirror image.
        List<Node> nodes = IntStream.range(0, count)
                .mapToObj(
                        k -> new Node(upTo.get(k).chances().times(width * legendre.weight(k)), upTo.get(count - 1 - k)))
                .toList();
        return new Panel(forces.rates(), upTo.get(count), nodes);
    }
}
