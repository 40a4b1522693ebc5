package org.sojourn.study.internal.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.results.ResultColumn;
import org.sojourn.io.internal.results.RowCells;
import org.sojourn.model.Cell;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.study.ResultRow;

/**
 * The columns of one kind of result file, and how each is taken from a row.
 *
 * @param <R> what a row is made from
 */
public final class ResultLayout<R> {
    private final List<ResultColumn> fields = new ArrayList<>();
    private final List<BiConsumer<R, RowCells>> parts = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> sharedNames = Collections.unmodifiableList(names);

    /** Gives a cell, or null for an empty one. */
    interface Getter<R> {
        @Nullable
        Object of(R row);
    }

    ResultLayout<R> text(String name, Function<R, String> cell) {
        return part((row, cells) -> cells.text(cell.apply(row)), ResultColumn.text(name));
    }

    /** A number that is not defined leaves its cell empty. */
    ResultLayout<R> number(String name, ToDoubleFunction<R> cell) {
        return part((row, cells) -> addIfDefined(cell.applyAsDouble(row), cells), ResultColumn.number(name));
    }

    private static void addIfDefined(double number, RowCells cells) {
        if (Double.isFinite(number)) {
            cells.number(number);
        } else {
            cells.empty();
        }
    }

    ResultLayout<R> optional(String name, Function<R, OptionalDouble> cell) {
        return part(
                (row, cells) -> cell.apply(row).ifPresentOrElse(cells::number, cells::empty),
                ResultColumn.number(name));
    }

    ResultLayout<R> cell(Function<R, Cell> cellOfRow) {
        return part(
                (row, cells) -> {
                    Cell cell = cellOfRow.apply(row);
                    cells.text(cell.measure().key());
                    addIfDefined(cell.age(), cells);
                    cells.text(cell.from());
                    cells.text(cell.to());
                },
                ResultColumn.text("measure"),
                ResultColumn.number("age"),
                ResultColumn.text("from"),
                ResultColumn.text("to"));
    }

    ResultLayout<R> uncertainty(Function<R, Optional<Uncertainty>> error) {
        return part(
                (row, cells) -> {
                    Optional<Uncertainty> uncertainty = error.apply(row);
                    if (uncertainty.isPresent()) {
                        cells.number(uncertainty.get().standardError());
                        cells.number(uncertainty.get().lower());
                        cells.number(uncertainty.get().upper());
                    } else {
                        cells.empty();
                        cells.empty();
                        cells.empty();
                    }
                },
                ResultColumn.number("se"),
                ResultColumn.number("lower"),
                ResultColumn.number("upper"));
    }

    ResultLayout<R> with(ResultColumn field, Getter<R> getter) {
        return part((row, cells) -> cells.add(getter.of(row)), field);
    }

    /** Some columns, and what gives each of them its cell. */
    private ResultLayout<R> part(BiConsumer<R, RowCells> part, ResultColumn... columns) {
        parts.add(part);
        for (ResultColumn column : columns) {
            fields.add(column);
            names.add(column.name());
        }
        return this;
    }

    public List<ResultColumn> columns() {
        return List.copyOf(fields);
    }

    public ResultRow row(Group group, R source) {
        KeptCells kept = new KeptCells(new ArrayList<>(fields.size()));
        write(source, kept);
        return new ResultRow(group, sharedNames, kept.cells());
    }

    void write(R source, RowCells cells) {
        for (int part = 0; part < parts.size(); part++) {
            parts.get(part).accept(source, cells);
        }
    }

    private record KeptCells(List<@Nullable Object> cells) implements RowCells {
        @Override
        public void text(String text) {
            cells.add(text);
        }

        @Override
        public void number(double number) {
            cells.add(number);
        }

        @Override
        public void whole(long whole) {
            cells.add(whole);
        }

        @Override
        public void empty() {
            cells.add(null);
        }
    }

    public ResultFile<R> writingTo(ResultSink.RowWriter writer) {
        return new ResultFile<>() {
            @Override
            public void write(Group group, R source) {
                writer.write(group, ResultLayout.this, source);
            }

            @Override
            public void close() {
                writer.close();
            }
        };
    }
}
