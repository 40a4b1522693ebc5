package org.sojourn.analytic.internal.variance;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.OpenGroup;
import org.sojourn.model.AgeGrid;

/**
 * Expectancies from people counted by their states at two interviews, with linear person-years and multinomial variances.
 * In the open group the interviews go on at the last interval, and their counts are pooled.
 */
public final class PanelEstimates {
    private PanelEstimates() {}

    /** From the start of a group on. The counts are by group, state, and state at the next interview; an empty row stays put. */
    public static Estimates of(Frame frame, List<Matrix> counts, int first) {
        int n = frame.living();
        AgeGrid ages = frame.ages();
        Matrix one = Matrix.identity(n);
        List<Matrix> chances = counts.stream()
                .map(seen -> Matrix.of(
                        n,
                        seen.columnCount(),
                        (i, j) -> seen.rowSum(i) > 0 ? seen.at(i, j) / seen.rowSum(i) : i == j ? 1 : 0))
                .toList();
        IntToDoubleFunction half = group -> ages.width(Math.min(group, frame.closedGroups() - 1)) / 2;
        Matrix visits = Matrix.zero(n, n);
        Matrix endless = Matrix.zero(n, 1);
        Matrix[] ahead = new Matrix[ages.size() + 1];
        ahead[ages.size()] = Matrix.zero(n, n + 1);
        if (ages.isOpen()) {
            // A slight leak keeps the solution finite where nobody leaves, and what drains through it shows those rows.
            Matrix open = chances.get(ages.size() - 1);
            visits = OpenGroup.yearsLived(Matrix.of(
                    n,
                    open.columnCount() + 1,
                    (i, j) -> j == open.columnCount() ? 1e-100 : i == j ? 0 : open.at(i, j)));
            endless = visits.times(Matrix.of(n, 1, (i, j) -> 1e-100));
            ahead[ages.size()] = visits.times(2)
                    .minus(one)
                    .times(half.applyAsDouble(ages.size()))
                    .withRowSums();
            ahead[ages.size() - 1] = ahead[ages.size()];
        }
        for (int group = frame.closedGroups() - 1; group >= first; group--) {
            Matrix surviving = chances.get(group).columns(0, n);
            ahead[group] = one.plus(surviving)
                    .times(half.applyAsDouble(group))
                    .withRowSums()
                    .plus(surviving.times(ahead[group + 1]));
        }
        Matrix people = frame.origins();
        Matrix values = people.times(ahead[first]);
        Matrix variances = values.times(0);
        for (int group = first; group < ages.size(); group++) {
            boolean open = group == frame.closedGroups();
            Matrix worth = one.times(half.applyAsDouble(group)).withRowSums().plus(ahead[group + 1]);
            Matrix weights = open ? people.times(visits) : people;
            variances = variances.plus(weights.combined(weights, (weight, same) -> weight * same)
                    .times(ofMeans(chances.get(group), worth, counts.get(group))));
            people = open ? people : people.times(chances.get(group).columns(0, n));
        }
        Matrix lost = people.times(endless);
        Matrix spread = variances;
        return new Estimates(
                n + 1,
                IntStream.range(0, (n + 1) * (n + 1))
                        .mapToDouble(
                                k -> lost.at(k / (n + 1), 0) > 1e-60 ? Double.NaN : values.at(k / (n + 1), k % (n + 1)))
                        .toArray(),
                IntStream.range(0, (n + 1) * (n + 1))
                        .mapToDouble(k -> spread.at(k / (n + 1), k % (n + 1)))
                        .toArray());
    }

    /** For each state, the variance of the mean worth of where its people are found next. The dead are worth nothing. */
    private static Matrix ofMeans(Matrix chances, Matrix worth, Matrix counts) {
        int n = chances.rowCount();
        Matrix mean = chances.columns(0, n).times(worth);
        return Matrix.of(n, n + 1, (i, k) -> {
            double squares = 0;
            for (int j = 0; j < chances.columnCount(); j++) {
                double gap = (j < n ? worth.at(j, k) : 0) - mean.at(i, k);
                squares += chances.at(i, j) * gap * gap;
            }
            return counts.rowSum(i) > 0 ? squares / counts.rowSum(i) : 0;
        });
    }
}
