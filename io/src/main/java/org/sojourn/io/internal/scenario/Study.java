package org.sojourn.io.internal.scenario;

import java.util.List;
import org.sojourn.io.internal.sheet.Reading;

/**
 * The models of a scenario, one for each group.
 *
 * @param failures why the groups that are not among the subjects could not be modelled
 */
public record Study(List<String> groupColumns, List<Subject> subjects, List<String> failures) {
    /** Reads the data of a scenario; throws all faults of the reading so far, or those of the groups if none is left. */
    public static Study of(Scenario scenario, Reading reading) {
        return DatedTables.of(new StudyReader(scenario, reading).read(), scenario, reading);
    }
}
