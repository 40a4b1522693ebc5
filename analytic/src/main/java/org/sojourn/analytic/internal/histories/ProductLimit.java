package org.sojourn.analytic.internal.histories;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Cell;
import org.sojourn.model.Figure;
import org.sojourn.model.Measure;
import org.sojourn.model.States;
import org.sojourn.model.internal.Level;

/** Survival with no assumption about the forces. Each curve is read at the table's ages, as far as anyone was seen. */
public final class ProductLimit {
    private final Histories histories;
    private final Level level;
    private final double[] ages;

    public ProductLimit(Histories histories, AgeGrid grid, Level level) {
        this.histories = histories;
        this.level = level;
        double oldest = Arrays.stream(histories.end).max().orElseThrow();
        ages = grid.bounds().filter(age -> age <= oldest).toArray();
    }

    /** The chance of being alive, with Greenwood's variance. */
    public List<Figure> kaplanMeier() {
        RiskCounter counter = new RiskCounter(histories, spell -> true);
        double[] deaths = Arrays.stream(histories.deathAges())
                .filter(age -> age > ages[0])
                .toArray();
        List<Figure> figures = new ArrayList<>();
        double surviving = 1;
        double variance = 0;
        int next = 0;
        for (double age : ages) {
            while (next < deaths.length && deaths[next] <= age) {
                int atRisk = counter.atRisk(deaths[next]);
                int died = counter.deaths(deaths[next]);
                double chance = 1 - (double) died / atRisk;
                variance = chance * chance * variance + surviving * surviving * chance * (1 - chance) / atRisk;
                surviving *= chance;
                next += died;
            }
            figures.add(figure(age, States.ALL, States.ALL, surviving, variance));
        }
        return figures;
    }

    /** The chance of each state, by the state at the first age, with the variance of Greenwood's kind. */
    public List<Figure> aalenJohansen() {
        List<String> names = histories.states.names();
        int living = histories.states.living().size();
        List<RiskCounter> counters = IntStream.range(0, living)
                .mapToObj(state -> new RiskCounter(histories, spell -> histories.from[spell] == state))
                .toList();
        int[] events = byAge(IntStream.range(0, histories.spells())
                .filter(spell -> histories.to[spell] != Histories.CENSORED && histories.end[spell] > ages[0])
                .toArray());
        List<Curve> curves = IntStream.range(0, living)
                .mapToObj(origin -> new Curve(names.size(), origin))
                .toList();
        double[][] moves = new double[living][names.size()];
        double[] atRisk = new double[living];
        List<Figure> figures = new ArrayList<>();
        int next = 0;
        for (double age : ages) {
            while (next < events.length && histories.end[events[next]] <= age) {
                double now = histories.end[events[next]];
                Arrays.stream(moves).forEach(row -> Arrays.fill(row, 0));
                BitSet left = new BitSet();
                for (; next < events.length && histories.end[events[next]] == now; next++) {
                    int from = histories.from[events[next]];
                    left.set(from);
                    atRisk[from] = counters.get(from).atRisk(now);
                    moves[from][histories.to[events[next]]] += 1 / atRisk[from];
                    moves[from][from] -= 1 / atRisk[from];
                }
                int[] sources = left.stream().toArray();
                curves.forEach(curve -> curve.step(sources, moves, atRisk));
            }
            for (int origin = 0; origin < living; origin++) {
                for (int to = 0; to < names.size(); to++) {
                    figures.add(figure(
                            age,
                            names.get(origin),
                            names.get(to),
                            curves.get(origin).chances[to],
                            curves.get(origin).covariance[to][to]));
                }
            }
        }
        return figures;
    }

    /** Sorts spells by their ends without boxing them: each gets the rank of its end in the high bits. */
    private int[] byAge(int[] spells) {
        double[] ends = Arrays.stream(spells)
                .mapToDouble(spell -> histories.end[spell])
                .sorted()
                .toArray();
        return Arrays.stream(spells)
                .mapToLong(spell -> (long) Arrays.binarySearch(ends, histories.end[spell]) << Integer.SIZE | spell)
                .sorted()
                .mapToInt(ranked -> (int) ranked)
                .toArray();
    }

    /** The chances of one origin, and their covariance. */
    private static final class Curve {
        private final double[] chances;
        private final double[][] covariance;

        Curve(int states, int origin) {
            chances = new double[states];
            covariance = new double[states][states];
            chances[origin] = 1;
        }

        /** Multiplies by I + the moves. Only the rows of the states left are not zero. */
        void step(int[] sources, double[][] moves, double[] atRisk) {
            double[] before = chances.clone();
            advance(chances, sources, moves);
            for (int turn = 0; turn < 2; turn++) {
                Arrays.stream(covariance).forEach(row -> advance(row, sources, moves));
                for (int i = 0; turn == 0 && i < chances.length; i++) {
                    for (int j = 0; j < i; j++) {
                        double swapped = covariance[i][j];
                        covariance[i][j] = covariance[j][i];
                        covariance[j][i] = swapped;
                    }
                }
            }
            for (int from : sources) {
                double weight = before[from] * before[from] / atRisk[from];
                for (int i = 0; i < chances.length; i++) {
                    double own = moves[from][i] + (i == from ? 1 : 0);
                    for (int j = 0; own != 0 && j < chances.length; j++) {
                        covariance[i][j] += weight * own * ((i == j ? 1 : 0) - moves[from][j] - (j == from ? 1 : 0));
                    }
                }
            }
        }

        private static void advance(double[] row, int[] sources, double[][] moves) {
            double[] before = sources.length > 1 ? row.clone() : row;
            for (int from : sources) {
                double share = before[from];
                for (int to = 0; to < row.length; to++) {
                    row[to] += share * moves[from][to];
                }
            }
        }
    }

    private Figure figure(double age, String from, String to, double chance, double variance) {
        double value = Math.max(0, Math.min(1, chance));
        return new Figure(
                new Cell(Measure.SURVIVORS, age, from, to),
                value,
                Optional.of(level.within(value, Math.sqrt(Math.max(0, variance)), 1)));
    }
}
