package org.sojourn.study.internal.forces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.matrix.Matrix;
import org.sojourn.analytic.internal.probabilities.CensusRates;
import org.sojourn.analytic.internal.probabilities.StepProbabilities;
import org.sojourn.io.internal.columns.Column;
import org.sojourn.io.internal.columns.DataContent;
import org.sojourn.io.internal.columns.StateNames;
import org.sojourn.io.internal.data.AgeSchedules;
import org.sojourn.io.internal.data.StatePair;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Counts;
import org.sojourn.model.Force;
import org.sojourn.model.internal.messages.InputFaults;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.EmptyCellRule;
import org.sojourn.model.internal.observations.SummedObservations;

/** Makes forces from one group's rates, counts, census counts or life table. */
final class ForcesFromRows {
    /** Rates worked back from a printed table can fall this far below zero by rounding. */
    private static final double ROUNDING = 1e-4;

    private static final String IF_EMPTY =
            "; borrow the rates of the nearest age with --empty pool, or let nothing happen there with --empty zero";

    private final AgeSchedules<StatePair> schedules;
    private final AgeGrid ages;
    private final InputLog inputLog;
    private final InputFaults faults = new InputFaults();

    private final EmptyCellRule empty;

    ForcesFromRows(AgeSchedules<StatePair> schedules, EmptyCellRule empty, InputLog inputLog) {
        this.empty = empty;
        this.schedules = schedules;
        this.inputLog = inputLog;
        ages = schedules.ages();
    }

    List<Force> read(DataContent content, CensusRates census) {
        if (content == DataContent.LIFE_TABLE) {
            return new ForcesFromRows(untilNobodyIsLeft(), empty, inputLog).ofTable();
        }
        List<Force> forces = new ArrayList<>();
        schedules.byKey().forEach((pair, rows) -> {
            if (content.isCounts()) {
                List<Counts> counts = counts(pair, rows, content.exposure());
                if (faults.isEmpty()) {
                    forces.add(Force.ofCounts(
                            pair.from(), pair.to(), ages, counts, observations(pair, rows, content.exposure())));
                }
            } else if (!pair.isStay()) {
                List<Double> rates = content == DataContent.RATES
                        ? each(rows, group -> Force.checkedRate(rows.get(group).of(Column.RATE)))
                        : censusRates(pair, rows, census);
                if (faults.isEmpty()) {
                    forces.add(Force.ofRates(
                            pair.from(),
                            pair.to(),
                            ages,
                            rates.stream().mapToDouble(rate -> rate).toArray()));
                }
            }
        });
        faults.throwIfAny();
        if (content.isCounts()) {
            warnOfUnequalExposure(content.exposure());
        }
        return forces;
    }

    private List<Counts> counts(StatePair pair, List<AgeSchedules.Values> rows, Column years) {
        double[][] events = eventsOf(rows);
        double[] exposure = rows.stream().mapToDouble(row -> row.of(years)).toArray();
        // Events without exposure are a fault under any rule.
        boolean mendable = empty != EmptyCellRule.REFUSE
                && IntStream.range(0, exposure.length).noneMatch(group -> exposure[group] == 0 && events[group][0] > 0);
        if (mendable && empty.mend(events, exposure, firstDeath(pair))) {
            inputLog.warn(schedules.file().name() + ": the rule '" + MessageText.key(empty) + "' was applied where '"
                    + pair.from() + "' has no exposure, or no way out of the open group");
        }
        return each(rows, group -> {
            Counts own = new Counts(events[group][0], mendable && exposure[group] == 0 ? 1 : exposure[group]);
            Force.checkedRate(own.rate());
            return own;
        });
    }

    private static double[][] eventsOf(List<AgeSchedules.Values> rows) {
        return rows.stream().map(row -> new double[] {row.of(Column.EVENTS)}).toArray(double[][]::new);
    }

