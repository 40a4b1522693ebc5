package org.sojourn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.work.LocalVenue;
import org.sojourn.io.internal.work.Venue;
import org.sojourn.sim.internal.Engine;
import org.sojourn.sim.internal.Sampling;
import org.sojourn.sim.internal.Seed;

/** Lives a second that one thread simulates and writes to a Parquet file, in a heap of 128 MB. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx128m"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OperationsPerInvocation(Lives.PEOPLE)
public class Histories {
    private Sampling sampling;
    private Path file;

    @Setup
    public void prepare() throws IOException {
        sampling = new Sampling(new Engine(Models.fourRegions(1)), Lives.PEOPLE, Seed.of(1), false);
        file = Files.createTempFile("histories", ".parquet");
    }

    @Benchmark
    public void written() {
        LocalVenue.writeHistories(List.of(new Venue.Lives(Group.WHOLE, sampling)), List.of(), file, 1, done -> {});
    }

    @TearDown
    public void remove() throws IOException {
        Files.delete(file);
    }
}
