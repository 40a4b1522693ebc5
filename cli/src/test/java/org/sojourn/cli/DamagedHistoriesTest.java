package org.sojourn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A flipped bit in histories.parquet never changes the counts. */
class DamagedHistoriesTest extends ProgramTest {
    private byte[] file;
    private int mark;
    private String counts;

    @BeforeEach
    void simulate() throws IOException {
        sojourn("simulate", config("illness-death"), "--people", 20, "--histories")
                .done();
        file = Files.readAllBytes(result("histories.parquet"));
        mark = new String(file, StandardCharsets.ISO_8859_1).lastIndexOf("sojourn-crc32");
        estimate(file).done();
        counts = text(result("counts.csv"));
    }

    private Run estimate(byte[] bytes) {
        return sojourn("estimate", write("h.parquet", bytes), "--ages", "0");
    }

    private byte[] flipped(int place, int bit) {
        byte[] copy = file.clone();
        copy[place] ^= (byte) (1 << bit);
        return copy;
    }

    @Test
    void aFlipAnywhereIsRefusedUnlessItIsInTheChecksumsName() {
        Random random = new Random(1);
        for (int place = 0; place < file.length; place += 1 + random.nextInt(8)) {
            Run run = estimate(flipped(place, random.nextInt(8)));
            if (place >= mark && place < mark + "sojourn-crc32".length()) {
                run.done();
                assertThat(text(result("counts.csv"))).isEqualTo(counts);
            } else {
                run.refused(place < 4 ? "h.parquet" : "damaged");
            }
        }
    }

    /** These are what other readers can verify. */
    @Test
    void thePagesHaveChecksumsOfTheirOwn() {
        file = flipped(mark, 0);
        // The last page ends with the last age.
        estimate(flipped(mark - 4, 0)).refused("as its checksums show");
    }

    @Test
    void aCopyByAnotherProgramIsNotTakenForDamaged() throws IOException {
        Path copy = folder.resolve("copy.parquet");
        query("copy (from '" + result("histories.parquet") + "') to '" + copy + "'");
        assertThat(query("select count(distinct person) from '" + copy + "'")).containsExactly(List.of(20L));
        estimate(Files.readAllBytes(copy)).done();
        assertThat(text(result("counts.csv"))).isEqualTo(counts);
    }
}
