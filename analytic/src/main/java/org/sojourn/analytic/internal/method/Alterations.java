package org.sojourn.analytic.internal.method;

import org.sojourn.model.Model;

/** What a scenario does to a table once its data are read. */
public record Alterations(Causes causes, Window window) {
    public static final Alterations NONE = new Alterations(Causes.UNCHANGED, Window.WHOLE);

    Model applyTo(Model observed) {
        return window.cut(causes.applyTo(observed));
    }
}
