package org.sojourn.analytic.internal.histories;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.sojourn.model.internal.observations.IndexSort;
import org.sojourn.model.internal.observations.ObservedSpells;

/**
 * For each living state and each age at which someone leaves it, the weight of those at risk and of each move. The sets
 * are numbered by state and then by age.
 */
final class RiskSets {
    static final int NONE = -1;

    private final TimesAtRisk times;
    /** The first set of each state, and then the number of all. */
    private final int[] firstSet;

    private final double[] ages;
    private final SortedAges[] agesOfState;
    private final short[] states;
    private final double[] atRisk;
    private final int[] people;

    /** The moves out of a set form a chain. They lie in the order of the sets, in which the curves read them. */
    private final int[] firstMove;

    private final int[] nextMove;
    private final short[] destination;
    private final double[] moving;

    /** At the wanted ages. */
    static RiskSets of(TimesAtRisk times, DoublePredicate wanted) {
        int[] firstSet = new int[times.living() + 1];
        return new RiskSets(times, firstSet, agesOfEvents(times, wanted, firstSet));
    }

    /** By state, and it notes where each state's begin. */
    private static double[] agesOfEvents(TimesAtRisk times, DoublePredicate wanted, int[] firstOfState) {
        DoubleStream.Builder[] byState = new DoubleStream.Builder[times.living()];
        Arrays.setAll(byState, state -> DoubleStream.builder());
        times.forEach((person, from, to, entry, exit, weight) -> {
            if (to != ObservedSpells.CENSORED && wanted.test(exit)) {
                byState[from].accept(exit);
                firstOfState[from + 1]++;
            }
        });
        Arrays.parallelPrefix(firstOfState, Integer::sum);
        double[] ages = new double[firstOfState[byState.length]];
        DoubleBuffer filling = DoubleBuffer.wrap(ages);
        Arrays.stream(byState).forEach(own -> own.build().forEach(filling::put));
        return ages;
    }

    /** Of all the living, at these ages whether or not anyone dies there. */
    static RiskSets ofDeathsAt(Histories histories, double[] ages) {
        return new RiskSets(new TimesAtRisk(histories, true), new int[] {0, ages.length}, ages.clone());
    }

    private RiskSets(TimesAtRisk times, int[] firstEvent, double[] eventAges) {
        this.times = times;
        firstSet = new int[firstEvent.length];
        states = new short[eventAges.length];
        // Ties are dropped in place, and the end of the array goes unused.
        ages = eventAges;
        int count = 0;
        int mostMoves = 0;
        int[] firstPlace = new int[eventAges.length];
        agesOfState = new SortedAges[times.living()];
        for (int state = 0; state < times.living(); state++) {
            Arrays.sort(ages, firstEvent[state], firstEvent[state + 1]);
            for (int event = firstEvent[state], ties = 0; event < firstEvent[state + 1]; event++) {
                if (count == firstSet[state] || ages[event] != ages[count - 1]) {
                    states[count] = (short) state;
                    firstPlace[count] = mostMoves;
                    ages[count++] = ages[event];
                    ties = 0;
                }
                mostMoves += ++ties < times.states() ? 1 : 0;
            }
            firstSet[state + 1] = count;
            agesOfState[state] = new SortedAges(ages, firstSet[state], count);
        }
        atRisk = new double[count + 1];
        people = new int[count + 1];
        // Until a set has a move, this is where its first is to lie.
        firstMove = firstPlace;
        nextMove = new int[mostMoves];
        Arrays.fill(nextMove, NONE);
        destination = new short[mostMoves];
        Arrays.fill(destination, (short) NONE);
        moving = new double[mostMoves];
        fill();
    }

    private void fill() {
        boolean weighted = times.histories().isWeighted();
        int[] staying = new int[weighted ? count() : 0];
        Batch batch = new Batch(staying);
        times.forEach(batch);
        batch.enter();
        for (int set = 0; set < count(); set++) {
            firstMove[set] = destination[firstMove[set]] == NONE ? NONE : firstMove[set];
            if (weighted) {
                // Where everyone leaves, rounding in the running sum must not leave a survivor.
                atRisk[set] = people[set] + staying[set] == 0 ? leaving(set) : atRisk[set];
                atRisk[set + 1] += atRisk[set];
            } else {
                atRisk[set] = people[set];
            }
            people[set + 1] += people[set];
        }
    }

