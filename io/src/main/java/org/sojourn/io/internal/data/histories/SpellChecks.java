package org.sojourn.io.internal.data.histories;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Words;

/** Finds the spells of a person that do not follow on from one another. */
record SpellChecks(InputFile file, Reading reading, IntFunction<String> state, LongFunction<String> person) {
    /** The order is by person and then by age. */
    void check(SpellRows rows, int[] order) {
        for (int k = 1; k < order.length; k++) {
            int before = order[k - 1];
            int at = order[k];
            if (rows.person[before] == rows.person[at]) {
                breach(rows, before, at)
                        .ifPresent(what -> reading.faults()
                                .add(
                                        file.place(rows.line[at]),
                                        "person " + person.apply(rows.person[at]) + " " + what));
            }
        }
    }

    private Optional<String> breach(SpellRows rows, int before, int at) {
        boolean moved = rows.to[before] != SpellRows.NONE;
        int expected = moved ? rows.to[before] : rows.from[before];
        if (rows.start[at] == rows.end[before] && rows.from[at] == expected) {
            return Optional.empty();
        }
        String ages = "starts a spell at age " + Words.plain(rows.start[at]);
        String earlier = "the spell on line " + rows.line[before];
        if (rows.start[at] < rows.end[before]) {
            return Optional.of(ages + ", which overlaps " + earlier + "; correct the ages");
        }
        if (rows.start[at] == rows.end[before]) {
            return Optional.of("starts a spell in '" + state.apply(rows.from[at]) + "', but is in '"
                    + state.apply(expected) + "' after " + earlier + "; correct the states");
        }
        if (!moved) {
            reading.warn(
                    file.name() + ": some people are censored and later seen again; the years between do not count");
            return Optional.empty();
        }
        return Optional.of(ages + ", which leaves a gap after the move that ends " + earlier + "; close it");
    }
}
