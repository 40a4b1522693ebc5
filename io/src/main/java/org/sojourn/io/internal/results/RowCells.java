package org.sojourn.io.internal.results;

import org.jspecify.annotations.Nullable;

/** Takes the cells of a row one after another, each by the kind of its column. */
public interface RowCells {
    void text(String text);

    void number(double number);

    void whole(long whole);

    void empty();

    /** A String, a Double or a Long, or null for an empty cell. */
    default void add(@Nullable Object cell) {
        if (cell == null) {
            empty();
        } else if (cell instanceof Double number) {
            number(number);
        } else if (cell instanceof Number whole) {
            whole(whole.longValue());
        } else {
            text((String) cell);
        }
    }
}
