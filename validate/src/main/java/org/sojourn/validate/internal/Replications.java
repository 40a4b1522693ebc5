package org.sojourn.validate.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sojourn.model.internal.Work;

/** The replicates of one size, as work. Each part is one unit of a few replicates, whose numbers stand one after another. */
public final class Replications implements Work {
    private final Experiment experiment;
    private final int cells;
    private final int people;
    private final long count;
    private final int each;

    Replications(Experiment experiment, int cells, int people, long count) {
        this.experiment = experiment;
        this.cells = cells;
        this.people = people;
        this.count = count;
        each = Experiment.unitSize(people);
    }

    @Override
    public long parts() {
        return (count + each - 1) / each;
    }

    @Override
    public long units(long part) {
        return 1;
    }

    @Override
    public long size(long part) {
        return people * Math.min(each, count - part * each);
    }

    @Override
    public double[] unit(long part, long number) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Replicate replicate : experiment.replicates(people, part * each, Math.min(count, (part + 1) * each))) {
            numbers.add((double) replicate.number()).add(replicate.isMended() ? 1 : 0);
            IntStream.range(0, cells).mapToDouble(replicate::value).forEach(numbers);
            IntStream.range(0, cells).mapToDouble(replicate::variance).forEach(numbers);
        }
        return numbers.build().toArray();
    }

    void read(double[] numbers, Consumer<Replicate> listener) {
        for (int at = 0; at < numbers.length; at += 2 + 2 * cells) {
            listener.accept(new Replicate(
                    (long) numbers[at],
                    Arrays.copyOfRange(numbers, at + 2, at + 2 + cells),
                    Arrays.copyOfRange(numbers, at + 2 + cells, at + 2 + 2 * cells),
                    numbers[at + 1] == 1));
        }
    }
}
