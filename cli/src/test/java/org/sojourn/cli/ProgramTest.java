package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.sojourn.model.Examples;

/** Runs the program as a user does, in a folder of its own. */
abstract class ProgramTest {
    @TempDir
    Path folder;

    record Run(int code, String out, String err) {
        Run done() {
            assertThat(code).as(out + err).isZero();
            return this;
        }

        void refused(String... words) {
            assertThat(code).as(out + err).isEqualTo(2);
            assertThat(err).contains(words).doesNotContain("Exception", "\tat ");
        }
    }

    static Run bare(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Sojourn.run(
                new Console(new PrintWriter(out), new PrintWriter(err), false),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Run(code, out.toString(), err.toString());
    }

    /** Runs a command whose results go to {@link #result}. */
    Run sojourn(Object... arguments) {
        return bare(Stream.concat(Arrays.stream(arguments), Stream.of("--out", result("")))
                .toArray());
    }

    Path result(String name) {
        return folder.resolve("out").resolve(name);
    }

    static Path config(String name) {
        return Examples.file("configs/" + name + ".yaml");
    }

    /** A file of other people's data, which is no part of the repository. Without it the test is skipped. */
    static Path outside(String name) {
        Path file = Examples.file("../shared/data/outside/" + name);
        assumeTrue(Files.exists(file), "skipped: the outside data file " + name + " is not here");
        return file;
    }

    /** The counts of Slovenia and the rest of Yugoslavia, as a long table. */
    Path yugoslavia() {
        return write(
                "yugoslavia.csv",
                "age,from,to,events,exposure\n"
                        + Examples.rows(outside("yugoslavia-1961/input.csv")).stream()
                                .map(row -> {
                                    boolean slovenia = row.get("region").equals("Slovenia");
                                    return "%1$s,%2$s,dead,%3$s,%4$s\n%1$s,%2$s,%5$s,%6$s,%4$s\n"
                                            .formatted(
                                                    row.get("x"),
                                                    slovenia ? "Slovenia" : "RestYugoslavia",
                                                    row.get("deaths"),
                                                    row.get("population"),
                                                    slovenia ? "RestYugoslavia" : "Slovenia",
                                                    row.get(slovenia ? "to_RYU" : "to_SL"));
                                })
                                .collect(Collectors.joining()));
    }

    Path write(String name, String text) {
        return write(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A column of the one row of a result file that starts with the given cells. */
    double number(String file, String start, String column) {
        List<String> lines = text(result(file)).lines().toList();
        List<String> found =
                lines.stream().filter(line -> line.startsWith(start + ",")).toList();
        assertThat(found).as(start).hasSize(1);
        return Double.parseDouble(
                found.get(0).split(",", -1)[List.of(lines.get(0).split(",")).indexOf(column)]);
    }

    double table(String start) {
        return number("table.csv", start, "value");
    }

    /** The rows of a query by DuckDB, a reader that shares no code with ours. */
    static List<List<Object>> query(String sql) {
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = duck.createStatement()) {
            List<List<Object>> rows = new ArrayList<>();
            ResultSet found = statement.execute(sql) ? statement.getResultSet() : null;
            while (found != null && found.next()) {
                List<Object> row = new ArrayList<>();
                for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
                    row.add(found.getObject(column));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
