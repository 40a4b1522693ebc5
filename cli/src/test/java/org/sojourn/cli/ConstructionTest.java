package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sojourn.model.Examples;

/** Tables from other kinds of data, and the options that shape them, each against a second route. */
class ConstructionTest extends ProgramTest {
    private Path females() {
        return write(
                "f.csv",
                text(Examples.file("configs/data/us-1980-by-sex.csv"))
                        .replaceAll("(?m)^male.*\n", "")
                        .replaceAll("(?m)^\\w+,", ""));
    }

    private Path fromResult(
            String name, String file, String header, Function<Map<String, String>, String> row, String measure) {
        return write(
                name,
                header + "\n"
                        + Examples.rows(result(file)).stream()
                                .filter(own -> own.get("measure").equals(measure)
                                        && !own.get("from").equals("all")
                                        && !own.get("to").equals("all"))
                                .map(row)
                                .collect(Collectors.joining()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exact",
                "linear",
                "mean-duration",
                "cubic",
                "iterative",
                "exponential",
                "reed-merrell",
                "greville"
            })
    void tablesFromRatesProbabilitiesAndSurvivorsAgree(String method) {
        sojourn("table", females(), "--method", method).done();
        double years = table("expectancy,0,alive,all");
        double open = table("expectancy,85,alive,all");
        Path qx = fromResult(
                "q.csv",
                "table.csv",
                "age,qx",
                row -> row.get("to").equals("dead") ? row.get("age") + "," + row.get("value") + "\n" : "",
                "probability");
        Path lx = fromResult(
                "l.csv",
                "table.csv",
                "age,lx",
                row -> row.get("to").equals("alive") ? row.get("age") + "," + row.get("value") + "\n" : "",
                "survivors");
        for (Path data : List.of(qx, lx)) {
            sojourn("table", data, "--method", method, "--open", open).done();
            assertThat(table("expectancy,0,alive,all")).isCloseTo(years, within(1e-9));
        }
        assertThat(sojourn("table", qx, "--method", method).done().err()).contains("partial", "--open");
    }

    /** Smith (1992), equations 6.1 to 6.6, written out for women aged 70-74. */
    @Test
    void theSingleStateFormulas() {
        Map<String, Map<String, String>> rows =
                Examples.rows(females()).stream().collect(Collectors.toMap(row -> row.get("age"), row -> row));
        double[] people = Stream.of("65-69", "70-74", "75-79")
                .mapToDouble(age -> Double.parseDouble(rows.get(age).get("population")))
                .toArray();
        double[] m = Stream.of("65-69", "70-74", "75-79")
                .map(rows::get)
                .mapToDouble(row -> Double.parseDouble(row.get("deaths")) / Double.parseDouble(row.get("population")))
                .toArray();
        double keyfitz = 5 * m[1] + 5.0 / 48 * (m[2] - m[0]) * (people[0] - people[2]) / people[1];
        new TreeMap<>(Map.of(
                        "reed-merrell",
                        5 * m[1] + m[1] * m[1],
                        "greville",
                        5 * m[1] + 25.0 / 24 * (m[2] - m[0]) * m[1],
                        "keyfitz-frauenthal",
                        keyfitz))
                .descendingMap()
                .forEach((method, hazard) -> {
                    sojourn("table", females(), "--method", method, "--person-years", "cubic")
                            .done();
                    assertThat(table("probability,70,alive,alive")).isCloseTo(Math.exp(-hazard), within(1e-14));
                    double[] l = IntStream.of(65, 70, 75, 80)
                            .mapToDouble(age -> table("survivors," + age + ",alive,all"))
                            .toArray();
                    assertThat(table("person_years,70,alive,all"))
                            .isCloseTo(5.0 / 24 * (13 * (l[1] + l[2]) - l[0] - l[3]), within(1e-13));
                });
        sojourn("table", females(), "--method", "keyfitz-frauenthal").done();
        assertThat(table("person_years,70,alive,all") / table("survivors,70,alive,all"))
                .isCloseTo(-5 * Math.expm1(-keyfitz) / keyfitz * (1 + 5.0 / 24 * (m[2] - m[0])), within(1e-13));
    }

    @Test
    void theCubicHoldsForEveryOriginAndState() {
        sojourn("table", config("four-regions"), "--method", "cubic").done();
        double[] l = IntStream.of(15, 20, 25, 30)
                .mapToDouble(age -> table("survivors," + age + ",s2,s4"))
                .toArray();
        assertThat(table("person_years,20,s2,s4"))
                .isCloseTo(5.0 / 24 * (13 * (l[1] + l[2]) - l[0] - l[3]), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({
        "coale-demeny, female, 0.109",
        "coale-demeny, male, 0.09868",
        "andreev-kingkade, female, 0.1242878",
        "andreev-kingkade, male, 0.109381",
        "0.3, both, 0.3"
    })
    void infantRules(String rule, String sex, double duration) {
        sojourn(
                        "table",
                        write("d.csv", "age,mx\n0,0.02\n1,0.001\n5,0.05\n"),
                        "--method",
                        "linear",
                        "--infant",
                        rule,
                        "--sex",
                        sex)
                .done();
        assertThat(table("mean_duration,0,alive,dead")).isCloseTo(duration, within(1e-7));
        assertThat(table("probability,0,alive,dead")).isCloseTo(0.02 / (1 + (1 - duration) * 0.02), within(1e-8));
    }

    @Test
    void anImpossibleValueIsRefusedWithItsPlace() {
        sojourn("table", write("d.csv", "age,mx\n90,0.3\n95,0.6\n100,0.7\n"), "--method", "linear")
                .refused("age 95-99", "1.2", "--method exact");
    }

    @Test
    void aFittedLawClosesTheTableAsTheTrueLawDoes() {
        sojourn(
                        "table",
                        write(
                                "s.yaml",
                                "forces: [{from: alive, to: dead, kannisto: {a: 0.00001, b: 0.11}}]\nages: [85]\n"))
                .done();
        double years = table("expectancy,85,alive,all");
        Path data = write(
                "d.csv",
                "age,mx\n"
                        + IntStream.range(60, 85)
                                .mapToObj(age -> age + "," + 1 / (1 + 1e5 * Math.exp(-0.11 * (age + 0.5))) + "\n")
                                .collect(Collectors.joining())
                        + "85,0\n");
        sojourn("run", data, "--open", "kannisto", "--people", 50_000).done();
        assertThat(table("expectancy,85,alive,all")).isCloseTo(years, within(1e-8));
        sojourn("table", data, "--open", "gompertz", "--method", "linear").done();
        assertThat(table("expectancy,85,alive,all")).isBetween(years - 0.5, years);
    }

    @ParameterizedTest
    @CsvSource({"probability, movement", "transition, transition", "mixed, mixed", "rogers, rogers"})
    void conversionsGoBothWays(String kind, String approach) {
        sojourn("convert", config("four-regions"), "--method", "linear", "--to", kind)
                .done();
        sojourn(
                        "convert",
                        write("other.csv", text(result("converted.csv"))),
                        "--method",
                        "linear",
                        "--approach",
                        approach,
                        "--to",
                        "movement")
                .done();
        assertThat(number("converted.csv", "0-4,s1,s2", "rate")).isCloseTo(0.006795, within(1e-14));
        assertThat(number("converted.csv", "0-4,s1,dead", "rate")).isCloseTo(0.0051701, within(1e-14));
    }

    @Test
    void forcesComeBackFromTheirProbabilitiesAndFromSurvivorsAndPersonYears() {
        sojourn("convert", config("four-regions"), "--to", "probability").done();
        assertThat(sojourn("run", write("p.csv", text(result("converted.csv"))), "--people", 20_000)
                        .done()
                        .err())
                .doesNotContain("nearest");
        assertThat(table("rate,0,s2,s3")).isCloseTo(0.00755, within(1e-13));
        sojourn("table", config("four-regions")).done();
        sojourn(
                        "table",
                        fromResult(
                                "t.csv",
                                "table.csv",
                                "age,from,to,lx,Lx",
                                row -> {
                                    String cell = row.get("age") + "," + row.get("from") + "," + row.get("to");
                                    return cell + "," + table("survivors," + cell) + "," + row.get("value") + "\n";
                                },
                                "person_years"))
                .done();
        assertThat(table("expectancy,0,s1,all")).isCloseTo(74.151843, within(5e-7));
    }

    @Test
    void probabilitiesThatNoForcesGiveAreKeptAndTheGapIsTold() {
        Path data = write("p.csv", "age,from,to,probability\n0-0,a,b,0.5\n0-0,b,c,0.5\n0-0,c,c,1\n");
        assertThat(sojourn("table", data).done().err())
                .contains("nearest valid forces miss a probability by 0.1", "linear");
        assertThat(table("probability,0,a,a")).isEqualTo(0.5);
        assertThat(table("probability,0,a,c")).isZero();
        sojourn("table", data, "--method", "exact").refused("use --method linear");
    }

    @Test
    void roundedRowsAreRescaledAndWrongOnesRefused() {
        String rows = "age,from,to,probability\n0-4,a,a,0.333\n0-4,a,x,0.333\n0-4,a,y,";
        assertThat(sojourn("table", write("p.csv", rows + "0.333\n")).done().err())
                .contains("rescaled");
        assertThat(table("probability,0,a,x")).isCloseTo(1.0 / 3, within(1e-14));
        sojourn("table", write("p.csv", rows + "0.2\n")).refused("line 2", "sum to 0.866");
    }

    @Test
    void optionTwoFindsTheTableFromItsSurvivorshipOrFromTwoCensuses() {
        sojourn("table", config("four-regions"), "--method", "linear").done();
        Function<Map<String, String>, String> pair = row -> "," + row.get("from") + "," + row.get("to");
        Path proportions = fromResult(
                "s.csv",
                "table.csv",
                "age,from,to,survivorship",
                row -> row.get("age") + pair.apply(row) + "," + row.get("value") + "\n"
                        + (row.get("age").equals("0")
                                ? "birth" + pair.apply(row) + "," + table("person_years,0" + pair.apply(row)) / 5 + "\n"
                                : ""),
                "survivorship");
        // A stationary population with one birth a year in each region.
        Path censuses = fromResult(
                "c.csv",
                "table.csv",
                "age,from,to,first_census,second_census",
                row -> row.get("age") + pair.apply(row) + "," + row.get("value") + "," + row.get("value") + "\n"
                        + (row.get("age").equals("0") && row.get("from").equals(row.get("to"))
                                ? "birth" + pair.apply(row) + ",5,\n"
                                : ""),
                "person_years");
        for (Path data : List.of(proportions, censuses)) {
            sojourn("table", data).done();
            assertThat(table("expectancy,0,s1,all")).isCloseTo(74.178294, within(5e-7));
        }
    }

    @Test
    void optionTwoReportsNegativeProbabilitiesAsSuch() {
        Path data = write(
                "s.csv",
                "age,from,to,survivorship\nbirth,a,a,0.9\nbirth,a,b,0.09\nbirth,b,b,0.99\n0,a,a,0.95\n0,a,b,0.01\n0,b,b,0.97\n5,a,a,3\n5,a,b,0.1\n5,b,b,3\n");
        assertThat(sojourn("table", data).done().err()).contains("at age 5-9", "negative probability");
        assertThat(table("probability,5,a,b")).isNegative();
    }

    @ParameterizedTest
    @CsvSource({"ledent, 50", "rogers, 40"})
    void transitionRatesFromACensus(String definition, double migrants) {
        write(
                "c.csv",
                "age,from,to,census,population\n"
                        + IntStream.of(0, 1, 2)
                                .mapToObj(k ->
                                        "%1$d,a,a,900,1000\n%1$d,a,b,%2$d,1000\n%1$d,b,a,20,500\n%1$d,b,b,450,500\n"
                                                .formatted(5 * k, 40 + 20 * k))
                                .collect(Collectors.joining()));
        write("d.csv", "age,mx\n0,0.01\n");
        sojourn(
                        "convert",
                        write(
                                "s.yaml",
                                "data: [{path: c.csv, census: " + definition
                                        + "}, {path: d.csv, from: [a, b]}]\napproach: mixed\n"),
                        "--to",
                        "mixed")
                .done();
        assertThat(number("converted.csv", "0-4,a,b", "rate"))
                .isCloseTo(migrants / (2.5 * (1000 + 920)), within(1e-14));
    }

    @Test
    void exactSurvivorshipIsTheRatioOfPersonYearsWhereThereIsOneState() {
        sojourn("table", females(), "--also", "survivorship,all-states").done();
        assertThat(number("survivorship.csv", "alive,70,alive,alive", "exact"))
                .isCloseTo(table("person_years,75,alive,all") / table("person_years,70,alive,all"), within(1e-12));
        sojourn("table", config("four-regions"), "--also", "survivorship,all-states")
                .done();
        double arrivals = Stream.of("s1", "s2", "s3", "s4")
                .mapToDouble(from -> table("person_years,20,s1," + from)
                        * number("survivorship.csv", "s1,20," + from + ",s2", "exact"))
                .sum();
        assertThat(arrivals).isCloseTo(table("person_years,25,s1,s2"), within(1e-12));
        assertThat(number("all-states.csv", "20", "dx"))
                .isCloseTo(table("survivors,20,all,all") - table("survivors,25,all,all"), within(1e-14));
    }

    @Test
    void anExpectancyBetweenAgesOffTheGridIsSimulatedAndValidatedToo() {
        sojourn(
                        "run",
                        write("d.csv", "age,mx\n0,0.01\n65,0.05\n"),
                        "--between",
                        "62.5,71",
                        "--also",
                        "spells,losses",
                        "--people",
                        50_000)
                .done();
        assertThat(table("expectancy,62.5,alive,all"))
                .isCloseTo(-100 * Math.expm1(-0.025) - Math.exp(-0.025) * 20 * Math.expm1(-0.3), within(1e-12));
        assertThat(text(result("validation.csv"))).contains("lifetime_risk,62.5,alive,dead");
    }

    @Test
    void constantMortalityHasAnEntropyOfOne() {
        sojourn(
                        "table",
                        write("d.csv", "age,from,to,rate\n0,a,x,0.01\n0,a,y,0.03\n30,a,x,0.01\n30,a,y,0.03\n"),
                        "--also",
                        "losses")
                .done();
        assertThat(table("entropy,0,a,all")).isCloseTo(1, within(1e-13));
        assertThat(table("years_lost,0,a,x")).isCloseTo(25 / 4.0, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "linear"})
    void substitutingACauseUndoesItsPartialElimination(String method) {
        Path data = Examples.file("configs/data/us-1980-by-cause.csv");
        sojourn("table", data, "--method", method).done();
        double whole = table("survivors,85,alive,all");
        sojourn("table", data, "--method", method, "--eliminate", "other").done();
        double without = table("survivors,85,alive,all");
        sojourn("convert", data, "--method", method, "--eliminate", "other=0.5", "--to", "movement")
                .done();
        Path half = write("half.csv", text(result("converted.csv")));
        sojourn("table", half, "--method", method).done();
        assertThat(table("survivors,85,alive,all")).isCloseTo(Math.sqrt(whole * without), within(1e-12));
        sojourn("table", write("s.yaml", "data: half.csv\nsubstitute: {other: '" + data + "'}\n"), "--method", method)
                .done();
        assertThat(table("survivors,85,alive,all")).isCloseTo(whole, within(1e-12));
    }

    @Test
    void theVerdictIsOfTheExactTableAndTheMethodsErrorStandsApart() {
        assertThat(sojourn("validate", config("us-1980-by-cause"), "--method", "linear")
                        .done()
                        .out())
                .contains("PASS", "The error of the linear method");
        assertThat(number("method-error.csv", "expectancy,0,alive,all", "exact"))
                .isEqualTo(number("validation.csv", "expectancy,0,alive,all", "analytic"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "cubic", "mean-duration", "iterative"})
    void aWindowIsCutFromTheWholeTable(String method) {
        sojourn("table", config("four-regions"), "--method", method, "--eliminate", "s2=0.5")
                .done();
        double whole = table("expectancy,65,all,s2");
        double partial = (table("years_remaining,65,all,s2") - table("years_remaining,80,all,s2"))
                / table("survivors,65,all,all");
        sojourn("table", config("four-regions"), "--method", method, "--eliminate", "s2=0.5", "--between", 65)
                .done();
        assertThat(table("expectancy,65,all,s2")).isCloseTo(whole, within(1e-12));
        sojourn("table", config("four-regions"), "--method", method, "--eliminate", "s2=0.5", "--between", "65,80")
                .done();
        assertThat(table("expectancy,65,all,s2")).isCloseTo(partial, within(1e-12));
    }

    @Test
    void whereEveryoneDiesInAClosedGroupTheTableIsLinearAndWhole() {
        assertThat(sojourn("table", write("l.csv", "age,lx\n0,1000\n80,100\n100,0\n"))
                        .done()
                        .err())
                .contains("infinite force")
                .doesNotContain("partial");
        assertThat(table("expectancy,80,alive,all")).isCloseTo(10, within(1e-12));
    }
}
