package org.sojourn.study.internal.plausibility;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.io.internal.columns.StateNames;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.messages.MessageText;

/** Checks the states and the moves between them, before any force is looked at. */
final class StateChecks {
    private final ModelOutline outline;
    private final States states;
    private final List<Finding> found = new ArrayList<>();

    /** One fault shows in several ways, and the first check to find it has the best advice. */
    private final Set<String> explained = new HashSet<>();

    private StateChecks(ModelOutline outline) {
        this.outline = outline;
        states = outline.states();
    }

    public static List<Finding> of(ModelOutline outline) {
        StateChecks checks = new StateChecks(outline);
        List<String> living = outline.states().living();
        living.stream().filter(StateNames::isDeath).forEach(checks::deathThatIsLeft);
        living.forEach(checks::fileWithoutOrigin);
        living.forEach(checks::deathsOfNobody);
        checks.namesTypedDifferently();
        living.forEach(checks::misspeltOrigin);
        outline.states().absorbing().stream()
                .filter(end ->
                        StateNames.isCensoring(end) && outline.sourceOf(end).isFile())
                .forEach(checks::censoringThatEndsLives);
        outline.states().absorbing().forEach(checks::livingStateThatIsNeverLeft);
        checks.statesThatNobodyReaches();
        return checks.found;
    }

    private void add(String state, boolean certain, String what, String remedy) {
        if (explained.add(state)) {
            found.add(Finding.refusalIf(certain, outline.sourceOf(state).place(), what, remedy));
        }
    }

    private void deathThatIsLeft(String dead) {
        add(
                dead,
                outline.destinations(dead).stream().anyMatch(states::isLiving),
                "'" + dead + "' is left again, for " + MessageText.someQuoted(outline.destinations(dead))
                        + ", so the years in it count as lived",
                "take out the moves from '" + dead + "', and check that 'from' and 'to' are not"
                        + " swapped; if it is a living state, give it another name");
    }

    /** A file without a column 'from' is of the state 'alive', which the other files and laws may know nothing of. */
    private void fileWithoutOrigin(String stray) {
        Set<String> ends = outline.destinations(stray);
        if (!outline.origins(stray).isEmpty()
                || !ends.stream()
                        .map(end -> outline.sourceOf(new Transition(stray, end)).kind())
                        .allMatch(ForceSource.Kind.FILE_WITHOUT_ORIGIN::equals)) {
            return;
        }
        List<String> others = states.living().stream()
                .filter(state -> !state.equals(stray) && !ends.contains(state))
                .toList();
        List<String> lacking = others.stream()
                .filter(state -> Collections.disjoint(outline.destinations(state), ends))
                .toList();
        // With moves of its own, it is the first state by right, unless another is left without them.
        boolean astray = ends.stream().anyMatch(states::isLiving)
                ? lacking.stream().anyMatch(state -> outline.origins(state).isEmpty())
                : !lacking.isEmpty() || haveMoves(others);
        if (astray && !isNamedBeside(stray, others)) {
            // The end of a file of first marriages is absorbing only for want of these deaths.
            List<String> meant = Stream.concat(
                            (lacking.isEmpty() ? others : lacking).stream(),
                            states.absorbing().stream()
                                    .filter(state -> ends.stream().allMatch(outline::mayBeDeath)
                                            && StateNames.isOfTheLiving(state)))
                    .toList();
            explained.addAll(meant);
            add(
                    stray,
                    true,
                    "the file names no state that its rates lead from, so they go to a state '" + stray
                            + "' of their own and apply to nobody in " + MessageText.someQuoted(meant),
                    lacking.isEmpty()
                            ? "leave the file out, or name another destination with 'to:' and its states with 'from:'"
                            : "say where they apply, with 'from: [" + MessageText.some(meant) + "]' beside its path");
        }
    }

    private boolean haveMoves(List<String> living) {
        return living.stream()
                .anyMatch(state -> !outline.origins(state).isEmpty()
                        || outline.destinations(state).stream().anyMatch(states::isLiving));
    }

