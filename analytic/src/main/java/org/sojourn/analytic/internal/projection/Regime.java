package org.sojourn.analytic.internal.projection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.analytic.internal.Chain;
import org.sojourn.analytic.internal.ConstantForces;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.Flows;
import org.sojourn.analytic.internal.Frame;
import org.sojourn.analytic.internal.Matrix;
import org.sojourn.analytic.internal.Stretch;
import org.sojourn.analytic.internal.method.Basis;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.method.RateBasis;
import org.sojourn.analytic.table.Method;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Force;
import org.sojourn.model.Model;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Parallel;
import org.sojourn.model.internal.Pieces;

/** The life table of one sex in one step, regrouped to the projection's ages. It can be made again with other migration. */
final class Regime {
    private final Basis basis;
    private final AgeGrid ages;
    private final Model model;
    private final boolean exact;
    private final List<Piece> pieces = new ArrayList<>();
    private @Nullable Model forIndividuals;
    private @Nullable Change lastChange;
    private @Nullable Survivorship last;

    /** Ages with one rate for each transition, within one age group of the projection. */
    record Piece(int group, Matrix rates, double width) {}

    Regime(Basis basis, AgeGrid ages) {
        this.basis = basis;
        this.ages = ages;
        Model given = basis.model();
        if (!given.memory().isNone()) {
            throw new BadInputException("a projection knows people only by age and region; leave out classes, frailty"
                    + " and forces that depend on the past");
        }
        if (given.ages().start() > 0 || !given.ages().isOpen()) {
            throw new BadInputException(
                    "a projection needs rates from birth to an open age group, and these are for ages " + given.ages()
                            + "; add the other ages, or close the table with --open");
        }
        model = given.withAges(AgeGrid.union(List.of(given.ages(), ages)));
        exact = basis.recipe().method() == Method.EXACT || !(basis instanceof RateBasis);
        if (exact) {
            List<List<ConstantForces>> groups = Chain.of(model.withAges(ages)).groups();
            for (int group = 0; group < groups.size(); group++) {
                for (ConstantForces piece : groups.get(group)) {
                    pieces.add(new Piece(group, piece.rates(), piece.width()));
                }
            }
        } else {
            List<Matrix> rates = RateBasis.groupRates(model);
            for (int k = 0; k < rates.size(); k++) {
                pieces.add(new Piece(
                        ages.groupOf(model.ages().start(k)),
                        rates.get(k),
                        model.ages().width(k)));
            }
        }
    }

    List<Piece> pieces(Change change) {
        return pieces.stream()
                .map(piece -> new Piece(piece.group(), change.applyTo(piece.rates(), piece.group()), piece.width()))
                .toList();
    }

    Survivorship survivorship(Change change, boolean olderRules, int threads) {
        if (last == null || lastChange == null || !change.isSameAs(lastChange)) {
            last = new Survivorship(stretches(change, threads), ages, olderRules, threads);
            lastChange = change;
        }
        return last;
    }

    private List<List<Stretch>> stretches(Change change, int threads) {
        List<List<Stretch>> byGroup = Stream.<List<Stretch>>generate(ArrayList::new)
                .limit(ages.size())
                .toList();
        boolean own = change.isNone() && model.ages().equals(basis.model().ages());
        List<Piece> changed = pieces(change);
        if (exact && !(own && basis instanceof ChanceBasis)) {
            Parallel.inOrder(
                    changed.size(),
                    threads,
                    number -> {
                        Piece piece = changed.get((int) number);
                        return Map.entry(piece.group(), new ConstantForces(piece.rates(), piece.width()).stretch());
                    },
                    solved -> byGroup.get(solved.getKey()).add(solved.getValue()));
            return byGroup;
        }
        Course course = own
                ? basis.tabulation().course()
                : basis.recipe()
                        .course(
                                Frame.of(model),
                                changed.stream().map(Piece::rates).toList(),
                                List.of());
        for (int group = 0; group < model.ages().size(); group++) {
            byGroup.get(ages.groupOf(model.ages().start(group))).addAll(course.stretches(group));
        }
        return byGroup;
    }

    /** The forces for individuals. Nobody's age within the open group is known, so there they are the group's rates. */
    Model forces(Change change) {
        if (forIndividuals == null) {
            forIndividuals = constantWhenOpen();
        }
        return change.applyTo(forIndividuals, ages);
    }

    private Model constantWhenOpen() {
        Model grouped = model.withAges(ages);
        int open = ages.size() - 1;
        AgeGrid cut = Pieces.of(grouped).ages();
        if (cut.size() - 1 > cut.groupOf(ages.start(open)) || Pieces.of(grouped).isSmooth(cut.size() - 1)) {
            Flows flows = Chain.of(grouped).course().flows(open);
            States states = model.states();
            double age = ages.start(open);
            grouped = grouped.withForces(model.forces().stream()
                    .map(force -> {
                        Transition move = force.transition();
                        double rate = flows.rate(states.indexOf(move.from()), states.indexOf(move.to()));
                        return force.within(0, age)
                                .plus(Force.ofRates(move.from(), move.to(), AgeGrid.open(age), rate));
                    })
                    .toList());
        }
        return grouped;
    }
}
