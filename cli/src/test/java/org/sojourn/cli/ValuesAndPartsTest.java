package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Examples;

/** Values of a life, the parts of a difference, and hazard ratios. */
class ValuesAndPartsTest extends ProgramTest {
    private static final String CONSTANT = "forces: [{from: alive, to: dead, constant: 0.04}]\nages: [0, 50]\n";
    private static final Path BY_CAUSE = Examples.file("configs/data/us-1980-by-cause.csv");
    private static final Path HISTORIES = Examples.file("cli/src/test/resources/survival/histories.csv");

    @Test
    void valuesUnderAConstantForceAreTheTextbooks() {
        sojourn("table", write("s.yaml", CONSTANT + """
                valuations:
                  annuity: {interest: 0.05, per-year: {amount: 1}}
                  deferred: {interest: 0.05, per-year: {amount: -1, ages: [62.5]}}
                  term: {interest: 0.05, per-move: {amount: 1000, ages: [0, 20]}, premium: {ages: [0, 20]}}
                """)).done();
        double interest = Math.log(1.05);
        double annuity = 1 / (0.04 + interest);
        assertThat(table("present_value,0,all,annuity")).isCloseTo(annuity, within(1e-9));
        assertThat(table("present_value_sd,50,alive,annuity"))
                .isCloseTo(
                        Math.sqrt(0.04 / (0.04 + 2 * interest) - Math.pow(0.04 * annuity, 2)) / interest, within(1e-9));
        assertThat(table("present_value,50,all,deferred"))
                .isCloseTo(-annuity * Math.exp(-12.5 / annuity), within(1e-9));
        assertThat(table("premium,0,all,term")).isCloseTo(40, within(1e-9));
    }

    @Test
    void premiumsAreNearThoseOfSmithsSection65() {
        // The provider keeps a quarter, so 44,925 at death needs premiums worth 59,900.
        sojourn("table", write("s.yaml", "data: '" + BY_CAUSE + "'\n" + """
                valuations:
                  term: {per-move: {amount: 59900, ages: [65, 75]}, premium: {ages: [65, 75]}}
                  hoarded: {per-move: {amount: 59900}, premium: {}}
                  invested: {interest: 0.030454534, per-move: {amount: 59900}, premium: {}}
                """)).done();
        assertThat(table("premium,65,all,term")).isCloseTo(1794, within(1.0));
        assertThat(table("premium,15,all,hoarded")).isCloseTo(1000, withinPercentage(1));
        // The book discounts to the middles of groups up to 20 years wide.
        assertThat(table("premium,15,all,invested")).isCloseTo(426, withinPercentage(4));
    }

    @Test
    void theJudgePassesTrueValuesAndFailsFalseOnes() {
        Path scenario = write("s.yaml", """
                forces:
                  - {from: well, to: ill, constant: 0.1, by-moves: [1, 2]}
                  - {from: ill, to: well, constant: 0.3}
                  - {from: [well, ill], to: dead, constant: 0.05}
                ages: {start: 20, step: 20, end: 60}
                valuations:
                  cover: {interest: 0.04, per-move: {to: ill, amount: 10}, per-year: {in: well, amount: -2, ages: [25, 47]}, premium: {in: well}}
                """);
        sojourn("run", scenario, "--people", 400_000).done();
        for (String measure : List.of("present_value", "present_value_sd", "premium")) {
            assertThat(text(result("validation.csv"))).containsPattern("\n" + measure + ",20,all,cover,.*,pass,");
        }
        String claims = Stream.of("present_value", "present_value_sd", "premium")
                .map(measure -> measure + ",20,all,cover,"
                        + (table(measure + ",20,all,cover") + (measure.equals("premium") ? 0.03 : 0.3)) + "\n")
                .collect(Collectors.joining());
        assertThat(sojourn(
                                "validate",
                                scenario,
                                "--people",
                                400_000,
                                "--against",
                                write("claims.csv", "measure,age,from,to,value\n" + claims))
                        .code())
                .isEqualTo(1);
        assertThat(text(result("validation.csv")).lines().filter(line -> line.contains(",fail,")))
                .hasSize(3);
    }

