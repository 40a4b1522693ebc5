package org.sojourn.io.internal.scenario;

import java.util.Optional;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.io.internal.data.Group;
import org.sojourn.model.Model;
import org.sojourn.sim.internal.Engine;

/** One group, and what its table is made from. Histories are kept if they are its only data. */
public record Subject(Group group, Basis basis, Optional<Histories> histories) {
    public Model model() {
        return basis.model();
    }

    /** What simulates its lives. */
    public Engine engine() {
        return basis.steps().map(Engine::new).orElseGet(() -> new Engine(model()));
    }
}
