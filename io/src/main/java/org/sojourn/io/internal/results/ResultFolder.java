package org.sojourn.io.internal.results;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.sheet.InputFile;
import org.sojourn.model.BadInputException;

/**
 * Makes the files of a run appear whole or not at all. They are written into a hidden folder beside their places, and
 * renamed into them only when all are on the disk.
 */
public final class ResultFolder implements AutoCloseable {
    private final Path folder;
    private final Collection<InputFile> inputs;
    private final List<String> names = new ArrayList<>();
    private final Deque<Path> created = new ArrayDeque<>();
    private final Thread onExit = new Thread(this::discard);
    private @Nullable Path stage;
    private boolean over;

    /** Nothing is made until the first file is asked for. */
    public ResultFolder(Path folder, Collection<InputFile> inputs) {
        this.folder = folder;
        this.inputs = inputs;
    }

    public Path path() {
        return folder;
    }

    /** The names of the files so far. */
    public synchronized List<String> names() {
        return List.copyOf(names);
    }

    /** Where to write a file that is to have this name. */
    public synchronized Path file(String name) {
        try {
            Path target = folder.resolve(name);
            if (Files.isDirectory(target)) {
                throw new BadInputException(target + " is a folder; move it, or choose another place with --out");
            }
            for (InputFile input : inputs) {
                if (Files.exists(target) && Files.exists(input.path()) && Files.isSameFile(target, input.path())) {
                    throw new BadInputException(target
                            + " is an input of this run, and would be overwritten; choose another folder with --out");
                }
            }
            if (!names.contains(name)) {
                names.add(name);
            }
            return stage().resolve(name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path stage() throws IOException {
        if (over) {
            throw new IOException("the run was stopped");
        }
        if (stage == null) {
            Runtime.getRuntime().addShutdownHook(onExit);
            create(folder.toAbsolutePath());
            stage = Files.createTempDirectory(folder, ".unfinished-");
            created.push(stage);
        }
        return stage;
    }

    private void create(Path directory) throws IOException {
        if (Files.isDirectory(directory)) {
            return;
        }
        if (Files.exists(directory)) {
            throw new BadInputException(directory + " is a file; give --out a folder");
        }
        create(Objects.requireNonNull(directory.getParent()));
        created.push(Files.createDirectories(directory));
    }

    /** Puts all files in their places, in the order of their making. If one cannot be, the earlier ones are restored. */
    public synchronized void commit() {
        Deque<String> placed = new ArrayDeque<>();
        try {
            Path from = stage();
            for (String name : names) {
                for (Path file : filesOf(name)) {
                    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
                keepEarlier(name);
            }
            try {
                for (String name : names) {
                    if (Files.isDirectory(from.resolve(name))) {
                        Files.deleteIfExists(folder.resolve(name));
                    }
                    Files.move(from.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                    placed.push(name);
                }
            } catch (IOException e) {
                for (String name : placed) {
                    restore(name);
                }
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A result is one file, or from a cluster a folder of parts. */
    synchronized List<Path> filesOf(String name) throws IOException {
        try (Stream<Path> files = Files.walk(stage().resolve(name))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private Path earlier(String name) {
        return Objects.requireNonNull(stage).resolve("earlier-" + name);
    }

    private void keepEarlier(String name) throws IOException {
        if (Files.exists(folder.resolve(name))) {
            try {
                Files.createLink(earlier(name), folder.resolve(name));
            } catch (UnsupportedOperationException | FileSystemException e) {
                Files.copy(folder.resolve(name), earlier(name));
            }
        }
    }

    private void restore(String name) throws IOException {
        Files.move(folder.resolve(name), stage().resolve(name), StandardCopyOption.ATOMIC_MOVE);
        if (Files.exists(earlier(name))) {
            Files.move(earlier(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void forget(File staged) {
        created.push(staged.toPath());
        Stream.ofNullable(staged.listFiles()).flatMap(Arrays::stream).forEach(this::forget);
    }

    /** Removes the hidden folder, and any other that this run made and left empty. */
    private synchronized void discard() {
        over = true;
        if (stage != null) {
            for (String name : names) {
                forget(stage.resolve(name).toFile());
                created.push(earlier(name));
            }
        }
        // A folder that holds anything is refused, which is what keeps the results.
        created.forEach(path -> path.toFile().delete());
        created.clear();
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException e) {
            // The program is exiting already, and the hook finds nothing left to do.
        }
    }
}
