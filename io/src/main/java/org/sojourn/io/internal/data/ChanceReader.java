package org.sojourn.io.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cohort;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** Makes chances from one group's probabilities, survivors, survivorship proportions or two censuses. */
final class ChanceReader {
    /** Rounded probabilities may miss 1 by this much. */
    private static final double SLIGHT = 0.0100001;

    private final Schedules<Pair> schedules;
    private final States states;
    private final Cohort cohort;
    private final Reading reading;
    private final AgeGrid ages;
    private final Faults faults = new Faults();
    private final List<String> rescaled = new ArrayList<>();
    private final List<Matrix> counts = new ArrayList<>();

    ChanceReader(Schedules<Pair> schedules, States states, Cohort cohort, Reading reading) {
        this.schedules = schedules;
        this.states = states;
        this.cohort = cohort;
        this.reading = reading;
        ages = schedules.ages();
    }

    /** The states of a table by origin, where every state lived in must be an origin too. */
    static List<String> origins(Schedules<Pair> schedules) {
        List<String> origins =
                schedules.byKey().keySet().stream().map(Pair::from).distinct().toList();
        schedules.byKey().keySet().stream()
                .filter(pair -> !origins.contains(pair.to()) || pair.to().equals(DataFile.DEAD))
                .findFirst()
                .ifPresent(pair -> {
                    throw new BadInputException(schedules.file().name() + ": '" + pair.to()
                            + "' is no living origin; give rows from" + " every living state, and none for the dead");
                });
        return origins;
    }

    static Matrix matrix(Schedules<Pair> schedules, List<String> living, Column column, int group) {
        return Matrix.of(
                living.size(),
                living.size(),
                (i, j) -> schedules
                        .find(new Pair(living.get(i), living.get(j)), group)
                        .map(row -> row.of(column))
                        .orElse(0.0));
    }

    Chances read(Content content) {
        if (content.startsAtBirth()) {
            return Faults.at(schedules.file().name(), () -> ofSurvivorship(content));
        }
        int closed = ages.size() - (ages.isOpen() ? 1 : 0);
        if (content == Content.SURVIVORS && (states.living().size() > 1 || !ages.isOpen())) {
            throw new BadInputException(
                    schedules.file().name() + ": survivors alone need one living state and a last age"
                            + " without an end; give person_years too, or probabilities");
        }
        List<Matrix> byGroup = IntStream.range(0, closed)
                .mapToObj(group -> chances(content, group))
                .toList();
        Optional<Matrix> open = ages.isOpen() ? openRates(content, closed) : Optional.empty();
        if (closed == 0) {
            faults.add(schedules.file().name(), "there is no closed age group; give the first one an end, as in 60-64");
        }
        faults.throwIfAny();
        if (!rescaled.isEmpty()) {
            reading.warn(schedules.file().name() + ": the probabilities of " + Words.some(rescaled)
                    + " miss 1 slightly, and were rescaled");
        }
        return new Chances(
                frame(open.isPresent() ? ages : ages.within(ages.start(), ages.start(closed))),
                byGroup,
                open,
                false,
                counts.stream().limit(closed).toList());
    }

    private Frame frame(AgeGrid grid) {
        Stream<Transition> moves = schedules.byKey().keySet().stream()
                .filter(pair -> !pair.isStay() && states.isLiving(pair.from()))
                .map(Pair::transition);
        Stream<Transition> deaths = states.living().stream()
                .filter(from -> states.absorbing().equals(List.of(DataFile.DEAD)))
                .map(from -> new Transition(from, DataFile.DEAD));
        return new Frame(states, grid, cohort, Stream.concat(moves, deaths).toList());
    }

    private Matrix chances(Content content, int group) {
        if (content.isCountedChances()) {
            Matrix people = Matrix.of(states.living().stream()
                    .map(from -> people(content, from, group))
                    .toArray(double[][]::new));
            counts.add(people);
            return Matrix.of(people.rowCount(), people.columnCount(), (i, j) -> people.at(i, j) / people.rowSum(i));
        }
        return content == Content.SURVIVORS ? ofSurvivors(group) : ofProbabilities(group);
    }

    /** Where the people of one state are at the next age. Stayers are counted, or are those at risk who did not leave. */
    private double[] people(Content content, String from, int group) {
        List<Optional<Schedules.Values>> given = states.names().stream()
                .map(to -> schedules.find(new Pair(from, to), group))
                .toList();
        List<Schedules.Values> rows = given.stream().flatMap(Optional::stream).toList();
        double[] people = given.stream()
                .mapToDouble(row ->
                        row.map(values -> values.of(content.columns().get(0))).orElse(0.0))
                .toArray();
        int stay = states.indexOf(from);
        boolean known = given.get(stay).isPresent();
        if (content == Content.AT_RISK) {
            double[] atRisk = rows.stream()
                    .mapToDouble(row -> row.of(Column.AT_RISK))
                    .distinct()
                    .toArray();
            known = atRisk.length == 1;
            people[stay] = known ? atRisk[0] - Arrays.stream(people).sum() : 0;
        }
        if (!known || people[stay] < 0 || Arrays.stream(people).sum() == 0) {
            faults.add(
                    rows.isEmpty() ? schedules.file().name() : schedules.place(rows.get(0)),
                    "the people in '" + from + "' at age " + ages.label(group) + " are none, or not known; give "
                            + (content == Content.AT_RISK
                                    ? "one number at risk, no less than the events"
                                    : "a row for those who stay too"));
        }
        return people;
    }

