package org.sojourn.io.internal.data;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.Numerals;

/**
 * A data file, and what the user said about reading it.
 *
 * @param where the values to keep, by column
 * @param sharedWhere the same, meant for all files of a scenario: it applies if this file has the column
 * @param names the file's own name for a column that Sojourn knows by another
 * @param ignored columns that are neither data nor groups; a star stands for any letters of an unknown one
 */
public record Source(
        Path path,
        Map<String, List<String>> where,
        Map<String, List<String>> sharedWhere,
        Map<Column, String> names,
        List<String> ignored,
        Optional<Numerals> numerals,
        Shape shape) {
    public Source(
            Path path,
            Map<String, List<String>> where,
            Map<String, List<String>> sharedWhere,
            Map<Column, String> names,
            List<String> ignored,
            Optional<Numerals> numerals) {
        this(path, where, sharedWhere, names, ignored, numerals, Shape.PLAIN);
    }

    public static Source of(Path path) {
        return new Source(path, Map.of(), Map.of(), Map.of(), List.of(), Optional.empty());
    }

    /** With what it leaves unsaid of its shape taken from this. */
    public Source shaped(Shape otherwise) {
        return new Source(path, where, sharedWhere, names, ignored, numerals, shape.or(otherwise));
    }

    public Source ignoring(List<String> more) {
        return new Source(
                path,
                where,
                sharedWhere,
                names,
                Stream.concat(ignored.stream(), more.stream()).toList(),
                numerals,
                shape);
    }

    /** With a column taken for this, as if the user had said so. */
    public Source naming(Column column, String ownName) {
        Map<Column, String> more = new HashMap<>(names);
        more.put(column, ownName);
        return new Source(path, where, sharedWhere, more, ignored, numerals, shape);
    }

    public boolean isPickedBy(String column) {
        return Stream.concat(where.keySet().stream(), sharedWhere.keySet().stream())
                .map(Column::plain)
                .anyMatch(Column.plain(column)::equals);
    }

    public boolean renames(String column) {
        return names.values().stream().map(Column::plain).anyMatch(Column.plain(column)::equals);
    }

    public boolean ignores(String column) {
        String plain = Column.plain(column);
        return ignored.stream()
                .map(Column::plain)
                .anyMatch(pattern -> pattern.equals(plain)
                        || (pattern.contains("*")
                                && !Column.isKnown(column)
                                && !renames(column)
                                && plain.matches(Arrays.stream(pattern.split("\\*+", -1))
                                        .map(Pattern::quote)
                                        .collect(Collectors.joining(".*")))));
    }
}
