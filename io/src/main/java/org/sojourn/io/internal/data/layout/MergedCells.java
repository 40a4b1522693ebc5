package org.sojourn.io.internal.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.sojourn.io.internal.data.AgeTable;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.ColumnMeanings;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.internal.Words;

/** Repeats a sex, a state or another label that stands only in the first of its rows, as merged cells leave it. */
final class MergedCells {
    private MergedCells() {}

    static Sheet filled(Sheet sheet, Source source, Reading reading) {
        ColumnMeanings columns = new ColumnMeanings(sheet, source);
        int age = columns.placeOf(Column.AGE).orElse(-1);
        // Labels stand before the figures.
        int labels = columns.places()
                .filter(at -> at > age
                        && (columns.at(at).stream().anyMatch(ColumnMeanings::isFigure)
                                || columns.sample(at).stream()
                                        .anyMatch(cell -> Numerals.isNumber(cell) && columns.isUnknown(at))))
                .findFirst()
                .orElse(0);
        List<Integer> merged = IntStream.range(0, age < 0 ? 0 : labels)
                .filter(at -> !sheet.columns().get(at).isEmpty()
                        && !source.ignores(sheet.columns().get(at)))
                .filter(at -> isMerged(columns.sample(), at, labels))
                .boxed()
                .toList();
        if (merged.isEmpty()) {
            return sheet;
        }
        reading.warn(sheet.file().name() + ": an empty cell of " + Words.all(Reshaped.cells(sheet.columns(), merged))
                + " is read as the last one above it, as if they were merged");
        List<Long> filled = columns.places()
                .mapToObj(at -> columns.sample().stream()
                        .filter(row -> !row.cell(at).isEmpty())
                        .count())
                .toList();
        return new Reshaped(sheet, sheet.columns(), () -> {
            Map<Integer, String> last = new HashMap<>();
            return line -> {
                List<String> cells = new ArrayList<>(line.cells());
                // A total has no age of its own.
                if (line.cell(age).isEmpty() && AgeTable.isTotal(line.cell(0))) {
                    return List.of(cells);
                }
                for (int at : merged) {
                    // A new region ends the districts of the one before.
                    merged.stream()
                            .filter(inner ->
                                    !line.cell(at).isEmpty() && inner > at && filled.get(inner) >= filled.get(at))
                            .forEach(last::remove);
                    cells.set(at, last.merge(at, cells.get(at), (above, own) -> own.isEmpty() ? above : own));
                }
                return List.of(cells);
            };
        });
    }

    /**
     * An empty cell could be a group of its own, such as both sexes. Then its row would repeat the other labels of a row
     * above, or a label would stand in two rows running.
     */
    private static boolean isMerged(List<Line> rows, int column, int labels) {
        if (rows.size() < 2
                || rows.get(0).cell(column).isEmpty()
                || 3 * rows.stream().filter(row -> row.cell(column).isEmpty()).count() < rows.size()) {
            return false;
        }
        Set<List<String>> seen = new HashSet<>();
        String[] above = new String[labels];
        Arrays.fill(above, "");
        String before = "";
        for (Line row : rows) {
            String own = row.cell(column);
            Arrays.setAll(above, at -> row.cell(at).isEmpty() ? above[at] : row.cell(at));
            if (!own.isEmpty()) {
                seen.clear();
            }
            boolean blankLabels =
                    IntStream.range(0, labels).allMatch(at -> row.cell(at).isEmpty());
            if ((!own.isEmpty() && own.equals(before)) || blankLabels || !seen.add(List.of(above))) {
                return false;
            }
            before = own;
        }
        return true;
    }
}
