package org.sojourn.validate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.analytic.internal.variance.Delta;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Parallel;
import org.sojourn.model.internal.Runner;
import org.sojourn.sim.internal.Engine;
import org.sojourn.sim.internal.RandomStreams;
import org.sojourn.sim.internal.Sampling;

/** The differences in expectancy between two populations or scenarios: the second less the first. */
public final class Contrast {
    /** A paired simulation is run in so many parts, whose differences give its error. */
    private static final int PARTS = 50;

    private Contrast() {}

    /** The error is that of sampling for tables by formula, and that of Monte Carlo for simulated ones. */
    public record Difference(Cell cell, double first, double second, OptionalDouble standardError) {
        public double difference() {
            return second - first;
        }

        public OptionalDouble z() {
            return standardError.stream()
                    .map(error -> difference() == 0 ? 0 : difference() / error)
                    .filter(Double::isFinite)
                    .findFirst();
        }
    }

    /** From two tables with their sampling errors, which are independent. A side without counts is taken to be known. */
    public static List<Difference> ofTables(ResultTable first, ResultTable second) {
        return ofTables(first, second, Map.of());
    }

    /** The variances of the differences take the place of the tables' own, where there are any. */
    private static List<Difference> ofTables(ResultTable first, ResultTable second, Map<Cell, Double> variances) {
        return first.figures(Measure.EXPECTANCY)
                .flatMap(one -> second.find(one.cell()).stream().map(other -> {
                    double[] errors = Stream.of(one, other)
                            .flatMap(figure -> figure.uncertainty().stream())
                            .mapToDouble(Uncertainty::standardError)
                            .toArray();
                    double variance = variances.getOrDefault(
                            one.cell(),
                            Arrays.stream(errors).map(error -> error * error).sum());
                    return new Difference(
                            one.cell(),
                            one.value(),
                            other.value(),
                            errors.length == 0 && variances.isEmpty()
                                    ? OptionalDouble.empty()
                                    : OptionalDouble.of(Math.sqrt(Math.max(0, variance))));
                }))
                .toList();
    }

    /** Whether two scenarios rest in part on the same observations, as a what-if and its baseline do. */
    public static boolean shareCounts(Basis first, Basis second) {
        Set<Object> own =
                first.sample().counts().stream().map(Sample.Count::identity).collect(Collectors.toSet());
        return second.sample().counts().stream().map(Sample.Count::identity).anyMatch(own::contains);
    }

    /** By the delta method, in which a count that both rest on moves both at once. */
    public static List<Difference> onSharedCounts(Basis first, Basis second) {
        if (!Stream.of(first, second).allMatch(basis -> SamplingErrors.cover(basis) && Delta.isAffordable(basis))) {
            throw new BadInputException("the two scenarios share their counts, and have memory or are too large for the"
                    + " joint sampling error; compare them with --simulate");
        }
        List<Basis> sides = List.of(first, second);
        List<Tabulation> tables = sides.stream().map(Basis::tabulation).toList();
        Map<List<Object>, Map<Cell, Double>> byCount = new LinkedHashMap<>();
        for (int side : List.of(0, 1)) {
            Delta delta = new Delta(sides.get(side), tables.get(side).course());
            // Two counts of one scenario are two observations, even if they look the same.
            Map<Object, Integer> seen = new HashMap<>();
            for (int k = 0; k < delta.counts().size(); k++) {
                Object identity = delta.counts().get(k).identity();
                Map<Cell, Double> own = byCount.computeIfAbsent(
                        List.of(identity, seen.merge(identity, 1, Integer::sum)), key -> new HashMap<>());
                changes(delta, k, sides.get(side).frame())
                        .forEach((cell, change) -> own.merge(cell, side == 0 ? -change : change, Double::sum));
            }
        }
        Map<Cell, Double> variances = new HashMap<>();
        byCount.values()
                .forEach(changes ->
                        changes.forEach((cell, change) -> variances.merge(cell, change * change, Double::sum)));
        return ofTables(tables.get(0).table().build(), tables.get(1).table().build(), variances);
    }

    private static Map<Cell, Double> changes(Delta delta, int count, Frame frame) {
        List<String> names = States.withAll(frame.states().living());
        Map<Cell, Double> changes = new HashMap<>();
        delta.changes(count, (measure, group, change) -> {
            for (int k = 0; measure == Measure.EXPECTANCY && k < names.size() * names.size(); k++) {
                changes.put(
                        new Cell(
                                measure,
                                frame.ages().start(group),
                                names.get(k / names.size()),
                                names.get(k % names.size())),
                        change.at(k / names.size(), k % names.size()));
            }
        });
        return changes;
    }

    /** Both sides live on the same random numbers, so that chance largely cancels in the difference. */
    public static List<Difference> bySimulation(Engine first, Engine second, long people, long seed, int threads) {
        if (people < 100L * PARTS) {
            throw new BadInputException(people + " people are too few for a paired simulation; simulate 5,000 or more");
        }
        Level level = new Level(Level.USUAL);
        Map<Cell, List<double[]>> pairs = new LinkedHashMap<>();
        Parallel.inOrder(
                PARTS,
                threads,
                part -> Stream.of(first, second)
                        .map(side -> new Sampling(side, people / PARTS, RandomStreams.seed(seed, part), false)
                                .work()
                                .run(Runner.on(1), level, finished -> {})
                                .table())
                        .toList(),
                tables -> ofTables(tables.get(0), tables.get(1))
                        .forEach(part -> pairs.computeIfAbsent(part.cell(), cell -> new ArrayList<>())
                                .add(new double[] {part.first(), part.second()})));
        List<Difference> differences = new ArrayList<>();
        pairs.forEach((cell, parts) -> differences.add(new Difference(
                cell,
                parts.stream().mapToDouble(part -> part[0]).average().orElseThrow(),
                parts.stream().mapToDouble(part -> part[1]).average().orElseThrow(),
                OptionalDouble.of(Math.sqrt(StatUtils.variance(parts.stream()
                                .mapToDouble(part -> part[1] - part[0])
                                .toArray())
                        / PARTS)))));
        return differences;
    }
}
