package org.sojourn.io.internal.plausibility;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.sojourn.io.internal.data.Group;
import org.sojourn.io.internal.sheet.Reading;
import org.sojourn.model.internal.Faults;
import org.sojourn.model.internal.Words;

/** Throws refusals at once, and keeps warnings so that each is given once, however many groups it holds for. */
public final class FindingLog {
    private static final int GROUPS_NAMED = 3;

    private final Map<Finding, Set<Group>> warnings = new LinkedHashMap<>();

    /** Reports findings at once, where no further groups follow. */
    public static void report(Group group, List<Finding> found, Reading reading) {
        FindingLog findings = new FindingLog();
        findings.add(group, found);
        findings.warn(reading);
    }

    /** Throws every refusal among them at once. The caller names the group in those. */
    public void add(Group group, List<Finding> found) {
        Faults refusals = new Faults();
        found.stream()
                .filter(finding -> finding.severity() == Finding.Severity.REFUSAL)
                .forEach(finding -> refusals.add(finding.toString()));
        refusals.throwIfAny();
        found.forEach(finding -> warnings.computeIfAbsent(finding, unused -> new LinkedHashSet<>())
                .add(group));
    }

    public void warn(Reading reading) {
        warnings.forEach((finding, groups) -> reading.warn(
                groups.size() == 1
                        ? groups.iterator().next().says(finding.toString())
                        : named(groups) + ": " + finding));
        warnings.clear();
    }

    private static String named(Set<Group> groups) {
        return groups.stream().limit(GROUPS_NAMED).map(Group::toString).collect(Collectors.joining("; "))
                + (groups.size() > GROUPS_NAMED
                        ? " and " + Words.count(groups.size() - GROUPS_NAMED, "more group")
                        : "");
    }
}
