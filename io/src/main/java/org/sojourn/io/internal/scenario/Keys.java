package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.sojourn.analytic.internal.method.Closure;
import org.sojourn.analytic.internal.method.Sex;
import org.sojourn.analytic.table.Approach;
import org.sojourn.analytic.table.Method;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.model.AgeGrid;
import org.sojourn.model.internal.Level;
import org.sojourn.validate.Verdict;

/** Every key of a scenario, with its default. */
public final class Keys {
    /** The version of the scenario and result formats. */
    public static final int FORMAT_VERSION = 1;

    private static final List<Key<?>> ALL = new ArrayList<>();

    static final Key<Long> FORMAT = key("format", Keys::format);
    public static final Key<String> NAME = key("name", Setting::text);
    static final Key<List<DataEntry>> DATA = key("data", setting -> setting.list(DataEntry::of));
    public static final Key<Map<String, List<String>>> WHERE = key("where", DataEntry::where);
    public static final Key<List<String>> IGNORE = key("ignore", setting -> setting.list(Setting::text));
    public static final Key<Numerals> DECIMAL = key("decimal", setting -> setting.oneOf(Numerals.class));
    public static final Key<List<String>> BY =
            key("by", setting -> setting.list(item -> item.text().toLowerCase(Locale.ROOT)));
    public static final Key<AgeGrid> AGES = key("ages", AgeSettings::grid);
    public static final Key<Map<String, Double>> COHORT = key("cohort", setting -> setting.map(Setting::number));
    static final Key<List<ForceEntry>> FORCES = key("forces", setting -> setting.list(ForceEntry::of));
    static final Key<MemorySettings.Change> CLASSES = key("classes", MemorySettings::classes);
    static final Key<MemorySettings.Change> FRAILTY = key("frailty", MemorySettings::frailty);
    public static final Key<Boolean> SMOOTH = key("smooth", Setting::flag, "false");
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
    public static final Key<List<Extra>> ALSO = listed(new Key<>(
            "also",
            setting -> setting.list(item -> item.oneOf(Extra.class)),
            Optional.of(Setting.ofList("", List.of()))));
    public static final Key<Level> LEVEL = key("level", setting -> checked(setting, Level::new), "0.95");
    public static final Key<Long> PEOPLE =
            key("simulation.people", setting -> setting.whole(1, 100_000_000_000_000L), "1000000");
    public static final Key<Long> SEED = key("simulation.seed", Setting::whole, "1");
    public static final Key<Boolean> HISTORIES = key("simulation.histories", Setting::flag, "false");
    public static final Key<Double> ALPHA =
            key("simulation.alpha", setting -> checked(setting, Verdict::checkedAlpha), "0.001");

    private Keys() {}

    static List<Key<?>> all() {
        return List.copyOf(ALL);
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
