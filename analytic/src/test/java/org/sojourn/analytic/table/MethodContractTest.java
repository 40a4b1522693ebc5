package org.sojourn.analytic.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Counts;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Law;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.Transition;

/** What every method must do, under every approach that goes with it. */
class MethodContractTest {
    static Stream<Arguments> recipes() {
        return Stream.concat(
                EnumSet.complementOf(EnumSet.of(Method.EXACT)).stream()
                        .map(method -> Arguments.of(method, Approach.MOVEMENT)),
                Stream.of(Method.LINEAR, Method.ITERATIVE)
                        .flatMap(method -> Stream.of(Approach.TRANSITION, Approach.MIXED, Approach.ROGERS)
                                .map(approach -> Arguments.of(method, approach))));
    }

    /** Synthetic counts from smooth forces at the middles of groups of one width, from age 20 to 80. */
    private static Model model(Method method, double width) {
        AgeGrid ages = AgeGrid.between(IntStream.rangeClosed(0, (int) (60 / width))
                .mapToDouble(k -> 20 + k * width)
                .toArray());
        return Model.of(truth(method).forces().stream()
                .map(force -> Force.ofCounts(
                        force.transition().from(),
                        force.transition().to(),
                        ages,
                        IntStream.range(0, ages.size())
                                .mapToObj(group -> {
                                    double middle = ages.start(group) + width / 2;
                                    double people = width * 1e4 * Math.exp(-0.02 * middle);
                                    return new Counts(people * force.at(middle), people);
                                })
                                .toList()))
                .toList());
    }

    private static Model truth(Method method) {
        List<Force> forces = List.of(
                Force.ofLaw("a", "dead", Law.makeham(5e-5, 0.09, 0.001), 20, 80),
                Force.ofLaw("a", "killed", Law.gompertz(0.002, -0.01), 20, 80),
                Force.ofLaw("a", "b", Law.gompertz(0.08, -0.03), 20, 80),
                Force.ofLaw("b", "a", Law.gompertz(0.01, 0.02), 20, 80),
                Force.ofLaw("b", "dead", Law.makeham(1e-4, 0.085, 0.002), 20, 80));
        return Model.of(forces.subList(0, method.compareTo(Method.REED_MERRELL) >= 0 ? 2 : 5));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void chancesSumToOneAndFlowsBalance(Method method, Approach approach) {
        ResultTable table = LifeTable.of(model(method, 5), method, approach);
        for (int age = 20; age < 80; age += 5) {
            double sum = 0;
            for (String state : table.states().names()) {
                sum += table.value(Measure.PROBABILITY, age, "a", state);
                double people = table.value(Measure.SURVIVORS, age, "all", state);
                for (Figure moves : table.figures(Measure.MOVES).toList()) {
                    Cell cell = moves.cell();
                    people += cell.age() != age
                            ? 0
                            : cell.to().equals(state)
                                    ? moves.value()
                                    : cell.from().equals(state) ? -moves.value() : 0;
                }
                assertThat(table.value(Measure.SURVIVORS, age + 5, "all", state))
                        .isCloseTo(people, within(1e-12));
            }
            assertThat(sum).isCloseTo(1, within(1e-13));
        }
    }

    /** Keyfitz and Frauenthal's table differs from the data on purpose, and transition rates are not the table's kind. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "KEYFITZ_FRAUENTHAL")
    void movesOverPersonYearsAreTheDatasRates(Method method) {
        Model model = model(method, 5);
        ResultTable table = LifeTable.of(model, method);
        table.figures(Measure.MOVES).forEach(moves -> {
            Cell cell = moves.cell();
            Force force = model.forces().stream()
                    .filter(own -> own.transition().equals(new Transition(cell.from(), cell.to())))
                    .findFirst()
                    .orElseThrow();
            assertThat(moves.value() / table.value(Measure.PERSON_YEARS, cell.age(), "all", cell.from()))
                    .isCloseTo(force.at(cell.age()), withinPercentage(1e-9));
        });
    }

    /** A transition rate differs from a force by the order of the width; all else by its square. */
    @ParameterizedTest
    @MethodSource("recipes")
    void itConvergesOnTheExactTableAsTheGroupsNarrow(Method method, Approach approach) {
        double exact = LifeTable.exact(truth(method)).expectancy(20, "a", "a");
        double wide = Math.abs(LifeTable.of(model(method, 2), method, approach).expectancy(20, "a", "a") - exact);
        double narrow =
                Math.abs(LifeTable.of(model(method, 0.25), method, approach).expectancy(20, "a", "a") - exact);
        assertThat(narrow).isLessThan(wide / (approach == Approach.MOVEMENT ? 40 : 6));
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void withoutAnyMovesEveryoneLivesTheWholeTime(Method method, Approach approach) {
        Model still = Model.of(model(method, 5).forces().stream()
                .map(force -> force.times(0, 0, 100))
                .toList());
        assertThat(LifeTable.of(still, method, approach).expectancy(20, "a", "a"))
                .isCloseTo(60, within(1e-10));
    }

    @Test
    void iterationRecoversSteepInfantMortalityWhereTheLinearMethodCannot() {
        Model truth = Model.of(List.of(Force.ofLaw("alive", "dead", Law.weibull(0.2, 1e6))))
                .withAges(AgeGrid.between(0, 1, 5, 10, 15));
        double duration = LifeTable.exact(truth).value(Measure.MEAN_DURATION, 0, "alive", "dead");
        assertThat(LifeTable.of(truth, Method.ITERATIVE).value(Measure.MEAN_DURATION, 0, "alive", "dead"))
                .isCloseTo(duration, within(0.005));
        assertThat(duration).isLessThan(0.17);
    }

    @ParameterizedTest
    @CsvSource({
        "CUBIC, TRANSITION, joins several age groups",
        "EXACT, ROGERS, force of every move",
        "MEAN_DURATION, MIXED, force of every move",
        "GREVILLE, MOVEMENT, one living state"
    })
    void whatTheTheoryExcludesIsRefusedWithTheReason(Method method, Approach approach, String reason) {
        assertThatThrownBy(() -> LifeTable.of(model(Method.LINEAR, 5), method, approach))
                .hasMessageContainingAll(reason, "use --method");
    }
}
