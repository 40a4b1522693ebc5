package org.sojourn.analytic.internal.matrix;

import java.util.Arrays;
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
        double[][] rows = zeros(rowCount, columnCount);
        for (int i = 0; i < rowCount; i++) {
            for (int j = 0; j < columnCount; j++) {
                rows[i][j] = entries.at(i, j);
            }
        }
        return new Matrix(rows);
    }

    public static Matrix of(double[]... rows) {
        double[][] copy = new double[rows.length][];
        for (int i = 0; i < copy.length; i++) {
            copy[i] = rows[i].clone();
        }
        return new Matrix(copy);
    }

    /** With one row and one column. */
    public static Matrix ofNumber(double number) {
        return new Matrix(new double[][] {{number}});
    }

    /** Of rows that nobody changes from now on, so that they need no copy. */
    public static Matrix holding(double[][] rows) {
        return new Matrix(rows);
    }

    public static Matrix zero(int rowCount, int columnCount) {
        return new Matrix(zeros(rowCount, columnCount));
    }

    /** Row by row, since Java 17 does not compile the making of a two-dimensional array, which then takes ten times as long. */
    public static double[][] zeros(int rowCount, int columnCount) {
        double[][] rows = new double[rowCount][];
        for (int i = 0; i < rowCount; i++) {
            rows[i] = new double[columnCount];
        }
        return rows;
    }

    public static Matrix identity(int size) {
        Matrix identity = zero(size, size);
        for (int i = 0; i < size; i++) {
            identity.rows[i][i] = 1;
        }
        return identity;
    }

    /** The sum of each weight times its matrix. */
    public static Matrix weightedSum(double[] weights, List<Matrix> terms) {
        double[][] sums = new double[terms.get(0).rowCount()][];
        double[][] parts = new double[weights.length][];
        for (int i = 0; i < sums.length; i++) {
            for (int k = 0; k < parts.length; k++) {
                parts[k] = terms.get(k).rows[i];
            }
            sums[i] = combination(weights, parts);
        }
        return new Matrix(sums);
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
        double[][] parts = new double[rowCount()][];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = Arrays.copyOfRange(rows[i], first, end);
        }
        return new Matrix(parts);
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
        double[][] longer = new double[rowCount()][];
        for (int i = 0; i < longer.length; i++) {
            longer[i] = Arrays.copyOf(rows[i], columnCount() + 1);
            longer[i][columnCount()] = rowSum(i);
        }
        return new Matrix(longer);
    }

    public double columnMaximum(int column) {
        return Arrays.stream(rows).mapToDouble(row -> row[column]).max().orElseThrow();
    }

    /** These columns, then those of another matrix. */
    public Matrix beside(Matrix other) {
        double[][] joined = new double[rowCount()][];
        for (int i = 0; i < joined.length; i++) {
            joined[i] = Arrays.copyOf(rows[i], columnCount() + other.columnCount());
            System.arraycopy(other.rows[i], 0, joined[i], columnCount(), other.columnCount());
        }
        return new Matrix(joined);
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
        return plus(1, other);
    }

    public Matrix minus(Matrix other) {
        return plus(-1, other);
    }

    /** With a multiple of another matrix. */
    public Matrix plus(double factor, Matrix other) {
        Matrix sum = times(1);
        for (int i = 0; i < rows.length; i++) {
            addScaled(sum.rows[i], factor, other.rows[i]);
        }
        return sum;
    }

    public Matrix times(double factor) {
        Matrix scaled = zero(rowCount(), columnCount());
        for (int i = 0; i < rows.length; i++) {
            addScaled(scaled.rows[i], factor, rows[i]);
        }
        return scaled;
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
        return combination(people, rows);
    }

    /** The sum of each factor times its row, added in their order. */
    private static double[] combination(double[] factors, double[][] rows) {
        double[] sum = new double[rows[0].length];
        if (sum.length >= WIDE) {
            addCombination(sum, factors, rows, factors.length);
            return sum;
        }
        for (int j = 0; j < sum.length; j++) {
            double entry = 0;
            for (int k = 0; k < factors.length; k++) {
                if (factors[k] != 0) {
                    entry += factors[k] * rows[k][j];
                }
            }
            sum[j] = entry;
        }
        return sum;
    }

    /** Adds the first so many rows, each times its factor. Four at a time spare three of four trips through the sum. */
    public static void addCombination(double[] sum, double[] factors, double[][] rows, int terms) {
        int[] waiting = new int[4];
        int count = 0;
        for (int k = 0; k < terms; k++) {
            if (factors[k] != 0) {
                waiting[count++] = k;
                if (count == waiting.length) {
                    addFour(sum, factors, rows, waiting);
                    count = 0;
                }
            }
        }
        for (int k = 0; k < count; k++) {
            addScaled(sum, factors[waiting[k]], rows[waiting[k]]);
        }
    }

    private static void addFour(double[] sum, double[] factors, double[][] rows, int[] which) {
        double a = factors[which[0]];
        double b = factors[which[1]];
        double c = factors[which[2]];
        double d = factors[which[3]];
        double[] first = rows[which[0]];
        double[] second = rows[which[1]];
        double[] third = rows[which[2]];
        double[] fourth = rows[which[3]];
        for (int j = 0; j < sum.length; j++) {
            sum[j] = sum[j] + a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
        }
    }

    public double[][] toArray() {
        return of(rows).rows;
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

    /** The inverse times another matrix. */
    public Optional<Matrix> solve(Matrix other) {
        // Rows in very different units are no reason to give up, so each is scaled to size 1 first.
        IntToDoubleFunction scale = i -> 1 / row(i).norm();
        Matrix scaled = rowsTimes(scale);
        if (!Double.isFinite(scaled.norm())) {
            return Optional.empty();
        }
        double[][] sides = other.rowsTimes(scale).rows;
        return GaussianElimination.solve(scaled.rows, sides) ? Optional.of(new Matrix(sides)) : Optional.empty();
    }

    // Whole rows at a time, which the compiler vectorises; most models leave many factors zero.
    public static void addScaled(double[] sum, double factor, double[] term) {
        if (factor != 0) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += factor * term[j];
            }
        }
    }
}
