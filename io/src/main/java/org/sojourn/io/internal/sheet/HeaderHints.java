package org.sojourn.io.internal.sheet;

import java.util.List;
import java.util.Optional;

/** What the reader of a table knows of its columns, by which its header is found among titles and notes. */
public interface HeaderHints {
    boolean isColumnName(String cell);

    /** Whether a line names columns by their ages, as in area,15-19,20-24. */
    boolean hasAgesAcross(List<String> cells);

    /** The places, counted from 0, at which the user has said that figures stand. */
    List<Integer> figurePositions();

    /** Whether a cell is a number, an age or a date. */
    boolean isFigure(String cell);

    /** The column that a line of just this cell stands for, as "Females" above their rows does for the sex. */
    Optional<String> sectionColumn(String cell, List<String> columns);
}
