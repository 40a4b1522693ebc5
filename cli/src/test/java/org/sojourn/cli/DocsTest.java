package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sojourn.model.Examples;

/**
 * The README and the manual, followed as a reader would.
 *
 * <p>Every line of an {@code sh} block that starts with {@code sojourn} or {@code ./sojourn} is run as it stands, in
 * the page's order, in a folder that holds only a copy of {@code configs/}. Left out are the pages of {@link #NOT_RUN},
 * and a command whose comment tells the reader that it is {@code slow}; of that, only the flags are checked.
 */
class DocsTest extends ProgramTest {
    /** Their commands are benchmarks, or need Spark, Maven or an installed program. */
    private static final Set<String> NOT_RUN =
            Set.of("docs/performance.md", "docs/cluster.md", "docs/library.md", "docs/install.md");

    private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)\n(.*?)^ *```$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ *(?:\\./)?sojourn +(.*)$");
    private static final Pattern SLOW = Pattern.compile(" #.*\\bslow\\b");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");
    private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*");
    private static final Pattern CODE = Pattern.compile("`([^`]+)`");
    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");

    static List<String> pages() throws IOException {
        try (Stream<Path> files = Files.list(Examples.file("docs"))) {
            return Stream.concat(Stream.of("README.md"), files.map(file -> "docs/" + file.getFileName()))
                    .filter(name -> name.endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    static List<String> pagesToRun() throws IOException {
        return pages().stream()
                .filter(page -> !NOT_RUN.contains(page) && !commands(page).isEmpty())
                .toList();
    }

    private static List<String> commands(String page) {
        return BLOCK.matcher(text(Examples.file(page)))
                .results()
                .filter(block -> block.group(1).equals("sh"))
                .flatMap(block -> all(COMMAND, block.group(2).replace("\\\n", " "), 1).stream())
                .toList();
    }

    private static List<String> all(Pattern pattern, String text, int group) {
        return pattern.matcher(text).results().map(found -> found.group(group)).toList();
    }

    private static String prose(Path page) {
        return BLOCK.matcher(text(page)).replaceAll("");
    }

    private static List<String> words(String command) {
        return WORD.matcher(command)
                .results()
                .takeWhile(word -> !word.group().startsWith("#"))
                .map(word ->
                        word.group(3) != null ? word.group(3) : word.group(2) != null ? word.group(2) : word.group(1))
                .toList();
    }

    private static List<String> flagsOf(String command) {
        return all(FLAG, bare(command, "--help").done().out().replaceAll("--\\[no-](\\S+)", "--$1 --no-$1"), 0);
    }

    /** Runs a page's commands. It is a process of its own because Java cannot change its working folder. */
    static final class Reader {
        private Reader() {}

        public static void main(String[] commands) {
            for (String command : commands) {
                System.out.println("$ sojourn " + command);
                int code = Sojourn.run(Console.ofProcess(), words(command).toArray(String[]::new));
                if (code != 0) {
                    System.exit(code);
                }
            }
            System.exit(0);
        }
    }

    private Run follow(List<String> commands) throws IOException, InterruptedException {
        Path configs = Examples.file("configs");
        try (Stream<Path> files = Files.walk(configs)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve("configs").resolve(configs.relativize(file)));
            }
        }
        List<String> line = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                // Short runs gain nothing from the optimising compiler.
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Reader.class.getName()));
        line.addAll(commands);
        Path screen = folder.resolve("screen.txt");
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as(commands + " end")
                    .isTrue();
            return new Run(process.exitValue(), text(screen), "");
        } finally {
            process.destroyForcibly();
        }
    }

    @ParameterizedTest
    @MethodSource("pagesToRun")
    void theCommandsSucceed(String page) throws IOException, InterruptedException {
        List<String> quick = new ArrayList<>();
        for (String command : commands(page)) {
            if (SLOW.matcher(command).find()) {
                List<String> words = words(command);
                assertThat(flagsOf(words.get(0))).containsAll(all(FLAG, String.join(" ", words), 0));
            } else {
                quick.add(command);
            }
        }
        assertThat(quick).as("commands of " + page + " that are not slow").isNotEmpty();
        assertThat(follow(quick).done().out()).contains(quick);
    }

    @Test
    void aCommandThatFailsIsNoticed() throws IOException, InterruptedException {
        Run run = follow(List.of("table 'no such.csv'  # a comment", "--version"));
        assertThat(run.code()).isEqualTo(2);
        assertThat(run.out()).contains("no file no such.csv").doesNotContain("--version");
    }

    @Test
    void theFlagsInTheTextExist() throws IOException {
        Set<String> known = new HashSet<>();
        all(Pattern.compile("(?m)^  ([a-z-]+)  "), bare("--help").out(), 1)
                .forEach(command -> known.addAll(flagsOf(command)));
        List<String> named = new ArrayList<>();
        for (String page : pages()) {
            if (!NOT_RUN.contains(page)) {
                all(CODE, prose(Examples.file(page)), 1).forEach(code -> named.addAll(all(FLAG, code, 0)));
            }
        }
        assertThat(named).contains("--people").isSubsetOf(known);
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        List<String> links = new ArrayList<>();
        List<String> broken = new ArrayList<>();
        for (String page : pages()) {
            Path file = Examples.file(page);
            LINK.matcher(prose(file)).results().forEach(link -> {
                Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
                links.add(link.group());
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page + ": " + link.group().substring(1));
                }
            });
        }
        assertThat(links).anyMatch(link -> link.contains("#"));
        assertThat(broken).isEmpty();
    }

    /** The names that GitHub gives to a page's headings. */
    private static List<String> anchors(Path page) {
        return all(HEADING, prose(page), 1).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N} _-]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
