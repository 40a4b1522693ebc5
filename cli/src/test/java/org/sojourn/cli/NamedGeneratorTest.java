package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sojourn.model.Examples;

/** Whatever draws random numbers follows --generator. */
class NamedGeneratorTest extends ProgramTest {
    private String output(String command, String file, Object... more) {
        List<Object> arguments = new ArrayList<>();
        for (String word : command.split(" ")) {
            arguments.add(word.contains(".") && !word.startsWith("0.") ? Examples.file("configs/" + word) : word);
        }
        arguments.addAll(List.of(more));
        sojourn(arguments.toArray()).done();
        return text(result(file));
    }

    @ParameterizedTest
    @CsvSource({
        "simulate four-regions.yaml --people 3e5, simulated.csv",
        "simulate illness-death.yaml --people 5000, simulated.csv",
        "simulate four-regions.yaml --people 5000 --stratified, simulated.csv",
        "simulate ledent/repeat-movers.yaml --people 3000, simulated.csv",
        "simulate mexico-1960.yaml --people 3000 --step-by-step, simulated.csv",
        "variance lessons/rare-state.yaml --sizes 100 --replicates 300, variance.csv",
        "table lessons/village-synthetic.csv --intervals bootstrap --resamples 40, table.csv",
        "project us-1980-projection.yaml --simulate --fraction 0.00001 --replicates 3, projection.csv"
    })
    void theResultsAreTheGeneratorsOwnAndTheSameOnAnyThreads(String command, String file) {
        String own = output(command, file);
        assertThat(text(result("run.json"))).contains("\"generator\" : \"sojourn\"");
        String named = output(command, file, "--generator", "l64-x128-mix", "--threads", 1);
        assertThat(text(result("run.json"))).contains("\"generator\" : \"L64_X128_MIX\"");
        assertThat(named)
                .isNotEqualTo(own)
                .isNotEqualTo(output(command, file, "--generator", "KISS"))
                .isEqualTo(output(command, file, "--generator", "L64_X128_MIX", "--threads", 3));
    }

    /** Each verdict has a false-alarm rate of 0.001. */
    @ParameterizedTest
    @CsvSource({
        "validate illness-death.yaml --people 1e5, MT",
        "validate ledent/mobile-regions.yaml --people 5e4, PHILOX_4X64",
        "validate mexico-1960.yaml --people 5e4 --step-by-step, XO_SHI_RO_256_PP"
    })
    void theLivesAgreeWithTheExactTable(String command, String generator) {
        assertThat(output(command, "run.json", "--generator", generator)).contains("\"verdict\" : \"pass\"");
    }

    @Test
    void onePersonLivesAloneAsInTheHistories() {
        Path scenario = write(
                "s.yaml",
                "forces: [{from: a, to: dead, constant: 0.02}]\nsimulation: {people: 5000, generator: well-19937-c}");
        assertThat(sojourn("simulate", scenario, "--histories").done().out())
                .contains("with seed 1 and the generator WELL_19937_C");
        Object death = query("select end_age from '" + result("histories.parquet") + "' where person = 4321")
                .get(0)
                .get(0);
        String digits = death.toString().replaceAll("(\\.\\d\\d).*", "$1");
        assertThat(sojourn("simulate", scenario, "--person", 4321).done().out()).contains(digits);
        assertThat(sojourn("simulate", scenario, "--person", 4321, "--generator", "sojourn")
                        .done()
                        .out())
                .doesNotContain(digits);
    }

    @Test
    void anUnknownGeneratorIsRefusedWithTheKnownOnes() {
        sojourn("simulate", config("mexico-1960"), "--generator", "dice")
                .refused("--generator", "'dice' is not a known generator", "MT, ", "sojourn for the default");
    }
}
