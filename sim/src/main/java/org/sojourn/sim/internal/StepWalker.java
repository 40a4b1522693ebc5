package org.sojourn.sim.internal;

import org.sojourn.sim.internal.steps.StepDraws;

/** Lives that go by the probabilities of each step, and after the last by the constant rates of the open group. */
final class StepWalker implements Walker {
    private final Exits exits;
    private final StepDraws draws;
    private final PersonStream random = new PersonStream();

    StepWalker(Exits exits, StepDraws draws) {
        this.exits = exits;
        this.draws = draws;
    }

    @Override
    public boolean walk(Batch batch, int people, Spells spells) {
        for (int member = 0; member < people; member++) {
            if (!live(batch, member, spells)) {
                return false;
            }
        }
        return true;
    }

    private boolean live(Batch batch, int member, Spells spells) {
        int state = batch.state[member];
        double age = batch.age[member];
        int nextStep = 0;
        random.start(batch, member);
        for (int spell = 0; state < exits.living; spell++) {
            if (!spells.reserve(1)) {
                return false;
            }
            random.skipTo(batch.counter[member] + spell * StreamKey.SPELL);
            int step = draws.stepOfExit(state, nextStep, uniform(batch, member, spell, 0));
            double end = draws.ageOfExit(state, step, age, random::nextExponential);
            int entered = draws.stateEntered(state, step, uniform(batch, member, spell, 1));
            spells.add(member, entered < 0 ? exits.censoring(state) : exits.between(state, entered), age, end);
            state = entered < 0 ? exits.censored : entered;
            age = end;
            nextStep = step + 1;
        }
        return true;
    }

    /** A spell's first draw is for its wait, and its second for its exit. */
    private double uniform(Batch batch, int member, int spell, int which) {
        Lattice lattice = batch.lattice;
        return lattice == null || spell >= Lattice.SPELLS
                ? random.nextUniform()
                : (lattice.draw(member, 2 * spell + which) >>> 11) * 0x1p-53;
    }
}
