package org.sojourn.io.internal.data.histories;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.sojourn.io.internal.sheet.Limits;

/** The spells of one group as they are read, in arrays that grow. */
final class SpellRows {
    /** In place of a state: not given, or censored. */
    static final int NONE = -1;

    int count;
    long[] person = new long[16];
    int[] line = new int[16];
    int[] from = new int[16];
    int[] to = new int[16];
    double[] start = new double[16];
    double[] end = new double[16];
    double[] cutoff;

    SpellRows(boolean withCutoff) {
        cutoff = new double[withCutoff ? 16 : 0];
    }

    /** Makes room for one more, and returns its place. */
    int next() {
        if (count == person.length) {
            int room = count + count / 2;
            Limits.checkMemory(room, 110, "spells");
            person = Arrays.copyOf(person, room);
            line = Arrays.copyOf(line, room);
            from = Arrays.copyOf(from, room);
            to = Arrays.copyOf(to, room);
            start = Arrays.copyOf(start, room);
            end = Arrays.copyOf(end, room);
            cutoff = Arrays.copyOf(cutoff, cutoff.length == 0 ? 0 : room);
        }
        return count++;
    }

    /** The places by person and then by age. Most files are in that order already. */
    int[] order() {
        Comparator<Integer> order = Comparator.<Integer>comparingLong(k -> person[k])
                .thenComparingDouble(k -> start[k])
                .thenComparingDouble(k -> end[k]);
        boolean sorted = IntStream.range(1, count)
                .allMatch(k -> person[k - 1] < person[k] || (person[k - 1] == person[k] && end[k - 1] <= start[k]));
        return sorted
                ? IntStream.range(0, count).toArray()
                : IntStream.range(0, count)
                        .boxed()
                        .sorted(order)
                        .mapToInt(k -> k)
                        .toArray();
    }
}
