package org.sojourn.analytic.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Sample;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cell;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Level;

/** Gives a table the sampling errors of its counts, by formula. */
public final class SamplingErrors {
    private SamplingErrors() {}

    /** What one count adds to the variance of the cohort's expectancy in one state at the first age. */
    public record Source(String state, Sample.Count count, double variance, double share) {}

    /** Whether a formula serves. With memory, only the bootstrap does. */
    public static boolean cover(Basis basis) {
        return basis.model().memory().isNone();
    }

    public static void addTo(Tabulation tabulation, Basis basis, Formula formula, IntervalKind kind, Level level) {
        Frame frame = tabulation.course().frame();
        ResultTable.Builder table = tabulation.table();
        Variances variances = new Variances(frame.states(), frame.ages());
        if (formula == Formula.DELTA || frame.states().absorbing().size() > 1) {
            if (Delta.isAffordable(basis)) {
                new Delta(basis, tabulation.course()).addTo(variances, kind);
                if (kind == IntervalKind.SMALL_SAMPLE && frame.living() > 1) {
                    addJointEffects(basis, tabulation.course(), variances);
                }
            } else {
                ofLargeModel(basis, kind, variances, table);
            }
        }
        if (formula != Formula.DELTA) {
            double[] deaths = Chiang.deaths(basis)
                    .orElseThrow(
                            () -> new BadInputException(
                                    "Chiang's formula needs one living"
                                            + " state, with its deaths counted in the table's own age groups and used as they are; use --formula delta"));
            Chiang.variances(table.view(), basis.sample(), deaths, formula == Formula.CHIANG_SILCOCKS, variances);
        }
        variances.writeTo(table, kind, level);
    }

    /** For the figures that no single event moves: see {@link Influences#addIfUnmoved}. */
    private static void addJointEffects(Basis basis, Course course, Variances variances) {
        Sample sample = basis.sample();
        Reachability reachability = new Reachability(course.frame());
        if (sample.zeroCounts().stream().noneMatch(reachability::allows)) {
            return;
        }
        double unseen = Influences.unseenEvents(course.frame().ages());
        double[] events = IntStream.range(0, sample.size())
                .mapToObj(sample::count)
                .mapToDouble(count -> count.events() > 0 || !reachability.allows(count) ? count.events() : unseen)
                .toArray();
        // Counts that would give no table show no effect.
        new Faults()
                .attempt(() -> figures(basis.course(sample.recount(events))))
                .ifPresent(other -> variances.addJointEffects(figures(course), other));
    }

    private static ResultTable figures(Course course) {
        Tabulation tabulation = new Tabulation(course);
        tabulation.addShares();
        return tabulation.table().build();
    }

    /** Each observed rate gets the exact interval of its Poisson count, whatever gives the other errors. */
    public static void addOfRates(ResultTable.Builder table, Model model, Level level) {
        AgeGrid ages = model.ages();
        for (Force force : model.forces()) {
            for (int group = 0; group < ages.size(); group++) {
                Cell cell = new Cell(
                        Measure.RATE,
                        ages.start(group),
                        force.transition().from(),
                        force.transition().to());
                force.countsOf(ages.start(group), ages.end(group))
                        .filter(counts -> table.view()
                                .find(cell)
                                .filter(rate -> Math.abs(rate.value() - counts.rate()) <= 1e-9 * counts.rate())
                                .isPresent())
                        .ifPresent(counts -> table.qualify(cell, value -> level.ofRate(counts)));
            }
        }
    }

    private static void ofLargeModel(Basis basis, IntervalKind kind, Variances variances, ResultTable.Builder table) {
        Model model = basis.model();
        int living = model.states().living().size();
        Optional<CellRates> rates = basis.recipe().method() == Method.EXACT
                        && basis.isAsObserved()
                        && basis.sample().isPlain()
                ? CellRates.of(model)
                : Optional.empty();
        Optional<Estimates> estimates = rates.flatMap(own -> new Adjoint(Frame.of(model), true, kind).of(own, 0));
        estimates.ifPresent(found -> IntStream.rangeClosed(0, living)
                .forEach(to -> variances.set(Measure.EXPECTANCY, 0, living, to, found.influence(0, to))));
        table.note("the model is too large for the sampling errors of every figure"
                + (estimates.isPresent() ? ", so only the cohort's expectancies at the first age have them" : "")
                + "; --intervals bootstrap gives them all");
    }

    /** From the largest source down, for all living states and then for each. */
    public static List<Source> sources(Basis basis, Course course) {
        if (!cover(basis)
                || !Delta.isAffordable(basis)
                || basis.sample().counts().isEmpty()) {
            throw new BadInputException(
                    "the sources of variance need counts, no memory, and a model of moderate size; leave them out");
        }
        Delta delta = new Delta(basis, course);
        int living = course.frame().living();
        List<Matrix> changes = new ArrayList<>();
        IntStream.range(0, delta.counts().size())
                .forEach(count -> delta.changes(count, (measure, group, change) -> {
                    if (measure == Measure.EXPECTANCY && group == 0) {
                        changes.add(change.row(living));
                    }
                }));
        List<Source> sources = new ArrayList<>();
        for (int state : IntStream.concat(IntStream.of(living), IntStream.range(0, living == 1 ? 0 : living))
                .toArray()) {
            double[] parts = changes.stream()
                    .mapToDouble(change -> change.at(0, state) * change.at(0, state))
                    .toArray();
            double total = Arrays.stream(parts).sum();
            IntStream.range(0, parts.length)
                    .mapToObj(k -> new Source(
                            States.withAll(course.frame().states().living()).get(state),
                            delta.counts().get(k),
                            parts[k],
                            total > 0 ? parts[k] / total : 0))
                    .sorted(Comparator.comparingDouble(source -> -source.variance()))
                    .forEach(sources::add);
        }
        return sources;
    }
}
