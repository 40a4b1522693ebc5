package org.sojourn.io.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.io.internal.sheet.Numerals;

/**
 * A data file, and what the user said about reading it.
 *
 * @param where the values to keep, by column
 * @param sharedWhere the same, meant for all files of a scenario: it applies if this file has the column
 * @param names the file's own name for a column that Sojourn knows by another
 * @param ignored columns that are neither data nor groups
 */
public record Source(
        Path path,
        Map<String, List<String>> where,
        Map<String, List<String>> sharedWhere,
        Map<Column, String> names,
        List<String> ignored,
        Optional<Numerals> numerals) {
    public static Source of(Path path) {
        return new Source(path, Map.of(), Map.of(), Map.of(), List.of(), Optional.empty());
    }
}
