package org.sojourn.io.internal.results;

import org.sojourn.io.internal.data.Group;

/**
 * A result file that is being written.
 *
 * @param <R> what a row is made from
 */
public interface ResultFile<R> extends AutoCloseable {
    void write(Group group, R row);

    @Override
    void close();
}
