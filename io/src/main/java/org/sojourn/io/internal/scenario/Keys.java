package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sojourn.analytic.internal.method.Closure;
import org.sojourn.analytic.internal.method.Sex;
import org.sojourn.analytic.internal.variance.Formula;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.DataSheet;
import org.sojourn.io.internal.data.DateOrder;
import org.sojourn.io.internal.data.Kind;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.Measure;
import org.sojourn.model.internal.EmptyCells;
import org.sojourn.model.internal.Level;
import org.sojourn.sim.internal.Design;
import org.sojourn.sim.internal.Generator;
import org.sojourn.sim.internal.Seed;
import org.sojourn.validate.Verdict;

/** Every key of a scenario, with its default. */
public final class Keys {
    /** The version of the scenario and result formats. */
    public static final int FORMAT_VERSION = 1;

    /** The most people in one replicate. */
    public static final int LARGEST_STUDY = 50_000_000;

    private static final List<Key<?>> ALL = new ArrayList<>();

    static final Key<Long> FORMAT = key("format", Keys::format);
    public static final Key<String> NAME = key("name", Setting::text);
    static final Key<List<DataEntry>> DATA = key("data", setting -> setting.list(DataEntry::of));
    public static final Key<Map<String, List<String>>> WHERE = key("where", DataEntry::where);
    public static final Key<List<String>> IGNORE = key("ignore", setting -> setting.list(Setting::text));
    public static final Key<Numerals> DECIMAL = key("decimal", setting -> setting.oneOf(Numerals.class));
    public static final Key<List<String>> BY =
            key("by", setting -> setting.list(item -> DataSheet.groupName(item.text())));
    public static final Key<Map<Column, String>> COLUMNS = key("columns", DataEntry::names);
    public static final Key<Kind> KIND = key("kind", setting -> setting.oneOf(Kind.class));
    public static final Key<Column> VALUES = key("values", DataEntry::column);
    public static final Key<String> ACROSS = key("across", Setting::text);
    public static final Key<Double> PER = key("per", setting -> setting.number(1, 1e9));
    public static final Key<String> SHEET = key("sheet", Setting::text);
    public static final Key<Double> UNTIL = key("until", setting -> setting.number(0, 1e6));
    public static final Key<Double> POOL_FROM = key(
            "pool-from",
            setting -> setting.isNumber() ? setting.number(0, 1e6) : setting.oneOf(Map.of("auto", Double.NaN)));
    public static final Key<Source> EXPOSURE =
            key("exposure", setting -> DataEntry.of(setting).source());
    public static final Key<List<String>> CENSORED = key("censored", setting -> setting.list(Setting::text));
    public static final Key<DateOrder> DATES = key("dates", setting -> setting.oneOf(DateOrder.class));
    public static final Key<Double> PROBABILITY_INTERVAL = key("interval", setting -> setting.fraction(1e-4, 200));
    public static final Key<AgeGrid> AGES = key("ages", AgeSettings::grid);
    public static final Key<Map<String, Double>> COHORT = key("cohort", setting -> setting.map(Setting::number));
    static final Key<List<ForceEntry>> FORCES = key("forces", setting -> setting.list(ForceEntry::of));
    static final Key<MemorySettings.Change> CLASSES = key("classes", MemorySettings::classes);
    static final Key<MemorySettings.Frailty> FRAILTY = key("frailty", MemorySettings::frailty);
    public static final Key<Boolean> SMOOTH = key("smooth", Setting::flag, "false");
    public static final Key<Double> YEAR = key("year", setting -> setting.number(0, 1e5));
    public static final Key<Double> BORN = key("born", setting -> setting.number(0, 1e5));
    public static final Key<AgeRange> BETWEEN = key("between", AgeRange::of);
    public static final Key<Optional<Closure>> OPEN = key("open", MethodSettings::closure, "rate");
    public static final Key<Map<String, Double>> ELIMINATE = key("eliminate", MethodSettings::removed);
    static final Key<Map<String, DataEntry>> SUBSTITUTE = key("substitute", setting -> setting.map(DataEntry::of));
    public static final Key<Method> METHOD = key("method", setting -> setting.oneOf(Method.class));
    public static final Key<Approach> APPROACH = key("approach", setting -> setting.oneOf(Approach.class), "movement");
    public static final Key<MethodSettings.Ax> AX = key("ax", MethodSettings::ax);
    public static final Key<MethodSettings.Infant> INFANT = key("infant", MethodSettings::infant);
    public static final Key<Sex> SEX = key("sex", setting -> setting.oneOf(Sex.class));
    public static final Key<Boolean> CUBIC_YEARS =
            key("person-years", setting -> setting.oneOf(Map.of("method", false, "cubic", true)), "method");
    public static final Key<List<Extra>> ALSO = listKey("also", setting -> setting.oneOf(Extra.class));
    public static final Key<Level> LEVEL = key("level", setting -> checked(setting, Level::new), "0.95");
    public static final Key<Long> PEOPLE =
            key("simulation.people", setting -> setting.whole(1, 100_000_000_000_000L), "1000000");
    public static final Key<Long> SEED = key("simulation.seed", Setting::whole, "1");
    public static final Key<Generator> GENERATOR = key("simulation.generator", Keys::generator, Generator.OWN_NAME);
    public static final Key<Double> PRECISION = key("simulation.precision", setting -> setting.number(1e-9, 1e6));
    public static final Key<Boolean> STRATIFIED = key("simulation.stratified", Setting::flag, "false");
    public static final Key<Boolean> HISTORIES = key("simulation.histories", Setting::flag, "false");
    public static final Key<Double> ALPHA =
            key("simulation.alpha", setting -> checked(setting, Verdict::checkedAlpha), "0.001");

