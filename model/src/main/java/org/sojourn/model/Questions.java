package org.sojourn.model;

/** Measures beyond the life table, which formula and simulation give only on request. */
public final class Questions {
    public static final Questions NONE = new Questions(false);

    private final boolean spells;

    private Questions(boolean spells) {
        this.spells = spells;
    }

    /** Also the lifetime risk of each state, the mean age at first entry, and the number and length of spells. */
    public Questions andSpells() {
        return new Questions(true);
    }

    public boolean spells() {
        return spells;
    }
}
