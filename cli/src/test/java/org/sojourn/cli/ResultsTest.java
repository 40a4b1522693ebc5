package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.io.internal.results.ResultFolder;

/** Results appear whole or not at all, and nobody else's files are touched. */
class ResultsTest extends ProgramTest {
    private Map<String, String> contents() throws IOException {
        try (Stream<Path> files = Files.list(result(""))) {
            return files.collect(Collectors.toMap(
                    file -> file.getFileName().toString(), file -> Files.isDirectory(file) ? "folder" : text(file)));
        }
    }

    @Test
    void aRunThatFailsHalfWayLeavesEverythingAsItWas() throws IOException {
        sojourn("run", config("four-regions"), "--people", 1000).done();
        write("out/notes.txt", "mine");
        Map<String, String> before = contents();
        // The table of this model is written before its simulation is refused.
        Path restless = write("d.csv", "age,from,to,rate\n0-9,a,b,1e6\n0-9,b,a,1e6\n");
        sojourn("run", restless, "--people", 2).refused("more than 262,144 moves");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void otherFilesStayAndEarlierResultsArePointedOut() throws IOException {
        sojourn("run", config("four-regions"), "--people", 1000).done();
        write("out/notes.txt", "mine");
        assertThat(sojourn("table", config("us-1980-by-sex")).done().err())
                .contains("simulated.csv, validation.csv from an earlier run");
        assertThat(contents()).containsKeys("simulated.csv", "table.csv").containsEntry("notes.txt", "mine");
        assertThat(contents().keySet()).noneMatch(name -> name.startsWith("."));
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Files.createDirectory(result(""));
        sojourn("table", write("out/table.csv", "age,mx\n0,0.1\n")).refused("is an input of this run");
        assertThat(contents()).isEqualTo(Map.of("table.csv", "age,mx\n0,0.1\n"));
    }

    @Test
    void ifOneFileCannotBePlacedTheOthersAreTakenBack() throws IOException {
        Files.createDirectory(result(""));
        write("out/a", "earlier");
        try (ResultFolder results = new ResultFolder(result(""), List.of())) {
            for (String name : List.of("a", "b", "c")) {
                Files.writeString(results.file(name), "new");
            }
            Files.createDirectories(result("c/in the way"));
            assertThatThrownBy(results::commit).isInstanceOf(UncheckedIOException.class);
        }
        assertThat(contents()).isEqualTo(Map.of("a", "earlier", "c", "folder"));
    }
}
