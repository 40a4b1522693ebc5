package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.sojourn.analytic.internal.method.Alterations;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.analytic.internal.method.Recount;
import org.sojourn.analytic.internal.method.Sources;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Words;

/** Turns rates by year into the period table of one year, or the cohort table of those born at one date. */
final class DatedTables {
    private DatedTables() {}

    static Study of(Study study, Scenario scenario, Reading reading) {
        Optional<Double> year = scenario.find(Keys.YEAR);
        Optional<Double> born = scenario.find(Keys.BORN);
        if (year.isEmpty() && born.isEmpty()) {
            return study;
        }
        String place = scenario.place(year.isPresent() ? Keys.YEAR : Keys.BORN);
        Map<Group, List<Subject>> series = study.subjects().stream()
                .collect(Collectors.groupingBy(
                        subject -> Calendar.undated(subject.group()), LinkedHashMap::new, Collectors.toList()));
        List<String> columns = study.groupColumns().stream()
                .filter(series.keySet().iterator().next().values()::containsKey)
                .toList();
        if (year.isPresent() == born.isPresent() || columns.equals(study.groupColumns())) {
            throw new BadInputException(
                    place + ": give either 'year' or 'born', and data with a column of several years");
        }
        if (born.isPresent() && scenario.gives(Keys.BETWEEN)) {
            throw new BadInputException(
                    place + ": 'born' does not go with 'between'; limit the table with 'ages' instead");
        }
        if (!study.failures().isEmpty()) {
            throw new BadInputException(study.failures());
        }
        List<Subject> subjects = new ArrayList<>();
        series.forEach((group, dated) -> {
            Calendar<Subject> calendar = Calendar.of(place, dated, Subject::group);
            double last = calendar.byYear().lastKey();
            if (year.isPresent()) {
                Subject chosen = calendar.between(year.get(), Math.nextUp(year.get()))
                        .get(0)
                        .thing();
                if (!calendar.byYear().containsKey(year.get())) {
                    reading.warn(
                            "the period table of " + Words.plain(year.get()) + " has the rates of " + chosen.group());
                }
                subjects.add(new Subject(group, chosen.basis(), chosen.histories()));
            } else {
                subjects.add(new Subject(group, cohort(calendar, born.orElseThrow()), Optional.empty()));
                reading.warn(
                        "the rates of " + Words.plain(last) + ", the last year given, hold for the cohort from age "
                                + Words.plain(Math.max(0, last - born.orElseThrow())) + " on");
            }
        });
        return new Study(columns, subjects, List.of());
    }

    /** At age x, the cohort meets the rates of the date born + x. */
    private static Basis cohort(Calendar<Subject> calendar, double born) {
        Basis first = calendar.byYear().firstEntry().getValue().basis();
        AgeGrid ages = first.model().ages();
        if (first instanceof ChanceBasis chances
                && (chances.goesStepByStep() || first.recipe().method() != Method.EXACT)) {
            // A probability cannot be cut at the turn of a year, so each comes whole from the date of its middle.
            return ChanceBasis.ofCohort(
                    age -> (ChanceBasis) calendar.between(born + age, Math.nextUp(born + age))
                            .get(0)
                            .thing()
                            .basis(),
                    ages);
        }
        List<Calendar.Spell<Subject>> spells = calendar.between(born + ages.start(), born + ages.end());
        if (spells.stream().anyMatch(spell -> !spell.thing().model().ages().equals(ages))) {
            throw new BadInputException(
                    calendar.name() + ": the years differ in their age groups; give the table's with 'ages'");
        }
        List<Sources> sources =
                spells.stream().map(spell -> sources(spell, born)).toList();
        Function<Recount, Model> model = recount -> {
            List<Force> forces = new ArrayList<>();
            for (int k = 0; k < spells.size(); k++) {
                Basis year = spells.get(k).thing().basis();
                forces.addAll(
                        met(recount.touches(sources.get(k)) ? year.model(recount) : year.model(), spells.get(k), born));
            }
            return first.model().withForces(Shaping.added(forces, List.of()));
        };
        return new RateBasis(
                model.apply(Recount.NONE), recipeLike(first), Alterations.NONE, Sources.union(sources), model);
    }

    private static List<Force> met(Model year, Calendar.Spell<Subject> spell, double born) {
        return year.forces().stream()
                .map(force -> force.within(spell.from() - born, spell.to() - born))
                .toList();
    }

    /** A year's counts at the ages that the cohort has in it; or all of them, if it meets a curve that was fitted to them. */
    private static Sources sources(Calendar.Spell<Subject> spell, double born) {
        Basis year = spell.thing().basis();
        Sources all = year.sources();
        List<Force> met = met(year.model(), spell, born);
        if (year instanceof ChanceBasis) {
            return (all.proportional() ? all.within(spell.from() - born, spell.to() - born) : all).indirect();
        }
        boolean allCounted = met.stream()
                .flatMap(force -> force.terms().stream())
                .allMatch(term -> !term.isSmooth() && term.source().isPresent());
        return all.proportional() || allCounted ? Sources.of(met, true) : all;
    }

    private static Recipe recipeLike(Basis basis) {
        return basis instanceof RateBasis ? basis.recipe() : Recipe.of(Method.EXACT, Approach.MOVEMENT);
    }

    /** A table by the same recipe, of the sums of these forces. */
    static Basis like(Basis basis, List<Force> forces) {
        return new RateBasis(basis.model().withForces(Shaping.added(forces, List.of())), recipeLike(basis));
    }
}
