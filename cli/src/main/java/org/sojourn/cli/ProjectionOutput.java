package org.sojourn.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.sojourn.analytic.internal.projection.Projection;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.results.ProjectionLayouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.ProjectionFiles;
import org.sojourn.model.States;
import org.sojourn.model.Uncertainty;
import org.sojourn.model.internal.Projected;
import org.sojourn.model.internal.population.Books;
import org.sojourn.model.internal.population.Item;
import org.sojourn.sim.internal.Replicates;

/** The two files of a projection: its figures by age, and its totals. */
final class ProjectionOutput implements AutoCloseable {
    private final Job job;
    private final ResultFile<ProjectionLayouts.Row> byAge;
    private final ResultFile<ProjectionLayouts.Row> totals;

    ProjectionOutput(Job job, String stem, boolean wanted, boolean simulated) {
        this.job = job;
        byAge = job.openIf(wanted, stem, ProjectionLayouts.figures(true, simulated));
        totals = job.openIf(wanted, stem + "-totals", ProjectionLayouts.figures(false, simulated));
    }

    void write(Group group, Projected figure, double spread) {
        (Double.isNaN(figure.age()) ? totals : byAge).write(group, new ProjectionLayouts.Row(figure, spread));
    }

    TextTable write(ProjectionFiles.Plan plan, Books books, Projection projection) {
        return write(plan, books, projection::at, entry -> Optional.empty(), entry -> Double.NaN)
                .byYear();
    }

    /** The interval is where one more population of full size would fall. */
    TextTable write(ProjectionFiles.Plan plan, Books books, Replicates replicates) {
        if (replicates.count() == 1) {
            return write(plan, books, replicates::mean, entry -> Optional.empty(), entry -> Double.NaN)
                    .atEnd();
        }
        double reach = new TDistribution((double) replicates.count() - 1)
                .inverseCumulativeProbability(
                        (1 + job.scenario().get(Keys.LEVEL).value()) / 2);
        Function<Books.Entry, Optional<Uncertainty>> error = entry -> {
            double mean = replicates.mean(entry);
            double half = reach * StrictMath.hypot(replicates.spread(entry), replicates.standardError(entry));
            return Optional.of(new Uncertainty(replicates.standardError(entry), Math.max(0, mean - half), mean + half));
        };
        return write(plan, books, replicates::mean, error, replicates::spread).atEnd();
    }

    private ProjectionView write(
            ProjectionFiles.Plan plan,
            Books books,
            ToDoubleFunction<Books.Entry> value,
            Function<Books.Entry, Optional<Uncertainty>> error,
            ToDoubleFunction<Books.Entry> spread) {
        int sexes = plan.sexes().size();
        List<Group> groups =
                IntStream.rangeClosed(0, sexes).mapToObj(plan::group).toList();
        Map<Group, List<Projected>> pyramids = new LinkedHashMap<>();
        ProjectionView view = new ProjectionView(books.base());
        books.forEach(entry -> {
            Projected figure = new Projected(
                    entry.year(),
                    entry.item().key(),
                    entry.age(),
                    entry.from(),
                    entry.to(),
                    value.applyAsDouble(entry),
                    error.apply(entry));
            boolean pair = !entry.from().equals(States.ALL) && !entry.to().equals(States.ALL);
            // Among many regions, most pairs have no flow.
            if (!(pair && figure.value() == 0 && books.base().regions() > Books.FEW_REGIONS)) {
                write(groups.get(entry.sex()), figure, spread.applyAsDouble(entry));
            }
            if (entry.isTotal() && (sexes == 1 || entry.sex() == sexes)) {
                view.add(entry.item(), figure);
            } else if (entry.item() == Item.POPULATION
                    && !entry.isTotal()
                    && job.report().isPresent()) {
                pyramids.computeIfAbsent(groups.get(entry.sex()), group -> new ArrayList<>())
                        .add(figure);
            }
        });
        job.report()
                .ifPresent(report ->
                        pyramids.forEach((group, rows) -> report.projection(group, rows, view.eventsInAll())));
        return view;
    }

    @Override
    public void close() {
        byAge.close();
        totals.close();
    }
}
