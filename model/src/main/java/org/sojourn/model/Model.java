package org.sojourn.model;

import java.util.List;
import org.sojourn.model.internal.forces.NonMarkovEffects;
import org.sojourn.model.internal.measures.RequestedMeasures;
import org.sojourn.model.internal.people.Careers;

/** All that a life table is made from: states, the forces between them, the table's ages and its cohort. */
public final class Model {
    private final States states;
    private final List<Force> forces;
    private final AgeGrid ages;
    private final Cohort cohort;
    private final NonMarkovEffects memory;
    private final RequestedMeasures requested;
    private final Careers careers;

    private Model(
            States states,
            List<Force> forces,
            AgeGrid ages,
            Cohort cohort,
            NonMarkovEffects memory,
            RequestedMeasures requested,
            Careers careers) {
        this.careers = careers;
        this.states = states;
        this.forces = List.copyOf(forces);
        this.ages = ages;
        this.cohort = cohort;
        this.memory = memory;
        this.requested = requested;
    }

    private Model checked() {
        ModelChecks.check(this);
        return this;
    }

    /**
     * The model of these forces, on the union of their age grids, with equal shares of the cohort in the living
     * states. A state that no force leaves is absorbing.
     */
    public static Model of(List<Force> forces) {
        States states = States.of(forces.stream().map(Force::transition).toList());
        return of(states, forces, agesOf(forces), Cohort.equalOver(states.living()));
    }

    /**
     * A model with every part given. Its ages may be coarser or finer than those of the forces, start later, or end
     * sooner.
     *
     * @throws BadInputException if the parts do not fit, or some people could never leave the open age group
     */
    public static Model of(States states, List<Force> forces, AgeGrid ages, Cohort cohort) {
        return new Model(states, forces, ages, cohort, NonMarkovEffects.NONE, RequestedMeasures.NONE, Careers.NONE)
                .checked();
    }

    /** One whose careers are apart: see {@link CareerModels}. */
    @Internal
    public static Model ofCareers(Careers careers, States states, List<Force> forces, AgeGrid ages, Cohort cohort) {
        return new Model(states, forces, ages, cohort, NonMarkovEffects.CAREERS_APART, RequestedMeasures.NONE, careers)
                .checked();
    }

    /** One that only says what a table is about. Its forces are all 1. */
    @Internal
    public static Model outline(States states, List<Transition> moves, AgeGrid ages, Cohort cohort) {
        List<Force> forces = moves.stream()
                .map(move -> Force.ofLaw(move.from(), move.to(), Law.constant(1)))
                .toList();
        return of(states, forces, ages, cohort);
    }

    static AgeGrid agesOf(List<Force> forces) {
        return AgeGrid.union(forces.stream().map(Force::ages).toList());
    }

    /** The same states, ages and cohort under other forces. */
    public Model withForces(List<Force> newForces) {
        return new Model(states, newForces, ages, cohort, memory, requested, careers).checked();
    }

    /** The same forces, for a table with other age groups. */
    public Model withAges(AgeGrid newAges) {
        return new Model(states, forces, newAges, cohort, memory, requested, careers).checked();
    }

    /** The same forces, for a cohort that starts elsewhere. */
    public Model withCohort(Cohort newCohort) {
        return new Model(states, forces, ages, newCohort, memory, requested, careers).checked();
    }

    @Internal
    public Model withMemory(NonMarkovEffects newMemory) {
        return new Model(states, forces, ages, cohort, newMemory, requested, careers).checked();
    }

    @Internal
    public Model withRequested(RequestedMeasures newRequested) {
        return new Model(states, forces, ages, cohort, memory, newRequested, careers);
    }

    /** The living and the absorbing states. */
    public States states() {
        return states;
    }

    /** One for each transition that can happen. */
    public List<Force> forces() {
        return forces;
    }

    /** The age groups of the table. If they are closed, its expectancies are partial. */
    public AgeGrid ages() {
        return ages;
    }

    /** Where people are at the first age. */
    public Cohort cohort() {
        return cohort;
    }

    @Internal
    public NonMarkovEffects memory() {
        return memory;
    }

    @Internal
    public RequestedMeasures requested() {
        return requested;
    }

    /** The same, with living states that are the joint states of these careers. */
    @Internal
    public Model withCareers(Careers newCareers) {
        return new Model(states, forces, ages, cohort, memory, requested, newCareers).checked();
    }

    @Internal
    public Careers careers() {
        return careers;
    }
}
