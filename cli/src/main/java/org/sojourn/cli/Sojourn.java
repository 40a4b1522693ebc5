package org.sojourn.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.sojourn.model.BadInputException;
import org.sojourn.model.internal.messages.MessageText;
import org.sojourn.study.internal.execution.SimulationBackend;
import org.sojourn.study.internal.results.ProgramVersion;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The program. */
public final class Sojourn {
    static final int DONE = 0;
    static final int VALIDATION_FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int OTHER_FAILURE = 3;

    private Sojourn() {}

    /** Runs a command, and exits with its code. */
    public static void main(String[] arguments) {
        // No flag takes a date or a database, and picocli would load fifty classes to be ready for them.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        System.exit(run(Console.ofProcess(), arguments));
    }

    static CommandLine commandLine(String... arguments) {
        CommandSpec spec = withHelp(
                CommandSpec.create().name("sojourn"),
                "Multistate life tables by formula and by simulation, each checked against the other.");
        spec.usageMessage()
                .footer(
                        "",
                        "Examples:",
                        "  sojourn run configs/us-1980-marriage.yaml",
                        "  sojourn table deaths.csv",
                        "  sojourn simulate --help",
                        "",
                        "Exit codes: 0 done, 1 validation failed, 2 bad input or usage, 3 anything else.");
        CommandLine line = new CommandLine(spec);
        line.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, help -> "");
        line.getHelpSectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, help -> CommandList.lines());
        CommandList.neededFor(arguments)
                .forEach(entry ->
                        line.addSubcommand(entry.name(), entry.command().get().parser()));
        return line;
    }

    /** Picocli's ready-made --help and --version are found by reflection, which is slow to start. */
    static CommandSpec withHelp(CommandSpec spec, String description) {
        spec.versionProvider(() -> new String[] {"sojourn " + ProgramVersion.number()})
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help message and exit.")
                        .build())
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Print version information and exit.")
                        .build());
        spec.usageMessage()
                .description(description)
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100);
        return spec;
    }

    static int run(Console console, String... arguments) {
        CommandLine line = commandLine(arguments);
        line.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, unused) -> misused(console, mistake))
                .setExecutionStrategy(parsed -> execute(console, parsed));
        try {
            int code = line.execute(arguments);
            if (console.out().checkError() && code == DONE) {
                console.errors(List.of("could not write to standard output; any result files are complete"));
                return OTHER_FAILURE;
            }
            return code;
        } catch (VirtualMachineError | LinkageError failure) {
            return failed(console, failure);
        } finally {
            console.flush();
        }
    }

    private static int execute(Console console, ParseResult parsed) {
        Integer helped = CommandLine.executeHelpRequest(parsed);
        if (helped != null) {
            return helped;
        }
        ParseResult own = parsed.subcommand();
        if (own == null) {
            throw new CommandLine.ParameterException(parsed.commandSpec().commandLine(), "a command is missing");
        }
        Command command = (Command) own.commandSpec().userObject();
        try {
            return command.action().applyAsInt(new CommandCall(command, own, console));
        } catch (RuntimeException failure) {
            return failed(console, failure);
        }
    }

    private static int misused(Console console, CommandLine.ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(console.err());
            return BAD_INPUT;
        }
        List<String> misplaced = mistake instanceof CommandLine.UnmatchedArgumentException unknown
                ? unknown.getUnmatched().stream()
                        .map(word -> word.replaceAll("(?s)=.*", ""))
                        .filter(flag -> !CommandList.taking(flag).isEmpty() && command.getParent() != null)
                        .map(flag ->
                                flag + " is only for " + MessageText.some(CommandList.taking(flag)) + "; leave it out")
                        .toList()
                : List.of();
        if (misplaced.isEmpty()) {
            console.errors(List.of(Objects.toString(mistake.getMessage(), "the command is not understood")));
            CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err());
        } else {
            console.errors(misplaced);
        }
        console.err().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    private static int failed(Console console, Throwable failure) {
        if (failure instanceof BadInputException bad) {
            console.errors(bad.faults());
            return BAD_INPUT;
        }
        Optional<Throwable> disk = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(IOException.class::isInstance)
                .findFirst();
        String what;
        if (failure instanceof SimulationBackend.Failure) {
            what = String.valueOf(failure.getMessage());
        } else if (disk.isPresent()) {
            what = "could not write the results ("
                    + (disk.get() instanceof AccessDeniedException ? "permission denied: " : "")
                    + disk.get().getMessage() + "); free some space, or choose another folder with --out";
        } else if (failure instanceof OutOfMemoryError) {
            what = "out of memory; give Java more, as in JAVA_OPTS=-Xmx8g, or use fewer states, ages or threads";
        } else {
            what = "a fault in Sojourn itself (" + failure + "); please report it with your command and input";
        }
        console.errors(List.of(what + ". Earlier results are as they were."));
        if (Boolean.getBoolean("sojourn.trace")) {
            failure.printStackTrace(console.err());
        }
        return OTHER_FAILURE;
    }
}
