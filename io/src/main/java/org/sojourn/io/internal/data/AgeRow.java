package org.sojourn.io.internal.data;

import java.util.Map;

/** One row of a data file. A value that the file marks as missing is NaN. */
record AgeRow(long line, AgeLabel age, Map<Column, Double> values) {}
