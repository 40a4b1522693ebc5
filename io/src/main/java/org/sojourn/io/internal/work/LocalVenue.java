package org.sojourn.io.internal.work;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.sojourn.io.internal.results.HistoryWriter;
import org.sojourn.model.internal.Parallel;
import org.sojourn.model.internal.Runner;
import org.sojourn.sim.internal.CohortRun;

/** This machine's threads. */
public record LocalVenue(int threads, SavedProgress saved) implements Venue {
    public LocalVenue withThreads(int fewer) {
        return new LocalVenue(fewer, saved);
    }

    @Override
    public Runner runner(Order order) {
        return Runner.on(threads, saved.journal(order));
    }

    @Override
    public void histories(List<Lives> cohorts, List<String> groupColumns, Path path, LongConsumer progress) {
        writeHistories(cohorts, groupColumns, path, threads, progress);
    }

    public static void writeHistories(
            List<Lives> cohorts, List<String> groupColumns, Path path, int threads, LongConsumer progress) {
        try (HistoryWriter file = new HistoryWriter(Files.newOutputStream(path), groupColumns)) {
            for (Lives lives : cohorts) {
                CohortRun run = lives.sampling().work();
                long people = lives.sampling().people();
                long each = lives.sampling().peopleWithSpells(HistoryWriter.SPELLS_IN_A_GROUP);
                Parallel.inOrder(
                        (people + each - 1) / each,
                        threads,
                        number -> file.encode(
                                lives.group(), run.lives(number * each, Math.min(people, (number + 1) * each))),
                        rows -> {
                            file.write(rows);
                            progress.accept(rows.people());
                        });
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void finished() {
        saved.discard();
    }

    @Override
    public void close() {
        saved.close();
    }
}
