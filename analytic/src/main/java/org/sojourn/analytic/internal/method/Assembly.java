package org.sojourn.analytic.internal.method;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** Follows a recipe from rates or chances to a cohort's course, and tells of every value that cannot be. */
final class Assembly {
    private static final int MOST_ROUNDS = 3000;

    private final Frame frame;
    private final Recipe recipe;
    private final List<String> notes = new ArrayList<>();

    Assembly(Frame frame, Recipe recipe) {
        this.frame = frame;
        this.recipe = recipe;
    }

    List<Span> fromRates(List<Matrix> rates, List<Double> exposure) {
        Schedule schedule =
                new Schedule(frame, rates, recipe.durations().given(frame, rates, recipe.method()), exposure);
        List<Span> spans = recipe.construction(frame).spans(schedule);
        return recipe.cubicYears() ? Cubic.withCubicYears(schedule, spans) : spans;
    }

    /** Finds the rates from which the method would make these chances, so that tables from rates and chances agree. */
    List<Span> fromChances(List<Matrix> chances, List<Double> exposure) {
        List<Span> spans = IntStream.range(0, chances.size())
                .mapToObj(group -> Span.linear(frame.ages().width(group), chances.get(group)))
                .toList();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Matrix> rates = new ArrayList<>(spans.stream().map(Span::rates).toList());
            if (frame.ages().isOpen()) {
                rates.add(Matrix.zero(frame.living(), frame.states().names().size()));
            }
            List<Span> made = fromRates(rates, exposure);
            List<Span> before = spans;
            // Under a constant force some always survive, so a group in which everyone dies stays linear.
            IntPredicate staysLinear = group -> Chances.everyoneDies(chances.get(group))
                    && !Chances.everyoneDies(made.get(group).chances())
                    && recipe.method() != Method.MEAN_DURATION
                    && recipe.method() != Method.LINEAR;
            List<Span> next = IntStream.range(0, made.size())
                    .mapToObj(group -> staysLinear.test(group)
                            ? before.get(group)
                            : Span.ofChances(
                                    made.get(group).width(),
                                    chances.get(group),
                                    made.get(group).years()))
                    .toList();
            if (IntStream.range(0, next.size())
                    .allMatch(k -> next.get(k).years().distance(before.get(k).years())
                            < 1e-13 * next.get(k).width())) {
                return IntStream.range(0, next.size())
                        .mapToObj(k -> staysLinear.test(k)
                                ? next.get(k)
                                : next.get(k).withDurations(made.get(k).durations()))
                        .toList();
            }
            spans = next;
        }
        throw new BadInputException("no rates give these probabilities by " + recipe + "; use --method linear");
    }

    /** Refuses impossible chances, unless the data themselves imply them. */
    void check(List<Span> spans, boolean refuse) {
        Faults faults = new Faults();
        String mend = "; use --method " + (recipe.approach() == Approach.MOVEMENT ? "exact or iterative" : "iterative")
                + ", or narrower age groups";
        for (int group = 0; group < spans.size(); group++) {
            String where = "at age " + frame.ages().label(group) + ", " + recipe + " gives ";
            Span span = spans.get(group);
            for (int from = 0; from < frame.living(); from++) {
                String people = "people in '" + frame.states().names().get(from) + "' ";
                Optional<String> impossible = impossible(span, from).map(what -> where + people + what);
                double years = span.years().rowSum(from);
                if (impossible.isPresent() && (refuse || span.surviving().rowSum(from) < 0)) {
                    faults.add(impossible.get()
                            + (refuse ? mend : ", so that no table can be made; check the survivorship proportions"));
                } else if (impossible.isPresent()) {
                    notes.add(impossible.get() + "; it is written as it is");
                } else if (years > span.width() + 1e-9
                        || years < span.width() * span.surviving().rowSum(from) - 1e-9) {
                    notes.add(where + people + Words.rounded(years, 6)
                            + " years, which their deaths do not allow; it is written as it is" + mend);
                }
            }
        }
        faults.throwIfAny();
    }

    private Optional<String> impossible(Span span, int from) {
        List<String> names = frame.states().names();
        double dying = 1 - span.surviving().rowSum(from);
        if (dying > 1 + Span.ROUNDING) {
            return Optional.of("a chance of dying (q) of " + Words.rounded(dying, 4));
        }
        for (int to = 0; to < names.size(); to++) {
            double duration = span.durations().at(from, to);
            if (!(span.chances().at(from, to) > -Span.ROUNDING)) {
                return Optional.of("a negative probability, "
                        + Words.rounded(span.chances().at(from, to), 4) + ", of being in '" + names.get(to) + "'");
            }
            if (to < frame.living() && span.years().at(from, to) < -Span.ROUNDING) {
                return Optional.of(Words.rounded(span.years().at(from, to), 4) + " years in '" + names.get(to) + "'");
            }
            if (span.rates().at(from, to) > 0 && (duration < 0 || duration > span.width())) {
                return Optional.of(
                        "a mean duration of " + Words.rounded(duration, 4) + " years before '" + names.get(to) + "'");
            }
        }
        return Optional.empty();
    }

    /** The open group, by Ledent (1978) equation 66. Transitions say nothing of where its years are lived. */
    Optional<Stretch> open(List<Matrix> rates) {
        return frame.ages().isOpen() ? Optional.of(open(rates.get(rates.size() - 1))) : Optional.empty();
    }

    private Stretch open(Matrix rates) {
        int n = frame.living();
        if (n == 1 || recipe.approach() == Approach.MOVEMENT) {
            return new ConstantForces(rates, Double.POSITIVE_INFINITY).stretch();
        }
        if (recipe.approach() == Approach.MIXED) {
            notes.add("in the open age group, the transition rates are taken for movement rates");
            return new ConstantForces(rates, Double.POSITIVE_INFINITY).stretch();
        }
        Matrix deaths = Matrix.zero(n, n).beside(rates.columns(n, rates.columnCount()));
        if (IntStream.range(0, n).anyMatch(from -> deaths.rowSum(from) == 0)) {
            throw new BadInputException(
                    "the " + Words.key(recipe.approach()) + " approach closes the table by death rates"
                            + " alone, and a state has none in the open group; give it one, or use --approach mixed");
        }
        notes.add("the open age group is closed by its death rates alone: nobody moves in it");
        return new ConstantForces(deaths, Double.POSITIVE_INFINITY).stretch();
    }

    Tabulation tabulate(Course course) {
        Tabulation tabulation = new Tabulation(course);
        notes.forEach(tabulation.table()::note);
        return tabulation;
    }

    /** On these ages, which are the frame's own or some of them. */
    Course course(List<Span> spans, Optional<Stretch> open, AgeGrid ages) {
        List<Stretch> stretches =
                Stream.concat(spans.stream().map(Span::stretch), open.stream()).toList();
        List<String> names = frame.states().names();
        Set<Transition> moves = new LinkedHashSet<>(frame.transitions());
        for (Stretch stretch : stretches) {
            for (int k = 0; k < frame.living() * names.size(); k++) {
                if (stretch.rates().at(k / names.size(), k % names.size()) != 0) {
                    moves.add(new Transition(names.get(k / names.size()), names.get(k % names.size())));
                }
            }
        }
        List<List<Stretch>> groups = IntStream.range(0, ages.size())
                .mapToObj(group -> stretches.subList(
                        frame.ages().groupOf(ages.start(group)), frame.ages().groupOf(ages.end(group))))
                .toList();
        return new Course(frame.with(ages, frame.cohort(), moves), groups);
    }
}
