package org.sojourn.io.internal.data;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Words;

/** Counts the rows that are not used, by reason, so that each reason is told once. */
final class SetAsideRows {
    private final Map<String, Long> firstLines = new LinkedHashMap<>();
    private final Map<String, Long> counts = new HashMap<>();

    void add(String what, long line) {
        firstLines.putIfAbsent(what, line);
        counts.merge(what, 1L, Long::sum);
    }

    void tell(InputFile file, Reading reading) {
        firstLines.forEach((what, line) -> {
            String rows = Words.count(counts.getOrDefault(what, 0L), "row") + " of " + what;
            reading.warn(file.place(line) + ": set aside " + rows);
            reading.understood(file, "set aside: " + rows);
        });
    }
}