    @Test
    void theErrorOfASimulatedSpreadComesFromTheFourthMoment() {
        sojourn(
                        "validate",
                        write("s.yaml", CONSTANT + "valuations: {v: {per-year: {amount: 1}, per-move: {amount: 3}}}"),
                        "--people",
                        200_000)
                .done();
        // An exponential life, shifted: its fourth central moment is 9 times its squared variance.
        assertThat(number("validation.csv", "present_value_sd,0,all,v", "se"))
                .isCloseTo(25 * Math.sqrt(2 / 200_000.0), within(1e-9));
    }

    @Test
    void faultyValuesAreRefused() {
        sojourn("table", write("a.yaml", CONSTANT + "valuations: {v: {interest: 3, per-year: {amount: 1}}}"))
                .refused("a.yaml", "0.03 for 3%");
        sojourn("table", write("b.yaml", CONSTANT + "valuations: {v: {per-year: {in: dead, amount: 1}}}"))
                .refused("not a living state");
        sojourn("table", write("c.yaml", CONSTANT + "valuations: {dead: {per-year: {amount: 1}}}"))
                .refused("rename it");
        sojourn("table", write("d.yaml", CONSTANT + "valuations: {v: {per-move: {to: alive, amount: 1}}}"))
                .refused("no force");
    }

    private double part(String start) {
        return number("decomposition.csv", start, "value");
    }

    @Test
    void thePartsByAgeAreThoseOfTheTablesColumns() {
        sojourn("table", config("us-1980-by-sex")).done();
        IntToDoubleFunction fromAge = age -> (table("male,survivors," + age + ",all,all")
                        + table("female,survivors," + age + ",all,all"))
                / 2
                * (table("male,expectancy," + age + ",all,all") - table("female,expectancy," + age + ",all,all"));
        sojourn("compare", config("us-1980-by-sex")).done();
        assertThat(part("age_total,65"))
                .isCloseTo(fromAge.applyAsDouble(65) - fromAge.applyAsDouble(70), within(1e-10));
        assertThat(part("age_total,85")).isCloseTo(fromAge.applyAsDouble(85), within(1e-10));
        sojourn("compare", config("us-1980-by-sex"), "--method", "linear").done();
        assertThat(part("method_part")).isNotZero();
        assertThat(part("method_part") + part("transition_total"))
                .isCloseTo(number("comparison.csv", "expectancy,0,all,all", "difference"), within(1e-10));
    }

    @Test
    void thePartsByCauseAreNearThoseOfSmithsSection56() {
        String data = "data: '" + BY_CAUSE + "'\nbetween: [0, 85]\n";
        sojourn(
                        "compare",
                        write("a.yaml", data),
                        write(
                                "b.yaml",
                                data + "forces: [{to: [neoplasms, cardiovascular, other], scale: 0, ages: [0, 85]}]"))
                .done();
        // His means of forward and backward differences, from the linear table.
        Map.of("neoplasms", 3.1, "cardiovascular", 5.0, "other", 5.3)
                .forEach((cause, years) -> assertThat(part("transition_total,,all,alive," + cause))
                        .as(cause)
                        .isCloseTo(years, within(0.25)));
    }

