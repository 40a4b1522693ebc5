package org.sojourn.io.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one table to a file. Failures are {@link UncheckedIOException}s. */
public interface TableWriter extends RowCells, AutoCloseable {
    static TableWriter csv(OutputStream text, List<ResultColumn> fields) {
        return new CsvTableWriter(text, fields);
    }

    static TableWriter parquet(Path file, List<ResultColumn> fields) {
        try {
            return new ParquetTableWriter(file, fields);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** After a cell for each column. */
    void endRow();

    /** A whole row at once. */
    default void write(List<@Nullable Object> cells) {
        cells.forEach(this::add);
        endRow();
    }

    @Override
    void close();
}
