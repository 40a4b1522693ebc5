package org.sojourn.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.results.ResultFolder;
import org.sojourn.model.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "init",
        description = "Write a commented scenario to start from, with synthetic data beside it.",
        footer = {"", "Example:", "  sojourn init my-study.yaml", "  sojourn run my-study.yaml"})
final class InitCommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable Sojourn program;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The scenario, or a folder for it. Default: scenario.yaml.")
    private Path file = Path.of("scenario.yaml");

    @Override
    public Integer call() throws IOException {
        boolean named = file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml");
        Path scenario = named ? file : file.resolve("scenario.yaml");
        String data = String.valueOf(scenario.getFileName()).replaceAll("\\.\\w+$", "") + "-synthetic.csv";
        for (Path taken : List.of(scenario, scenario.resolveSibling(data))) {
            if (Files.exists(taken, LinkOption.NOFOLLOW_LINKS)) {
                throw new BadInputException(taken + " exists already, and is left as it is; name another file");
            }
        }
        try (ResultFolder folder = new ResultFolder(scenario.resolveSibling("."), List.of())) {
            Files.writeString(folder.file(data), Sojourn.resource("starter.csv"));
            Files.writeString(
                    folder.file(String.valueOf(scenario.getFileName())),
                    Sojourn.resource("starter.yaml").replace("starter.csv", "'" + data.replace("'", "''") + "'"));
            folder.commit();
        }
        Objects.requireNonNull(program)
                .console()
                .print("Wrote " + scenario + " and " + data + ". Next: sojourn run " + scenario);
        return Sojourn.DONE;
    }
}
