package org.sojourn.analytic.internal.method;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.internal.Steps;
import org.sojourn.model.internal.Term;

/** Other counts in the place of some that were observed: a little more for a derivative, or all drawn again for a bootstrap. */
public final class Recount {
    public static final Recount NONE = new Recount(Map.of(), new IdentityHashMap<>());

    private final Map<Steps, Steps> rates;
    private final IdentityHashMap<CountedTransitions, CountedTransitions> people;

    Recount(Map<Steps, Steps> rates, IdentityHashMap<CountedTransitions, CountedTransitions> people) {
        this.rates = rates;
        this.people = people;
    }

    /** Whether it changes any of these counts. */
    public boolean touches(Sources sources) {
        return sources.forces().stream()
                        .flatMap(force -> force.terms().stream())
                        .anyMatch(term -> term.curve() instanceof Steps steps && rates.containsKey(steps))
                || sources.transitions().stream()
                        .anyMatch(own -> own.chances()
                                .counts()
                                .filter(people::containsKey)
                                .isPresent());
    }

    public List<Force> of(List<Force> forces) {
        return forces.stream()
                .map(force ->
                        force.withTerms(force.terms().stream().map(this::of).toList()))
                .toList();
    }

    private Term of(Term term) {
        Steps other = term.curve() instanceof Steps steps ? rates.get(steps) : null;
        return other == null ? term : new Term(other, term.factor(), term.from(), term.to());
    }

    Model of(Model model) {
        return model.withForces(of(model.forces()));
    }

    Chances of(Chances chances) {
        return chances.counts().map(people::get).map(chances::withCounts).orElse(chances);
    }

    Alterations of(Alterations alterations) {
        Causes causes = alterations.causes();
        Map<String, Model> donors = new HashMap<>(causes.donors());
        donors.replaceAll((cause, donor) -> of(donor));
        return new Alterations(new Causes(causes.removed(), donors), alterations.window());
    }
}
