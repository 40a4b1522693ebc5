package org.sojourn.cli;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.data.AgeFile;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.scenario.AgeStudy;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Level;
import picocli.CommandLine.Option;

/** A command that works on one file of figures by age, group by group, and builds no multistate table. */
abstract class BenchCommand extends InputCommand {
    @Option(names = "--level", order = 20, paramLabel = "P", description = "Level of the intervals. Default: 0.95.")
    private @Nullable String level;

    @Override
    void addFlags(Flags flags) {
        flags.text(Keys.LEVEL, "--level", level);
    }

    static Level level(Job job) {
        return job.scenario().get(Keys.LEVEL);
    }

    static AgeStudy read(Job job, AgeFile.Shape shape) {
        AgeStudy study = job.record().timed("read", () -> AgeStudy.of(job.scenario(), shape, job.reading()));
        job.groupBy(study.groupColumns());
        return study;
    }

    /** Works on each group, with warnings that name it, and then refuses the run with the faults of all that failed. */
    static void forEach(Job job, Collection<Group> groups, BiConsumer<Group, Consumer<String>> work) {
        Faults faults = new Faults();
        groups.forEach(group -> faults.attempt(group, () -> {
            work.accept(group, warning -> job.console().warn(group.says(warning)));
            return group;
        }));
        faults.throwIfAny();
    }

    static List<Double> listOf(double[] numbers) {
        return Arrays.stream(numbers).boxed().toList();
    }
}
