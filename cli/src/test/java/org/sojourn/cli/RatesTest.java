package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.sojourn.model.Examples;

/** Standardization, prevalence, fertility and trends, against the worked examples of Smith (1992). */
class RatesTest extends ProgramTest {
    private static Path data(String name) {
        return Examples.file("configs/data/" + name + ".csv");
    }

    private void shows(String file, String row, double value, double tolerance) {
        assertThat(number(file + ".csv", row, "value")).as(row).isCloseTo(value, within(tolerance));
    }

    @Test
    void mexicoAgainstTheUnitedStates() {
        sojourn("standardize", data("mexico-1980"), "--standard", data("us-1980-broad-ages"))
                .done();
        assertThat(text(result("standardized.csv"))).startsWith("measure,value,se,lower,upper");
        shows("standardized", "crude", 0.0062, 5e-5);
        shows("standardized", "direct", 2_580_500 / 226.5e6, 1e-6);
        shows("standardized", "indirect", 0.0144, 5e-5);
        shows("kitagawa", "age_effect_at_own_rates", -0.0052, 1e-4);
        shows("kitagawa", "rate_effect_at_own_ages", 0.0024, 1e-4);
        shows("kitagawa", "interaction", -0.0002, 1e-4);
        shows(
                "kitagawa",
                "age_effect",
                467_400 / 75e6 - 1_989_200 / 226.5e6 - number("kitagawa.csv", "rate_effect", "value"),
                1e-12);

        sojourn(
                        "standardize",
                        write("people.csv", "age,population\n0,34640000\n15,30900000\n45,7020000\n65,2440000\n"),
                        "--events",
                        467_400,
                        "--standard",
                        data("us-1980-broad-ages"))
                .done();
        shows("standardized", "indirect", 0.0144, 5e-5);
        assertThat(text(result("standardized.csv"))).doesNotContain("\ndirect");
    }

    @Test
    void noDeathsStillHaveAnUpperLimitAndCausesShareTheirExposure() {
        Path standard = write("standard.csv", "age,deaths,population\n0,10,1000\n50,30,1000\n");
        sojourn("standardize", write("none.csv", "age,deaths,population\n0,0,100\n50,0,100\n"), "--standard", standard)
                .done();
        assertThat(number("standardized.csv", "smr", "upper")).isCloseTo(-Math.log(0.025) / 4, within(1e-7));
        sojourn(
                        "standardize",
                        write("causes.csv", "age,to,deaths,population\n0,a,1,100\n50,a,2,100\n0,b,3,100\n50,b,6,100\n"),
                        "--by",
                        "",
                        "--standard",
                        standard)
                .done();
        shows("standardized", "smr", 3, 1e-12);
        sojourn("standardize", write("other.csv", "age,deaths,population\n0,1,100\n40,1,100\n"), "--standard", standard)
                .refused("do not fit");
        sojourn("standardize", standard, "--standard", data("us-1980-by-sex")).refused("only by sex");
    }

    @Test
    void aStandardByCauseServesEachCauseAndTheirSum() {
        Path standard = write(
                "standard.csv",
                "age,from,to,deaths,population\n0,alive,a,4,1000\n50,alive,a,6,1000\n0,alive,b,6,1000\n50,alive,b,24,1000\n");
        Path all = write("all.csv", "age,deaths,population\n0,4,100\n50,8,100\n");
        sojourn("standardize", all, "--standard", standard).done();
        shows("standardized", "smr", 12 / (1.0 + 3), 1e-12);

        Path causes = write("causes.csv", "age,to,deaths,population\n0,a,1,100\n50,a,4,100\n0,b,3,100\n50,b,4,100\n");
        assertThat(sojourn("standardize", causes, "--standard", standard).done().err())
                .isEmpty();
        shows("standardized", "a,smr", 5 / (0.4 + 0.6), 1e-12);
        shows("standardized", "b,smr", 7 / (0.6 + 2.4), 1e-12);
        assertThat(sojourn("standardize", causes, "--standard", all).done().err())
                .contains("each cause is set against the same rates");

        Path rates = write("rates.csv", "age,to,rate\n0,a,0.1\n50,a,0.1\n0,b,0.1\n50,b,0.1\n");
        sojourn("standardize", all, "--standard", rates).refused("only by to");
        sojourn("standardize", causes, "--standard", write("a.csv", "age,to,rate\n0,a,0.1\n50,a,0.1\n"))
                .refused("no rows for to = b");
    }

