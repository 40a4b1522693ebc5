package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.Closure;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Words;

/** What a table rests on besides its counts, and so has no share in its sampling errors. */
public final class TakenAsKnown {
    private TakenAsKnown() {}

    /** The note that names it all, if there is anything. */
    public static Optional<String> by(Basis basis, Scenario scenario) {
        List<String> known = new ArrayList<>();
        Stream<Transition> ofLaws = scenario.find(Keys.FORCES).orElse(List.of()).stream()
                .filter(entry -> entry.law().isPresent())
                .flatMap(entry -> entry.moves().pairs().stream());
        List<Transition> uncounted = Stream.concat(basis.sources().uncounted().stream(), ofLaws)
                .distinct()
                .toList();
        if (!uncounted.isEmpty()) {
            known.add("the rates and laws that have no counts (" + Words.some(uncounted) + ")");
        }
        if (basis.frame().ages().isOpen()
                && (scenario.get(Keys.OPEN).filter(Closure::isExpectancy).isPresent()
                        || (scenario.get(Keys.OPEN).isEmpty() && basis.sources().hasGivenLastYears()))) {
            known.add("the expectancy in the open group");
        }
        if (basis.sample().hasAssumedCells()) {
            known.add("the cells without people, in which nothing happens");
        }
        if (!basis.model().memory().isNone()) {
            known.add("the settings of memory");
        }
        return known.isEmpty()
                ? Optional.empty()
                : Optional.of("the sampling errors take as known " + String.join(", and ", known));
    }
}
