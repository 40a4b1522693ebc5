package org.sojourn.model.internal.forces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;

/** A model's ages, cut wherever a force may jump or a table group starts. */
public final class AgeBreakpoints {
    private final Model model;
    private final AgeGrid ages;
    private final List<ForceTerm> smoothTerms = new ArrayList<>();

    private AgeBreakpoints(Model model) {
        this.model = model;
        ages = cut(model.ages(), model.forces());
        for (Force force : model.forces()) {
            for (ForceTerm term : force.terms()) {
                if (term.isSmooth()) {
                    smoothTerms.add(term);
                }
            }
        }
    }

    /** The ages of a table, cut wherever one of these forces may jump. */
    public static AgeGrid cut(AgeGrid table, List<Force> forces) {
        Set<Double> breaks = new TreeSet<>();
        for (Force force : forces) {
            for (ForceTerm term : force.terms()) {
                term.breaks().forEach(age -> {
                    if (age > table.start() && age < table.end() && table.start(table.groupOf(age)) != age) {
                        breaks.add(age);
                    }
                });
            }
        }
        if (breaks.isEmpty()) {
            return table;
        }
        table.bounds().forEach(breaks::add);
        return AgeGrid.between(breaks.stream().mapToDouble(age -> age).toArray());
    }

    public static AgeBreakpoints of(Model model) {
        return new AgeBreakpoints(model);
    }

    public AgeGrid ages() {
        return ages;
    }

    /** The table's age group that holds an interval. */
    public int group(int interval) {
        return model.ages().groupOf(ages.start(interval));
    }

    /** Whether any force changes within an interval. */
    public boolean isSmooth(int interval) {
        for (ForceTerm term : smoothTerms) {
            if (term.covers(ages.start(interval))) {
                return true;
            }
        }
        return false;
    }

    /** The forces at an age, by the positions of the living state left and of the state entered. */
    public double[][] ratesAt(double age) {
        States states = model.states();
        double[][] rates = new double[states.living().size()][];
        Arrays.setAll(rates, from -> new double[states.names().size()]);
        for (Force force : model.forces()) {
            Transition move = force.transition();
            rates[states.indexOf(move.from())][states.indexOf(move.to())] = force.at(age);
        }
        return rates;
    }
}