    /**
     * Times at risk that wait to be entered. Each of them goes to a dozen random places in memory. In short loops over many,
     * the processor fetches those side by side, and not one after another.
     */
    private final class Batch implements TimesAtRisk.Visitor {
        private static final int SIZE = 256;

        /** Empty without weights, when the people are all that need be counted. */
        private final int[] staying;

        private final int[] left = new int[SIZE];
        private final int[] entered = new int[SIZE];
        private final double[] weights = new double[SIZE];

        /** The entry and then the exit of each, and the first set beyond that age. */
        private final double[] bounds = new double[2 * SIZE];

        private final int[] sets = new int[2 * SIZE];
        private int size;

        Batch(int[] staying) {
            this.staying = staying;
        }

        @Override
        public void visit(int person, int from, int to, double entry, double exit, double weight) {
            left[size] = from;
            entered[size] = to;
            weights[size] = weight;
            bounds[2 * size] = entry;
            bounds[2 * size + 1] = exit;
            if (++size == SIZE) {
                enter();
            }
        }

        void enter() {
            for (int k = 0; k < 2 * size; k++) {
                sets[k] = agesOfState[left[k / 2]].startSearch(bounds[k]);
            }
            for (int k = 0; k < 2 * size; k++) {
                sets[k] = agesOfState[left[k / 2]].step(bounds[k], sets[k]);
            }
            for (int k = 0; k < 2 * size; k++) {
                sets[k] = agesOfState[left[k / 2]].finishSearch(bounds[k], sets[k]);
            }
            for (int k = 0; k < size; k++) {
                int first = sets[2 * k];
                int beyond = sets[2 * k + 1];
                if (first < beyond) {
                    people[first]++;
                    people[beyond]--;
                    if (staying.length > 0) {
                        atRisk[first] += weights[k];
                        atRisk[beyond] -= weights[k];
                    }
                }
            }
            for (int k = 0; k < size; k++) {
                int last = sets[2 * k + 1] - 1;
                if (entered[k] != ObservedSpells.CENSORED && sets[2 * k] <= last && ages[last] == bounds[2 * k + 1]) {
                    addMove(last, entered[k], weights[k]);
                    if (staying.length > 0) {
                        staying[last]--;
                    }
                }
            }
            size = 0;
        }
    }

    private void addMove(int set, int to, double weight) {
        int move = move(set, to);
        if (move == NONE) {
            move = firstMove[set];
            if (destination[move] != NONE) {
                nextMove[move + 1] = move;
                firstMove[set] = ++move;
            }
            destination[move] = (short) to;
        }
        moving[move] += weight;
    }

    TimesAtRisk times() {
        return times;
    }

    int count() {
        return firstSet[firstSet.length - 1];
    }

    /** The numbers of all moves are below this. */
    int moves() {
        return moving.length;
    }

    /** The first set of a state beyond an age; if there is none, the first of the next state. */
    int firstAfter(int state, double age) {
        return agesOfState[state].firstAfter(age);
    }

    int[] byAge() {
        return IndexSort.sorted(count(), (one, other) -> Double.compare(ages[one], ages[other]));
    }

    double age(int set) {
        return ages[set];
    }

    int state(int set) {
        return states[set];
    }

    double atRisk(int set) {
        return atRisk[set];
    }

    /** Those at risk, without their weights. */
    int people(int set) {
        return people[set];
    }

    double leaving(int set) {
        double sum = 0;
        for (int move = firstMove[set]; move != NONE; move = nextMove[move]) {
            sum += moving[move];
        }
        return sum;
    }

    /** The move out of a set to a state, or {@link #NONE}. */
    int move(int set, int to) {
        int move = firstMove[set];
        while (move != NONE && destination[move] != to) {
            move = nextMove[move];
        }
        return move;
    }

    int firstMove(int set) {
        return firstMove[set];
    }

    int nextMove(int move) {
        return nextMove[move];
    }

    int destination(int move) {
        return destination[move];
    }

    /** The share of a set that makes one of its moves. */
    double share(int set, int move) {
        return moving[move] / atRisk[set];
    }
}
