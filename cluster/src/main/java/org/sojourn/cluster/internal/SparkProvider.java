package org.sojourn.cluster.internal;

import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.work.Venue;

/** Found as a service when the cluster's jar is the one that runs. */
public final class SparkProvider implements Venue.Provider {
    @Override
    public Venue open(Scenario scenario, Reading reading) {
        return new SparkVenue(scenario, reading);
    }
}
