package org.sojourn.cli;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.sojourn.analytic.internal.Course;
import org.sojourn.analytic.internal.method.Conversions;
import org.sojourn.analytic.table.Approach;
import org.sojourn.io.internal.results.Layouts;
import org.sojourn.io.internal.results.ResultFile;
import org.sojourn.io.internal.scenario.Setting;
import org.sojourn.model.internal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "convert",
        description = "Turn rates, probabilities, census counts or l and L into another kind of data.",
        footer = {
            "",
            "Examples:",
            "  sojourn convert rates.csv --method linear --to probability",
            "  sojourn convert transition-rates.csv --approach transition --to movement"
        })
final class ConvertCommand extends ModelCommand {
    private static final String PROBABILITY = "probability";

    @Option(
            names = "--to",
            order = 1,
            required = true,
            paramLabel = "KIND",
            description = "probability, or rates of the approach movement, transition, mixed or rogers.")
    private String target = PROBABILITY;

    @Override
    void work(Job job) {
        Map<String, Function<Course, List<Conversions.Row>>> targets =
                new HashMap<>(Map.of(PROBABILITY, Conversions::toProbabilities));
        EnumSet.allOf(Approach.class)
                .forEach(approach -> targets.put(Words.key(approach), course -> Conversions.toRates(course, approach)));
        Function<Course, List<Conversions.Row>> conversion =
                Setting.ofText("--to", target).oneOf(targets);
        job.record().put("to", target);
        try (ResultFile<Conversions.Row> file =
                job.open("converted", Layouts.converted(target.equalsIgnoreCase(PROBABILITY)))) {
            job.forEachSubject(job.threads(), subject -> subject.basis().tabulation(), (subject, tabulation) -> {
                List<Conversions.Row> rows = conversion.apply(tabulation.course());
                rows.forEach(row -> file.write(subject.group(), row));
                job.warnOfNotes(subject, tabulation.table().build());
                rows.stream()
                        .filter(row -> row.value() < 0)
                        .findFirst()
                        .ifPresent(row -> job.console()
                                .warn(subject.group()
                                        .says("some converted figures are negative, the first for " + row.from()
                                                + " -> " + row.to() + " at age " + row.age())));
                job.console()
                        .print(subject.group()
                                .says("Converted by " + subject.basis().recipe() + ": "
                                        + Words.count(rows.size(), "row")));
            });
        }
    }
}
