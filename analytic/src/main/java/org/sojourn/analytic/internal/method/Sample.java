package org.sojourn.analytic.internal.method;

import java.util.List;
import org.sojourn.analytic.internal.Course;

/** The counts that a table rests on, and the table that other counts would have given. */
public interface Sample {
    /**
     * One count of events.
     *
     * @param identity the same for the same observation in another scenario
     * @param row counts with the same row share a fixed total; −1 for a Poisson count
     */
    record Count(Object identity, String from, String to, double age, double events, int row) {}

    /** Those above zero; no other has a variance. */
    List<Count> counts();

    /** With the rate or count of each multiplied by its ratio. */
    Course course(double[] ratios);
}
