package org.sojourn.analytic.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Cohort;
import org.sojourn.model.Examples;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.Transition;

/** Identities that hold in every life table, over random models. */
class TableProperties {
    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(1e-10 * Math.max(1, Math.abs(expected))));
    }

    @Property(seed = "1", tries = 150)
    void flowsBalance(@ForAll long seed) {
        Model model = Examples.random(seed);
        ResultTable table = LifeTable.exact(model);
        AgeGrid ages = model.ages();
        for (int group = 0; group < ages.size() - (ages.isOpen() ? 1 : 0); group++) {
            for (String state : model.states().names()) {
                double people = table.value(Measure.SURVIVORS, ages.start(group), "all", state);
                for (Force force : model.forces()) {
                    Transition move = force.transition();
                    double moves = table.value(Measure.MOVES, ages.start(group), move.from(), move.to());
                    people += move.to().equals(state) ? moves : move.from().equals(state) ? -moves : 0;
                }
                assertClose(table.value(Measure.SURVIVORS, ages.end(group), "all", state), people);
            }
        }
    }

    @Property(seed = "2", tries = 150)
    void probabilitiesLieBetweenZeroAndOneAndSumToOne(@ForAll long seed) {
        ResultTable table = LifeTable.exact(Examples.random(seed));
        for (Measure measure : List.of(Measure.PROBABILITY, Measure.SURVIVORS)) {
            assertThat(table.figures(measure))
                    .isNotEmpty()
                    .allMatch(figure -> figure.value() >= 0 && figure.value() <= 1);
            table.figures(measure)
                    .filter(figure -> !figure.cell().to().equals("all"))
                    .collect(Collectors.groupingBy(
                            figure -> figure.cell().age() + figure.cell().from(),
                            Collectors.summingDouble(Figure::value)))
                    .values()
                    .forEach(sum -> assertClose(sum, 1));
        }
    }

    @Property(seed = "3", tries = 150)
    void splittingAnAgeGroupChangesNothing(@ForAll long seed, @ForAll @IntRange(min = 1, max = 99) int percent) {
        Model model = Examples.random(seed);
        AgeGrid ages = model.ages();
        AgeGrid split = AgeGrid.union(
                List.of(ages, AgeGrid.between(ages.start(), ages.start() + ages.width(0) * percent / 100)));
        ResultTable finer = LifeTable.exact(model.withAges(split));
        ResultTable table = LifeTable.exact(model);
        Stream.of(
                        Measure.SURVIVORS,
                        Measure.YEARS_REMAINING,
                        Measure.EXPECTANCY,
                        Measure.EXPECTANCY_BY_ORIGIN,
                        Measure.EXPECTANCY_SD,
                        Measure.MIGRAPRODUCTION)
                .flatMap(table::figures)
                .forEach(figure ->
                        assertClose(finer.find(figure.cell()).orElseThrow().value(), figure.value()));
    }

    @Property(seed = "4", tries = 150)
    void relabellingStatesPermutesTheResult(@ForAll long seed) {
        Model model = Examples.random(seed);
        UnaryOperator<String> renamed = state -> state.equals("all") ? state : "new " + state;
        List<Force> forces = new ArrayList<>();
        for (Force force : model.forces()) {
            double[] rates = force.ages()
                    .bounds()
                    .limit(force.ages().size())
                    .map(force::at)
                    .toArray();
            Transition move = force.transition();
            forces.add(Force.ofRates(renamed.apply(move.from()), renamed.apply(move.to()), force.ages(), rates));
        }
        Collections.shuffle(forces, new Random(seed));
        Map<String, Double> shares = new HashMap<>();
        model.cohort().shares().forEach((state, share) -> shares.put(renamed.apply(state), share));
        ResultTable other = LifeTable.exact(Model.of(forces).withCohort(Cohort.of(shares)));
        LifeTable.exact(model).figures().forEach(figure -> {
            Cell cell = figure.cell();
            assertClose(
                    other.value(cell.measure(), cell.age(), renamed.apply(cell.from()), renamed.apply(cell.to())),
                    figure.value());
        });
    }
}
