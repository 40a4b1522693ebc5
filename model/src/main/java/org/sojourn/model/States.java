package org.sojourn.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The states of a model: living ones, which people can leave, and absorbing ones, which end a life. */
public final class States {
    /** Stands for the whole cohort under {@code from}, and for all living states under {@code to}. */
    public static final String ALL = "all";

    private final List<String> names;
    private final List<String> living;
    private final List<String> absorbing;
    private final Map<String, Integer> positions = new HashMap<>();

    private States(List<String> living, List<String> absorbing) {
        names = Stream.concat(living.stream(), absorbing.stream()).toList();
        this.living = List.copyOf(living);
        this.absorbing = List.copyOf(absorbing);
        for (String name : names) {
            if (positions.put(checkedName(name), positions.size()) != null) {
                throw new BadInputException("the state '" + name + "' is named twice; name it once");
            }
        }
    }

    /** These states, in this order. */
    public static States of(List<String> living, List<String> absorbing) {
        return new States(living, absorbing);
    }

    /** The states of these transitions, in their order. One that is never left is absorbing. */
    public static States of(List<Transition> transitions) {
        if (transitions.isEmpty()) {
            throw new BadInputException("there is no force; give at least one");
        }
        Set<String> living =
                transitions.stream().map(Transition::from).collect(Collectors.toCollection(LinkedHashSet::new));
        return new States(
                List.copyOf(living),
                transitions.stream()
                        .map(Transition::to)
                        .distinct()
                        .filter(state -> !living.contains(state))
                        .toList());
    }

    /** These names, then {@link #ALL}: the order of the states in results. */
    @Internal
    public static List<String> withAll(List<String> names) {
        List<String> all = new ArrayList<>(names);
        all.add(ALL);
        return List.copyOf(all);
    }

    /** Returns the name, or refuses one that no state can have. */
    @Internal
    public static String checkedName(String name) {
        if (name.isBlank()) {
            throw new BadInputException("a state has no name; give it one");
        }
        if (name.equals(ALL)) {
            throw new BadInputException("'all' is reserved for totals in the results; give the state another name");
        }
        return name;
    }

    /** The living states, then the absorbing ones. */
    public List<String> names() {
        return names;
    }

    /** The states that can be left. */
    public List<String> living() {
        return living;
    }

    /** The states that end a life. */
    public List<String> absorbing() {
        return absorbing;
    }

    /** The position of a state in {@link #names()}, or −1. */
    public int indexOf(String name) {
        return positions.getOrDefault(name, -1);
    }

    /** False for an absorbing state, and for an unknown name. */
    public boolean isLiving(String name) {
        int position = indexOf(name);
        return position >= 0 && position < living.size();
    }
}
