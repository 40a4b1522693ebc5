package org.sojourn.io.internal.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import org.sojourn.model.BadInputException;

/** A file that a run reads, as often as it needs to. A pipe can be read only once, so its bytes are kept. */
public final class InputFile {
    /** Stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final int MOST_SENT_BYTES = 512 << 20;
    private static final int MOST_PIPED_BYTES = 64 << 20;

    private final Path path;
    private final byte @Nullable [] piped;

    public InputFile(Path path, byte @Nullable [] piped) {
        this.path = path;
        this.piped = piped;
    }

    static InputFile of(Path path) {
        try {
            if (path.toString().equals(STANDARD_INPUT)) {
                return new InputFile(path, drain(System.in));
            }
            if (Files.isDirectory(path)) {
                throw new BadInputException(path + " is a folder; name a file in it");
            }
            if (Files.isRegularFile(path) && Files.size(path) > InputLimits.FILE_BYTES) {
                throw new BadInputException(path + " is larger than 8 GB, which is the limit; split it by group");
            }
            try (InputStream in = Files.newInputStream(path)) {
                return new InputFile(path, Files.isRegularFile(path) ? null : drain(in));
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException("there is no file " + path + "; check its name and folder");
        } catch (IOException e) {
            throw unreadable(path.toString(), e);
        }
    }

    private static byte[] drain(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_PIPED_BYTES + 1);
        if (bytes.length > MOST_PIPED_BYTES) {
            throw new BadInputException("more than 64 MB came through a pipe; save it as a file, and name that");
        }
        return bytes;
    }

    public static BadInputException unreadable(String name, Exception cause) {
        if (cause instanceof BadInputException bad) {
            return bad;
        }
        if (cause instanceof InputLimits.Exceeded limit) {
            return limit.at(name);
        }
        Throwable root = cause instanceof UncheckedIOException wrapped ? wrapped.getCause() : cause;
        String reason = root instanceof AccessDeniedException
                ? "permission is denied"
                : Objects.toString(root == null ? null : root.getMessage(), "")
                        .lines()
                        .findFirst()
                        .orElse("");
        // The libraries' own words are for programmers.
        boolean plain = root instanceof IOException
                && !reason.isEmpty()
                && !reason.contains("Exception")
                && reason.length() < 200;
        return new BadInputException(name + " cannot be read: " + (plain ? reason : "it is damaged or cut short")
                + (plain && reason.contains(";") ? "" : "; check that it is whole, and save it again"));
    }

    public Path path() {
        return path;
    }

    public String name() {
        return path.toString().equals(STANDARD_INPUT) ? "standard input" : path.toString();
    }

    /** Where a line is, for a message. */
    public String place(long line) {
        return name() + ", line " + line;
    }

    /** Its contents, unpacked if it is a gzip file. */
    InputStream open() throws IOException {
        return isPacked()
                ? new SizeLimitedStream(new GZIPInputStream(raw(), 1 << 16), size(), InputLimits.FILE_BYTES)
                : raw();
    }

    private boolean isPacked() throws IOException {
        try (InputStream head = raw()) {
            return head.read() == 0x1F && head.read() == 0x8B;
        }
    }

    /** The same in any order, for a format that has its index at its end. */
    public SeekableByteChannel channel() throws IOException {
        if (!isPacked()) {
            return piped != null ? InMemory.channel(piped) : Files.newByteChannel(path);
        }
        try (InputStream in = open()) {
            byte[] bytes = in.readNBytes(MOST_PIPED_BYTES + 1);
            if (bytes.length > MOST_PIPED_BYTES) {
                throw new IOException("it is too large to be read while packed with gzip; unpack it");
            }
            return InMemory.channel(bytes);
        }
    }

    /** A class of its own, so that the library is loaded only for such a file. */
    private static final class InMemory {
        static SeekableByteChannel channel(byte[] bytes) {
            return new SeekableInMemoryByteChannel(bytes);
        }
    }

    public long size() throws IOException {
        return piped != null ? piped.length : Files.size(path);
    }

    /** As they are stored, to be sent elsewhere. */
    public byte[] bytes() {
        try (InputStream in = raw()) {
            if (size() > MOST_SENT_BYTES) {
                throw new BadInputException(name()
                        + " is larger than 512 MB, the most that is sent to a cluster; run 'estimate' on it first");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw unreadable(name(), e);
        }
    }

    private InputStream raw() throws IOException {
        return piped != null ? new ByteArrayInputStream(piped) : Files.newInputStream(path);
    }

    /** Whether its first bytes are these, which is how a format makes itself known. */
    public boolean startsWith(String signature) {
        try (InputStream in = open()) {
            return new String(in.readNBytes(signature.length()), StandardCharsets.ISO_8859_1).equals(signature);
        } catch (IOException e) {
            throw unreadable(name(), e);
        }
    }

    /** Whether it is a workbook or Parquet, whose numbers are stored as such and not typed in anyone's way. */
    public boolean storesNumbers() {
        return startsWith("PK\u0003\u0004") || startsWith("PAR1");
    }

    /** Whether it is all ASCII, with no point and no quotation mark. That is found far sooner than its cells are. */
    public boolean isAsciiWithoutPointsOrQuotes() {
        try (InputStream in = open()) {
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                for (int k = 0; k < read; k++) {
                    if (buffer[k] < 0 || buffer[k] == '.' || buffer[k] == '"') {
                        return false;
                    }
                }
            }
            return true;
        } catch (IOException e) {
            throw unreadable(name(), e);
        }
    }

    public String sha256() {
        try (InputStream in = raw()) {
            return FileDigests.sha256(in);
        } catch (IOException e) {
            throw unreadable(name(), e);
        }
    }
}
