package org.sojourn.analytic.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;

/** An immutable dense matrix. Throughout Sojourn, origins are rows and destinations are columns. */
public final class Matrix {
    private final double[][] rows;

    /** Gives the entry in a row and a column. */
    public interface Entries {
        double at(int row, int column);
    }

    private Matrix(double[][] rows) {
        this.rows = rows;
    }

    public static Matrix of(int rowCount, int columnCount, Entries entries) {
        double[][] rows = new double[rowCount][columnCount];
        for (int i = 0; i < rowCount; i++) {
            for (int j = 0; j < columnCount; j++) {
                rows[i][j] = entries.at(i, j);
            }
        }
        return new Matrix(rows);
    }

    public static Matrix of(double[]... rows) {
        return of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    public static Matrix zero(int rowCount, int columnCount) {
        return new Matrix(new double[rowCount][columnCount]);
    }

    public static Matrix identity(int size) {
        return of(size, size, (i, j) -> i == j ? 1 : 0);
    }

    /** The sum of each weight times its matrix. */
    public static Matrix weightedSum(double[] weights, List<Matrix> terms) {
        Matrix sum = zero(terms.get(0).rowCount(), terms.get(0).columnCount());
        for (int k = 0; k < weights.length; k++) {
            for (int i = 0; i < sum.rowCount(); i++) {
                addScaled(sum.rows[i], weights[k], terms.get(k).rows[i]);
            }
        }
        return sum;
    }

    public int rowCount() {
        return rows.length;
    }

    public int columnCount() {
        return rows[0].length;
    }

    public double at(int row, int column) {
        return rows[row][column];
    }

    public Matrix row(int row) {
        return new Matrix(new double[][] {rows[row]});
    }

    public Matrix columns(int first, int end) {
        return of(rowCount(), end - first, (i, j) -> rows[i][first + j]);
    }

    public double rowSum(int row) {
        double sum = 0;
        for (double entry : rows[row]) {
            sum += entry;
        }
        return sum;
    }

    /** This matrix with the sum of each row as one more column. */
    public Matrix withRowSums() {
        return of(rowCount(), columnCount() + 1, (i, j) -> j < columnCount() ? rows[i][j] : rowSum(i));
    }

    public double columnMaximum(int column) {
        return Arrays.stream(rows).mapToDouble(row -> row[column]).max().orElseThrow();
    }

    /** These columns, then those of another matrix. */
    public Matrix beside(Matrix other) {
        return of(
                rowCount(),
                columnCount() + other.columnCount(),
                (i, j) -> j < columnCount() ? rows[i][j] : other.rows[i][j - columnCount()]);
    }

    public Matrix transposed() {
        return of(columnCount(), rowCount(), (i, j) -> rows[j][i]);
    }

    /** Entry by entry. */
    public Matrix combined(Matrix other, DoubleBinaryOperator operation) {
        return of(rowCount(), columnCount(), (i, j) -> operation.applyAsDouble(rows[i][j], other.rows[i][j]));
    }

    /** For rates from each living state to each state: those between living states, with minus the exits on the diagonal. */
    public Matrix generator() {
        return of(rowCount(), rowCount(), (i, j) -> i == j ? rows[i][i] - rowSum(i) : rows[i][j]);
    }

    /** The largest gap between two entries in the same place. */
    public double distance(Matrix other) {
        double largest = 0;
        for (int i = 0; i < rowCount(); i++) {
            for (int j = 0; j < columnCount(); j++) {
                largest = Math.max(largest, Math.abs(rows[i][j] - other.rows[i][j]));
            }
        }
        return largest;
    }

    /** The largest sum of absolute values in a row. */
    public double norm() {
        double largest = 0;
        for (double[] row : rows) {
            double sum = 0;
            for (double entry : row) {
                sum += Math.abs(entry);
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }

    public Matrix plus(Matrix other) {
        return weightedSum(new double[] {1, 1}, List.of(this, other));
    }

    public Matrix minus(Matrix other) {
        return weightedSum(new double[] {1, -1}, List.of(this, other));
    }

    public Matrix times(double factor) {
        return weightedSum(new double[] {factor}, List.of(this));
    }

    public Matrix times(Matrix other) {
        Matrix product = zero(rowCount(), other.columnCount());
        for (int i = 0; i < rowCount(); i++) {
            for (int k = 0; k < columnCount(); k++) {
                addScaled(product.rows[i], rows[i][k], other.rows[k]);
            }
        }
        return product;
    }

    /** Each row multiplied by its own factor. */
    public Matrix rowsTimes(IntToDoubleFunction factor) {
        Matrix scaled = zero(rowCount(), columnCount());
        for (int i = 0; i < rowCount(); i++) {
            addScaled(scaled.rows[i], factor.applyAsDouble(i), rows[i]);
        }
        return scaled;
    }

    /** The inverse, unless the matrix is so near singular that it would have fewer than about five good digits. */
    public Optional<Matrix> inverse() {
        // Rows in very different units are no reason to give up, so each is scaled to size 1 first.
        double[] sizes = Arrays.stream(rows)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .toArray();
        if (!Arrays.stream(sizes).allMatch(size -> size > 0)) {
            return Optional.empty();
        }
        var solver = new LUDecomposition(new Array2DRowRealMatrix(rowsTimes(i -> 1 / sizes[i]).rows, false), 1e-11)
                .getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        double[][] inverse = solver.getInverse().getData();
        return Optional.of(of(rowCount(), rowCount(), (i, j) -> inverse[i][j] / sizes[j]));
    }

    // Whole rows at a time, which the compiler vectorises; most models leave many factors zero.
    private static void addScaled(double[] sum, double factor, double[] term) {
        if (factor != 0) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += factor * term[j];
            }
        }
    }
}
