package org.sojourn.analytic.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;

/** An immutable dense matrix. Throughout Sojourn, origins are rows and destinations are columns. */
public final class Matrix {
    private static final int WIDE = 16;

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
        double[][] product = new double[rowCount()][];
        for (int i = 0; i < product.length; i++) {
            product[i] = other.after(rows[i]);
        }
        return new Matrix(product);
    }

    /** A row of people times this matrix. */
    public double[] after(double[] people) {
        double[] sum = new double[columnCount()];
        int k = 0;
        // Four rows at a time spare three of four trips through the sum.
        for (; k + 4 <= people.length && sum.length >= WIDE; k += 4) {
            if (people[k] != 0 && people[k + 1] != 0 && people[k + 2] != 0 && people[k + 3] != 0) {
                addFour(sum, people, k);
            } else {
                for (int one = k; one < k + 4; one++) {
                    addScaled(sum, people[one], rows[one]);
                }
            }
        }
        for (; k < people.length; k++) {
            addScaled(sum, people[k], rows[k]);
        }
        return sum;
    }

    private void addFour(double[] sum, double[] factors, int k) {
        double a = factors[k];
        double b = factors[k + 1];
        double c = factors[k + 2];
        double d = factors[k + 3];
        double[] first = rows[k];
        double[] second = rows[k + 1];
        double[] third = rows[k + 2];
        double[] fourth = rows[k + 3];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = sum[j] + a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
        }
    }

    public double[] entries(int row) {
        return rows[row].clone();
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
        return solve(identity(rowCount()));
    }

    /** The inverse times another matrix, by Gauss's elimination with whole rows, which is several times as fast as Hipparchus'. */
    public Optional<Matrix> solve(Matrix other) {
        int n = rowCount();
        // Rows in very different units are no reason to give up, so each is scaled to size 1 first.
        double[] sizes = Arrays.stream(rows)
                .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                .toArray();
        double[][] left = rowsTimes(i -> 1 / sizes[i]).rows;
        double[][] right = other.rowsTimes(i -> 1 / sizes[i]).rows;
        for (int column = 0; column < n; column++) {
            int best = column;
            for (int i = column + 1; i < n; i++) {
                best = Math.abs(left[i][column]) > Math.abs(left[best][column]) ? i : best;
            }
            if (!(Math.abs(left[best][column]) >= 1e-11)) {
                return Optional.empty();
            }
            Collections.swap(Arrays.asList(left), best, column);
            Collections.swap(Arrays.asList(right), best, column);
            for (int i = column + 1; i < n; i++) {
                double factor = -left[i][column] / left[column][column];
                addScaled(left[i], factor, left[column]);
                addScaled(right[i], factor, right[column]);
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int k = i + 1; k < n; k++) {
                addScaled(right[i], -left[i][k], right[k]);
            }
            for (int j = 0; j < right[i].length; j++) {
                right[i][j] /= left[i][i];
            }
        }
        return Optional.of(new Matrix(right));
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
