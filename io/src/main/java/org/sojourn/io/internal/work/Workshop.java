package org.sojourn.io.internal.work;

import java.util.List;
import org.sojourn.analytic.internal.projection.Projection;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.io.internal.scenario.Plans;
import org.sojourn.io.internal.scenario.ProjectionFiles;
import org.sojourn.io.internal.scenario.Scenario;
import org.sojourn.io.internal.scenario.Study;
import org.sojourn.io.internal.scenario.Subject;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Work;
import org.sojourn.model.internal.population.Books;
import org.sojourn.model.internal.population.Period;
import org.sojourn.sim.internal.CohortRun;
import org.sojourn.sim.internal.PopulationRun;
import org.sojourn.sim.internal.Sampling;
import org.sojourn.validate.internal.Experiment;

/** Makes a scenario's simulations: for the run itself, and from its orders on other machines. */
public final class Workshop {
    private final Scenario scenario;
    private final Reading reading;
    private final Study study;

    Workshop(Scenario scenario, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        study = Study.of(scenario, reading);
    }

    public static Sampling sampling(Scenario scenario, Subject subject) {
        return new Sampling(
                subject.engine(), scenario.get(Keys.PEOPLE), Keys.seed(scenario), scenario.get(Keys.STRATIFIED));
    }

    private Subject subject(Order order) {
        return study.subjects().stream()
                .filter(subject -> subject.group().values().equals(order.group()))
                .findFirst()
                .orElseThrow();
    }

    public CohortRun cohort(Order order) {
        return sampling(scenario, subject(order)).withPeople(order.people()).work();
    }

    public Work work(Order order) {
        return switch (order.kind()) {
            case COHORT -> cohort(order);
            case EXPERIMENT ->
                new Experiment(Plans.of(scenario, subject(order), reading), Keys.seed(scenario))
                        .work((int) order.people(), order.replicates());
            case POPULATION -> {
                ProjectionFiles.Plan plan = new ProjectionFiles(scenario, study, reading)
                        .plan(new Group(order.group()))
                        .unscaled();
                Books books = plan.books(scenario);
                List<Period> periods = new Projection(plan.assumptions(), books, 1, done -> {}).periods();
                yield new PopulationRun(books, periods, order.fraction(), order.replicates(), Keys.seed(scenario));
            }
        };
    }
}
