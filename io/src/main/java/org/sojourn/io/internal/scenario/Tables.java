package org.sojourn.io.internal.scenario;

import java.util.List;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.LifeValues;
import org.sojourn.analytic.internal.Losses;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.variance.Formula;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Selection;
import org.sojourn.validate.internal.Bootstrap;

/** Builds a subject's table as its scenario asks, with the further measures and the sampling errors. */
public final class Tables {
    private Tables() {}

    public static Tabulation of(Subject subject, Scenario scenario, int threads) {
        Basis basis = subject.basis();
        Tabulation tabulation = basis.tabulation();
        Frame frame = tabulation.course().frame();
        // A table that keeps given probabilities has no model to tell it what is wanted.
        Selection selection = frame.selection().isEverything()
                ? QuestionSettings.selection(scenario, frame.states(), frame.ages())
                : frame.selection();
        tabulation.table().select(selection);
        List<Extra> also = scenario.get(Keys.ALSO);
        Intervals intervals = scenario.get(Keys.INTERVALS);
        // Where no event at all was seen, only the small-sample limits have a width.
        boolean counted = (intervals == Intervals.SMALL_SAMPLE && SamplingErrors.cover(basis))
                ? basis.sample().size() > 0
                : intervals != Intervals.NONE && !basis.sample().counts().isEmpty();
        if (!counted
                && intervals != Intervals.NONE
                && (scenario.gives(Keys.INTERVALS) || scenario.gives(Keys.FORMULA))) {
            tabulation.table().note("there are no counts, so there is no sampling error to give");
        }
        if (counted || selection.names(Measure.SHARE_OF_LIFE)) {
            tabulation.addShares();
        }
        if (counted) {
            addErrors(tabulation, subject, scenario, threads);
        }
        if (also.contains(Extra.LOSSES)) {
            if (counted && !basis.isAsObserved()) {
                tabulation
                        .table()
                        .note(
                                "potential_years_lost is left out: it needs the observed deaths, in the table's own age groups");
            }
            Losses.addTo(
                    tabulation,
                    basis.isAsObserved() ? basis.model().forces() : List.of(),
                    basis.recipe().method() == Method.EXACT);
        }
        return tabulation;
    }

    private static void addErrors(Tabulation tabulation, Subject subject, Scenario scenario, int threads) {
        Basis basis = subject.basis();
        ResultTable.Builder table = tabulation.table();
        Level level = scenario.get(Keys.LEVEL);
        if (scenario.get(Keys.INTERVALS) == Intervals.BOOTSTRAP) {
            new Bootstrap(basis, subject.histories())
                    .addTo(tabulation, scenario.get(Keys.RESAMPLES).intValue(), Keys.seed(scenario), threads, level);
        } else if (SamplingErrors.cover(basis)) {
            boolean plain = basis.sample().isPlain();
            Formula formula =
                    scenario.find(Keys.FORMULA).orElseGet(() -> plain ? Formula.usualFor(basis) : Formula.DELTA);
            if (formula != Formula.DELTA && !plain) {
                throw new BadInputException(
                        "Chiang's formula takes each age group's deaths for a sample of their own, but"
                                + " here some serve other ages too; use --formula delta");
            }
            SamplingErrors.addTo(
                    tabulation, basis, formula, scenario.get(Keys.INTERVALS).kind(), level);
        } else {
            table.note(
                    "with memory the delta method does not apply, so the sampling errors are those of the bootstrap");
            new Bootstrap(basis, subject.histories())
                    .addTo(tabulation, scenario.get(Keys.RESAMPLES).intValue(), Keys.seed(scenario), threads, level);
        }
        SamplingErrors.addOfRates(table, basis.model(), level);
        LifeValues.addErrors(table, basis, level);
        TakenAsKnown.by(basis, scenario).ifPresent(table::note);
    }
}
