package org.sojourn.io.internal.results;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sojourn.io.internal.files.FileDigests;
import org.sojourn.io.internal.files.InputFile;
import org.sojourn.model.BadInputException;

/**
 * Makes the files of a run appear whole or not at all. They are written into a hidden folder beside their places, and
 * renamed into them only when all are on the disk. A file that Sojourn did not write is moved aside, never replaced.
 */
public final class ResultFolder implements AutoCloseable {
    private final Path folder;
    private final Collection<InputFile> inputs;
    private final List<String> names = new ArrayList<>();
    private final Deque<Path> created = new ArrayDeque<>();
    private final Thread onExit = new Thread(this::discard);
    private final Map<String, String> asideNames = new LinkedHashMap<>();
    private final Set<String> examined = new HashSet<>();
    private final Map<Path, String> digests = new ConcurrentHashMap<>();
    private @Nullable WrittenFiles written;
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

    /** The same as a stream. Its digest is taken on the way, which spares reading a large file again. */
    public synchronized OutputStream stream(String name) {
        Path file = file(name);
        digests.remove(file);
        MessageDigest digest = FileDigests.newSha256();
        try {
            return new DigestOutputStream(Files.newOutputStream(file), digest) {
                @Override
                public void close() throws IOException {
                    super.close();
                    digests.putIfAbsent(file, FileDigests.finished(digest));
                }
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The SHA-256 of one of the {@link #filesOf} a result. */
    public String digestOf(Path file) throws IOException {
        String known = digests.get(file);
        return known != null ? known : WrittenFiles.digestOf(file);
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

    public synchronized WrittenFiles written() {
        if (written == null) {
            written = new WrittenFiles(folder);
        }
        return written;
    }

    /** Whether an earlier run wrote a file of this name, and this one leaves it there. */
    public synchronized boolean keepsEarlierResult(String name) {
        return !names.contains(name) && written().lists(name);
    }

    /** Finds other names for the files that stand in the way of the results so far and their record, and says so. */
    public synchronized List<String> planRoom() {
        return Stream.concat(names.stream(), Stream.of(WrittenFiles.RECORD))
                .distinct()
                .flatMap(name -> planRoom(name).stream())
                .toList();
    }

    private Optional<String> planRoom(String name) {
        Path present = folder.resolve(name);
        if (!examined.add(name)
                || !Files.exists(present, LinkOption.NOFOLLOW_LINKS)
                || Files.isDirectory(present)
                || written().mayReplace(name, Objects.requireNonNull(stage).resolve(name))) {
            return Optional.empty();
        }
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        String free = Stream.iterate(1, number -> number + 1)
                .map(number -> name.substring(0, dot) + ".kept-" + number + name.substring(dot))
                .filter(other -> !Files.exists(folder.resolve(other), LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        asideNames.put(name, free);
        return Optional.of(present
                + (written().lists(name)
                        ? " has been changed since Sojourn wrote it"
                        : " is not known to have been written by Sojourn")
                + ", so it is kept as " + free);
    }

    /** Puts all files in their places, in the order of their making. If one cannot be, the earlier ones are restored. */
    public synchronized void commit() {
        Deque<String> placed = new ArrayDeque<>();
        Deque<String> movedAside = new ArrayDeque<>();
        try {
            Path from = stage();
            for (String name : names) {
                for (Path file : filesOf(name)) {
                    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                        channel.force(true);
                    }
                }
                planRoom(name);
                if (!asideNames.containsKey(name)) {
                    keepEarlier(name);
                }
            }
            try {
                for (String name : names) {
                    if (asideNames.containsKey(name)) {
                        // Without an option, a move refuses to replace anything.
                        Files.move(folder.resolve(name), folder.resolve(asideNames.get(name)));
                        movedAside.push(name);
                    } else if (Files.isDirectory(from.resolve(name))) {
                        Files.deleteIfExists(folder.resolve(name));
                    }
                    Files.move(from.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                    placed.push(name);
                }
            } catch (IOException e) {
                for (String name : placed) {
                    restore(name);
                }
                for (String name : movedAside) {
                    Files.move(folder.resolve(Objects.requireNonNull(asideNames.get(name))), folder.resolve(name));
                }
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A result is one file, or from a cluster a folder of parts. */
    public synchronized List<Path> filesOf(String name) throws IOException {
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
