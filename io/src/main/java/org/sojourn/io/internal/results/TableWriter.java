package org.sojourn.io.internal.results;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one table to a file. Failures are {@link UncheckedIOException}s. */
public interface TableWriter extends RowCells, AutoCloseable {
    /** The file formats of results. */
    enum Format {
        CSV,
        PARQUET;

        public String extension() {
            return "." + name().toLowerCase(Locale.ROOT);
        }

        public TableWriter open(Path file, List<ResultColumn> fields) {
            try {
                return this == CSV ? csv(Files.newOutputStream(file), fields) : new ParquetTableWriter(file, fields);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    static TableWriter csv(OutputStream text, List<ResultColumn> fields) {
        return new CsvTableWriter(text, fields);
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