    @Test
    void ratesThatLookLikeRatesPerThousandDrawAWarning() {
        Path town = write("town.csv", "age,deaths,population\n0,4,100\n50,8,100\n");
        assertThat(sojourn("standardize", town, "--standard", write("bare.csv", "age,rate\n0,10\n50,30\n"))
                        .done()
                        .err())
                .contains("bare.csv has rates above 1", "rate per 1000");
        assertThat(sojourn("standardize", town, "--standard", write("named.csv", "age,rate per 1000\n0,10\n50,30\n"))
                        .done()
                        .err())
                .doesNotContain("above 1");
        shows("standardized", "smr", 3, 1e-12);
    }

    @Test
    void flagsThatWouldDoNothingAreRefused() {
        sojourn("prevalence", data("disability-synthetic"), "--mortality", config("us-1980-by-sex"), "--end", 80)
                .refused("--end", "--until");
        sojourn("fertility", write("parity.csv", "age,parity,women\n45-49,0,10\n45-49,1,20\n"), "--female-share", 0.5)
                .refused("--female-share");
    }

    @Test
    void hajnalFollowsTable412() {
        sojourn("prevalence", data("us-1975-never-married"), "--single", "single", "--end", 45)
                .done();
        shows("prevalence", "mean_age_at_marriage", (15 + 5 * 1.499 - 45 * 0.041) / 0.959, 1e-9);
        sojourn("prevalence", data("us-1975-never-married"), "--single", "not single", "--end", 45)
                .refused("do not fall");
        sojourn("prevalence", write("percent.csv", "age,prevalence\n15,84\n20,38\n"), "--single", "with")
                .refused("percentage");
    }

    @Test
    void sullivanSharesOutTheYearsOfTheTable() {
        Path shares = write("shares.csv", "age,state,count\n60,well,90\n60,ill,10\n70,well,30\n70,ill,20\n");
        sojourn("prevalence", shares, "--mortality", write("deaths.csv", "age,mx\n0,.01\n50,.05\n"))
                .done();
        double later = Math.exp(-0.5);
        shows("prevalence", "expectancy,60,ill", 20 * (0.1 * (1 - later) + 0.4 * later), 1e-9);
        shows("prevalence", "expectancy,70,all", 20, 1e-9);
        assertThat(number("prevalence.csv", "expectancy,70,ill", "se"))
                .isCloseTo(20 * Math.sqrt(0.24 / 50), within(1e-7));
        sojourn("prevalence", shares, "--mortality", config("us-1980-by-sex")).refused("by sex");
    }

    @Test
    void sullivanIsRightForTheCohortButNotForAnOrigin() {
        sojourn("methods", write("m.yaml", """
                forces: [{from: well, to: ill, constant: 0.02}, {from: [well, ill], to: dead, constant: 0.05}]
                ages: {start: 0, step: 10, open: 20}
                cohort: {well: 1}
                """)).done();
        String rows = "prevalence,sullivan,movement,5,expectancy,0,";
        assertThat(number("methods.csv", rows + "all,well", "value")).isCloseTo(1 / 0.07, within(1e-9));
        assertThat(number("methods.csv", rows + "ill,well", "error")).isCloseTo(1 / 0.07, within(1e-9));
    }

