package org.sojourn.io.internal.data;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.BadInputException;
import org.sojourn.model.States;
import org.sojourn.model.internal.Words;

/** A file of figures by age and state, such as a population. Without a column for it, the state is the model's only one. */
public final class StateFile {
    private final DataSheet sheet;
    private final AgeTable<String> table;
    private final List<Column> columns;

    /** It must have all the columns of one of the choices; the first that fits is read. */
    public StateFile(Source source, List<List<Column>> choices, States states, Reading reading) {
        Set<Column> meaningful = EnumSet.of(Column.AGE, Column.STATE);
        choices.forEach(meaningful::addAll);
        sheet = new DataSheet(DataSheet.open(source, reading), source, meaningful, reading);
        columns = choices.stream()
                .filter(choice -> choice.stream().allMatch(sheet::has))
                .findFirst()
                .orElse(choices.get(0));
        Stream<Column> keys = states.living().size() > 1 ? Stream.of(Column.AGE, Column.STATE) : Stream.of(Column.AGE);
        sheet.require(
                "age,state,"
                        + columns.stream()
                                .map(column -> column == Column.EXPOSURE ? "population" : column.key())
                                .collect(Collectors.joining(",")),
                Stream.concat(keys, columns.stream()).toArray(Column[]::new));
        table = new AgeTable<>(sheet, columns, line -> state(line, states), false, reading);
        reading.faults().throwIfAny();
    }

    private String state(Line line, States states) {
        return sheet.has(Column.STATE)
                ? living(sheet.cell(line, Column.STATE), states)
                : states.living().get(0);
    }

    /** Returns the name, or refuses one that is no living state. */
    public static String living(String state, States states) {
        if (!states.isLiving(state)) {
            throw new BadInputException(Words.quoted(state) + " is not a living state of the model; choose from "
                    + Words.some(states.living()));
        }
        return state;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<String> groupColumns() {
        return sheet.groupColumns();
    }

    public Set<Group> groups() {
        return table.groups();
    }

    /** The rows that serve a group of the study. */
    public Schedules<String> of(Group group) {
        Group own = group.within(sheet.groupColumns());
        if (!table.groups().contains(own)) {
            throw new BadInputException(sheet.file().name() + " has no rows for "
                    + (own.equals(Group.WHOLE) ? "the data as a whole, only by " + Words.all(groupColumns()) : own)
                    + "; add them, or pick its rows with 'where'");
        }
        return table.of(own);
    }
}
