package org.sojourn.study.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.sojourn.io.internal.files.InputLog;
import org.sojourn.io.internal.results.ResultFolder;
import org.sojourn.io.internal.results.WrittenFiles;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.study.internal.scenario.FrailtyBaseline;
import org.sojourn.study.internal.scenario.ScenarioKeys;
import org.sojourn.study.internal.scenario.ScenarioSettings;

/** run.json: what was asked, what was read and written, and how long it took. */
public final class RunRecord {

    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    public RunRecord(String command) {
        put("format", ScenarioKeys.FORMAT_VERSION);
        put("version", ProgramVersion.number());
        put("command", command);
    }

    /** Adds a string, number or boolean, or a list or map of them. */
    public void put(String key, Object value) {
        fields.put(key, value);
    }

    public <T> T timed(String step, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        seconds.merge(step, Math.round((System.nanoTime() - start) / 1e6) / 1e3, Double::sum);
        return result;
    }

    /** Writes the record as the folder's last file. */
    void write(ScenarioSettings scenario, InputLog inputLog, ResultFolder folder) {
        put("seed", scenario.get(ScenarioKeys.SEED));
        put("generator", scenario.get(ScenarioKeys.GENERATOR).name());
        FrailtyBaseline.of(scenario).ifPresent(baseline -> put("baseline", MessageText.key(baseline)));
        put("settings", nested(scenario.used()));
        put(
                "inputs",
                inputLog.digests().entrySet().stream()
                        .map(input -> file(input.getKey().name(), input.getValue()))
                        .toList());
        try {
            List<Object> outputs = new ArrayList<>();
            for (String name : folder.names()) {
                Path stage = Objects.requireNonNull(folder.file(name).getParent());
                for (Path file : folder.filesOf(name)) {
                    outputs.add(file(stage.relativize(file).toString(), folder.digestOf(file)));
                }
            }
            put(WrittenFiles.OUTPUTS, outputs);
            put(
                    WrittenFiles.EARLIER_OUTPUTS,
                    folder.written().remainingBeside(folder.names()).entrySet().stream()
                            .map(earlier -> file(earlier.getKey(), earlier.getValue()))
                            .toList());
            put("timings", seconds);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (JsonGenerator json = new JsonFactory().createGenerator(bytes)) {
                write(json.useDefaultPrettyPrinter(), fields);
            }
            String text = bytes.toString(StandardCharsets.UTF_8).strip();
            Files.writeString(
                    folder.file(WrittenFiles.RECORD),
                    WrittenFiles.withOwnDigest(
                            text.substring(0, text.length() - 1).strip()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> file(String path, String sha256) {
        return new TreeMap<>(Map.of("path", path, "sha256", sha256));
    }

    /** Turns simulation.people into people within simulation, as in a scenario. */
    private static Map<String, Object> nested(Map<String, Object> byPath) {
        Map<String, Object> top = new TreeMap<>();
        Map<String, Map<String, Object>> sections = new TreeMap<>();
        byPath.forEach((path, value) -> {
            int dot = path.indexOf('.');
            (dot < 0 ? top : sections.computeIfAbsent(path.substring(0, dot), name -> new TreeMap<>()))
                    .put(path.substring(dot + 1), typed(value));
        });
        top.putAll(sections);
        return top;
    }

    /** Settings are text; those that JSON would write the same without quotation marks go without. */
    private static Object typed(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(RunRecord::typed).toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> fields = new LinkedHashMap<>();
            map.forEach((key, field) -> fields.put(key, typed(field)));
            return fields;
        }
        String text = value.toString();
        if (text.matches("-?(0|[1-9][\\d_]*)(\\.\\d+)?([eE][-+]?\\d{1,2})?")) {
            return new BigDecimal(new BigDecimal(text.replace("_", "")).toPlainString());
        }
        return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            // The order of other maps can differ from run to run.
            for (Map.Entry<?, ?> field :
                    (map instanceof LinkedHashMap ? map : new TreeMap<Object, Object>(map)).entrySet()) {
                json.writeFieldName(field.getKey().toString());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
