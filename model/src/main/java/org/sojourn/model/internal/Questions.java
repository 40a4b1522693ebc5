package org.sojourn.model.internal;

import java.util.List;

/** Measures beyond the life table, which formula and simulation give only on request. */
public final class Questions {
    public static final Questions NONE = new Questions(false, List.of(), Selection.EVERYTHING);

    private final boolean spells;
    private final List<Valuation> values;
    private final Selection selection;

    private Questions(boolean spells, List<Valuation> values, Selection selection) {
        this.selection = selection;
        this.spells = spells;
        this.values = List.copyOf(values);
    }

    /** Also the lifetime risk of each state, the mean age at first entry, and the number and length of spells. */
    public Questions andSpells() {
        return new Questions(true, values, selection);
    }

    public boolean spells() {
        return spells;
    }

    public Questions withValues(List<Valuation> newValues) {
        return new Questions(spells, newValues, selection);
    }

    public List<Valuation> values() {
        return values;
    }

    public Questions withSelection(Selection newSelection) {
        return new Questions(spells, values, newSelection);
    }

    public Selection selection() {
        return selection;
    }
}