    @Test
    void theFertilityOfTheUnitedStatesIn1980() {
        sojourn("fertility", data("us-1980-births"), "--mortality", config("us-1980-by-sex"))
                .done();
        shows("fertility", "asfr,20", 0.115, 5e-4);
        shows("fertility", "gfr", 0.068, 5e-4);
        shows("fertility", "tfr", 1.83916, 1e-5);
        shows("fertility", "grr", 0.896, 5e-4);
        shows("fertility", "nrr", 0.87587, 3e-4);
        shows("fertility", "mean_age", 26.01, 0.006);
        shows("fertility", "mean_age_of_mothers", 25.5, 0.05);
        shows("fertility", "net_mean_age", 26.0, 0.05);
        shows("fertility", "intrinsic_growth", -0.0051, 5e-5);
        shows("fertility", "halving_time", Math.log(2) / 0.0051, 1);
    }

    @Test
    void parityProgressionFromWomenAndFromBirths() {
        // Table 7.8, the cohort of 1935.
        double[] ratios = {0.92, 0.89, 0.73, 0.62, 0.56, 0.56, 0.55, 0};
        StringBuilder women = new StringBuilder("age,parity,women\n");
        double reached = 10_000;
        for (int parity = 0; parity < ratios.length; parity++) {
            women.append("45-49,")
                    .append(parity)
                    .append(',')
                    .append(reached * (1 - ratios[parity]))
                    .append('\n');
            reached *= ratios[parity];
        }
        sojourn("fertility", write("women.csv", women.toString())).done();
        shows("fertility", "parity_progression,45,3", 0.73, 1e-12);
        shows("fertility", "mean_parity", 3.09, 0.01);

        Run run = sojourn(
                        "fertility",
                        write(
                                "orders.csv",
                                "age,order,births,women\n20,1,60,1000\n30,1,10,500\n20,2,20,1000\n30,2,20,500\n20,3+,5,1000\n30,3+,5,500\n"))
                .done();
        assertThat(run.err()).contains("30-39", "100 of 205");
        shows("fertility", "parity_progression,,1", 0.8, 1e-12);
        shows("fertility", "parity_progression,,2", 0.75, 1e-12);
        shows("fertility", "birth_ratio,,2", 4 / 7.0, 1e-12);
        shows("fertility", "tfr,,", 1.55, 1e-12);
        sojourn("fertility", write("thousand.csv", "age,asfr\n20-29,110\n30-39,40\n"))
                .refused("per 1,000");
    }

    @Test
    void trendsGiveTheProjectionOfTable511() {
        sojourn("trend", data("us-1975-80-by-cause"), "--end", 1990).done();
        assertThat(text(result("rates.csv")))
                .startsWith("year,age,from,to,rate")
                .contains("1990,85+");
        // The book works on chances by the linear method, whose logarithms are nearly the forces.
        assertThat(Math.exp(-20 * number("rates.csv", "1985,45,alive,neoplasms", "rate")))
                .isCloseTo(0.93775, within(3e-4));
        assertThat(Math.exp(-10 * number("rates.csv", "1985,65,alive,cardiovascular", "rate")))
                .isCloseTo(0.87395, within(1e-3));
        sojourn("table", write("projected.csv", text(result("rates.csv")))).done();
        assertThat(table("1985,survivors,65,all,all")).isCloseTo(0.78905, within(0.001));
        sojourn("trend", data("us-1980-by-cause"), "--end", 1990).refused("'year'");
        sojourn("trend", data("us-1975-80-by-cause"), "--end", 1980).refused("--end", "1985");
        assertThat(sojourn("trend", write("zero.csv", "year,age,mx\n2000,0,0\n2001,0,.1\n"), "--end", 2003)
                        .done()
                        .err())
                .contains("the last rate stays");
        assertThat(number("rates.csv", "2003", "rate")).isEqualTo(0.1);
    }

    @Test
    void theHelpPutsTheMainJobFirst() {
        assertThat(bare("--help").done().out())
                .containsSubsequence("Life tables", "  run ", "  project ", "Preparing data", "  graduate ", "  init ");
        assertThat(bare("--help").out().lines()).allMatch(line -> line.length() <= 100);
    }
}
