package org.sojourn.analytic.internal;

import java.util.List;

/** The exact spread between people of what they do within one age group. */
public final class GroupMoments {
    private final Frame frame;
    private final List<Panel> panels;

    public GroupMoments(Chain chain, int group) {
        frame = chain.frame();
        panels = Panel.covering(chain.groups().get(group));
    }

    /** The years lived within the group, by the phase at its start. */
    public YearsAhead years() {
        return YearsAhead.none(frame).before(frame, panels);
    }

    /** See {@link MoveMoments}. */
    public MoveMoments moves(Matrix reached, double[] weights) {
        return new MoveMoments(frame, panels, reached, weights);
    }
}
