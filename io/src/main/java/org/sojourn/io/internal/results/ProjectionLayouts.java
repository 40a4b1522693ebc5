package org.sojourn.io.internal.results;

import java.util.Map;
import java.util.function.Function;
import org.sojourn.analytic.internal.projection.Stable;
import org.sojourn.io.internal.sheet.Field;
import org.sojourn.model.internal.Projected;
import org.sojourn.model.internal.population.Books;
import org.sojourn.sim.internal.PopulationRun;
import org.sojourn.validate.internal.ProjectionVerdict;

/** The columns of a projection's result files. */
public final class ProjectionLayouts {
    private ProjectionLayouts() {}

    /** A figure, with its standard deviation between populations if it was simulated. */
    public record Row(Projected figure, double spread) {}

    /** A figure by the cohort-component method, and by the formula at fine steps. */
    public record MethodError(Books.Entry entry, double value, double exact) {}

    public static Layout<Row> figures(boolean byAge, boolean simulated) {
        Layout<Row> layout = new Layout<Row>()
                .number("year", row -> row.figure().year())
                .text("measure", row -> row.figure().measure());
        layout = (byAge ? layout.number("age", row -> row.figure().age()) : layout)
                .text("from", row -> row.figure().from())
                .text("to", row -> row.figure().to())
                .number("value", row -> row.figure().value())
                .uncertainty(row -> row.figure().uncertainty());
        return simulated ? layout.number("sd", Row::spread) : layout;
    }

    public static Layout<Stable.Row> stable() {
        return new Layout<Stable.Row>()
                .text("measure", Stable.Row::measure)
                .number("age", Stable.Row::age)
                .text("from", Stable.Row::from)
                .text("to", Stable.Row::to)
                .number("value", Stable.Row::value);
    }

    private static <R> Layout<R> entries(Function<R, Books.Entry> entry) {
        return new Layout<R>()
                .number("year", row -> entry.apply(row).year())
                .text("measure", row -> entry.apply(row).item().key())
                .number("age", row -> entry.apply(row).age())
                .text("from", row -> entry.apply(row).from())
                .text("to", row -> entry.apply(row).to());
    }

    public static Layout<Map.Entry<ProjectionVerdict.Test, Boolean>> validation() {
        return ProjectionLayouts.<Map.Entry<ProjectionVerdict.Test, Boolean>>entries(
                        row -> row.getKey().entry())
                .number("analytic", row -> row.getKey().analytic())
                .number("simulated", row -> row.getKey().simulated())
                .number("se", row -> row.getKey().standardError())
                .number("z", row -> row.getKey().z())
                .number("p_value", row -> row.getKey().pValue())
                .text("verdict", row -> row.getValue() ? "pass" : "fail");
    }

    public static Layout<MethodError> methodError() {
        return entries(MethodError::entry)
                .number("value", MethodError::value)
                .number("exact", MethodError::exact)
                .number("error", row -> row.value() - row.exact());
    }

    public static Layout<PopulationRun.Stay> histories() {
        return new Layout<PopulationRun.Stay>()
                .text("person", PopulationRun.Stay::person)
                .with(Field.text("mother"), stay -> stay.mother().orElse(null))
                .number("born", PopulationRun.Stay::born)
                .text("from", PopulationRun.Stay::from)
                .with(Field.text("to"), stay -> stay.to().orElse(null))
                .number("start_age", PopulationRun.Stay::startAge)
                .number("end_age", PopulationRun.Stay::endAge);
    }
}
