package org.sojourn.analytic.internal.method;

/** What a scenario does to a table once its data are read. */
public record Alterations(Causes causes, Window window) {
    public static final Alterations NONE = new Alterations(Causes.UNCHANGED, Window.WHOLE);
}
