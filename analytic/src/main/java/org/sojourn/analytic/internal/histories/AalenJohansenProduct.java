package org.sojourn.analytic.internal.histories;

import java.util.Arrays;

/**
 * The probability of each state for those who start in one, carried from age to age by the shares that move (Aalen and Johansen
 * 1978). Its covariance is of Greenwood's kind: the moves out of each risk set are an independent multinomial sample.
 */
final class AalenJohansenProduct {
    private final RiskSets sets;
    private final int[] byAge;
    private final double[] probabilities;
    /** Without rows where it is not wanted. */
    private final double[][] covariance;

    private final double[] held;

    /** At the age in hand, by state: the share of those at risk who stay. */
    private final double[] staying;

    private int passed;

    /** Receives the probability of a set's state just before its age. */
    interface Observer {
        void before(int set, double probability);
    }

    AalenJohansenProduct(RiskSets sets, int[] byAge, int origin, boolean withCovariance) {
        this.sets = sets;
        this.byAge = byAge;
        probabilities = new double[sets.times().states()];
        covariance = new double[withCovariance ? probabilities.length : 0][probabilities.length];
        held = new double[probabilities.length];
        staying = new double[probabilities.length];
        probabilities[origin] = 1;
    }

    double probability(int state) {
        return probabilities[state];
    }

    double variance(int state) {
        return covariance[state][state];
    }

    /** Takes in all events up to and including an age. */
    void advanceTo(double age, Observer observer) {
        while (passed < byAge.length && sets.age(byAge[passed]) <= age) {
            int first = passed;
            boolean anyone = false;
            for (; passed < byAge.length && sets.age(byAge[passed]) == sets.age(byAge[first]); passed++) {
                double probability = probabilities[sets.state(byAge[passed])];
                observer.before(byAge[passed], probability);
                anyone |= probability != 0;
                staying[sets.state(byAge[passed])] = 1 - sets.leaving(byAge[passed]) / sets.atRisk(byAge[passed]);
            }
            int move = sets.firstMove(byAge[first]);
            if (anyone && passed == first + 1 && move != RiskSets.NONE && sets.nextMove(move) == RiskSets.NONE) {
                takeLoneMove(byAge[first], move);
            } else if (anyone) {
                if (covariance.length > 0) {
                    carryCovariance(first);
                }
                multiply(probabilities, first);
            }
        }
    }

    /** The same where one kind of move is all that happens at an age, as is usual when ages are exact. It changes only two states. */
    private void takeLoneMove(int set, int move) {
        int from = sets.state(set);
        int to = sets.destination(move);
        double share = sets.share(set, move);
        double stay = staying[from];
        for (double[] row : covariance) {
            row[to] += share * row[from];
            row[from] *= stay;
        }
        for (int j = 0; j < covariance.length; j++) {
            covariance[to][j] += share * covariance[from][j];
            covariance[from][j] *= stay;
        }
        if (covariance.length > 0) {
            double binomial = probabilities[from] * probabilities[from] / sets.atRisk(set) * share * stay;
            covariance[from][from] += binomial;
            covariance[to][to] += binomial;
            covariance[from][to] -= binomial;
            covariance[to][from] -= binomial;
        }
        probabilities[to] += share * probabilities[from];
        probabilities[from] *= stay;
    }

    /** By I + the moves of the sets from the given one to the last that was passed. */
    private void multiply(double[] row, int first) {
        for (int k = first; k < passed; k++) {
            int set = byAge[k];
            held[sets.state(set)] = row[sets.state(set)];
            row[sets.state(set)] *= staying[sets.state(set)];
        }
        for (int k = first; k < passed; k++) {
            int set = byAge[k];
            for (int move = sets.firstMove(set); move != RiskSets.NONE; move = sets.nextMove(move)) {
                row[sets.destination(move)] += held[sets.state(set)] * sets.share(set, move);
            }
        }
    }

    private void carryCovariance(int first) {
        double[] column = new double[probabilities.length];
        for (double[] row : covariance) {
            multiply(row, first);
        }
        for (int j = 0; j < column.length; j++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = covariance[i][j];
            }
            multiply(column, first);
            for (int i = 0; i < column.length; i++) {
                covariance[i][j] = column[i];
            }
        }
        for (int k = first; k < passed; k++) {
            int set = byAge[k];
            int from = sets.state(set);
            double[] shares = column;
            Arrays.fill(shares, 0);
            shares[from] = staying[from];
            for (int move = sets.firstMove(set); move != RiskSets.NONE; move = sets.nextMove(move)) {
                shares[sets.destination(move)] = sets.share(set, move);
            }
            double weight = probabilities[from] * probabilities[from] / sets.atRisk(set);
            for (int i = 0; i < shares.length; i++) {
                for (int j = 0; shares[i] != 0 && j < shares.length; j++) {
                    covariance[i][j] += weight * shares[i] * ((i == j ? 1 : 0) - shares[j]);
                }
            }
        }
    }
}
