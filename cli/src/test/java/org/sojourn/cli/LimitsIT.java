package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.Examples;
import org.sojourn.study.PackedFiles;

/** Past each limit comes a clear refusal, in a heap of 256 MB, and standard input is read as a file is. */
class LimitsIT extends ProgramTest {
    private Run small(String command, Path input, Path standardInput) throws Exception {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-jar",
                        Examples.file("cli/target/sojourn.jar").toString(),
                        command,
                        input.toString(),
                        "--out",
                        result("").toString())
                .redirectInput(standardInput.toFile())
                .redirectOutput(folder.resolve("stdout").toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
        return new Run(java.waitFor(), text(folder.resolve("stdout")), text(folder.resolve("stderr")));
    }

    private static byte[] rows(String header, int count, IntFunction<String> row) {
        return IntStream.range(0, count)
                .mapToObj(row)
                .collect(Collectors.joining("\n", header + "\n", "\n"))
                .getBytes(StandardCharsets.UTF_8);
    }

    static Stream<Arguments> excesses() throws IOException {
        return Stream.of(
                Arguments.of("d.csv", rows("age,from,to,rate", 1001, k -> "0,s" + k + ",dead,1"), "1,000 states"),
                Arguments.of("d.csv", rows("age,mx", 10_001, k -> k + ",1"), "10,000 ages"),
                Arguments.of("d.csv", rows("area,age,mx", 200_001, k -> "a" + k + ",0,1"), "200,000 groups"),
                Arguments.of(
                        "d.csv",
                        rows("area,age,mx", 700_000, k -> "a" + k / 100 + "," + k % 100 + ",1"),
                        "rows, which is the limit for this much memory"),
                Arguments.of(
                        "d.csv",
                        rows("age,from,to,rate", 9000, k -> k % 10 + ",s" + k / 10 + ",dead,1"),
                        "cells of age, origin and state"),
                Arguments.of("d.csv", rows("age,mx", 1, k -> "9".repeat(3 << 20)), "a million characters"),
                Arguments.of(
                        "d.csv.gz",
                        PackedFiles.gzip("0,0.1\n".repeat(100_000).getBytes(StandardCharsets.UTF_8), 60),
                        "unpacks to more than"),
                Arguments.of("d.xlsx", PackedFiles.workbook("age,mx\n" + "a".repeat(30 << 20)), "unpacks to more than"),
                Arguments.of("s.yaml", ("data: " + "[".repeat(5000)).getBytes(StandardCharsets.UTF_8), "20 levels"),
                Arguments.of(
                        "s.yaml",
                        rows("a0: &a0 [x, x]", 30, k -> "a%2$d: &a%2$d [*a%1$d, *a%1$d]".formatted(k, k + 1)),
                        "aliases included"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("excesses")
    void pastALimitComesARefusal(String name, byte[] bytes, String message) throws Exception {
        Path file = write(name, bytes);
        small("table", file, file).refused(message);
    }

    private Path spells(String header, int count, IntFunction<String> row) throws IOException {
        Iterable<String> lines =
                Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row))::iterator;
        return Files.write(folder.resolve("h.csv"), lines);
    }

    @Test
    void historiesOfTooManyStatesAreRefused() throws Exception {
        Path file = spells("from,to,end_age", 1500, k -> "s" + k + ",dead,1");
        small("estimate", file, file).refused("1,000 states");
        small("table", file, file).refused("1,000 states");
    }

    @Test
    void sixMillionSpellsInTenGroupsFit() throws Exception {
        Path file = spells("area,time,status", 6_000_000, k -> "a" + k % 10 + "," + k / 7e5 + ",1");
        assertThat(small("estimate", file, file).done().out()).contains("600,000 people");
    }

    @Test
    void twoMillionTextIdsFit() throws Exception {
        Path file = spells("id,time,status", 2_000_000, k -> "person-" + k + "," + k / 7e4 + ",1");
        assertThat(small("estimate", file, file).done().out()).contains("2,000,000 people");
    }

    @Test
    void curvesThatWouldNotFitAreRefused() throws Exception {
        Path file = spells("time,status", 5_000_000, k -> k / 7e5 + ",1");
        small("estimate", file, file).refused("spells in one group, which is the limit for this much memory");
    }

    @Test
    void standardInputIsReadLikeAFile() throws Exception {
        Path text = write("d.csv", "age,mx\n0,0.125\n");
        query("copy (from '" + text + "') to '" + folder.resolve("d.parquet") + "'");
        for (Path piped : List.of(text, folder.resolve("d.parquet"))) {
            small("table", Path.of("-"), piped).done();
            assertThat(table("expectancy,0,all,all")).isEqualTo(8);
        }
    }
}
