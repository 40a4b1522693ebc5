package org.sojourn.io.internal.data;

import java.util.Map;
import org.sojourn.model.internal.Words;

/** One row of a data file. A value that the file marks as missing is NaN. */
record AgeRow(long line, AgeLabel age, Map<Column, Double> values, RowObservations observed) {
    AgeRow(long line, AgeLabel age, Map<Column, Double> values) {
        this(line, age, values, RowObservations.NONE);
    }

    /** The fault of a second row for one key and age. */
    String repeats(Object key, AgeRow earlier) {
        return key + " at age " + Words.quoted(age.text()) + " is also on line " + earlier.line()
                + "; keep one row, or add the column that tells them apart";
    }
}
