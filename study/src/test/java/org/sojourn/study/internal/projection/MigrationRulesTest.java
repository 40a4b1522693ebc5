package org.sojourn.study.internal.projection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.study.Study;
import org.sojourn.study.StudyFixture;

/** How flows of migrants respond to the growth of their origin and their destination. */
class MigrationRulesTest extends StudyFixture {
    private Path twoRegions(String more) {
        write("p.csv", TwoRegions.people(1000, 300));
        write("f.csv", "age,state,rate\n15-24,a,0.08\n25-34,a,0.05\n15-24,b,0.2\n25-34,b,0.15\n");
        return write("s.yaml", TwoRegions.SCENARIO + more);
    }

    private double total(String start) {
        return number("projection-totals.csv", start, "value");
    }

    @Test
    void theRulesOfMigrationAgreeWhenRegionsGrowAlike() {
        write("p.csv", TwoRegions.people(1000, 250));
        write("f.csv", "age,state,rate\n15-34,a,0.2\n15-34,b,0.2\n");
        Path scenario = write("s.yaml", """
                forces:
                  - {from: [a, b], to: dead, constant: 0.02}
                  - {from: a, to: b, constant: 0.01}
                  - {from: b, to: a, constant: 0.04}
                projection: {population: p.csv, fertility: f.csv, start: 2000, end: 2050, step: 5}
                """);
        ask(Study::project, scenario).done();
        double migrants = total("all,2045,migrants,a,b");
        for (String rule : List.of("harmonic", "admission")) {
            ask(Study::project, scenario, "projection.migration: " + rule).done();
            assertThat(total("all,2045,migrants,a,b")).isCloseTo(migrants, withinPercentage(1e-7));
        }
    }

    /** A flow is its first size times the growth of the origin, of the destination, or their harmonic mean. */
    @ParameterizedTest
    @ValueSource(strings = {"emigration", "admission", "harmonic", "constant"})
    void flowsGrowAsTheirRuleSays(String rule) {
        ask(Study::project, config("three-regions"), "projection.migration: " + rule)
                .done();
        ToDoubleFunction<String> growth =
                region -> (total("2095,population,all," + region) + total("2100,population,all," + region))
                        / (total("2020,population,all," + region) + total("2025,population,all," + region));
        double south = growth.applyAsDouble("south");
        double north = growth.applyAsDouble("north");
        double grown = Map.of(
                        "emigration",
                        south,
                        "admission",
                        north,
                        "harmonic",
                        2 / (1 / south + 1 / north),
                        "constant",
                        1.0)
                .get(rule);
        assertThat(south).isGreaterThan(2 * north);
        assertThat(total("2020,moves,south,north")).isCloseTo(10_000, withinPercentage(1e-6));
        assertThat(total("2095,moves,south,north")).isCloseTo(10_000 * grown, withinPercentage(1e-6));
    }

    /** Beyond 30 regions a quick search makes the first guess. With cohorts so uneven it gives only a rough one. */
    @Test
    void heavyFlowsAmongManyRegionsWithUnevenCohortsAreMet() {
        int regions = 32;
        StringBuilder deaths = new StringBuilder("age,from,to,rate\n");
        StringBuilder people = new StringBuilder("age,state,population\n");
        StringBuilder births = new StringBuilder("age,state,rate\n");
        StringBuilder flows = new StringBuilder("from,to,flow\n");
        for (int region = 0; region < regions; region++) {
            for (int age = 0; age < 50; age += 5) {
                deaths.append(age + ",r" + region + ",dead,0.02\n");
                people.append(age + ",r" + region + "," + ((region + age) % 7 == 0 ? 10 : 1000 + 50 * region) + "\n");
            }
            births.append("20-29,r" + region + ",0.1\n");
            flows.append("r" + region + ",r" + (region + 1) % regions + "," + (600 + 10 * region) + "\n");
        }
        write("d.csv", deaths.toString());
        write("p.csv", people.toString());
        write("f.csv", births.toString());
        write("m.csv", flows.toString());
        ask(Study::project, write("s.yaml", """
                data: d.csv
                projection: {population: p.csv, fertility: f.csv, flows: m.csv, migration: constant, start: 2000, end: 2010}
                """)).done();
        assertThat(total("2000,moves,r3,r4")).isCloseTo(5 * 630, withinPercentage(1e-6));
        assertThat(total("2005,moves,r31,r0")).isCloseTo(5 * 910, withinPercentage(1e-6));
    }

    @Test
    void aFlowThatEmptiesItsOriginIsReported() {
        write("m.csv", "from,to,flow\nb,a,1e6\n");
        ask(Study::project, twoRegions("  flows: m.csv\n"), "projection.step: 5")
                .refused("from 2000", "'b' has too few people");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b,inf|b,a,1", "a,b,|b,a,1", "a,b,about 5|b,a,1", "b,a,1|a,b,", "b,a,1|a,b"})
    void aFlowWithoutItsNumberIsNeitherAHeadingNorANote(String rows) {
        write("m.csv", "from,to,flow\n" + rows.replace('|', '\n'));
        ask(Study::project, twoRegions("  flows: m.csv\n")).refused("m.csv, line " + (rows.startsWith("a") ? 2 : 3));
    }

    @Test
    void aRegionThatRunsOutOfMigrantsSendsFewerWithAWarning() {
        write("p.csv", "age,state,population\n0-4,a,900\n5-9,a,900\n10+,a,900\n0-4,b,900\n5-9,b,900\n10+,b,900\n");
        write("f.csv", "age,state,rate\n5-9,a,0.01\n5-9,b,0.01\n");
        write("m.csv", "from,to,flow\nb,a,200\n");
        Answer answer = ask(Study::project, write("s.yaml", """
                forces: [{from: a, to: dead, constant: 0.001}, {from: b, to: dead, constant: 0.001}]
                ages: {step: 5, open: 10}
                projection: {population: p.csv, fertility: f.csv, flows: m.csv, schedule: {constant: 1},
                  sex-ratio: 1, start: 2000, end: 2020, migration: constant}
                """)).done();
        // 2,700 people can send 1,000 twice. Then everyone makes the most moves there are, two in a step.
        assertThat(total("2005,moves,b,a")).isCloseTo(1000, withinPercentage(1e-6));
        answer.warned("too few people", "'b' from 2010");
        assertThat(total("2015,moves,b,a"))
                .isCloseTo(total("2015,population,all,b") + total("2020,population,all,b"), withinPercentage(1e-6));
    }

    @Test
    void migrationThatRunsAwayIsReported() {
        Path scenario = twoRegions("  migration: admission\n");
        write("p.csv", TwoRegions.people(1000, 7).replace(",b,7", ",b,1e-12"));
        ask(Study::project, scenario, "projection.step: 5")
                .refused("from 2000", "does not converge", "--migration emigration");
        ask(Study::project, scenario, "projection.step: 5, projection.migration: emigration")
                .done();
        double people = total("all,2030,population,all,all");
        write("p.csv", TwoRegions.people(1000, 0));
        ask(Study::project, write("s.yaml", TwoRegions.SCENARIO), "projection.step: 5")
                .done();
        assertThat(total("all,2030,population,all,all")).isCloseTo(people, within(1e-6));
    }
}
