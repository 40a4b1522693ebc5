package org.sojourn.analytic.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.steps.StepChain;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Valuation;

/** Present values of the amounts that a life pays: Smith (1992) section 6.5, in continuous time and for any states. */
public final class LifeValues {
    private final Chain chain;

    private LifeValues(Chain chain) {
        this.chain = chain;
    }

    /** With the maker of the chain of the model's lives on finer ages. */
    public static LifeValues of(Model model, Function<AgeGrid, Chain> chainOn) {
        return new LifeValues(chainOn.apply(cut(model).ages()));
    }

    /** On age groups within which no amount changes. */
    private static Model cut(Model model) {
        AgeGrid ages = model.ages();
        DoubleStream breaks = model.questions().values().stream()
                .flatMapToDouble(Valuation::breaks)
                .filter(age -> age > ages.start() && age < ages.end());
        return model.withAges(AgeGrid.between(
                DoubleStream.concat(ages.bounds(), breaks).sorted().distinct().toArray()));
    }

    public Frame frame() {
        return chain.frame();
    }

    /** At the start of each of the frame's groups, by phase: so many moments of the present value. */
    public List<Matrix> moments(List<Valuation.Payment> payments, double interest, int orders) {
        return Backward.ofAmounts(
                chain, group -> amounts(payments, interest, frame().ages().start(group)), orders);
    }

    /** What is paid from an age until the next of the frame's. */
    public Backward.Amounts amounts(List<Valuation.Payment> payments, double interest, double age) {
        States states = frame().states();
        double[] perYear = new double[frame().living()];
        double[][] perMove = new double[frame().living()][states.names().size()];
        for (Valuation.Payment payment : payments) {
            int from = states.indexOf(payment.from());
            double amount = payment.covers(age) ? payment.amount() : 0;
            payment.to()
                    .ifPresentOrElse(to -> perMove[from][states.indexOf(to)] += amount, () -> perYear[from] += amount);
        }
        return new Backward.Amounts(state -> perYear[state], (from, to) -> perMove[from][to], interest);
    }

    /** Every figure of a model's values. One that is not defined is NaN. */
    Map<Cell, Double> figures(Model model) {
        Course course = chain.course();
        List<String> froms = States.withAll(model.states().living());
        Map<Cell, Double> figures = new LinkedHashMap<>();
        for (Valuation value : model.questions().values()) {
            List<Matrix> moments = moments(value.payments(), value.interest(), 2);
            List<Matrix> annuities =
                    value.paying().isEmpty() ? List.of() : moments(value.paying(), value.interest(), 1);
            for (int own = 0; own < model.ages().size(); own++) {
                double age = model.ages().start(own);
                int group = frame().ages().groupOf(age);
                Matrix present = course.present(group);
                Matrix worth = present.times(moments.get(group));
                for (int row = 0; row < froms.size(); row++) {
                    double mean = present.rowSum(row) > 0 ? worth.at(row, 0) : Double.NaN;
                    double annuity = annuities.isEmpty()
                            ? 0
                            : present.row(row).times(annuities.get(group)).at(0, 0);
                    figures.put(new Cell(Measure.PRESENT_VALUE, age, froms.get(row), value.name()), mean);
                    figures.put(
                            new Cell(Measure.PRESENT_VALUE_SD, age, froms.get(row), value.name()),
                            Math.sqrt(Math.max(0, worth.at(row, 1) - mean * mean)));
                    figures.put(
                            new Cell(Measure.PREMIUM, age, froms.get(row), value.name()),
                            annuity > 1e-14 ? mean / annuity : Double.NaN);
                }
            }
        }
        return figures;
    }

    /** Gives the values in a table their sampling errors, by the delta method, if its forces or its steps rest on counts. */
    public static void addErrors(ResultTable.Builder table, Basis given, Level level) {
        Model model = given.model();
        if (model.questions().values().isEmpty()) {
            return;
        }
        Basis basis = given.steps().isPresent()
                ? given
                : CountShifts.exact(given, cut(model).ages());
        if (basis.sample().counts().isEmpty() || !CountShifts.isAffordable(basis, 8)) {
            table.note(
                    "the values have no sampling errors: those need counts of events and exposure, and a smaller model");
            return;
        }
        Function<Course, Map<Cell, Double>> values = course -> (basis instanceof ChanceBasis chances
                        ? of(model, ages -> StepChain.of(chances.stepsOf(course), ages))
                        : new LifeValues(new Chain(course.frame(), CountShifts.forcesOf(course))))
                .figures(model);
        List<Cell> cells =
                List.copyOf(values.apply(CountShifts.unchanged(basis.sample())).keySet());
        Observed figures = CountShifts.observe(
                basis,
                course -> values.apply(course).values().stream()
                        .mapToDouble(value -> value)
                        .toArray());
        for (int k = 0; k < cells.size(); k++) {
            Cell cell = cells.get(k);
            if (cell.measure() != Measure.PRESENT_VALUE_SD) {
                figures.normal(k, level).ifPresent(error -> table.qualify(cell, value -> error));
            }
        }
    }
}
