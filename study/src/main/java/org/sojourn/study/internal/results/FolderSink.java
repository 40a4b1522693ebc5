package org.sojourn.study.internal.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.io.internal.parquet.Zstandard;
import org.sojourn.io.internal.results.ResultColumn;
import org.sojourn.io.internal.results.ResultFolder;
import org.sojourn.io.internal.results.TableWriter;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.model.internal.observations.Group;
import org.sojourn.study.ResultFormat;
import org.sojourn.study.ResultRow;
import org.sojourn.study.internal.scenario.ScenarioSettings;

/** Writes a run's tables into a folder, where they appear together with its record. */
public final class FolderSink implements ResultSink {
    private static final Pattern RESULT = Pattern.compile(
            "(table|simulated|validation|histories|method-error|all-states|survivorship|variance|covariance|replicates|variance-sources|projection[a-z-]*|stable|residents|decomposition|draws|(comparison-)?uncertainty(-sources)?)\\.(csv|parquet)|report\\.html");

    private final ResultFolder folder;
    private final ResultFormat format;
    private final InputLog inputLog;

    public FolderSink(Path path, ResultFormat format, InputLog inputLog) {
        this.format = format;
        this.inputLog = inputLog;
        folder = new ResultFolder(path, inputLog.digests().keySet());
    }

    @Override
    public RowWriter open(Table table) {
        if (table.alwaysParquet() || format == ResultFormat.PARQUET) {
            return rowsTo(table, columns -> TableWriter.parquet(file(table.name() + ".parquet"), columns));
        }
        return rowsTo(table, columns -> TableWriter.csv(folder.stream(table.name() + ".csv"), columns));
    }

    /** Writes rows with their group columns first. */
    public static RowWriter rowsTo(Table table, Function<List<ResultColumn>, TableWriter> opener) {
        List<ResultColumn> columns = Stream.concat(
                        table.groupColumns().stream().map(ResultColumn::text), table.columns().stream())
                .toList();
        TableWriter writer = opener.apply(columns);
        return new RowWriter() {
            private final @Nullable String[] groupCells =
                    new String[table.groupColumns().size()];
            private Map<String, String> group = Map.of();

            @Override
            public void accept(ResultRow row) {
                startRow(row.group());
                writer.write(row.cells());
            }

            @Override
            public <R> void write(Group group, ResultLayout<R> layout, R source) {
                startRow(group.values());
                layout.write(source, writer);
                writer.endRow();
            }

            private void startRow(Map<String, String> ofRow) {
                if (!ofRow.equals(group)) {
                    group = ofRow;
                    Arrays.setAll(
                            groupCells, k -> ofRow.get(table.groupColumns().get(k)));
                }
                for (String cell : groupCells) {
                    writer.add(cell);
                }
            }

            @Override
            public void close() {
                writer.close();
            }
        };
    }

    @Override
    public void histories(Consumer<Path> toFile, Supplier<Stream<ResultRow>> rows) {
        toFile.accept(file("histories.parquet"));
    }

    /** Where to write a file that is to have this name. */
    public Path file(String name) {
        return folder.file(name);
    }

    public List<String> names() {
        return folder.names();
    }

    public Path path() {
        return folder.path();
    }

    /** Puts the files in place, if there are any, and returns the warnings about the folder. */
    public List<String> commit(
            RunRecord record, ScenarioSettings scenario, List<String> warningsOfRun, List<String> failures) {
        List<String> warnings = new ArrayList<>();
        Zstandard.warning().ifPresent(warnings::add);
        if (!names().isEmpty()) {
            warningOfEarlierResults().ifPresent(warnings::add);
            warnings.addAll(folder.planRoom());
            record.put(
                    "warnings",
                    Stream.concat(warningsOfRun.stream(), warnings.stream()).toList());
            record.put("failures", failures);
            record.write(scenario, inputLog, folder);
            folder.commit();
        }
        return warnings;
    }

    private Optional<String> warningOfEarlierResults() {
        try (Stream<Path> files = Files.list(path())) {
            List<String> earlier = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> RESULT.matcher(name).matches() && folder.keepsEarlierResult(name))
                    .sorted()
                    .toList();
            return earlier.isEmpty()
                    ? Optional.empty()
                    : Optional.of(path() + " also holds " + MessageText.all(earlier)
                            + " from an earlier run, which the new run.json does not describe");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        folder.close();
    }
}
