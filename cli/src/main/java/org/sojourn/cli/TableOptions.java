package org.sojourn.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.scenario.Keys;
import picocli.CommandLine.Option;

/** Flags for building a table. */
final class TableOptions {
    @Option(
            names = "--method",
            order = 10,
            paramLabel = "NAME",
            description =
                    "exact (default), linear, mean-duration, cubic, iterative, exponential; for one living state also reed-merrell, greville, keyfitz-frauenthal.")
    private @Nullable String method;

    @Option(
            names = "--approach",
            order = 11,
            paramLabel = "NAME",
            description = "What the rates count: movement (default), transition, mixed, rogers.")
    private @Nullable String approach;

    @Option(
            names = "--ax",
            order = 12,
            split = ",",
            paramLabel = "AGE=YEARS",
            description = "Mean years into an age group at death.")
    private @Nullable List<String> ax;

    @Option(
            names = "--infant",
            order = 13,
            paramLabel = "RULE",
            description = "ax of infants: coale-demeny, andreev-kingkade, or a number.")
    private @Nullable String infant;

    @Option(
            names = "--sex",
            order = 14,
            paramLabel = "SEX",
            description = "For the infant rule: female, male or both. Default: as the data show.")
    private @Nullable String sex;

    @Option(
            names = "--person-years",
            order = 15,
            paramLabel = "RULE",
            description = "cubic replaces the method's own person-years.")
    private @Nullable String personYears;

    @Option(
            names = "--formula",
            order = 18,
            paramLabel = "NAME",
            description = "For sampling errors: delta, chiang or chiang-silcocks.")
    private @Nullable String formula;

    void addTo(Flags flags) {
        flags.text(Keys.FORMULA, "--formula", formula);
        flags.text(Keys.METHOD, "--method", method);
        flags.text(Keys.APPROACH, "--approach", approach);
        flags.pairs(Keys.AX, "--ax", ax);
        flags.text(Keys.INFANT, "--infant", infant);
        flags.text(Keys.SEX, "--sex", sex);
        flags.text(Keys.CUBIC_YEARS, "--person-years", personYears);
    }
}
