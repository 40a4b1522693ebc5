package org.sojourn.analytic.internal.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.analytic.internal.counts.CountDerivatives;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cohort;
import org.sojourn.model.Counts;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.measures.ConfidenceLevel;
import org.sojourn.model.internal.measures.FigureSelection;
import org.sojourn.model.internal.measures.RequestedMeasures;

/** The integrals for large models against the forward and backward passes, which ErrorsAreDerivativesTest holds. */
class LargeModelErrorsTest {
    private static final ConfidenceLevel LEVEL = new ConfidenceLevel(0.95);

    /** Few events, many zeros and two causes of death. Nobody is seen to enter the last region. */
    private static Model ring(int regions, int ages, boolean open) {
        double[] bounds = IntStream.rangeClosed(0, ages)
                .mapToDouble(k -> k < ages || !open ? 2 * k : Double.POSITIVE_INFINITY)
                .toArray();
        AgeGrid grid = AgeGrid.between(bounds);
        SplittableRandom random = new SplittableRandom(1);
        List<Force> forces = new ArrayList<>();
        for (int from = 0; from < regions; from++) {
            for (String to : List.of("r" + (from + 1) % regions, "r" + (from + 3) % regions, "dead", "killed")) {
                int most = to.equals("r" + (regions - 1)) ? 1 : to.equals("killed") ? 2 : 5;
                forces.add(Force.ofCounts(
                        "r" + from,
                        to,
                        grid,
                        IntStream.range(0, ages)
                                .mapToObj(age -> new Counts(
                                        random.nextInt(most) + (to.equals("dead") ? age : 0),
                                        random.nextDouble(40, 90)))
                                .toList()));
            }
        }
        return Model.of(forces).withCohort(Cohort.of(Map.of("r0", 0.7, "r2", 0.3)));
    }

    @ParameterizedTest
    @CsvSource({"12, 45, true, SMALL_SAMPLE", "5, 6, false, SMALL_SAMPLE", "5, 6, true, NORMAL"})
    void everyExpectancyHasTheErrorAndLimitsOfTheDeltaMethod(
            int regions, int ages, boolean open, ConfidenceIntervalKind kind) {
        Model model = ring(regions, ages, open)
                .withRequested(RequestedMeasures.NONE.withSelection(
                        FigureSelection.of(false, false, List.of(Measure.EXPECTANCY, Measure.EXPECTANCY_BY_ORIGIN))));
        LifeTableInput input = CountDerivatives.exact(model);
        LifeTableMeasures small = input.tabulation();
        FigureVariances byPasses = new FigureVariances(model.states(), model.ages());
        new DeltaMethod(input, small.cohortProgress()).addTo(byPasses, kind);
        byPasses.writeTo(small.table(), kind, LEVEL);
        LifeTableMeasures large = input.tabulation();
        FigureVariances byIntegrals = new FigureVariances(model.states(), model.ages());
        LargeModelErrors errors = new LargeModelErrors(
                model, large.cohortProgress(), FlatEventsAndExposure.of(model).orElseThrow(), kind);
        errors.addTo(byIntegrals, ages, 2);
        errors.addByOrigin(byIntegrals, 2);
        byIntegrals.writeTo(large.table(), kind, LEVEL);

        List<Figure> expected = small.table().build().figures().toList();
        assertThat(expected).hasSize(2 * ages * (regions + 1) * (regions + 1));
        for (Figure figure : expected) {
            Uncertainty found = large.table()
                    .view()
                    .find(figure.cell())
                    .flatMap(Figure::uncertainty)
                    .orElseThrow();
            Uncertainty error = figure.uncertainty().orElseThrow();
            assertThat(new double[] {found.standardError(), found.lower(), found.upper()})
                    .as(figure.toString())
                    .containsExactly(new double[] {error.standardError(), error.lower(), error.upper()}, within(1e-9));
        }
    }

    /** Of those who start in 'frail', exp(−800) reach age 1. That is 0 to a computer, but their expectancy is not certain. */
    @Test
    void anOriginWhoseSurvivorsUnderflowGetsNoErrorRatherThanOneOfZero() {
        AgeGrid grid = AgeGrid.open(0, 1, 2);
        Counts usual = new Counts(4, 100);
        Model model = Model.of(List.of(
                Force.ofCounts("well", "frail", grid, List.of(usual, usual, usual)),
                Force.ofCounts("well", "dead", grid, List.of(usual, usual, usual)),
                Force.ofCounts("frail", "dead", grid, List.of(new Counts(800, 1), new Counts(800, 1), usual))));
        LifeTableMeasures tabulation = CountDerivatives.exact(model).tabulation();
        FigureVariances variances = new FigureVariances(model.states(), model.ages());
        ConfidenceIntervalKind kind = ConfidenceIntervalKind.NORMAL;
        new LargeModelErrors(
                        model,
                        tabulation.cohortProgress(),
                        FlatEventsAndExposure.of(model).orElseThrow(),
                        kind)
                .addByOrigin(variances, 1);
        variances.writeTo(tabulation.table(), kind, LEVEL);

        assertThat(tabulation.table().build().figures(Measure.EXPECTANCY_BY_ORIGIN))
                .filteredOn(figure -> !figure.cell().from().equals("all"))
                .hasSize(3 * 2 * 3)
                .allMatch(figure -> figure.uncertainty().isEmpty()
                        == (figure.cell().from().equals("frail")
                                && figure.cell().age() > 0));
    }

    @Test
    void aModelBeyondTheDeltaMethodGetsTheErrorsOfTheExpectanciesThatItWrites() {
        Model model = ring(32, 20, true)
                .withRequested(RequestedMeasures.NONE.withSelection(FigureSelection.of(false, true, List.of())));
        LifeTableInput input = CountDerivatives.exact(model);
        LifeTableMeasures tabulation = input.tabulation();
        SamplingErrors.addTo(tabulation, input, VarianceFormula.DELTA, ConfidenceIntervalKind.SMALL_SAMPLE, LEVEL);
        ResultTable table = tabulation.table().build();
        assertThat(table.notes()).anyMatch(note -> note.contains("only rates and expectancies have them;"));
        assertThat(table.figures()
                        .filter(figure -> figure.cell().measure().key().startsWith("expectancy")))
                .hasSize((32 + 2 * 20) * 33)
                .allMatch(figure -> figure.uncertainty().orElseThrow().upper() > figure.value());
    }
}