    @Test
    void thePartsOfAStateExpectancySumToTheWhole() {
        Path first = write("a.yaml", """
                forces:
                  - {from: well, to: ill, gompertz: {a: 0.001, b: 0.05}}
                  - {from: ill, to: well, constant: 0.2}
                  - {from: [well, ill], to: dead, gompertz: {a: 0.0001, b: 0.08}}
                ages: [50, 70]
                """);
        Path second = write("b.yaml", """
                forces:
                  - {from: ill, to: well, constant: 0.2}
                  - {from: well, to: ill, constant: 0.04}
                  - {from: [well, ill], to: dead, constant: 0.03}
                  - {from: ill, to: other, constant: 0.05}
                ages: [50, 60, 80]
                cohort: {well: 1}
                """);
        sojourn("compare", first, second).done();
        for (String state : List.of("well", "ill", "all")) {
            double sum = Examples.rows(result("decomposition.csv")).stream()
                    .filter(row -> row.get("years_in").equals(state)
                            && Set.of("part", "cohort_part").contains(row.get("measure")))
                    .mapToDouble(row -> Double.parseDouble(row.get("value")))
                    .sum();
            assertThat(sum)
                    .isCloseTo(number("comparison.csv", "expectancy,50,all," + state, "difference"), within(1e-7));
        }
        assertThat(part("transition_total,,well,ill,well")).isCloseTo(0, within(1e-12));
        double onset = part("part,60,ill,well,ill");
        sojourn("compare", second, first).done();
        assertThat(part("part,60,ill,well,ill")).isCloseTo(-onset, within(1e-10));
    }

    @Test
    void hazardRatiosAreThoseOfRsGlm() {
        Map<String, Double> glm = Examples.rows(HISTORIES.resolveSibling("expected.csv")).stream()
                .collect(Collectors.toMap(
                        row -> row.get("what"), row -> Double.parseDouble(row.get("value")), (one, other) -> one));
        sojourn("estimate", HISTORIES, "--ages", "50,60,70,80", "--covariates", "arm", "--profile", "arm=b")
                .done();
        assertThat(number("hazard-ratios.csv", "log_hazard_ratio,well,dead,arm,b,a", "value"))
                .isCloseTo(glm.get("log-hazard-ratio"), within(1e-7));
        assertThat(number("hazard-ratios.csv", "log_hazard_ratio,well,dead,arm,b,a", "se"))
                .isCloseTo(glm.get("its-error"), within(1e-7));
        double rate = number("profile.csv", "rate,60,well,dead", "value");
        sojourn(
                        "estimate",
                        HISTORIES,
                        "--ages",
                        "50,60,70,80",
                        "--covariates",
                        "arm",
                        "--profile",
                        "arm=a",
                        "--reference",
                        "arm=b")
                .done();
        assertThat(Math.log(rate / number("profile.csv", "rate,60,well,dead", "value")))
                .isCloseTo(glm.get("log-hazard-ratio"), within(1e-7));

        sojourn(
                        "estimate",
                        write(
                                "dose.csv",
                                text(HISTORIES).replace(",a,", ",1000,").replace(",b,", ",1002,")),
                        "--ages",
                        "50,60,70,80",
                        "--covariates",
                        "arm")
                .done();
        assertThat(number("hazard-ratios.csv", "log_hazard_ratio,well,dead", "value"))
                .isCloseTo(glm.get("log-hazard-ratio") / 2, within(1e-7));
    }

    @Test
    void aRatioThatCannotBeEstimatedIsRefused() {
        Path histories = write("h.csv", "id,arm,copy,time,event\n1,a,x,5,1\n2,a,x,7,1\n3,b,y,9,0\n4,c,z,3,1\n");
        sojourn("estimate", histories, "--ages", "0", "--covariates", "arm", "--ignore", "copy")
                .refused("no finite hazard ratios");
        sojourn(
                        "estimate",
                        histories,
                        "--ages",
                        "0",
                        "--covariates",
                        "arm,copy",
                        "--where",
                        "arm=a",
                        "--where",
                        "arm=c")
                .refused("no finite hazard ratios");
        sojourn("estimate", HISTORIES, "--covariates", "arm", "--profile", "arm=c")
                .refused("one of a, b");
        sojourn("estimate", HISTORIES, "--covariates", "sex").refused("choose from arm");
    }
}
