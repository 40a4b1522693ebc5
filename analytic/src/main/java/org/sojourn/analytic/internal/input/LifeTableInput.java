package org.sojourn.analytic.internal.input;

import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.counts.ChangedCounts;
import org.sojourn.analytic.internal.counts.ContributingCounts;
import org.sojourn.analytic.internal.counts.IndependentCounts;
import org.sojourn.analytic.internal.exact.CohortProgress;
import org.sojourn.analytic.internal.exact.StateSpace;
import org.sojourn.analytic.internal.measures.LifeTableMeasures;
import org.sojourn.model.Model;
import org.sojourn.model.internal.discrete.DiscreteTimeModel;

/** The data of one group, with the method for their table. They are rates, or probabilities from one age to the next. */
public interface LifeTableInput {
    /** The states, ages and cohort of the table. */
    StateSpace stateSpace();

    /** The method that {@link #tabulation()} follows. */
    MethodChoice methodChoice();

    /** The table, with the further measures that the model asks for. */
    LifeTableMeasures tabulation();

    /** The forces, for the simulator and the exact table; or the nearest that there are, if there are {@link #steps()}. */
    Model model();

    /** If lives go by the probabilities of each step, and not by forces: the chain that is tabulated and simulated. */
    default Optional<DiscreteTimeModel> steps() {
        return Optional.empty();
    }

    /** What a user of those forces should know. */
    List<String> caveats();

    /** The counts behind the table; there may be none. */
    IndependentCounts sample();

    /** Lets go of the {@link #sample()} until it is next asked for. Thousands of groups would otherwise each keep theirs. */
    default void releaseSample() {}

    /** Where those counts are. */
    ContributingCounts sources();

    /** The forces that other counts would have given, with everything that was fitted to the counts fitted again. */
    Model model(ChangedCounts recount);

    /** The table that other counts would have given. A standard error is its derivative. */
    CohortProgress cohortProgress(ChangedCounts recount);

    /** The same for a bootstrap, by the quickest route. It serves the plain measures alone: its intervals need not have constant rates. */
    default CohortProgress resampledProgress(ChangedCounts recount) {
        return cohortProgress(recount);
    }

    /** Whether the table's groups are those of the data, with nothing changed or added. */
    boolean isAsObserved();
}
