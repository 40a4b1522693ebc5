package org.sojourn.io.internal.data.histories;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.DataFile;
import org.sojourn.io.internal.data.DataSheet;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Line;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.sheet.Sheet;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.EmptyCells;
import org.sojourn.model.internal.EventCounts;
import org.sojourn.model.internal.Words;

/** Individual histories, one row for each spell: in Sojourn's layout or R's counting-process one, by age or by date. */
public final class HistoryFile implements Data {
    private static final Set<Column> COLUMNS = EnumSet.of(
            Column.PERSON,
            Column.FROM,
            Column.TO,
            Column.STATUS,
            Column.START_AGE,
            Column.END_AGE,
            Column.BIRTH,
            Column.CUTOFF_AGE);
    private static final Set<String> CENSORED = Set.of("0", "false", "censor", "censored", "na");
    private static final double DAYS_IN_A_YEAR = 365.25;

    private final DataSheet sheet;
    private final Use use;
    private final Reading reading;
    private final Numerals numerals;
    private final Map<Group, SpellRows> rows = new LinkedHashMap<>();
    private final Map<Group, int[]> orders = new HashMap<>();
    private final Names states = new Names();
    private final Names people = new Names();
    private final Set<Transition> transitions = new LinkedHashSet<>();
    private final BitSet left = new BitSet();

    /** Numbers names in the order of their first use. */
    private static final class Names {
        private final Map<String, Integer> numbers = new HashMap<>();
        private final List<String> names = new ArrayList<>();

        int numberOf(String name) {
            return numbers.computeIfAbsent(name, key -> {
                names.add(key);
                return names.size() - 1;
            });
        }
    }

    public HistoryFile(Sheet opened, Source source, Use use, Reading reading) {
        this.use = use;
        this.reading = reading;
        sheet = new DataSheet(opened, source, COLUMNS, reading);
        if (sheet.has(Column.TO) == sheet.has(Column.STATUS)
                || !use.from().isEmpty()
                || use.to().isPresent()) {
            throw new BadInputException(
                    sheet.file().name() + ": histories say how each spell ends in just one column, 'to' or"
                            + " 'event', and take no 'from:' or 'to:'; name the columns as in person,from,to,start_age,end_age");
        }
        numerals = sheet.has(Column.BIRTH)
                ? Numerals.POINT
                : sheet.numerals(Stream.of(Column.START_AGE, Column.END_AGE)
                        .filter(sheet::has)
                        .toList());
        sheet.read(this::add);
        rows.forEach((group, own) -> orders.put(group, linked(own)));
        rows.forEach((group, own) -> check(own, Objects.requireNonNull(orders.get(group))));
        if (!sheet.has(Column.FROM) && states.numbers.keySet().equals(Set.of("alive", "1", "2"))) {
            reading.warn(sheet.file().name()
                    + ": the status codes 1 and 2 are read as two events; if 1 means censored, write it as 0");
        }
    }

    private void add(Group group, Line line) {
        double start = sheet.has(Column.START_AGE) ? age(line, Column.START_AGE) : 0;
        double end = age(line, Column.END_AGE);
        double cutoff = sheet.cell(line, Column.CUTOFF_AGE).isEmpty() ? Double.NaN : age(line, Column.CUTOFF_AGE);
        long person = person(line);
        if (end < start || cutoff < end) {
            throw new BadInputException("person " + name(person) + " has a spell from age " + Words.plain(start)
                    + " to " + Words.plain(end) + (end < start ? ", which ends before it starts" : ", past its cutoff")
                    + "; correct the ages");
        }
        String from = sheet.cell(line, Column.FROM);
        String to = sheet.has(Column.TO) ? sheet.cell(line, Column.TO) : status(line);
        if (!to.isEmpty()
                && !to.equals("NA")
                && (Numerals.isMissing(to) || (to.startsWith("#") && to.matches("#.*[!?]|#N/A")))) {
            throw new BadInputException(Words.quoted(to)
                    + " is no state; name the state entered, or leave it empty if the spell is censored");
        }
        if (sheet.has(Column.FROM) && from.isEmpty()) {
            throw new BadInputException("person " + name(person) + " has a spell in no state; name it");
        }
        boolean censored = to.isEmpty()
                || to.equals("NA")
                || (sheet.has(Column.STATUS) && CENSORED.contains(to.toLowerCase(Locale.ROOT)));
        SpellRows own = rows.computeIfAbsent(group, key -> new SpellRows(sheet.has(Column.CUTOFF_AGE)));
        int at = own.next();
        own.person[at] = person;
        own.line[at] = (int) line.number();
        own.from[at] = from.isEmpty() ? SpellRows.NONE : states.numberOf(from);
        own.to[at] = censored ? SpellRows.NONE : states.numberOf(to);
        own.start[at] = start;
        own.end[at] = end;
        if (own.cutoff.length > 0) {
            own.cutoff[at] = cutoff;
        }
    }

