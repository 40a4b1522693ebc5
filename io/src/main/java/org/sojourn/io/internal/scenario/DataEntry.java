package org.sojourn.io.internal.scenario;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sojourn.analytic.internal.method.CensusRates;
import org.sojourn.io.internal.data.Column;
import org.sojourn.io.internal.data.Data;
import org.sojourn.io.internal.data.Source;
import org.sojourn.io.internal.sheet.Numerals;
import org.sojourn.model.internal.Words;

/** One file under {@code data:}, with its path as written. */
record DataEntry(String place, Source source, Data.Use use) {
    static DataEntry of(Setting setting) {
        if (!setting.hasFields()) {
            return new DataEntry(setting.place(), Source.of(path(setting)), Data.Use.PLAIN);
        }
        Fields fields =
                setting.fields("path", "where", "from", "to", "columns", "ignore", "decimal", "census", "smooth");
        Optional<Path> path = fields.required("path", DataEntry::path);
        Map<String, List<String>> where =
                fields.optional("where", DataEntry::where).orElse(Map.of());
        Map<Column, String> names = fields.optional("columns", DataEntry::names).orElse(Map.of());
        List<String> ignored = fields.optional("ignore", Keys.IGNORE.reader()).orElse(List.of());
        Optional<Numerals> numerals = fields.optional("decimal", Keys.DECIMAL.reader());
        Data.Use use = new Data.Use(
                fields.optional("from", states -> states.list(Setting::text)).orElse(List.of()),
                fields.optional("to", Setting::text),
                fields.optional("census", rule -> rule.oneOf(CensusRates.class)).orElse(CensusRates.LEDENT),
                fields.optional("smooth", Setting::flag).orElse(false));
        fields.check();
        return new DataEntry(
                setting.place(), new Source(path.orElseThrow(), where, Map.of(), names, ignored, numerals), use);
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

    private static Map<Column, String> names(Setting setting) {
        Fields fields =
                setting.fields(Arrays.stream(Column.values()).map(Column::key).toList());
        Map<Column, String> names = new EnumMap<>(Column.class);
        for (Column column : Column.values()) {
            fields.optional(column.key(), Setting::text).ifPresent(name -> names.put(column, name));
        }
        fields.check();
        return names;
    }
}
