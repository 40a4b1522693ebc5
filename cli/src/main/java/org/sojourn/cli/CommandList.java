package org.sojourn.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine;

/** The commands in the program's help: by purpose, the main job first, a line each. */
final class CommandList implements CommandLine.IHelpSectionRenderer {
    /** A command that is named nowhere goes under the last. */
    private static final List<Map.Entry<String, List<String>>> PURPOSES = List.of(
            Map.entry("Life tables", List.of("run", "table", "simulate", "validate")),
            Map.entry("How sure are they?", List.of("variance", "sample-size", "methods")),
            Map.entry("From a table onward", List.of("compare", "project", "trend")),
            Map.entry("Preparing data", List.of("estimate", "graduate", "heaping", "fit", "convert")),
            Map.entry("Other measures", List.of("standardize", "prevalence", "fertility")),
            Map.entry("Getting started", List.of("check", "init")));

    @Override
    public String render(CommandLine.Help help) {
        Map<String, CommandLine> left = new LinkedHashMap<>(help.commandSpec().subcommands());
        StringBuilder text = new StringBuilder();
        Consumer<String> line = name -> Optional.ofNullable(left.remove(name))
                .ifPresent(command -> text.append(String.format(
                        Locale.ROOT,
                        "  %-12s %s%n",
                        name,
                        command.getCommandSpec().usageMessage().description()[0])));
        for (Map.Entry<String, List<String>> purpose : PURPOSES) {
            text.append(String.format(Locale.ROOT, "%n%s%n", purpose.getKey()));
            purpose.getValue().forEach(line);
        }
        List.copyOf(left.keySet()).forEach(line);
        return text.toString();
    }
}