    /** For the rule for empty cells: any event is a way out of an open group that has none. */
    private int firstDeath(StatePair pair) {
        boolean endless = empty == EmptyCellRule.POOL
                && ages.isOpen()
                && schedules.byKey().entrySet().stream()
                        .filter(other -> other.getKey().from().equals(pair.from()))
                        .allMatch(other -> other.getValue().get(ages.size() - 1).of(Column.EVENTS) == 0);
        return endless ? 0 : 1;
    }

    /** Those behind each count, which go wherever the rule for empty cells takes the count. */
    private List<SummedObservations> observations(StatePair pair, List<AgeSchedules.Values> rows, Column years) {
        double[] exposure = rows.stream().mapToDouble(row -> row.of(years)).toArray();
        List<SummedObservations> byGroup = new ArrayList<>();
        for (List<Integer> groups : empty.sources(eventsOf(rows), exposure, firstDeath(pair))) {
            SummedObservations sum = SummedObservations.NONE;
            for (int group : groups) {
                sum = sum.plus(rows.get(group).observed().counted());
            }
            byGroup.add(sum);
        }
        return byGroup;
    }

    private <T> List<T> each(List<AgeSchedules.Values> rows, IntFunction<T> reader) {
        List<T> read = new ArrayList<>();
        for (int group = 0; group < rows.size(); group++) {
            try {
                read.add(reader.apply(group));
            } catch (BadInputException e) {
                String place = schedules.place(rows.get(group));
                e.faults().forEach(fault -> faults.add(place, fault));
            }
        }
        return read;
    }

    private void warnOfUnequalExposure(Column exposure) {
        Map<String, List<AgeSchedules.Values>> first = new HashMap<>();
        schedules.byKey().forEach((pair, rows) -> {
            List<AgeSchedules.Values> other = first.computeIfAbsent(pair.from(), from -> rows);
            IntStream.range(0, rows.size())
                    .filter(group -> Math.abs(rows.get(group).of(exposure)
                                            / other.get(group).of(exposure)
                                    - 1)
                            > 1e-3)
                    .findFirst()
                    .ifPresent(group -> inputLog.warn(schedules.place(rows.get(group)) + ": the exposure of '"
                            + pair.from() + "' differs from that on line "
                            + other.get(group).line() + "; each rate uses its own"));
        });
    }

    /** A state without people at some age follows the rule for empty cells. */
    private List<Double> censusRates(StatePair pair, List<AgeSchedules.Values> rows, CensusRates census) {
        double[] known = rows.stream()
                .mapToDouble(row -> row.of(Column.EXPOSURE) == 0 && row.of(Column.CENSUS) == 0 ? 0 : 1)
                .toArray();
        List<Double> own = each(rows, group -> {
            if (known[group] == 0 && empty == EmptyCellRule.REFUSE) {
                throw new BadInputException(
                        "'" + pair.from() + "' has no population at age " + ages.label(group) + IF_EMPTY);
            }
            return known[group] == 0 ? 0 : Force.checkedRate(censusRate(pair, rows, group, census));
        });
        double[][] rates = own.stream().map(rate -> new double[] {rate}).toArray(double[][]::new);
        if (faults.isEmpty() && empty.mend(rates, known, 1)) {
            inputLog.warn(schedules.file().name() + ": the rule '" + MessageText.key(empty) + "' was applied where '"
                    + pair.from() + "' has no population");
        }
        return Arrays.stream(rates).map(rate -> rate[0]).toList();
    }

    private double censusRate(StatePair pair, List<AgeSchedules.Values> rows, int group, CensusRates census) {
        if (!schedules.byKey().containsKey(new StatePair(pair.from(), pair.from()))) {
            throw new BadInputException(
                    "the census has no stayers for '" + pair.from() + "'; add rows from it to itself");
        }
        double years = schedules.evenWidth();
        double after = schedules.byKey().entrySet().stream()
                .filter(other -> other.getKey().to().equals(pair.from()))
                .mapToDouble(other -> other.getValue().get(group).of(Column.CENSUS))
                .sum();
        boolean hasOlder = group + 1 < ages.size() && Double.isFinite(ages.width(group + 1));
        return census.rate(
                rows.get(group).of(Column.CENSUS),
                hasOlder ? OptionalDouble.of(rows.get(group + 1).of(Column.CENSUS)) : OptionalDouble.empty(),
                rows.get(group).of(Column.EXPOSURE),
                after,
                years);
    }

