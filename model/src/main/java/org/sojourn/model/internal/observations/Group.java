package org.sojourn.model.internal.observations;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.internal.messages.MessageText;

/** One of the populations in the data, known by its values in the group columns: sex = female, year = 1980. */
public final class Group {
    /** The only group of data without group columns. */
    public static final Group WHOLE = new Group(Map.of());

    private final Map<String, String> values;
    /** Kept, since a group is looked up for every row of a file. */
    private final Map<String, String> compared;

    private final int hash;

    public Group(Map<String, String> values) {
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        compared = inOneSpelling(this.values);
        hash = compared.hashCode();
    }

    public Map<String, String> values() {
        return values;
    }

    /** The group that this one falls in when only these columns count. */
    public Group within(Collection<String> columns) {
        if (columns.containsAll(values.keySet())) {
            return this;
        }
        Map<String, String> kept = new LinkedHashMap<>(values);
        kept.keySet().retainAll(columns);
        return new Group(kept);
    }

    public Group and(Group other) {
        if (values.isEmpty()) {
            return other;
        }
        Map<String, String> both = new LinkedHashMap<>(values);
        other.values.forEach(both::putIfAbsent);
        return new Group(both);
    }

    /** A message about this group. */
    public String says(String message) {
        return values.isEmpty() ? message : this + ": " + message;
    }

    /** Two files speak of the same group however each spells its sex. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Group group && hash == group.hash && compared.equals(group.compared));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private static Map<String, String> inOneSpelling(Map<String, String> values) {
        Map<String, String> same = values;
        for (Map.Entry<String, String> entry : values.entrySet()) {
            if (SexSpellings.isColumn(entry.getKey())) {
                same = new HashMap<>(same);
                same.put(
                        entry.getKey(),
                        SexSpellings.of(entry.getValue()).map(MessageText::key).orElse(entry.getValue()));
            }
        }
        return same;
    }

    @Override
    public String toString() {
        return MessageText.all(values.entrySet().stream()
                .map(entry -> entry.getKey() + " = " + entry.getValue())
                .toList());
    }
}
