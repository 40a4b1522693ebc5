package org.sojourn.io.internal.scenario;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import org.sojourn.analytic.internal.projection.Migration;
import org.sojourn.model.Law;

/** The keys of a scenario's projection. */
public final class ProjectionKeys {
    /** Rogers and Castro's (1981) standard schedule. */
    static final Law STANDARD_SCHEDULE =
            Law.gompertz(0.02, -0.1).plus(Law.peak(0.06, 0.1, 20, 0.4)).plus(Law.constant(0.003));

    private static final List<Key<?>> ALL = new ArrayList<>();

    static final Key<DataEntry> POPULATION = key("population", DataEntry::of, "");
    static final Key<DataEntry> FERTILITY = key("fertility", DataEntry::of, "");
    public static final Key<Double> START = key("start", setting -> setting.number(0, 1e5), "");
    public static final Key<Double> END = key("end", setting -> setting.number(0, 1e5), "");
    public static final Key<Long> STEP = key("step", setting -> setting.whole(1, 50), "");
    public static final Key<Migration> MIGRATION =
            key("migration", setting -> setting.oneOf(Migration.class), "emigration");
    public static final Key<Boolean> OLDER_RULES = key(
            "rules",
            setting -> setting.oneOf(Map.of("buettner-muenz", false, "willekens-rogers", true)),
            "buettner-muenz");

    /** With 0, the fertility counts daughters only. */
    static final Key<Double> SEX_RATIO =
            key("sex-ratio", setting -> setting.isNumber() && setting.number() == 0 ? 0 : setting.number(0.5, 2), "");

    static final Key<DataEntry> FLOWS = key("flows", DataEntry::of, "");
    static final Key<Double> FLOW_YEARS = key("flow-years", setting -> setting.number(0.01, 100), "1");
    static final Key<Law> SCHEDULE = key("schedule", LawSettings::term, "");
    static final Key<DataEntry> IMMIGRATION = key("immigration", DataEntry::of, "");
    static final Key<Map<String, Double>> IMMIGRANTS =
            key("immigrants", setting -> setting.map(value -> value.number(0, 1e12)), "");
    static final Key<DataEntry> NATIONAL = key("national", DataEntry::of, "");
    static final Key<SortedMap<Double, Double>> TOTALS = key("totals", Setting::numbersByNumber, "");
    static final Key<List<String>> EXEMPT = key("exempt", setting -> setting.list(Setting::text), "");
    public static final Key<Boolean> FULL_DETAIL =
            key("detail", setting -> setting.oneOf(Map.of("usual", false, "full", true)), "usual");
    public static final Key<Boolean> SIMULATE = key("simulate", Setting::flag, "false");
    public static final Key<Double> FRACTION = key("fraction", setting -> setting.number(1e-9, 1), "");
    public static final Key<Long> REPLICATES = key("replicates", setting -> setting.whole(1, 1_000_000), "20");

    private ProjectionKeys() {}

    static List<Key<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    private static <T> Key<T> key(String name, Function<Setting, T> reader, String usual) {
        Key<T> key = new Key<>(
                "projection." + name,
                reader,
                Optional.of(usual).filter(text -> !text.isEmpty()).map(text -> Setting.ofText("", text)));
        ALL.add(key);
        return key;
    }
}
