package org.sojourn.io.internal.scenario;

import java.util.Optional;
import java.util.function.Function;
import org.sojourn.analytic.internal.method.Alterations;
import org.sojourn.analytic.internal.method.ChanceBasis;
import org.sojourn.analytic.internal.method.Chances;
import org.sojourn.analytic.internal.method.Closure;
import org.sojourn.analytic.internal.method.Recipe;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.internal.Words;

/** Makes the basis that a scenario asks for from one group's probabilities, and says how their table ends. */
final class ChanceSettings {
    private static final String HOW_TO_CLOSE =
            "; for a complete table give the expectancy there, as in --open 6.5, or a law, as in --open kannisto";

    private final Scenario scenario;
    private final Reading reading;
    private final Optional<Closure> closure;

    ChanceSettings(Scenario scenario, Reading reading) {
        this.scenario = scenario;
        this.reading = reading;
        closure = scenario.get(Keys.OPEN);
    }

    ChanceBasis basis(Chances given, Function<AgeGrid, Recipe> recipe, Alterations alterations, Shaping shaping) {
        Chances chances = ended(given);
        ChanceBasis basis = ChanceBasis.of(
                chances,
                recipe.apply(chances.frame().ages()),
                scenario.gives(Keys.METHOD),
                alterations,
                shaping::model,
                shaping.fits());
        double end = basis.frame().ages().end();
        if (closure.isEmpty()
                && (Double.isInfinite(end) || !scenario.gives(Keys.BETWEEN))
                && end >= chances.frame().ages().end()) {
            ending(chances).ifPresent(reading::warn);
        }
        return basis;
    }

    /** With the open group that 'open' asks for. */
    private Chances ended(Chances given) {
        if (closure.isEmpty()) {
            boolean byRate = scenario.gives(Keys.OPEN) && given.ending() == Chances.Ending.SURVIVORS;
            return byRate ? given.withLastRepeated() : given;
        }
        Chances chances = given.ending() == Chances.Ending.REPEATED
                ? given.until(lastStart(given.frame().ages()))
                : given;
        // A given expectancy holds from where the table's open group starts, whatever data come later.
        return scenario.find(Keys.AGES)
                .filter(ages -> closure.get().isExpectancy())
                .map(ages -> chances.until(ages.isOpen() ? lastStart(ages) : ages.end()))
                .orElse(chances);
    }

    private static double lastStart(AgeGrid ages) {
        return ages.start(ages.size() - 1);
    }

    private static Optional<String> ending(Chances chances) {
        AgeGrid ages = chances.frame().ages();
        String last = Words.plain(lastStart(ages));
        String end = Words.plain(ages.end());
        String unknown = "probabilities do not say how long people live past their last age, " + end + HOW_TO_CLOSE;
        double step = chances.stepYears().get(chances.stepYears().size() - 1);
        return Optional.of(
                        switch (chances.ending()) {
                            case SURVIVORS ->
                                "some outlive the last row, which is taken to run from age " + last + " to " + end
                                        + ". The " + unknown;
                            case YEARS_UNKNOWN ->
                                "the last row does not say how long those who reach age " + end
                                        + " live on, so their years" + " are not counted" + HOW_TO_CLOSE;
                            case EVERYONE_DIES ->
                                "everyone dies in the last row, which is taken to be one more step, with "
                                        + Words.rounded(
                                                1
                                                        / chances.openRates()
                                                                .orElseThrow()
                                                                .rowSum(0),
                                                3)
                                        + " years lived from age " + last
                                        + " on; if it is an open group, give its expectancy,"
                                        + " as in --open 6.5, or make a partial table with --until " + last;
                            case EXPECTANCY -> "the table is closed by the data's own expectancy in their last row";
                            case REPEATED ->
                                "the last age group, " + last
                                        + "+, is open, so its probabilities are taken to hold in every"
                                        + " later step of " + Words.rounded(step, 3) + (step == 1 ? " year" : " years");
                            case STATED, SURVIVORSHIP ->
                                ages.isOpen()
                                                || Chances.everyoneDies(
                                                        chances.byGroup().get(ages.size() - 1))
                                        ? ""
                                        : unknown;
                        })
                .filter(warning -> !warning.isEmpty());
    }
}
