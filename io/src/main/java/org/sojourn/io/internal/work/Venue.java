package org.sojourn.io.internal.work;

import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Runner;
import org.sojourn.sim.internal.Sampling;

/** Where a run's simulations are done. */
public interface Venue extends AutoCloseable {
    Runner runner(Order order);

    /** Writes every spell of these cohorts to the path, and tells of each further number of people. */
    void histories(List<Lives> cohorts, List<String> groupColumns, Path path, LongConsumer progress);

    /** Says that the run's results are in place. */
    void finished();

    @Override
    void close();

    /** The simulated people of one group. */
    record Lives(Group group, Sampling sampling) {}

    /** Trouble with the machines, and not with the input. */
    final class Failure extends RuntimeException {
        public Failure(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** A jar that offers this as a service takes the simulations elsewhere. */
    interface Provider {
        Venue open(Scenario scenario, Reading reading);
    }
}