    public static final Key<Intervals> INTERVALS =
            key("intervals", setting -> setting.oneOf(Intervals.class), "small-sample");
    public static final Key<Formula> FORMULA = key("formula", setting -> setting.oneOf(Formula.class));
    public static final Key<Long> RESAMPLES = key("resamples", setting -> setting.whole(20, 1_000_000), "1000");
    public static final Key<EmptyCells> EMPTY = key("empty", setting -> setting.oneOf(EmptyCells.class), "refuse");

    public static final Key<Design.Kind> DESIGN =
            key("experiment.design", setting -> setting.oneOf(Design.Kind.class), "cohort");
    public static final Key<List<Long>> SIZES =
            listKey("experiment.sizes", setting -> setting.whole(1, LARGEST_STUDY), "100", "1000", "10000");
    public static final Key<Long> REPLICATES =
            key("experiment.replicates", setting -> setting.whole(2, 1_000_000_000), "2000");
    public static final Key<Double> ENTRY = key("experiment.entry", setting -> setting.number(0, 1e6));
    public static final Key<Double> LOSS = key("experiment.loss", setting -> setting.number(0, 1000), "0");
    public static final Key<Double> YEARS = key("experiment.years", setting -> setting.number(0.01, 200), "5");
    public static final Key<Double> INTERVAL = key("experiment.interval", setting -> setting.number(0.01, 200));
    static final Key<DataEntry> RESIDENTS = key("experiment.population", DataEntry::of);
    public static final Key<List<Double>> ESTIMATED_AGES =
            key("experiment.ages", setting -> setting.list(Setting::number));
    public static final Key<List<Measure>> ESTIMATED_MEASURES =
            key("experiment.measures", setting -> setting.list(Plans::measure));
    public static final Key<EmptyCells> EXPERIMENT_EMPTY =
            key("experiment.empty", setting -> setting.oneOf(EmptyCells.class), "zero");
    public static final Key<Boolean> KEEP_REPLICATES = key("experiment.keep-replicates", Setting::flag, "false");
    public static final Key<Boolean> COVARIANCE = key("experiment.covariance", Setting::flag, "false");

    private Keys() {}

    /** The seed with its generator. Whatever draws random numbers takes both. */
    public static Seed seed(Scenario scenario) {
        return new Seed(scenario.get(SEED), scenario.get(GENERATOR));
    }

    private static Generator generator(Setting setting) {
        String name = setting.text();
        return setting.blame(() -> Generator.named(name));
    }

    private static <T> Key<List<T>> listKey(String path, Function<Setting, T> reader, String... usual) {
        return listed(new Key<>(
                path,
                setting -> setting.list(reader),
                Optional.of(Setting.ofList(
                        "",
                        Arrays.stream(usual)
                                .map(text -> Setting.ofText("", text))
                                .toList()))));
    }

    static List<Key<?>> all() {
        // Collecting them by path fails if two keys share one.
        return List.copyOf(Stream.of(ALL, QuestionSettings.KEYS, ProjectionKeys.all())
                .flatMap(List::stream)
                .collect(Collectors.<Key<?>, String, Key<?>, Map<String, Key<?>>>toMap(
                        Key::path,
                        key -> key,
                        (one, other) -> {
                            throw new IllegalStateException("two keys are named " + one.path());
                        },
                        LinkedHashMap::new))
                .values());
    }

    private static <T> Key<T> key(String path, Function<Setting, T> reader) {
        return listed(new Key<>(path, reader, Optional.empty()));
    }

    private static <T> Key<T> key(String path, Function<Setting, T> reader, String usual) {
        return listed(new Key<>(path, reader, Optional.of(Setting.ofText("", usual))));
    }

    private static <T> Key<T> listed(Key<T> key) {
        ALL.add(key);
        return key;
    }

    static <T> T checked(Setting setting, DoubleFunction<T> check) {
        double number = setting.number();
        return setting.blame(() -> check.apply(number));
    }

    private static long format(Setting setting) {
        if (setting.whole() != FORMAT_VERSION) {
            throw setting.fault("format " + setting.text() + " is not known to this release, which reads format "
                    + FORMAT_VERSION + "; correct it, or use a later release");
        }
        return FORMAT_VERSION;
    }
}
