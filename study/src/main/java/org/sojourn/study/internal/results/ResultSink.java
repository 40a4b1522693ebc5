package org.sojourn.study.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sojourn.io.internal.results.ResultColumn;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.study.ResultRow;

/** Takes the result tables of a run as they are computed. */
public interface ResultSink extends AutoCloseable {
    /**
     * A result table before its rows.
     *
     * @param alwaysParquet whether it is too large for CSV, whatever format was chosen
     */
    record Table(String name, List<String> groupColumns, List<ResultColumn> columns, boolean alwaysParquet) {}

    /** Takes the rows of one table. */
    interface RowWriter extends Consumer<ResultRow>, AutoCloseable {
        /** A file takes the cells as they are made, with no row in between. */
        default <R> void write(Group group, ResultLayout<R> layout, R source) {
            accept(layout.row(group, source));
        }

        @Override
        default void close() {}
    }

    RowWriter open(Table table);

    /** Simulated histories, which are never held: either way of getting them lives the lives again. */
    void histories(Consumer<Path> toFile, Supplier<Stream<ResultRow>> rows);

    /** The same figures as the rows of "table". */
    default void lifeTable(Group group, ResultTable table) {}

    /** The same figures as the rows of "simulated". */
    default void simulatedTable(Group group, ResultTable table) {}

    @Override
    default void close() {}
}
