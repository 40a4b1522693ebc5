package org.sojourn.model.internal;

import java.util.Optional;

/** Where the sums of a piece of {@link Work} are kept, so that an interrupted run can go on from them. */
public interface Journal {
    Journal NONE = new Journal() {
        @Override
        public Optional<TreeSum> find(long part) {
            return Optional.empty();
        }

        @Override
        public void offer(long part, TreeSum sum, boolean whole) {}
    };

    /** The sum of a part's first units, or of all. */
    Optional<TreeSum> find(long part);

    /** It may be kept or not. What is not kept is computed again. */
    void offer(long part, TreeSum sum, boolean whole);
}
