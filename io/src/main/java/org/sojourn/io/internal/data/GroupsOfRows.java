package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.io.internal.cells.CellRow;
import org.sojourn.io.internal.files.InputLimits;
import org.sojourn.model.internal.observations.Group;

/** Finds the group of each row in one reading of a sheet. */
final class GroupsOfRows {
    private final List<String> names;
    private final int[] positions;
    private final Map<List<String>, Group> seen = new HashMap<>();

    // Most rows are of the same group as the one before.
    private List<String> lastCells = List.of();
    private Group last = Group.WHOLE;

    /** From the position of each group column. */
    GroupsOfRows(Map<String, Integer> columns) {
        names = List.copyOf(columns.keySet());
        positions = columns.values().stream().mapToInt(at -> at).toArray();
    }

    Group of(CellRow row) {
        boolean same = lastCells.size() == positions.length;
        for (int k = 0; same && k < positions.length; k++) {
            same = row.cell(positions[k]).equals(lastCells.get(k));
        }
        if (!same) {
            lastCells = new ArrayList<>(positions.length);
            for (int at : positions) {
                lastCells.add(row.cell(at));
            }
            last = seen.computeIfAbsent(lastCells, this::group);
            InputLimits.check(
                    seen.size(),
                    InputLimits.GROUPS,
                    "groups",
                    "leave out a column that is no group with --ignore, or pick rows with --where");
        }
        return last;
    }

    Collection<Group> all() {
        return seen.values();
    }

    private Group group(List<String> cells) {
        Map<String, String> values = new LinkedHashMap<>();
        names.forEach(name -> values.put(name, cells.get(values.size())));
        return new Group(values);
    }
}
