package org.sojourn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    @Test
    void aStateThatIsNeverLeftIsAbsorbing() {
        States states = Examples.illness().states();
        assertThat(states.living()).containsExactly("well", "ill", "care");
        assertThat(states.absorbing()).containsExactly("other", "disease");
    }

    @Test
    void theGridIsTheUnionOfThoseOfTheForces() {
        Model model = Model.of(List.of(
                Force.ofRates("a", "b", AgeGrid.between(0, 14.5, 20), 0.1, 0.2),
                Force.ofRates("a", "dead", AgeGrid.open(0, 1, 20), 0.1, 0.2, 0.3)));
        assertThat(model.ages()).isEqualTo(AgeGrid.open(0, 1, 14.5, 20));
        assertThat(model.forces().get(0).at(19.99)).isEqualTo(0.2);
        assertThat(model.forces().get(0).at(20)).isZero();
    }

    @Test
    void groupsAreLabelledAsDemographersWriteThem() {
        AgeGrid ages = AgeGrid.open(0, 1, 5, 14.5, 85);
        assertThat(IntStream.range(0, 5).mapToObj(ages::label)).containsExactly("0", "1-4", "5-14.5", "14.5-85", "85+");
    }

    @Test
    void peopleWhoCanNeverLeaveAreNamedWithTheWayOut() {
        List<Force> forces = List.of(
                Examples.constant("a", "dead", 0.1),
                Examples.constant("a", "b", 0.1),
                Examples.constant("b", "c", 0.1),
                Examples.constant("c", "b", 0.1));
        assertThatThrownBy(() -> Model.of(forces))
                .hasMessageContainingAll("'b', 'c' can never leave", "death rate", "close the last age group")
                .hasMessageNotContaining("'a'");
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1e-9, Double.NaN, Double.POSITIVE_INFINITY, 1e7})
    void impossibleRatesAreRefused(double rate) {
        assertThatThrownBy(() -> Examples.constant("a", "b", rate)).hasMessageContaining("out of range");
    }

    @Test
    void allFaultsOfAModelComeAtOnce() {
        Force force = Force.ofRates("a", "dead", AgeGrid.between(10, 20), 0.1);
        States states = States.of(List.of("a"), List.of("dead"));
        assertThatThrownBy(
                        () -> Model.of(states, List.of(force, force), AgeGrid.open(0), Cohort.of(Map.of("dead", 1.0))))
                .hasMessageContainingAll("given twice", "not a living state", "starts at age 0", "end at age 20");
    }

    @Test
    void allIsNoNameForAState() {
        assertThatThrownBy(() -> new Transition("all", "dead")).hasMessageContaining("reserved");
    }
}
