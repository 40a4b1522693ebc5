package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Examples;

/** Projections by formula against published figures, closed forms and identities. */
class ProjectionTest extends ProgramTest {
    static final String TWO_REGIONS = """
            forces:
              - {from: a, to: dead, constant: 0.002}
              - {from: a, to: dead, scale: 20, ages: [37]}
              - {from: b, to: dead, constant: 0.02}
              - {from: b, to: killed, constant: 0.004}
              - {from: a, to: b, constant: 0.03}
              - {from: b, to: a, constant: 0.02}
              - {from: b, to: a, scale: 3, ages: [20, 30]}
            ages: {step: 5, open: 40}
            projection:
              population: p.csv
              fertility: f.csv
              start: 2000
              end: 2030
            """;

    /** So many people of each sex at each single age up to 40+, in regions a and b. */
    static String people(int inA, int inB) {
        return IntStream.rangeClosed(0, 40)
                .mapToObj(age -> "female,%1$d,a,%2$d\nfemale,%1$d,b,%3$d\nmale,%1$d,a,%2$d\nmale,%1$d,b,%3$d\n"
                        .formatted(age, inA, inB))
                .collect(Collectors.joining("", "sex,age,state,population\n", ""));
    }

    private Path twoRegions(String more) {
        write("p.csv", people(1000, 300));
        write("f.csv", "age,state,rate\n15-24,a,0.08\n25-34,a,0.05\n15-24,b,0.2\n25-34,b,0.15\n");
        return write("s.yaml", TWO_REGIONS + more);
    }

    private double figure(String start) {
        return number("projection.csv", start, "value");
    }

    private double total(String start) {
        return number("projection-totals.csv", start, "value");
    }

    private double stable(String start) {
        return number("stable.csv", start, "value");
    }

    private double one(String sql) {
        return ((Number) query(sql.replace("ROWS", "'" + result("projection.csv") + "'")
                                .replace("TOTALS", "'" + result("projection-totals.csv") + "'"))
                        .get(0)
                        .get(0))
                .doubleValue();
    }

    @Test
    void yugoslaviaUnderTheOlderRulesToThePrintedDigit() {
        write("p.csv", text(outside("yugoslavia-1961/input.csv")).replace("Yugoslavia", "RestYugoslavia"));
        sojourn("project", write("s.yaml", """
                data: %s
                method: linear
                projection:
                  population: {path: p.csv, ignore: [births, deaths, to_*]}
                  fertility: {path: p.csv, ignore: [deaths, to_*]}
                  start: 1961
                  end: 2001
                  rules: willekens-rogers
                """.formatted(yugoslavia()))).done();
        List<Map<String, String>> expected = Examples.rows(outside("yugoslavia-1961/expected_replication.csv"));
        assertThat(expected.stream().filter(row -> row.get("quantity").startsWith("pop_")))
                .hasSize(9 * 36)
                .allSatisfy(row -> assertThat(figure(row.get("quantity").substring(4) + ",population," + row.get("age")
                                + ",all," + row.get("to")))
                        .isCloseTo(Double.parseDouble(row.get("value")), within(0.5)));
        // One share is printed as if rounded twice, by way of 7.5565. This value is from R's eigen().
        assertThat(100 * stable("stable_share,15,all,RestYugoslavia") / stable("stable_share,,all,RestYugoslavia"))
                .isCloseTo(7.55652362, within(1e-8));
        assertThat(expected.stream()
                        .filter(row -> row.get("quantity").equals("stable_pct")
                                && !row.get("value").equals("7.556")))
                .hasSize(35)
                .allSatisfy(row -> assertThat(100
                                * stable("stable_share," + row.get("age") + ",all," + row.get("to"))
                                / stable("stable_share,,all," + row.get("to")))
                        .isCloseTo(
                                Double.parseDouble(row.get("value")),
                                within(new BigDecimal(row.get("value")).ulp().doubleValue() / 2)));
    }

