package org.sojourn.analytic.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sojourn.model.Examples.constant;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cohort;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;

/** Models that break the textbook algorithms, each against its solution by hand. */
class HardModelsTest {
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-11 * Math.abs(expected)));
    }

    @Test
    void aDefectiveGeneratorGivesErlangStages() {
        ResultTable table = LifeTable.exact(
                Model.of(List.of(constant("a", "b", 0.2), constant("b", "c", 0.2), constant("c", "dead", 0.2)))
                        .withAges(AgeGrid.open(0, 10)));
        assertClose(table.value(Measure.PROBABILITY, 0, "a", "c"), 2 * Math.exp(-2));
        assertClose(table.expectancy(0, "a", "all"), 15);
        assertClose(table.value(Measure.EXPECTANCY_SD, 0, "a", "all"), Math.sqrt(3) * 5);
        assertClose(table.value(Measure.MIGRAPRODUCTION, 0, "a", "all"), 2);
    }

    @Test
    void aSingularGeneratorNeedsNoDeaths() {
        AgeGrid ages = AgeGrid.between(0, 4);
        ResultTable table = LifeTable.exact(
                Model.of(List.of(Force.ofRates("a", "b", ages, 0.3), Force.ofRates("b", "a", ages, 0.1))));
        assertClose(table.value(Measure.SURVIVORS, 4, "a", "b"), 0.75 * (1 - Math.exp(-1.6)));
        assertClose(table.expectancy(0, "a", "a"), 1 + 0.75 * (1 - Math.exp(-1.6)) / 0.4);
        assertClose(table.expectancy(0, "a", "all"), 4);
        assertThat(table.value(Measure.EXPECTANCY_SD, 0, "a", "all")).isLessThan(1e-12);
        assertThat(table.notes()).anyMatch(note -> note.contains("partial"));
    }

    @Test
    void aCycleHasComplexEigenvalues() {
        AgeGrid ages = AgeGrid.between(0, 2);
        ResultTable table = LifeTable.exact(Model.of(List.of(
                Force.ofRates("a", "b", ages, 1), Force.ofRates("b", "c", ages, 1), Force.ofRates("c", "a", ages, 1))));
        assertClose(table.value(Measure.PROBABILITY, 0, "a", "a"), (1 + 2 * Math.exp(-3) * Math.cos(Math.sqrt(3))) / 3);
    }

    @Test
    void fastMovesLeaveASmallDeathRateItsDigits() {
        ResultTable table = LifeTable.exact(Model.of(List.of(
                        constant("a", "b", 1e6),
                        constant("b", "a", 5e5),
                        constant("a", "dead", 1e-4),
                        constant("b", "dead", 1e-4)))
                .withAges(AgeGrid.open(0, 50, 100)));
        assertClose(table.value(Measure.SURVIVORS, 100, "a", "all"), Math.exp(-0.01));
        assertClose(table.expectancy(0, "a", "all"), 1e4);
        assertClose(table.value(Measure.EXPECTANCY_SD, 0, "b", "all"), 1e4);
    }

    @Test
    void expectanciesStayDefinedWhenSurvivorsUnderflow() {
        ResultTable table = LifeTable.exact(
                Model.of(List.of(Force.ofRates("alive", "dead", AgeGrid.open(0, 10, 20), 500, 500, 0.5))));
        assertThat(table.value(Measure.SURVIVORS, 20, "alive", "alive")).isZero();
        assertClose(table.expectancy(20, "all", "all"), 2);
        assertClose(table.value(Measure.EXPECTANCY_BY_ORIGIN, 10, "alive", "all"), 0.002);
        assertClose(table.value(Measure.MEAN_DURATION, 10, "alive", "dead"), 0.002);
    }

    @Test
    void aStateThatIsEmptyAtBirthHasItsOwnExpectancy() {
        AgeGrid ages = AgeGrid.open(0, 15);
        ResultTable table = LifeTable.exact(Model.of(List.of(
                        Force.ofRates("single", "married", ages, 0, 0.1),
                        constant("single", "dead", 0.01),
                        constant("married", "dead", 0.02)))
                .withCohort(Cohort.of(Map.of("single", 1.0))));
        assertThat(table.value(Measure.PERSON_YEARS, 0, "all", "married")).isZero();
        assertClose(table.expectancy(0, "married", "married"), 50);
        assertClose(table.expectancy(0, "all", "married"), Math.exp(-0.15) * 0.1 / 0.11 * 50);
        assertClose(table.value(Measure.RATE, 0, "married", "dead"), 0.02);
    }

    @Test
    void aCoarseGroupHasTheRateOfItsCohort() {
        ResultTable table =
                LifeTable.exact(Model.of(List.of(Force.ofRates("alive", "dead", AgeGrid.between(0, 1, 5), 0.1, 0.01)))
                        .withAges(AgeGrid.between(0, 5)));
        double years = (1 - Math.exp(-0.1)) / 0.1 + Math.exp(-0.1) * (1 - Math.exp(-0.04)) / 0.01;
        double deaths = 1 - Math.exp(-0.14);
        assertClose(table.value(Measure.RATE, 0, "alive", "dead"), deaths / years);
        assertClose(table.value(Measure.MEAN_DURATION, 0, "alive", "dead"), (years - 5 * (1 - deaths)) / deaths);
    }
}