    /** A state that is only there to die from, beside states that lack just that way to die. */
    private void deathsOfNobody(String stray) {
        Set<String> ends = outline.destinations(stray);
        if (!outline.origins(stray).isEmpty() || ends.stream().anyMatch(states::isLiving)) {
            return;
        }
        ForceSource source = outline.sourceOf(stray);
        List<String> lacking = states.living().stream()
                .filter(state -> Collections.disjoint(outline.destinations(state), ends))
                .toList();
        if (lacking.isEmpty() || isNamedBeside(stray, lacking)) {
            return;
        }
        Optional<String> meant = lacking.stream()
                .filter(state -> StateNames.resemble(state, stray))
                .findFirst();
        boolean applied = source.kind() == ForceSource.Kind.FILE_WITH_FROM_SETTING;
        if (meant.isPresent() || (haveMoves(lacking) && !outline.namedInCohort().contains(stray))) {
            add(
                    stray,
                    meant.isPresent()
                            || applied
                            || Collections.disjoint(outline.reachedFrom(lacking), states.absorbing()),
                    "nobody enters '" + stray + "', so its force to " + MessageText.someQuoted(ends)
                            + " applies to nobody in " + MessageText.someQuoted(lacking) + ", who have none",
                    meant.map(state -> "if it is the same state as '" + state + "', spell it one way")
                                    .orElse("check the name under 'from'")
                            + "; if people do start in '" + stray + "', name it in 'cohort' beside the others");
        }
    }

    /** Whoever starts people in both knows them to be two states. */
    private boolean isNamedBeside(String state, List<String> others) {
        Set<String> named = outline.namedInCohort();
        return named.contains(state)
                && !Collections.disjoint(
                        outline.reachedFrom(
                                named.stream().filter(own -> !own.equals(state)).toList()),
                        others);
    }

    private void namesTypedDifferently() {
        for (List<String> alike : typedDifferently(states)) {
            found.add(differInTyping(outline.sourceOf(alike.get(1)).place(), alike));
            explained.addAll(alike);
        }
    }

    /** The one check that needs no model, for estimates straight from histories. */
    public static List<Finding> ofSpelling(States states, String place) {
        return typedDifferently(states).stream()
                .map(alike -> differInTyping(place, alike))
                .toList();
    }

