package org.sojourn.bench;

import java.nio.file.Path;
import java.util.Map;
import org.sojourn.analytic.table.LifeTable;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.Figure;
import org.sojourn.model.Force;
import org.sojourn.model.Measure;
import org.sojourn.model.Model;
import org.sojourn.model.Transition;

/** The models that are timed. All are synthetic. */
final class Models {
    private Models() {}

    static Model read(String scenario) {
        Reading reading = new Reading();
        return Study.of(Scenario.read(Path.of(scenario), Map.of(), reading), reading)
                .subjects()
                .get(0)
                .model();
    }

    /** The four-region benchmark, with its rates of migration multiplied by a factor. Run from the repository's root. */
    static Model fourRegions(double mobility) {
        Model model = read("configs/four-regions.yaml");
        return Model.of(model.forces().stream()
                .map(force -> {
                    Transition move = force.transition();
                    double factor = model.states().isLiving(move.to()) ? mobility : 1;
                    double[] rates = force.ages()
                            .bounds()
                            .limit(force.ages().size())
                            .map(age -> factor * force.at(age))
                            .toArray();
                    return Force.ofRates(move.from(), move.to(), force.ages(), rates);
                })
                .toList());
    }

    /** Moves and deaths in one life, on average. */
    static double eventsPerLife(Model model) {
        return LifeTable.exact(model)
                .figures(Measure.MOVES)
                .mapToDouble(Figure::value)
                .sum();
    }
}
