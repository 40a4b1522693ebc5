package org.sojourn.io.internal.work;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Setting;
import org.sojourn.io.internal.sheet.Reading;

/** A run's input files and flags, packed for machines that cannot see them. */
public final class Parcel implements Serializable {
    private static final long serialVersionUID = 1;

    private final String input;
    private final Map<String, Setting> flags;
    private final Map<String, byte[]> files = new HashMap<>();

    /** Of all that the run has read so far. */
    public Parcel(Scenario scenario, Reading reading) {
        input = scenario.input().toString();
        flags = scenario.flagsByPath();
        reading.digests().keySet().forEach(file -> files.put(file.path().toString(), file.bytes()));
    }

    public Workshop open() {
        Reading reading = new Reading();
        files.forEach((path, bytes) -> reading.supply(Path.of(path), bytes));
        return new Workshop(Scenario.readByPath(Path.of(input), flags, reading), reading);
    }
}