    /** Spreadsheets and pandas write a status of 0 as 0.0. One that is missing does not say that nothing happened. */
    private String status(Line line) {
        String status = sheet.cell(line, Column.STATUS);
        if (Numerals.isMissing(status) && !(sheet.has(Column.FROM) && status.isEmpty())) {
            throw new BadInputException("the status is missing; give 0 for a censored spell, or take the person out");
        }
        return status.endsWith("0") && status.length() > 2 ? status.replaceFirst("^(\\d+)[.,]0+$", "$1") : status;
    }

    /** Plain numbers stand for themselves, which spares a table of millions of names. Without the column, each row is a person. */
    private long person(Line line) {
        String id = sheet.has(Column.PERSON) ? sheet.cell(line, Column.PERSON) : Long.toString(line.number());
        if (id.isEmpty()) {
            throw new BadInputException("the spell has no person; fill it in");
        }
        boolean plain =
                id.length() < 18 && id.charAt(0) != '0' && id.chars().allMatch(digit -> digit >= '0' && digit <= '9');
        return plain ? Long.parseLong(id) : Long.MIN_VALUE + people.numberOf(id);
    }

    private String name(long person) {
        return person > 0 ? Long.toString(person) : Words.quoted(people.names.get((int) (person - Long.MIN_VALUE)));
    }

    private double age(Line line, Column column) {
        String cell = sheet.cell(line, column);
        if (!sheet.has(Column.BIRTH) && cell.length() == 10 && cell.charAt(4) == '-') {
            throw new BadInputException(
                    sheet.name(column) + " " + Words.quoted(cell) + " is a date; add a column 'birth', or give ages");
        }
        double age = sheet.has(Column.BIRTH)
                ? (double) ChronoUnit.DAYS.between(date(line, Column.BIRTH), date(line, column)) / DAYS_IN_A_YEAR
                : numerals.number(sheet.name(column), cell);
        if (age < 0) {
            throw new BadInputException(sheet.name(column) + " " + Words.quoted(cell) + " is before birth; correct it");
        }
        return age;
    }

    private LocalDate date(Line line, Column column) {
        try {
            return LocalDate.parse(sheet.cell(line, column));
        } catch (DateTimeParseException e) {
            throw new BadInputException(
                    sheet.name(column) + " " + Words.quoted(sheet.cell(line, column))
                            + " is not a date as in 1980-03-31; write it so, or give ages and leave the birth column out with --ignore");
        }
    }

    /** Puts the spells in order, and finds the states that the rows leave unsaid. */
    private int[] linked(SpellRows own) {
        int[] order = own.order();
        for (int k = 0; k < order.length; k++) {
            int at = order[k];
            int before = k > 0 && own.person[order[k - 1]] == own.person[at] ? order[k - 1] : -1;
            if (own.from[at] == SpellRows.NONE) {
                own.from[at] = before < 0
                        ? states.numberOf("alive")
                        : own.to[before] == SpellRows.NONE ? own.from[before] : own.to[before];
            }
            own.to[at] = own.to[at] == own.from[at] ? SpellRows.NONE : own.to[at];
            left.set(own.from[at]);
        }
        return order;
    }

    private void check(SpellRows own, int[] order) {
        Set<Long> pairs = new HashSet<>();
        for (int at : order) {
            if (own.to[at] != SpellRows.NONE && pairs.add((long) own.from[at] << Integer.SIZE | own.to[at])) {
                reading.faults()
                        .attempt(
                                sheet.file().place(own.line[at]),
                                () -> new Transition(state(own.from[at]), state(own.to[at])))
                        .ifPresent(transitions::add);
            }
        }
        new SpellChecks(sheet.file(), reading, this::state, this::name).check(own, order);
    }

    /** A status of 1 or true alone is death, as in R. */
    private String state(int number) {
        String name = states.names.get(number);
        return !sheet.has(Column.FROM)
                        && states.names.size() == 2
                        && (name.equals("1") || name.equalsIgnoreCase("true"))
                ? DataFile.DEAD
                : name;
    }

    @Override
    public DataSheet sheet() {
        return sheet;
    }

    @Override
    public Use use() {
        return use;
    }

    @Override
    public boolean givesChances() {
        return false;
    }

    @Override
    public boolean isWhole() {
        return reading.faults().isEmpty();
    }

    @Override
    public Set<Group> groups() {
        return rows.keySet();
    }

