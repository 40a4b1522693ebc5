package org.sojourn.analytic.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.intervals.CountInfluence;
import org.sojourn.analytic.internal.intervals.CountInfluenceArray;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.measures.ConfidenceLevel;

/** The influence of the counts on each of a table's figures, as it is added up. */
final class FigureVariances {
    private final States states;
    private final AgeGrid ages;
    private final List<String> rows;
    private final List<String> everyState;
    /** By age group, with one more for the end of a closed table. */
    private final Map<Measure, @Nullable Block[]> blocks = new EnumMap<>(Measure.class);

    private final List<Block> inUse = new ArrayList<>();

    /** The figures of one measure at one age, row by row. One that is never given an influence gets no error. */
    private static final class Block {
        private final Measure measure;
        private final int group;
        private final List<String> columns;
        private final CountInfluenceArray influences;
        private final boolean[] given;

        Block(Measure measure, int group, int rows, List<String> columns) {
            this.measure = measure;
            this.group = group;
            this.columns = columns;
            influences = new CountInfluenceArray(rows * columns.size());
            given = new boolean[rows * columns.size()];
        }

        boolean has(int figure) {
            return given[figure] && Double.isFinite(influences.variance(figure));
        }
    }

    /** Takes one figure that has an influence. */
    private interface Visitor {
        void visit(Cell cell, CountInfluenceArray influences, int figure);
    }

    FigureVariances(States states, AgeGrid ages) {
        this.states = states;
        this.ages = ages;
        rows = States.withAll(states.living());
        everyState = States.withAll(states.names());
    }

    private static boolean includesTheDead(Measure measure) {
        return measure == Measure.SURVIVORS || measure == Measure.PROBABILITY;
    }

    private Block block(Measure measure, int group) {
        @Nullable Block[] byGroup = blocks.computeIfAbsent(measure, key -> new Block[ages.size() + 1]);
        Block block = byGroup[group];
        if (block == null) {
            block = new Block(measure, group, rows.size(), includesTheDead(measure) ? everyState : rows);
            byGroup[group] = block;
            inUse.add(block);
        }
        return block;
    }

    /** Takes the changes in the figures for one unit of something that has the given influence on it. */
    DeltaMethod.Changes through(CountInfluence source) {
        return (measure, group, change) -> {
            Block block = block(measure, group);
            int columns = block.columns.size();
            for (int i = 0; i < rows.size(); i++) {
                for (int j = 0; j < columns; j++) {
                    block.influences.add(i * columns + j, change.at(i, j), source);
                }
            }
            Arrays.fill(block.given, true);
        };
    }

    void set(Measure measure, int group, int row, int column, CountInfluence influence) {
        Block block = block(measure, group);
        block.influences.set(row * block.columns.size() + column, influence);
        block.given[row * block.columns.size() + column] = true;
    }

    /** For one living state: its own column, that of all, and that of the dead if they are one state. */
    void setForAll(Measure measure, int group, CountInfluence onLiving) {
        int last = block(measure, group).columns.size() - 1;
        for (int row = 0; row < rows.size(); row++) {
            set(measure, group, row, 0, onLiving);
            set(measure, group, row, last, onLiving);
            if (includesTheDead(measure) && states.absorbing().size() == 1) {
                set(measure, group, row, 1, onLiving.times(-1));
            }
        }
    }

    /** From the table as it is, and as it would be had the unseen events happened. */
    void addJointEffects(ResultTable observed, ResultTable withUnseenEvents) {
        forEach((cell, influences, figure) -> observed.find(cell)
                .ifPresent(before -> withUnseenEvents
                        .find(cell)
                        .ifPresent(after -> influences.addIfWithoutVariance(figure, after.value() - before.value()))));
    }

    void writeTo(ResultTable.Builder table, ConfidenceIntervalKind kind, ConfidenceLevel level) {
        for (Block block : inUse) {
            double most = ConfidenceIntervalKind.most(block.measure, ages, block.group);
            int columns = block.columns.size();
            // With one living state, the row and the column of all repeat those of that state, and so their limits.
            @Nullable Limits[] known = new Limits[columns - 1];
            for (int figure = 0; figure < block.given.length; figure++) {
                if (block.has(figure)) {
                    CountInfluence influence = block.influences.of(figure);
                    int column = figure % columns;
                    table.qualify(
                            block.measure,
                            block.group,
                            figure / columns,
                            column == columns - 1 ? everyState.size() - 1 : column,
                            value -> {
                                Limits limits = known[column % known.length];
                                if (limits == null
                                        || limits.value() != value
                                        || !limits.influence().equals(influence)) {
                                    limits = new Limits(value, influence, kind.of(value, influence, most, level));
                                    known[column % known.length] = limits;
                                }
                                return limits.uncertainty();
                            });
                }
            }
        }
    }

    private record Limits(double value, CountInfluence influence, Uncertainty uncertainty) {}

    private void forEach(Visitor visitor) {
        for (Block block : inUse) {
            int columns = block.columns.size();
            for (int figure = 0; figure < block.given.length; figure++) {
                if (block.has(figure)) {
                    Cell cell = new Cell(
                            block.measure,
                            ages.start(block.group),
                            rows.get(figure / columns),
                            block.columns.get(figure % columns));
                    visitor.visit(cell, block.influences, figure);
                }
            }
        }
    }
}
