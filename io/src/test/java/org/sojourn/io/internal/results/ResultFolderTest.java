package org.sojourn.io.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.FolderFixture;

/** The files of a run appear together or not at all. */
class ResultFolderTest extends FolderFixture {
    private Map<String, String> contents() throws IOException {
        try (Stream<Path> files = Files.list(result(""))) {
            return files.collect(Collectors.toMap(
                    file -> file.getFileName().toString(), file -> Files.isDirectory(file) ? "folder" : text(file)));
        }
    }

    @Test
    void ifOneFileCannotBePlacedTheOthersAreTakenBack() throws IOException {
        Files.createDirectory(result(""));
        write("out/a", "earlier");
        try (ResultFolder results = new ResultFolder(result(""), List.of())) {
            for (String name : List.of("a", "b", "c")) {
                Files.writeString(results.file(name), "new");
            }
            Files.createDirectories(result("c/in the way"));
            assertThatThrownBy(results::commit).isInstanceOf(UncheckedIOException.class);
        }
        assertThat(contents()).isEqualTo(Map.of("a", "earlier", "c", "folder"));
    }

    /** The digest of "abc" is the first example of FIPS 180. */
    @Test
    void aStreamHasTheDigestOfItsFile() throws IOException {
        try (ResultFolder results = new ResultFolder(result(""), List.of())) {
            OutputStream out = results.stream("a");
            out.write("abc".getBytes(StandardCharsets.UTF_8));
            out.close();
            out.close();
            assertThat(results.digestOf(results.filesOf("a").get(0)))
                    .isEqualTo(WrittenFiles.digestOf(results.file("a")))
                    .startsWith("ba7816bf8f01cfea");
        }
    }
}
