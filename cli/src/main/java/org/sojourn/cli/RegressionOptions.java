package org.sojourn.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sojourn.analytic.internal.Observed;
import org.sojourn.analytic.internal.Statistic;
import org.sojourn.analytic.internal.fitting.ProfileTable;
import org.sojourn.analytic.internal.fitting.Regression;
import org.sojourn.analytic.internal.histories.Histories;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.data.histories.HistoryFile;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.AgeStudy;
import org.sojourn.io.internal.scenario.Covariates;
import org.sojourn.io.internal.scenario.HistoryStudy;
import org.sojourn.io.internal.scenario.Keys;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.BadInputException;
import org.sojourn.model.Cohort;
import org.sojourn.model.Figure;
import org.sojourn.model.ResultTable;
import org.sojourn.model.States;
import org.sojourn.model.Transition;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Level;
import org.sojourn.model.internal.Words;
import picocli.CommandLine.Option;

/** The flags of a regression on histories, and its work. */
final class RegressionOptions {
    @Option(
            names = "--covariates",
            order = 3,
            split = ",",
            paramLabel = "COLUMN",
            description = "Estimate hazard ratios for these columns, which then make no groups.")
    private List<String> covariates = List.of();

    @Option(
            names = "--reference",
            order = 4,
            split = ",",
            paramLabel = "COLUMN=VALUE",
            description = "The category to compare the others with. Default: the first by name.")
    private List<String> references = List.of();

    @Option(
            names = "--profile",
            order = 5,
            split = ",",
            paramLabel = "COLUMN=VALUE",
            description = "Build the life table of a person with these covariates.")
    private List<String> profile = List.of();

    /** In lower case, as group columns are. */
    List<String> columns() {
        if (covariates.isEmpty() && !(references.isEmpty() && profile.isEmpty())) {
            throw new BadInputException("--reference and --profile are of a regression; name its --covariates too");
        }
        return covariates.stream()
                .map(RegressionOptions::groupColumn)
                .distinct()
                .toList();
    }

    private static String groupColumn(String written) {
        return HistoryFile.asGroup(written.strip().toLowerCase(Locale.ROOT));
    }

    private static Map<String, String> pairs(String flag, List<String> pairs) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String pair : pairs) {
            int sign = pair.indexOf('=');
            if (sign <= 0
                    || values.put(
                                    groupColumn(pair.substring(0, sign)),
                                    pair.substring(sign + 1).strip())
                            != null) {
                throw new BadInputException(flag + ": " + Words.quoted(pair)
                        + " is no pair, or its column is named twice; write COLUMN=VALUE once");
            }
        }
        return values;
    }

    void run(Job job, HistoryStudy study, AgeGrid grid) {
        if (covariates.isEmpty()) {
            return;
        }
        job.record()
                .put(
                        "regression",
                        Map.of(
                                "covariates",
                                columns().stream().map(HistoryFile::asWritten).toList(),
                                "reference",
                                references,
                                "profile",
                                profile));
        HistoryFile input = study.file();
        Level level = job.scenario().get(Keys.LEVEL);
        Covariates terms = new Covariates(input, columns(), pairs("--reference", references));
        List<Double> person = profile.isEmpty() ? List.of() : terms.ofProfile(pairs("--profile", profile));
        try (StatisticsFile ratios = StatisticsFile.overall(
                        job, "hazard-ratios", "from", "to", "covariate", "category", "reference");
                ResultFile<Figure> tables = job.openIf(!profile.isEmpty(), "profile", Layouts.figures())) {
            BenchCommand.forEach(job, study.parts().keySet(), (group, warnings) -> {
                List<Group> parts = study.parts().getOrDefault(group, List.of());
                Histories everyone = input.histories(parts);
                AgeGrid ages = input.countedAges(everyone, grid);
                // The fit's tolerances are those of real counts.
                double scale = everyone.meanWeight() > 0 ? 1 / everyone.meanWeight() : 1;
                Optional<Regression.WeightedPeople> weighted = input.isWeighted()
                        ? Optional.of(new Regression.WeightedPeople(
                                everyone, number -> terms.of(input.group(number).values())))
                        : Optional.empty();
                List<Regression.Pattern> patterns = AgeStudy.pooled(parts, columns()).entrySet().stream()
                        .map(same -> new Regression.Pattern(
                                terms.of(same.getKey().values()),
                                input.histories(same.getValue()).counts(ages, who -> scale)))
                        .toList();
                Map<Transition, Regression> fits = new LinkedHashMap<>();
                Faults faults = new Faults();
                input.transitions()
                        .forEach(move -> faults.attempt(() -> new Regression(patterns, move, weighted))
                                .ifPresent(fit -> fits.put(move, fit)));
                if (!profile.isEmpty() || fits.values().stream().noneMatch(Regression::hasEvents)) {
                    faults.throwIfAny();
                }
                input.transitions().stream()
                        .filter(move ->
                                !fits.containsKey(move) || !fits.get(move).hasEvents())
                        .forEach(
                                move -> warnings.accept(
                                        move
                                                + " has no finite hazard ratios, and they are left out: it has too few events, or one covariate follows from the others"));
                ratios.write(
                        group,
                        rows(fits, terms.effects(), level),
                        "Hazard ratios",
                        row -> row.measure().equals("hazard_ratio"));
                if (!profile.isEmpty()) {
                    ResultTable table = table(job, patterns, fits, person);
                    table.figures().forEach(figure -> tables.write(group, figure));
                    table.notes().forEach(warnings);
                    job.console()
                            .print(group.says("For " + Words.all(profile)) + "\n"
                                    + TableView.expectancies(table, "sampling error"));
                }
            });
        }
    }

    private static List<Statistic> rows(
            Map<Transition, Regression> fits, List<Covariates.Effect> effects, Level level) {
        List<Statistic> rows = new ArrayList<>();
        fits.forEach((move, fit) -> {
            for (int k = 0; fit.hasEvents() && k < effects.size(); k++) {
                Covariates.Effect effect = effects.get(k);
                fit.ratio(k, level)
                        .forEach(row -> rows.add(row.under(
                                move.from(),
                                move.to(),
                                HistoryFile.asWritten(effect.column()),
                                effect.category(),
                                effect.reference())));
            }
        });
        return rows;
    }

    private static ResultTable table(
            Job job, List<Regression.Pattern> patterns, Map<Transition, Regression> fits, List<Double> person) {
        States states = patterns.get(0).counts().states();
        AgeGrid ages = patterns.get(0).counts().ages();
        for (String state : states.living()) {
            for (int group : IntStream.range(0, ages.size()).toArray()) {
                if (patterns.stream()
                        .allMatch(pattern -> pattern.counts().exposure(states.indexOf(state))[group] == 0)) {
                    throw new BadInputException("nobody is seen in '" + state + "' at age " + ages.label(group)
                            + ", so the profile has no table; use wider --ages");
                }
            }
        }
        Map<Transition, Observed> rates = new LinkedHashMap<>();
        fits.forEach((move, fit) -> rates.put(move, fit.rates(person)));
        Cohort cohort = job.scenario()
                .find(Keys.COHORT)
                .map(shares -> Cohort.of(shares).checkedFor(states))
                .orElseGet(() -> Cohort.equalOver(states.living()));
        return ProfileTable.of(states, ages, cohort, rates, job.scenario().get(Keys.LEVEL));
    }
}