    /** A printed table may go on with zeros, after its last survivor. */
    private AgeSchedules<StatePair> untilNobodyIsLeft() {
        int reached = ages.size();
        while (reached > 1
                && (total(Column.SURVIVORS, reached - 1) == 0 || total(Column.PERSON_YEARS, reached - 1) == 0)) {
            reached--;
        }
        if (reached < ages.size()) {
            return schedules.on(ages.firstWithLastOpen(reached));
        }
        int last = reached - 1;
        if (!ages.isOpen() || last == 0) {
            return schedules;
        }
        double years = total(Column.PERSON_YEARS, last) / total(Column.SURVIVORS, last);
        double expectancy = total(Column.EXPECTANCY, last);
        if (schedules.endsWithBareAge() && expectancy > 1.1 * years) {
            // The last row is a closed group, and the table's own expectancy says what is lived beyond it.
            return schedules.plus(last, Column.PERSON_YEARS, (expectancy - years) * total(Column.SURVIVORS, last));
        }
        if (schedules.endsWithBareAge()
                && !(expectancy > 0)
                && years / ages.width(last - 1) > 0.55
                && years <= ages.width(last - 1)) {
            inputLog.warn(schedules.file().name() + ": the last row is taken for an open group, with an expectancy of "
                    + MessageText.rounded(years, 3) + "; if some outlive it, give the true one, as in --open 6.5");
        }
        return schedules;
    }

    private double total(Column column, int group) {
        return schedules.byKey().values().stream()
                .mapToDouble(rows -> rows.get(group).byColumn().getOrDefault(column, Double.NaN))
                .sum();
    }

    private List<Force> ofTable() {
        List<String> living = ProbabilitiesFromRows.origins(schedules);
        if (!ages.isOpen()) {
            throw new BadInputException(
                    schedules.file().name() + ": the last age group has an end but no survivors there; leave it open");
        }
        List<Matrix> rates = IntStream.range(0, ages.size())
                .mapToObj(group -> InputFaults.at(
                        schedules.file().name(),
                        () -> StepProbabilities.ratesOfTable(
                                ProbabilitiesFromRows.matrix(schedules, living, Column.SURVIVORS, group),
                                group + 1 < ages.size()
                                        ? ProbabilitiesFromRows.matrix(schedules, living, Column.SURVIVORS, group + 1)
                                        : Matrix.zero(living.size(), living.size()),
                                ProbabilitiesFromRows.matrix(schedules, living, Column.PERSON_YEARS, group),
                                ages.label(group))))
                .toList();
        List<Force> forces = new ArrayList<>();
        for (int from = 0; from < living.size(); from++) {
            for (int to = 0; to <= living.size(); to++) {
                StatePair pair = new StatePair(living.get(from), to < living.size() ? living.get(to) : StateNames.DEAD);
                double[] own = new double[ages.size()];
                for (int group = 0; group < own.length; group++) {
                    own[group] = withoutRounding(pair, group, rates.get(group).at(from, to));
                }
                if (!pair.isStay()) {
                    forces.add(Force.ofRates(pair.from(), pair.to(), ages, own));
                }
            }
        }
        faults.throwIfAny();
        return forces;
    }

    private double withoutRounding(StatePair pair, int group, double rate) {
        String what = schedules.file().name() + ": l and L give " + pair + " a rate of " + MessageText.rounded(rate, 3)
                + " at age " + ages.label(group);
        if (rate < -ROUNDING) {
            faults.add(what
                    + "; check that 'from' is the state at the first age, and that both columns have the same radix");
        } else if (rate < -1e-12) {
            inputLog.warn(what + ", which is taken for a rounded zero");
        }
        return Math.max(0, rate);
    }
}
