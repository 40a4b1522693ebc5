package org.sojourn.io.internal.scenario;

import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.io.internal.data.Group;
import org.sojourn.model.Model;

/** One group, and what its table is made from. */
public record Subject(Group group, Basis basis) {
    public Model model() {
        return basis.model();
    }
}
