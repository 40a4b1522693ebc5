package org.sojourn.io.internal.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.sojourn.analytic.internal.method.CensusRates;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Shape;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.model.internal.Words;

/** One file named in a scenario, with its path as written. */
record DataEntry(String place, Source source, Data.Use use) {
    static DataEntry of(Setting setting) {
        if (!setting.hasFields()) {
            return new DataEntry(setting.place(), Source.of(path(setting)), Data.Use.PLAIN);
        }
        Fields fields = setting.fields(
                "path",
                "where",
                "from",
                "to",
                "columns",
                "ignore",
                "decimal",
                "census",
                "smooth",
                "kind",
                "values",
                "across",
                "per",
                "sheet",
                "until",
                "pool-from",
                "exposure",
                "censored",
                "dates",
                "interval");
        Optional<Path> path = fields.required("path", DataEntry::path);
        Map<String, List<String>> where =
                fields.optional("where", DataEntry::where).orElse(Map.of());
        Map<Column, String> names = fields.optional("columns", DataEntry::names).orElse(Map.of());
        List<String> ignored = fields.optional("ignore", Keys.IGNORE.reader()).orElse(List.of());
        Optional<Numerals> numerals = fields.optional("decimal", Keys.DECIMAL.reader());
        Shape shape = shape(new Lookup() {
            @Override
            public <T> Optional<T> of(Key<T> key) {
                return fields.optional(key.path(), key.reader());
            }
        });
        Data.Use use = new Data.Use(
                fields.optional("from", states -> states.list(Setting::text)).orElse(List.of()),
                fields.optional("to", Setting::text),
                fields.optional("census", rule -> rule.oneOf(CensusRates.class)).orElse(CensusRates.LEDENT),
                fields.optional("smooth", Setting::flag).orElse(false));
        fields.check();
        return new DataEntry(
                setting.place(), new Source(path.orElseThrow(), where, Map.of(), names, ignored, numerals, shape), use);
    }

    /** Finds a key beside a path, or at the top of a scenario. */
    interface Lookup {
        <T> Optional<T> of(Key<T> key);
    }

    static Shape shape(Lookup given) {
        return new Shape(
                given.of(Keys.KIND),
                given.of(Keys.VALUES),
                given.of(Keys.ACROSS),
                given.of(Keys.PER),
                given.of(Keys.SHEET),
                given.of(Keys.UNTIL),
                given.of(Keys.POOL_FROM),
                given.of(Keys.EXPOSURE),
                given.of(Keys.CENSORED),
                given.of(Keys.DATES),
                given.of(Keys.PROBABILITY_INTERVAL));
    }

    static Map<String, List<String>> where(Setting setting) {
        return setting.map(values -> values.list(Setting::text));
    }

    private static Path path(Setting setting) {
        try {
            // A scenario written on Windows must work elsewhere too.
            return Path.of(setting.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw setting.fault(
                    Words.quoted(setting.text()) + " is not a possible path; check it for stray characters");
        }
    }

    private static Map<String, Column> columnsByKey() {
        Map<String, Column> columns =
                new LinkedHashMap<>(Map.of("deaths", Column.EVENTS, "population", Column.EXPOSURE, "mx", Column.RATE));
        EnumSet.allOf(Column.class).forEach(column -> columns.put(column.key(), column));
        return columns;
    }

    static Column column(Setting setting) {
        return setting.oneOf(columnsByKey());
    }

    static Map<Column, String> names(Setting setting) {
        Fields fields = setting.fields(new TreeSet<>(columnsByKey().keySet()));
        Map<Column, String> names = new EnumMap<>(Column.class);
        columnsByKey()
                .forEach((key, column) ->
                        fields.optional(key, Setting::text).ifPresent(name -> names.put(column, name)));
        fields.check();
        return names;
    }
}
