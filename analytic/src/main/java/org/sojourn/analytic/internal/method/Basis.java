package org.sojourn.analytic.internal.method;

import java.util.List;
import java.util.Optional;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Tabulation;
import org.sojourn.model.Model;
import org.sojourn.model.internal.steps.StepModel;

/** The data of one group, with the recipe for their table. They are rates, or chances from one age to the next. */
public interface Basis {
    /** The states, ages and cohort of the table. */
    Frame frame();

    /** The recipe that {@link #tabulation()} follows. */
    Recipe recipe();

    /** The table, with the further measures that the model asks for. */
    Tabulation tabulation();

    /** The forces, for the simulator and the exact table; or the nearest that there are, if there are {@link #steps()}. */
    Model model();

    /** If lives go by the probabilities of each step, and not by forces: the chain that is tabulated and simulated. */
    default Optional<StepModel> steps() {
        return Optional.empty();
    }

    /** What a user of those forces should know. */
    List<String> caveats();

    /** The counts behind the table; there may be none. */
    Sample sample();

    /** Where those counts are. */
    Sources sources();

    /** The forces that other counts would have given, with everything that was fitted to the counts fitted again. */
    Model model(Recount recount);

    /** The table that other counts would have given. A standard error is its derivative, and a bootstrap calls it. */
    Course course(Recount recount);

    /** Whether the table's groups are those of the data, with nothing changed or added. */
    boolean isAsObserved();
}
