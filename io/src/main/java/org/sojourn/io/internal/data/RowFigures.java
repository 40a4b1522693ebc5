package org.sojourn.io.internal.data;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.columns.Column;

/** The figures of a row by their columns, in a quarter of the memory of an EnumMap. A file may have millions of rows. */
final class RowFigures extends AbstractMap<Column, Double> {
    private final List<Column> columns;
    private final double[] figures;

    /** Neither is copied. */
    RowFigures(List<Column> columns, double[] figures) {
        this.columns = columns;
        this.figures = figures;
    }

    @Override
    public @Nullable Double get(@Nullable Object column) {
        for (int k = 0; k < figures.length; k++) {
            if (columns.get(k) == column) {
                return figures[k];
            }
        }
        return null;
    }

    @Override
    public Double getOrDefault(@Nullable Object column, Double otherwise) {
        return Objects.requireNonNullElse(get(column), otherwise);
    }

    @Override
    public Set<Map.Entry<Column, Double>> entrySet() {
        Map<Column, Double> all = new EnumMap<>(Column.class);
        for (int k = 0; k < figures.length; k++) {
            all.put(columns.get(k), figures[k]);
        }
        return Collections.unmodifiableMap(all).entrySet();
    }
}
