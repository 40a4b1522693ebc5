package org.sojourn.analytic.internal.histories;

import org.sojourn.model.internal.observations.ObservedSpells;

/**
 * Spells as the product-limit estimators see them. Several moves at one age are one move, from the state held just before
 * that age to the state held just after, so that nobody stands twice in one risk set.
 *
 * @param deathsOnly whether all living states are taken as state 0, and all absorbing ones as state 1
 */
record TimesAtRisk(Histories histories, boolean deathsOnly) {
    /** Receives a time at risk, which runs from just after its entry up to and including its exit. */
    interface Visitor {
        void visit(int person, int from, int to, double entry, double exit, double weight);
    }

    int living() {
        return deathsOnly ? 1 : histories.states().living().size();
    }

    int states() {
        return deathsOnly ? 2 : histories.states().names().size();
    }

    void forEach(Visitor visitor) {
        if (deathsOnly) {
            Unbroken joined = new Unbroken(visitor);
            forEachStay(joined);
            joined.finish();
        } else {
            forEachStay(visitor);
        }
    }

    /** Joins the times that follow on from one another, as those at risk of death do across a move among the living. */
    private static final class Unbroken implements Visitor {
        private final Visitor visitor;
        private int person;
        private int to;
        private double entry;
        private double exit = Double.NaN;
        private double weight;

        Unbroken(Visitor visitor) {
            this.visitor = visitor;
        }

        @Override
        public void visit(int person, int from, int to, double entry, double exit, double weight) {
            if (person != this.person
                    || entry != this.exit
                    || weight != this.weight
                    || this.to != ObservedSpells.CENSORED) {
                finish();
                this.person = person;
                this.entry = entry;
                this.weight = weight;
            }
            this.to = to;
            this.exit = exit;
        }

        void finish() {
            if (!Double.isNaN(exit)) {
                visitor.visit(person, 0, to, entry, exit, weight);
            }
        }
    }

    private void forEachStay(Visitor visitor) {
        ObservedSpells spells = histories.spells();
        int living = histories.states().living().size();
        int count = spells.count();
        for (int spell = 0, next = 1; spell < count; spell = next++) {
            int person = spells.person(spell);
            double start = spells.start(spell);
            double end = spells.end(spell);
            int from = spells.from(spell);
            int to = spells.to(spell);
            for (; next < count && spells.person(next) == person && spells.end(next) == end; next++) {
                to = spells.to(next) == ObservedSpells.CENSORED ? to : spells.to(next);
            }
            to = to == from ? ObservedSpells.CENSORED : to;
            // A first spell of no length is still at risk of its own event.
            boolean atRiskAtStart = start == histories.origin()
                    ? !spells.followsOn(spell)
                    : start == end && to != ObservedSpells.CENSORED;
            double weight = histories.isWeighted() ? spells.weight(spell) : 1;
            if (weight > 0 && (start < end || atRiskAtStart)) {
                visitor.visit(
                        person,
                        deathsOnly ? 0 : from,
                        !deathsOnly ? to : to >= living ? 1 : ObservedSpells.CENSORED,
                        atRiskAtStart ? Math.nextDown(start) : start,
                        end,
                        weight);
            }
        }
    }
}
