package org.sojourn.validate.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.distribution.continuous.TDistribution;
import org.sojourn.analytic.internal.projection.FineSteps;
import org.sojourn.model.internal.population.Books;
import org.sojourn.sim.internal.Replicates;

/**
 * Tests a simulated population against the formula at fine steps. The variance of a figure comes from many small
 * replicates. As in Bernstein's inequality it is raised by the gap times the size of a clump of relatives, so that rare
 * counts raise no false alarms; and Bonferroni's rule bounds the chance of any by alpha.
 */
public final class ProjectionVerdict {
    /** Enough for their variance to be well known. */
    public static final int REPLICATES = 400;

    private final List<Test> tests = new ArrayList<>();
    private final double alpha;

    /** A figure by the formula at fine steps, and simulated. */
    public record Test(Books.Entry entry, double analytic, double simulated, double standardError, double pValue) {
        public double z() {
            return (simulated - analytic) / standardError;
        }
    }

    public ProjectionVerdict(Books books, double[] exact, Replicates simulated, double alpha) {
        this.alpha = alpha;
        TDistribution student = new TDistribution((double) simulated.count() - 1);
        double person = 1 / (simulated.fraction() * (double) simulated.count());
        books.forEach(entry -> {
            if (FineSteps.ITEMS.contains(entry.item())) {
                double analytic = exact[entry.place()];
                double mean = simulated.mean(entry);
                double error = simulated.standardError(entry);
                double clump = 2 * Math.max(person, mean > 0 ? error * error / mean : 0);
                double excess = Math.max(0, Math.abs(mean - analytic) - clump);
                double p = excess == 0
                        ? 1
                        : 2 * student.cumulativeProbability(-excess / Math.sqrt(error * error + clump * excess));
                tests.add(new Test(entry, analytic, mean, error, p));
            }
        });
    }

    public List<Test> tests() {
        return Collections.unmodifiableList(tests);
    }

    public boolean passes(Test test) {
        return test.pValue() >= alpha / tests.size();
    }

    /** The worst first. */
    public List<Test> failures() {
        return tests.stream()
                .filter(test -> !passes(test))
                .sorted(Comparator.comparingDouble(Test::pValue))
                .toList();
    }
}
