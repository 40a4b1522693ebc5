package org.sojourn.analytic.internal;

import java.util.List;

/** The exact spread between people of what they do within one age group. */
public final class GroupMoments {
    private final List<Panel> panels;
    private final int living;

    public GroupMoments(List<ConstantForces> pieces) {
        panels = Panel.covering(pieces);
        living = pieces.get(0).rates().rowCount();
    }

    /** The years lived within the group, by the state at its start. */
    public YearsAhead years() {
        return YearsAhead.none(living).before(panels);
    }

    /** See {@link MoveMoments}. */
    public MoveMoments moves(Matrix reached, double[] weights, Matrix offsets) {
        return new MoveMoments(panels, reached, weights, offsets);
    }
}