    private static List<List<String>> typedDifferently(States states) {
        return states.names().stream()
                .collect(Collectors.groupingBy(StateChecks::inOneTyping, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .toList();
    }

    /** In lower case, at the usual width, and without a stop at its end. */
    private static String inOneTyping(String name) {
        boolean ascii = name.chars().allMatch(letter -> letter < 0x80);
        return (ascii ? name : Normalizer.normalize(name, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT)
                .replaceFirst("[.,;:]+$", "");
    }

    private static Finding differInTyping(String place, List<String> alike) {
        String how = alike.stream().allMatch(alike.get(0)::equalsIgnoreCase) ? "in case" : "in how they are typed";
        return Finding.warning(
                place,
                "the states " + MessageText.all(alike) + " differ only " + how + ", and are kept apart",
                "if they are one state, spell it one way");
    }

    /** The moves out of one state are shared between two spellings. */
    private void misspeltOrigin(String unentered) {
        if (!outline.origins(unentered).isEmpty() || outline.namedInCohort().contains(unentered)) {
            return;
        }
        Set<String> own = outline.destinations(unentered);
        states.living().stream()
                .filter(other -> !explained.contains(other)
                        && !own.contains(other)
                        && Collections.disjoint(own, outline.destinations(other))
                        && StateNames.resemble(unentered, other))
                .findFirst()
                .ifPresent(other -> add(
                        unentered,
                        true,
                        "nobody enters '" + unentered + "', and '" + other + "' lacks its force to "
                                + MessageText.someQuoted(own),
                        "if they are one state, spell it one way; if not, name both in 'cohort'"));
    }

    private void censoringThatEndsLives(String end) {
        add(
                end,
                false,
                "'" + end + "' ends a life as death does, though it sounds like the end of observation",
                "if people only go unobserved there, keep the other rows with --where, as in --where to="
                        + states.names().stream()
                                .filter(state -> !state.equals(end))
                                .reduce((one, last) -> last)
                                .orElseThrow()
                        + " for each other state");
    }

    /** A table of several decrements has such states by right, so most findings here are warnings. */
    private void livingStateThatIsNeverLeft(String end) {
        if (StateNames.speaksOfDeath(end)) {
            return;
        }
        String what = "'" + end + "' is never left, so entering it ends a life and no years in it are counted";
        Optional<String> meant = states.living().stream()
                .filter(state -> !outline.origins(end).contains(state) && StateNames.resemble(state, end))
                .findFirst();
        if (meant.isPresent()) {
            String state = meant.get();
            add(
                    end,
                    outline.origins(state).isEmpty() && !outline.namedInCohort().contains(state),
                    what,
                    "if it is '" + state + "', spell it one way; if not, give it a name less like that");
            explained.add(state);
            return;
        }
        boolean besideDeath = states.absorbing().stream().anyMatch(StateNames::isDeath);
        boolean multistate = states.living().stream()
                .anyMatch(state -> !outline.origins(state).isEmpty());
        boolean looksLiving = multistate
                ? StateNames.isOfTheLiving(end) || (besideDeath && !StateNames.isExit(end))
                : besideDeath && StateNames.isOfHealthOrWork(end);
        if (looksLiving) {
            add(
                    end,
                    false,
                    what,
                    "if people live on there, add the moves from '" + end + "', death among them; if the table is to"
                            + " stop there, call it 'exit " + end + "'");
        }
    }

    /** The default cohort starts in every living state, so only a given one can leave a state empty. */
    private void statesThatNobodyReaches() {
        List<String> cohort = states.living().stream()
                .filter(outline.namedInCohort()::contains)
                .toList();
        if (cohort.isEmpty()) {
            return;
        }
        Set<String> reached = outline.reachedFrom(cohort);
        Set<String> earlier = earlierStages(cohort, reached);
        List<String> empty = states.living().stream()
                .filter(state -> !reached.contains(state) && !earlier.contains(state))
                .toList();
        if (empty.isEmpty() || empty.stream().anyMatch(explained::contains)) {
            return;
        }
        boolean immortal = reached.stream().noneMatch(outline::mayBeDeath)
                && outline.reachedFrom(empty).stream().anyMatch(StateNames::isDeath);
        add(
                empty.stream()
                        .filter(state ->
                                immortal && outline.destinations(state).stream().anyMatch(StateNames::isDeath))
                        .findFirst()
                        .orElse(empty.get(0)),
                immortal,
                "no move leads from the cohort in " + MessageText.someQuoted(cohort) + " to "
                        + MessageText.someQuoted(empty) + ", so the forces there apply to nobody"
                        + (immortal ? ", and the cohort cannot die" : ""),
                "add the moves that lead there, correct the names under 'from', or start people there with 'cohort'");
    }

    /**
     * A cohort of the ill never becomes healthy where there is no recovery, and nothing is amiss. Such a stage leads to
     * the cohort's states, and is listed before them or named as a first state is.
     */
    private Set<String> earlierStages(List<String> cohort, Set<String> reached) {
        if (cohort.stream().anyMatch(StateNames::isFirst)) {
            return Set.of();
        }
        Set<String> leadingThere =
                outline.leadingTo(reached.stream().filter(states::isLiving).toList());
        return outline.reachedFrom(states.living().stream()
                .filter(state -> leadingThere.contains(state)
                        && (StateNames.isFirst(state) || states.indexOf(state) < states.indexOf(cohort.get(0))))
                .toList());
    }
}
