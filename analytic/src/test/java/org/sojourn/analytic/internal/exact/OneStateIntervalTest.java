package org.sojourn.analytic.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.analytic.internal.input.LifeTableInput;
import org.sojourn.analytic.internal.input.MethodChoice;
import org.sojourn.analytic.internal.input.RateInput;
import org.sojourn.analytic.internal.intervals.ConfidenceIntervalKind;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.analytic.internal.variance.VarianceFormula;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Counts;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Law;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.measures.ConfidenceLevel;

/** The closed forms for one living state, against the series that serve several. */
class OneStateIntervalTest {
    private static final AgeGrid DATA = AgeGrid.open(0, 1, 5, 20, 50, 60, 80);

    /** Two causes, whose counts give rates of the level times 1 to 9. */
    private static List<Force> deaths(double level) {
        return List.of(force("a", level, 5, 1, 2, 3, 9, 4, 7), force("b", level, 1, 0, 3, 0, 1, 8, 2));
    }

    private static Force force(String cause, double level, double... events) {
        return Force.ofCounts(
                "here",
                cause,
                DATA,
                Arrays.stream(events)
                        .mapToObj(count -> new Counts(count, 1 / level))
                        .toList());
    }

    private static ResultTable table(List<Force> forces, AgeGrid ages) {
        LifeTableInput input =
                new RateInput(Model.of(forces).withAges(ages), MethodChoice.of(Method.EXACT, Approach.MOVEMENT));
        LifeTableMeasures tabulation = input.tabulation();
        SamplingErrors.addTo(
                tabulation, input, VarianceFormula.DELTA, ConfidenceIntervalKind.NORMAL, new ConfidenceLevel(0.95));
        return tabulation.table().build();
    }

    /** Where two states have the same deaths, moves between them change nothing for the whole cohort. The hazards of an interval run from 1e-9 to 270. */
    @ParameterizedTest
    @CsvSource({"1e-9, false", "1e-4, true", "0.0033, true", "0.02, false", "0.05, true", "3, true"})
    void theTableIsThatOfTwoStatesWithTheSameDeaths(double level, boolean open) {
        AgeGrid ages = open ? AgeGrid.open(0, 3, 20, 55, 70) : AgeGrid.between(0, 1, 30, 65, 90);
        List<Force> deaths = deaths(level);
        List<Force> both = new ArrayList<>(deaths);
        deaths.forEach(force -> both.add(force.leaving("there")));
        both.add(Force.ofLaw("here", "there", Law.constant(0.01)));
        ResultTable two = table(both, ages);

        List<Figure> figures = table(deaths, ages)
                .figures()
                .filter(figure -> figure.cell().from().equals(States.ALL)
                        && !figure.cell().to().equals("here"))
                .filter(figure -> figure.cell().measure() != Measure.MIGRAPRODUCTION)
                .toList();
        assertThat(figures)
                .extracting(figure -> figure.cell().measure())
                .contains(Measure.EXPECTANCY_SD, Measure.SURVIVORS);
        figures.forEach(figure -> {
            Figure other = two.find(figure.cell()).orElseThrow();
            assertThat(figure.value()).as("%s", figure).isCloseTo(other.value(), within(1e-11 * other.value()));
            // Where a cause is certain, the quadrature leaves rounding in place of an error of next to nothing.
            assertThat(error(figure))
                    .as("%s", figure)
                    .isCloseTo(error(other), within(1e-9 * error(other) + 1e-13 * other.value()));
        });
    }

    private static double error(Figure figure) {
        return figure.uncertainty().map(Uncertainty::standardError).orElse(0.0);
    }

    /** Without deaths the years are the width, and their mean age is its middle. */
    @Test
    void aRateOfZeroNeedsNoDivision() {
        OneStateInterval stay = OneStateInterval.of(0, 5);
        assertThat(stay).isEqualTo(new OneStateInterval(0, 5, 1, 5, 12.5));
        assertThat(stay.varianceBefore(30, 7)).isEqualTo(7);
    }
}