    /** Smith (1992), Table 8.1. Only the person-years matter; the survivors are any that fit them. */
    @Test
    void smithsMatrixAndItsRoot() {
        double[] years = {14.79376, 14.7, 14.51057, 13.89239, 11.90186, 7.68632};
        double[] alive = {1, 0.984, 0.975, 0.955, 0.88, 0.66, 0};
        write(
                "t.csv",
                IntStream.range(0, 6)
                        .mapToObj(k -> 15 * k + "," + (alive[k] - alive[k + 1]) / years[k] + ","
                                + (k == 5 ? "" : (years[k] - 15 * alive[k + 1]) / (alive[k] - alive[k + 1])))
                        .collect(Collectors.joining("\n", "age,mx,ax\n", "")));
        write("p.csv", "age,population\n0,25073029\n15,30884000\n30,21949115\n45,17924259\n60,14241832\n75,6420409\n");
        write("f.csv", "age,rate\n15-29,0.045676\n30-44,0.0159\n");
        sojourn(
                        "project",
                        write(
                                "s.yaml",
                                "data: t.csv\nmethod: mean-duration\nprojection: {population: p.csv, fertility: f.csv, start: 1980, end: 2460}"))
                .done();
        assertThat(figure("1995,population,0,all,all")).isCloseTo(25_019e3, within(500.0));
        assertThat(figure("1995,population,15,all,all")).isCloseTo(24_914e3, within(500.0));
        assertThat(figure("1995,population,30,all,all")).isCloseTo(30_486e3, within(500.0));
        double root = stable("growth_factor,,all,all");
        assertThat(root).isCloseTo(0.94344, within(5e-6));
        assertThat(stable("net_reproduction_rate,,all,all")).isCloseTo(0.90215, within(1e-5));
        assertThat(stable("generation_length,,all,all"))
                .isCloseTo(Math.log(0.90215) * 15 / Math.log(0.94344), within(0.01));
        assertThat(stable("stable_equivalent,0,all,all") * Math.pow(root, 32)).isCloseTo(4_068e3, within(1e3));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--step=5",
                "--step=1",
                "--method=linear",
                "--method=iterative",
                "--migration=admission",
                "--migration=harmonic",
                "--rules=willekens-rogers"
            })
    void everyRegionBalancesInBothForms(String flag) {
        write("i.csv", "age,state,immigrants\n0-19,a,40\n20-39,a,100\n40+,a,7\n");
        sojourn(
                        "project",
                        twoRegions("  immigration: i.csv\n  immigrants: {b: 30}\n  totals: {2010: 150000}\n"),
                        "--step=5".equals(flag) || "--step=1".equals(flag) ? "--quiet" : "--step=5",
                        flag)
                .done();
        int step = flag.equals("--step=1") ? 1 : 5;
        for (String form : List.of("", "_by_cohort")) {
            assertThat(one("""
                    with r as (from ROWS where "to" != 'all' and ("from" != 'all' or measure[1:6] not in ('deaths', 'migran'))),
                    terms as (
                      select sex, year, "to" region, value from r where measure in ('population', 'births%1$s', 'immigrants%1$s', 'migrants%1$s')
                      union all select sex, year, "from", -value from r where measure in ('deaths%1$s', 'migrants%1$s')
                      union all select sex, year - %2$d, "to", value from r where measure = 'adjustment'
                      union all select sex, year - %2$d, "to", -value from r where measure = 'population')
                    select max(abs(gap)) from (select sum(value) gap from terms where year between 2000 and 2029 group by sex, year, region)
                    """.formatted(form, step))).isLessThan(1e-8);
        }
        assertThat(total("all,2010,population,all,all")).isCloseTo(150_000, within(1e-8));
        assertThat(total("all,2000,immigrants,outside,all")).isCloseTo(step * 177.0, within(1e-9));
        assertThat(total("male,2000,births,all,b") / total("female,2000,births,all,b"))
                .isCloseTo(1.05, within(1e-12));
        assertThat(total("all,2005,population_by_origin,all,b"))
                .isCloseTo(total("all,2005,population,all,b"), within(1e-8));
    }

    @Test
    void theStableEquivalentAndTheMomentumAreWhereALongProjectionEnds() {
        sojourn("project", twoRegions(""), "--step", 5, "--end", 4000).done();
        double grown = Math.pow(stable("all,growth_factor,,all,all"), 400);
        for (String age : List.of("0", "40")) {
            assertThat(figure("male,4000,population," + age + ",all,b") / grown)
                    .isCloseTo(stable("male,stable_equivalent," + age + ",all,b"), withinPercentage(1e-6));
        }
        double momentum = stable("all,momentum,,all,all");
        double cut = 1 / stable("all,net_reproduction_rate,,all,all");
        write(
                "f.csv",
                "age,state,rate\n15-24,a," + 0.08 * cut + "\n25-34,a," + 0.05 * cut + "\n15-24,b," + 0.2 * cut
                        + "\n25-34,b," + 0.15 * cut);
        sojourn("project", folder.resolve("s.yaml"), "--step", 5, "--end", 4000).done();
        assertThat(total("all,4000,population,all,all") / total("all,2000,population,all,all"))
                .isCloseTo(momentum, withinPercentage(1e-6));
    }

    @Test
    void theRulesOfMigrationAgreeWhenRegionsGrowAlike() {
        write("p.csv", people(1000, 250));
        write("f.csv", "age,state,rate\n15-34,a,0.2\n15-34,b,0.2\n");
        Path scenario = write("s.yaml", """
                forces:
                  - {from: [a, b], to: dead, constant: 0.02}
                  - {from: a, to: b, constant: 0.01}
                  - {from: b, to: a, constant: 0.04}
                projection: {population: p.csv, fertility: f.csv, start: 2000, end: 2050, step: 5}
                """);
        sojourn("project", scenario).done();
        double migrants = total("all,2045,migrants,a,b");
        for (String rule : List.of("harmonic", "admission")) {
            sojourn("project", scenario, "--migration", rule).done();
            assertThat(total("all,2045,migrants,a,b")).isCloseTo(migrants, withinPercentage(1e-7));
        }
    }

    /** A flow is its first size times the growth of the origin, of the destination, or their harmonic mean. */
    @ParameterizedTest
    @ValueSource(strings = {"emigration", "admission", "harmonic", "constant"})
    void flowsGrowAsTheirRuleSays(String rule) {
        sojourn("project", config("three-regions"), "--migration", rule).done();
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

    @Test
    void aFlowThatEmptiesItsOriginIsReported() {
        write("m.csv", "from,to,flow\nb,a,1e6\n");
        sojourn("project", twoRegions("  flows: m.csv\n"), "--step", 5).refused("from 2000", "'b' has too few people");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b,inf|b,a,1", "a,b,|b,a,1", "a,b,about 5|b,a,1", "b,a,1|a,b,", "b,a,1|a,b"})
    void aFlowWithoutItsNumberIsNeitherAHeadingNorANote(String rows) {
        write("m.csv", "from,to,flow\n" + rows.replace('|', '\n'));
        sojourn("project", twoRegions("  flows: m.csv\n")).refused("m.csv, line " + (rows.startsWith("a") ? 2 : 3));
    }

    @Test
    void aRegionThatRunsOutOfMigrantsSendsFewerWithAWarning() {
        write("p.csv", "age,state,population\n0-4,a,900\n5-9,a,900\n10+,a,900\n0-4,b,900\n5-9,b,900\n10+,b,900\n");
        write("f.csv", "age,state,rate\n5-9,a,0.01\n5-9,b,0.01\n");
        write("m.csv", "from,to,flow\nb,a,200\n");
        Run run = sojourn("project", write("s.yaml", """
                forces: [{from: a, to: dead, constant: 0.001}, {from: b, to: dead, constant: 0.001}]
                ages: {step: 5, open: 10}
                projection: {population: p.csv, fertility: f.csv, flows: m.csv, schedule: {constant: 1},
                  sex-ratio: 1, start: 2000, end: 2020, migration: constant}
                """)).done();
        // 2,700 people can send 1,000 twice. Then everyone makes the most moves there are, two in a step.
        assertThat(total("2005,moves,b,a")).isCloseTo(1000, withinPercentage(1e-6));
        assertThat(run.err()).contains("too few people", "'b' from 2010");
        assertThat(total("2015,moves,b,a"))
                .isCloseTo(total("2015,population,all,b") + total("2020,population,all,b"), withinPercentage(1e-6));
    }

    @Test
    void migrationThatRunsAwayIsReported() {
        Path scenario = twoRegions("  migration: admission\n");
        write("p.csv", people(1000, 7).replace(",b,7", ",b,1e-12"));
        sojourn("project", scenario, "--step", 5).refused("from 2000", "does not converge", "--migration emigration");
        sojourn("project", scenario, "--step", 5, "--migration", "emigration").done();
        double people = total("all,2030,population,all,all");
        write("p.csv", people(1000, 0));
        sojourn("project", write("s.yaml", TWO_REGIONS), "--step", 5).done();
        assertThat(total("all,2030,population,all,all")).isCloseTo(people, within(1e-6));
    }

    @Test
    void survivingBackUndoesAProjection() {
        sojourn("project", twoRegions(""), "--step", 5, "--end", 2010).done();
        double births = total("male,2005,births,all,b");
        query("copy (select sex, age, \"to\" state, value population from '" + result("projection.csv")
                + "' where year = 2010 and measure = 'population' and \"to\" != 'all') to '" + folder.resolve("p.csv")
                + "'");
        sojourn("project", write("s.yaml", TWO_REGIONS.replace("start: 2000", "start: 2010")), "--end", 2000)
                .done();
        assertThat(figure("female,2000,population,25,all,b")).isCloseTo(1500, within(1e-8));
        assertThat(total("male,2005,births,all,b")).isCloseTo(births, within(1e-8));
    }

    @Test
    void nationalTotalsByAgeSpareTheExempt() {
        write(
                "n.csv",
                "year,sex,age,population\n"
                        + IntStream.rangeClosed(0, 8)
                                .mapToObj(k -> "2005,f,%1$d,9000\n2005,m,%1$d,8000\n".formatted(5 * k))
                                .collect(Collectors.joining()));
        sojourn("project", twoRegions(""), "--step", 5).done();
        double spared = figure("male,2005,population,20,all,b");
        sojourn("project", twoRegions("  national: n.csv\n  exempt: b\n"), "--step", 5)
                .done();
        assertThat(figure("male,2005,population,20,all,b")).isEqualTo(spared);
        assertThat(figure("male,2005,population,20,all,a")).isCloseTo(8000 - spared, within(1e-9));
    }

    private Path ratesByYear() {
        return write("d.csv", "year,age,mx\n2000,0,0.01\n2000,50,0.01\n2007,0,0.03\n2007,50,0.03\n");
    }

    @Test
    void ratesChangeWithTheYear() {
        ratesByYear();
        write("p.csv", "age,population\n0,100\n5,100\n10,100\n15,100\n20,100\n25,100\n");
        write("f.csv", "year,age,rate\n2000,5-9,0\n2010,5-9,0.1\n");
        Path scenario = write(
                "s.yaml", "data: d.csv\nprojection: {population: p.csv, fertility: f.csv, start: 2000, end: 2015}");
        sojourn("project", scenario).done();
        assertThat(figure("2015,population,15,all,all")).isCloseTo(100 * Math.exp(-0.07 - 0.24), within(1e-10));
        assertThat(total("2005,births,all,all")).isZero();
        sojourn("project", write("s.yaml", text(scenario).replace("start: 2000", "start: 1995")))
                .refused("start at 2000", "1995");
    }

    @Test
    void periodAndCohortTables() {
        sojourn("table", ratesByYear(), "--year", 2007).done();
        assertThat(table("expectancy,0,all,all")).isCloseTo(1 / 0.03, within(1e-10));
        sojourn("run", ratesByYear(), "--born", 2002, "--people", 1e5).done();
        assertThat(table("expectancy,0,all,all")).isCloseTo(100 + Math.exp(-0.05) * (1 / 0.03 - 100), within(1e-10));
        sojourn("table", ratesByYear(), "--born", 1990).refused("start at 2000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "p.csv | age,state,population/0,a,1/5,a,1/10,a,1/15,c,1 | 'c' is not a living state",
                "p.csv | age,state,population/0,a,1/10,a,1/20,a,1/30,a,1/40,a,1 | graduate",
                "f.csv | age,state,rate/15-24,a,80 | per: 1000",
                "f.csv | age,state,rate/15-44,a,0.1 | open age group",
                "s.yaml | forces: [{from: a, to: dead, constant: 1}] | 'projection.population' is missing"
            })
    void badInputIsRefused(String file, String lines, String message) {
        Path scenario = twoRegions("");
        write(file, lines.replace('/', '\n'));
        sojourn("project", scenario, "--step", 5).refused(message);
    }

    /** The quick first guess and the reduced output both come into play here. */
    @Test
    void theWorldWithHarmonicMigration() {
        String world = outside("world-200") + "/";
        String known = " country_code in (select orig_code from '" + world
                + "flows_female_2015-2020.csv' union select dest_code from '" + world + "flows_female_2015-2020.csv')";
        query("copy (select country_code \"from\", age, \"2015-2020\" mx from '" + world + "mxF.csv' where" + known
                + ") to '" + folder.resolve("d.csv") + "'");
        query("copy (select country_code state, age, 1000 * \"2020\" population from '" + world + "popF.csv' where"
                + known + ") to '" + folder.resolve("p.csv") + "'");
        query("copy (select country_code state, age, a.\"2015-2020\" * t.\"2015-2020\" / 500 rate from '" + world
                + "percentASFR.csv' a join '" + world + "tfr.csv' t using (country_code) where" + known + ") to '"
                + folder.resolve("f.csv") + "'");
        sojourn("project", write("s.yaml", """
                data: d.csv
                projection: {population: p.csv, fertility: f.csv, flows: %sflows_female_2015-2020.csv, flow-years: 5,
                  sex-ratio: 1.05, start: 2020, end: 2100, migration: harmonic}
                """.formatted(world))).done();
        assertThat(total("2020,moves,all,all"))
                .isCloseTo(
                        one("select sum(flow) from '" + world + "flows_female_2015-2020.csv'"), withinPercentage(1e-6));
        assertThat(
                        total("2025,population,all,784")
                                + total("2025,births,all,784")
                                - total("2025,deaths,784,dead")
                                + total("2025,migrants,all,784")
                                - one(
                                        "select sum(value) from ROWS where year = 2025 and measure = 'migrants' and \"from\" = '784'"))
                .isCloseTo(total("2030,population,all,784"), withinPercentage(1e-10));
    }
}