    private Matrix ofSurvivors(int group) {
        List<Schedules.Values> rows = schedules.byKey().values().iterator().next();
        double now = rows.get(group).of(Column.SURVIVORS);
        double next = rows.get(group + 1).of(Column.SURVIVORS);
        if (now == 0 || next > now) {
            faults.add(
                    schedules.place(rows.get(group + 1)),
                    now == 0
                            ? "nobody is left at the age before; take out the rows after the first 0"
                            : Words.plain(next) + " survivors are more than at the age before; correct one of them");
        }
        return Matrix.of(new double[] {next / now, (now - next) / now});
    }

    private Matrix ofProbabilities(int group) {
        return Matrix.of(states.living().stream().map(from -> row(from, group)).toArray(double[][]::new));
    }

    private double[] row(String from, int group) {
        List<Optional<Schedules.Values>> given = states.names().stream()
                .map(to -> schedules.find(new Pair(from, to), group))
                .toList();
        double[] chances = given.stream()
                .mapToDouble(
                        row -> row.map(values -> values.of(Column.PROBABILITY)).orElse(0.0))
                .toArray();
        int stay = states.indexOf(from);
        if (given.get(stay).isEmpty()) {
            chances[stay] = Math.max(0, 1 - Arrays.stream(chances).sum());
        }
        double sum = Arrays.stream(chances).sum();
        String whose = "'" + from + "' at age " + ages.label(group);
        if (Math.abs(sum - 1) > SLIGHT || Arrays.stream(chances).anyMatch(chance -> chance > 1 + 1e-12)) {
            faults.add(
                    given.stream()
                            .flatMap(Optional::stream)
                            .map(schedules::place)
                            .findFirst()
                            .orElseThrow(),
                    "the probabilities of " + whose + " sum to " + Words.plain(sum)
                            + "; give chances from 0 to 1 that sum to 1, or leave out that of staying");
        } else if (Math.abs(sum - 1) > 1e-12) {
            rescaled.add(whose);
        }
        return Arrays.stream(chances).map(chance -> chance / sum).toArray();
    }

    /** Everyone ends in an open group, which says nothing of when. Its ax does. */
    private Optional<Matrix> openRates(Content content, int group) {
        Matrix endings = content == Content.SURVIVORS ? Matrix.of(new double[] {0, 1}) : chances(content, group);
        int n = states.living().size();
        double[] years = new double[n];
        for (int from = 0; from < n; from++) {
            String state = states.living().get(from);
            List<Schedules.Values> rows = states.names().stream()
                    .flatMap(to -> schedules.find(new Pair(state, to), group).stream())
                    .toList();
            years[from] = rows.stream()
                    .mapToDouble(row -> row.byColumn().getOrDefault(Column.AX, Double.NaN))
                    .filter(ax -> ax > 0)
                    .findFirst()
                    .orElse(0);
            if (endings.columns(0, n).rowSum(from) > 1e-12 && !rows.isEmpty()) {
                faults.add(
                        schedules.place(rows.get(0)),
                        "some of '" + state + "' outlive the last age group, which is open;" + " give it an end, as in "
                                + Words.plain(ages.start(group)) + "-"
                                + Words.plain(ages.start(group) + (group > 0 ? ages.width(group - 1) : 5) - 1));
            }
        }
        return Arrays.stream(years).allMatch(ax -> ax > 0)
                ? Optional.of(endings.rowsTimes(from -> 1 / years[from]))
                : Optional.empty();
    }

    private Chances ofSurvivorship(Content content) {
        origins(schedules);
        List<String> living = states.living();
        double width = schedules.evenWidth();
        if (ages.start() != 0 || schedules.births().isEmpty() || (content == Content.TWO_CENSUSES && !ages.isOpen())) {
            throw new BadInputException(
                    "a table from survivorship starts at age 0, needs rows whose age is 'birth', and from"
                            + " censuses an open last group; add what is missing");
        }
        Matrix atBirth = Matrix.of(
                living.size(),
                living.size(),
                (i, j) -> Optional.ofNullable(schedules.births().get(new Pair(living.get(i), living.get(j))))
                        .map(row -> row.of(content.columns().get(0)))
                        .orElse(0.0));
        List<Matrix> survivorship = new ArrayList<>();
        if (content == Content.SURVIVORSHIP) {
            survivorship.add(atBirth);
            IntStream.range(0, ages.size())
                    .forEach(group -> survivorship.add(matrix(schedules, living, Column.SURVIVORSHIP, group)));
        } else {
            for (int group = 0; group < ages.size(); group++) {
                Matrix before = group == 0 ? atBirth : matrix(schedules, living, Column.FIRST_CENSUS, group - 1);
                survivorship.add(Chances.inverse(before, group == 0 ? "birth" : ages.label(group - 1))
                        .times(matrix(schedules, living, Column.SECOND_CENSUS, group)));
            }
        }
        double[] starts = IntStream.range(0, survivorship.size())
                .mapToDouble(group -> group * width)
                .toArray();
        return Chances.ofSurvivorship(frame(AgeGrid.open(starts)), survivorship);
    }
}
