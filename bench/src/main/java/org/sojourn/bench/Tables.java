package org.sojourn.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.internal.variance.Formula;
import org.sojourn.analytic.internal.variance.IntervalKind;
import org.sojourn.analytic.internal.variance.SamplingErrors;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.LifeTable;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Questions;
import org.sojourn.model.internal.Selection;

/** Seconds for the exact table of {@link LargeModel#usual()}, without reading or writing. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 2)
@Measurement(iterations = 3)
public class Tables {
    private Model model;

    @Setup
    public void prepare() {
        Selection measures =
                Selection.of(false, false, List.of(Measure.PROBABILITY, Measure.PERSON_YEARS, Measure.EXPECTANCY));
        model = LargeModel.usual().asking(Questions.NONE.withSelection(measures));
    }

    /** The work of peers/expm.R: probabilities, person-years and expectancies, from every state at every age. */
    @Benchmark
    public ResultTable exact() {
        return LifeTable.exact(model);
    }

    /** The same, with the standard errors that a model so large gets: those of the cohort's first expectancies. */
    @Benchmark
    public ResultTable withErrors() {
        Basis basis = new RateBasis(model, Recipe.of(Method.EXACT, Approach.MOVEMENT));
        Tabulation tabulation = basis.tabulation();
        SamplingErrors.addTo(tabulation, basis, Formula.DELTA, IntervalKind.SMALL_SAMPLE, new Level(Level.USUAL));
        return tabulation.table().build();
    }
}
