package org.sojourn.cluster.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.io.internal.work.Order;
import org.sojourn.io.internal.work.Parcel;
import org.sojourn.io.internal.work.Venue;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.Runner;

/** A Spark cluster. The driver reads the inputs and writes the results, as a local run does; only the lives are elsewhere. */
final class SparkVenue implements Venue {
    private final Scenario scenario;
    private final Reading reading;
    private final JavaSparkContext spark;
    private @Nullable Broadcast<Parcel> parcel;
    private int filesSent;

    SparkVenue(Scenario scenario, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        spark = explained(() -> new JavaSparkContext(
                new SparkConf().setIfMissing("spark.log.level", "WARN").setAppName("Sojourn: " + scenario.name())));
    }

    /** Sent again if the run has read more files since. */
    private Errand errand(Order order) {
        if (parcel == null || filesSent < reading.digests().size()) {
            parcel = spark.broadcast(new Parcel(scenario, reading));
            filesSent = reading.digests().size();
        }
        return new Errand(parcel, order);
    }

    @Override
    public Runner runner(Order order) {
        return (work, sums, progress) -> new SparkRunner(spark, errand(order)).run(work, sums, progress);
    }

    @Override
    public void histories(List<Lives> cohorts, List<String> groupColumns, Path path, LongConsumer progress) {
        try {
            SparkHistories histories = new SparkHistories(spark, groupColumns, path);
            for (Lives lives : cohorts) {
                histories.write(
                        errand(Order.cohort(lives.group(), lives.sampling().people())), lives.sampling());
                progress.accept(lives.sampling().people());
            }
            histories.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Scala throws its checked exceptions undeclared. Bad input on an executor is still bad input. */
    static <T> T explained(Callable<T> job) {
        try {
            return job.call();
        } catch (SparkException e) {
            throw Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .filter(BadInputException.class::isInstance)
                    .map(RuntimeException.class::cast)
                    .findFirst()
                    .orElseGet(() -> new Failure(
                            "Spark gave up ("
                                    + String.valueOf(e.getMessage())
                                            .lines()
                                            .findFirst()
                                            .orElse("") + "); its log says more",
                            e));
        } catch (Exception e) {
            throw e instanceof RuntimeException unchecked
                    ? unchecked
                    : new Failure("Spark failed (" + e + "); its log says more", e);
        }
    }

    @Override
    public void finished() {}

    @Override
    public void close() {
        spark.close();
    }
}
