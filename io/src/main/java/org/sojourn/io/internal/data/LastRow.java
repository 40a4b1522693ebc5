package org.sojourn.io.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.analytic.internal.method.CountedTransitions;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Words;

/** Decides how a table of chances ends, from what its last row says. */
final class LastRow {
    private final StepRows rows;
    private final Frame frame;
    private final List<Matrix> byGroup;
    private final Optional<CountedTransitions> counts;
    private final int last;

    /** With the chances of every row of the data. */
    LastRow(StepRows rows, Frame frame, List<Matrix> byGroup, Optional<CountedTransitions> counts) {
        this.rows = rows;
        this.frame = frame;
        this.byGroup = byGroup;
        this.counts = counts;
        // Some offices go on printing q = 1 after everyone has died.
        int group = byGroup.size() - 1;
        while ((rows.endAssumed() || frame.ages().isOpen())
                && group > 1
                && Chances.everyoneDies(byGroup.get(group))
                && Chances.everyoneDies(byGroup.get(group - 1))) {
            group--;
        }
        last = group;
    }

    Chances chances() {
        if (!rows.endAssumed() && !frame.ages().isOpen()) {
            return closed(last + 1, Chances.Ending.STATED);
        }
        Matrix chances = byGroup.get(last);
        Optional<double[]> expectancy = yearsIn(Column.EXPECTANCY).filter(years -> frame.living() == 1);
        if (Chances.everyoneDies(chances)) {
            return ofNoSurvivors(expectancy.or(this::yearsPerSurvivor));
        }
        if (expectancy.isPresent() && chances.at(0, 0) < 1) {
            // The row has its deaths half way, and its survivors live the rest of its expectancy.
            double surviving = chances.at(0, 0);
            double later = (expectancy.get()[0] - frame.ages().width(last) * (1 + surviving) / 2) / surviving;
            return later > 0
                    ? open(last + 1, new double[] {later}, Chances.Ending.EXPECTANCY)
                    : open(last, expectancy.get(), Chances.Ending.EXPECTANCY);
        }
        if (rows.endAssumed()) {
            return closed(last + 1, Chances.Ending.SURVIVORS);
        }
        if (rows.years().get(last).isNaN()) {
            throw new BadInputException(rows.schedules().file().name() + ": there is one age, and no other shows how"
                    + " many years its probabilities span; give it an end, as in "
                    + Words.plain(frame.ages().start())
                    + "-" + Words.plain(frame.ages().start() + 4) + ", or repeat them for life with"
                    + " --probability-interval 1");
        }
        return new Chances(frame, byGroup, rows.years(), Optional.empty(), counts, Chances.Ending.REPEATED);
    }

    private Chances ofNoSurvivors(Optional<double[]> expectancy) {
        if (last == 0) {
            throw new BadInputException(rows.schedules().file().name()
                    + ": there is no closed age group; give the first one an end, as in 60-64");
        }
        Optional<double[]> given = yearsIn(Column.AX);
        if (given.or(() -> expectancy).isPresent()) {
            return open(
                    last,
                    given.or(() -> expectancy).orElseThrow(),
                    given.isPresent() ? Chances.Ending.STATED : Chances.Ending.EXPECTANCY);
        }
        if (Double.isInfinite(frame.ages().width(last))) {
            return closed(last, Chances.Ending.YEARS_UNKNOWN);
        }
        double[] half = new double[frame.living()];
        Arrays.fill(half, rows.years().get(last) / 2);
        return open(last, half, Chances.Ending.EVERYONE_DIES);
    }

    /** L / l, which is the expectancy where nobody outlives the row. */
    private Optional<double[]> yearsPerSurvivor() {
        return yearsIn(Column.PERSON_YEARS)
                .flatMap(years -> yearsIn(Column.SURVIVORS).map(people -> new double[] {years[0] / people[0]}));
    }

    /** The last row's figure for each living state, if all have one. */
    private Optional<double[]> yearsIn(Column column) {
        double[] years = frame.states().living().stream()
                .mapToDouble(state -> rows.schedules().byKey().entrySet().stream()
                        .filter(own -> own.getKey().from().equals(state))
                        .mapToDouble(own -> own.getValue().get(last).byColumn().getOrDefault(column, Double.NaN))
                        .filter(value -> value > 0)
                        .findFirst()
                        .orElse(0))
                .toArray();
        return Optional.of(years).filter(all -> Arrays.stream(all).allMatch(value -> value > 0));
    }

    private Chances closed(int groups, Chances.Ending ending) {
        return of(
                frame.ages().within(frame.ages().start(), frame.ages().start(groups)),
                groups,
                Optional.empty(),
                ending);
    }

    /** After so many closed groups, people live so many years on average, and die of the last row's causes. */
    private Chances open(int groups, double[] years, Chances.Ending ending) {
        Matrix chances = byGroup.get(last);
        int living = frame.living();
        Matrix deaths = Matrix.zero(living, living).beside(chances.columns(living, chances.columnCount()));
        return of(
                AgeGrid.open(frame.ages().bounds().limit(groups + 1L).toArray()),
                groups,
                Optional.of(deaths.rowsTimes(from -> 1 / (deaths.rowSum(from) * years[from]))),
                ending);
    }

    private Chances of(AgeGrid ages, int groups, Optional<Matrix> openRates, Chances.Ending ending) {
        return new Chances(
                frame.withAges(ages),
                byGroup.subList(0, groups),
                rows.years().subList(0, groups),
                openRates,
                counts,
                ending);
    }
}
