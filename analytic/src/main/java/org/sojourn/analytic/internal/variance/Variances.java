package org.sojourn.analytic.internal.variance;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Level;

/** The variances of a table's figures, as they are added up. */
final class Variances implements Delta.Changes {
    private final States states;
    private final AgeGrid ages;
    private final Map<Measure, Map<Integer, double[][]>> sums = new EnumMap<>(Measure.class);

    Variances(States states, AgeGrid ages) {
        this.states = states;
        this.ages = ages;
    }

    private List<String> columns(Measure measure) {
        return States.withAll(
                measure == Measure.SURVIVORS || measure == Measure.PROBABILITY ? states.names() : states.living());
    }

    /** A cell that is never touched has no variance, and is NaN. */
    private double[][] cells(Measure measure, int group) {
        return sums.computeIfAbsent(measure, key -> new HashMap<>()).computeIfAbsent(group, key -> {
            double[][] cells =
                    new double[states.living().size() + 1][columns(measure).size()];
            Arrays.stream(cells).forEach(row -> Arrays.fill(row, Double.NaN));
            return cells;
        });
    }

    @Override
    public void add(Measure measure, int group, Matrix change) {
        double[][] cells = cells(measure, group);
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells[i].length; j++) {
                cells[i][j] = (Double.isNaN(cells[i][j]) ? 0 : cells[i][j]) + change.at(i, j) * change.at(i, j);
            }
        }
    }

    void set(Measure measure, int group, int row, int column, double variance) {
        cells(measure, group)[row][column] = variance;
    }

    /** For one living state: its own column, that of all, and that of the dead if they are one state. */
    void setForAll(Measure measure, int group, double variance) {
        for (double[] row : cells(measure, group)) {
            if (row.length <= 3) {
                Arrays.fill(row, variance);
            }
            row[0] = variance;
            row[row.length - 1] = variance;
        }
    }

    /** Gives each figure its normal interval, cut off at the ends of its natural range. */
    void writeTo(ResultTable.Builder table, Level level) {
        List<String> rows = States.withAll(states.living());
        sums.forEach((measure, byGroup) -> byGroup.forEach((group, cells) -> {
            List<String> columns = columns(measure);
            double most = switch (measure) {
                case SURVIVORS, PROBABILITY, SHARE_OF_LIFE -> 1;
                case PERSON_YEARS -> ages.width(group);
                default -> ages.end() - ages.start(group);
            };
            for (int i = 0; i < cells.length; i++) {
                for (int j = 0; j < cells[i].length; j++) {
                    double error = Math.sqrt(cells[i][j]);
                    if (Double.isFinite(error)) {
                        table.qualify(
                                new Cell(measure, ages.start(group), rows.get(i), columns.get(j)),
                                value -> level.within(value, error, most));
                    }
                }
            }
        }));
    }
}