    /** A state in which people live but are never seen to leave gets a force of zero, so that it is still a living one. */
    @Override
    public List<Transition> transitions() {
        if (transitions.isEmpty()) {
            throw new BadInputException(
                    sheet.file().name() + " has no spell that ends in an event; check its 'to' or 'event' column");
        }
        List<Transition> all = new ArrayList<>(transitions);
        left.stream()
                .mapToObj(this::state)
                .filter(state -> transitions.stream().map(Transition::from).noneMatch(state::equals))
                .forEach(state -> all.add(new Transition(
                        state,
                        transitions.stream()
                                .flatMap(move -> Stream.of(move.to(), move.from()))
                                .filter(other -> !other.equals(state))
                                .min(Comparator.comparing(this::isLeft))
                                .orElseThrow())));
        return all;
    }

    private boolean isLeft(String state) {
        return left.stream().mapToObj(this::state).anyMatch(state::equals);
    }

    /** The people of these groups together. */
    public Histories histories(List<Group> groups) {
        States all = States.of(transitions());
        int[] position = IntStream.range(0, states.names.size())
                .map(number -> all.indexOf(state(number)))
                .toArray();
        int count = groups.stream()
                .mapToInt(group -> Objects.requireNonNull(rows.get(group)).count)
                .sum();
        int[] person = new int[count];
        int[] from = new int[count];
        int[] to = new int[count];
        double[] start = new double[count];
        double[] end = new double[count];
        double[] cutoff = new double[sheet.has(Column.CUTOFF_AGE) ? count : 0];
        int next = 0;
        for (Group group : groups) {
            SpellRows own = Objects.requireNonNull(rows.get(group));
            int[] order = Objects.requireNonNull(orders.get(group));
            for (int k = 0; k < order.length; k++, next++) {
                int at = order[k];
                person[next] = next == 0
                        ? 0
                        : person[next - 1] + (k == 0 || own.person[order[k - 1]] != own.person[at] ? 1 : 0);
                from[next] = position[own.from[at]];
                to[next] = own.to[at] == SpellRows.NONE ? Histories.CENSORED : position[own.to[at]];
                start[next] = own.start[at];
                end[next] = own.end[at];
                if (cutoff.length > 0) {
                    cutoff[next] = own.cutoff[at];
                }
            }
        }
        return new Histories(all, person, from, to, start, end, cutoff);
    }

    /** The ages to count by, where none are given: the same for all groups. */
    public synchronized AgeGrid usualAges() {
        if (usualAges == null) {
            usualAges = histories(List.copyOf(groups())).usualAges();
            reading.warn("no ages are given, so the histories are counted in the groups " + usualAges
                    + "; choose others with --ages");
        }
        return usualAges;
    }

    private @Nullable AgeGrid usualAges;

    /** Counts a group's histories, and says if events are left out. */
    public EventCounts counts(Histories histories, AgeGrid ages) {
        long outside = histories.eventsOutside(ages);
        if (outside > 0) {
            reading.warn(
                    sheet.file().name() + ": left out " + Words.count(outside, "event") + " outside the ages " + ages);
        }
        return histories.counts(ages, person -> 1);
    }

    @Override
    public Yield of(List<Group> groups, Context context) {
        Histories histories = histories(groups);
        AgeGrid ages = context.ages().orElseGet(this::usualAges);
        EventCounts counts = counts(histories, ages);
        States own = histories.states();
        List<Force> forces = new ArrayList<>();
        for (Transition move : transitions()) {
            double[][] events = counts.events(own.indexOf(move.from()));
            double[] exposure = counts.exposure(own.indexOf(move.from()));
            List<String> empty = IntStream.range(0, ages.size())
                    .filter(group -> exposure[group] == 0)
                    .mapToObj(ages::label)
                    .toList();
            String what = sheet.file().name() + ": nobody is seen in '" + move.from() + "' at age " + Words.some(empty);
            if (!empty.isEmpty() && context.empty() == EmptyCells.REFUSE) {
                throw new BadInputException(what + "; use wider --ages, or --empty zero or pool");
            }
            if (context.empty()
                    .mend(
                            events,
                            exposure,
                            ages.isOpen() ? own.living().size() : own.names().size())) {
                reading.warn((empty.isEmpty() ? "nobody in '" + move.from() + "' dies in the open group" : what)
                        + ", so the rule '" + Words.key(context.empty()) + "' applies");
            }
            forces.add(Force.ofCounts(
                    move.from(), move.to(), ages, context.empty().counts(events, exposure, own.indexOf(move.to()))));
        }
        return new Yield(forces, Optional.empty(), List.of(), Optional.of(histories));
    }
}
