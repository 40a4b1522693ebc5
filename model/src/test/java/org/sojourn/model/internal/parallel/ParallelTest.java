package org.sojourn.model.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.sojourn.model.BadInputException;

class ParallelTest {
    @Test
    void resultsArriveInOrder() {
        List<Long> seen = new ArrayList<>();
        Parallel.inOrder(500, 7, number -> number, seen::add);
        assertThat(seen).isEqualTo(LongStream.range(0, 500).boxed().toList());
    }

    @Test
    void aFailureReachesTheCallerAsItWas() {
        BadInputException fault = new BadInputException("the third");
        LongFunction<Long> task = number -> {
            if (number == 3) {
                throw fault;
            }
            return number;
        };
        assertThatThrownBy(() -> Parallel.inOrder(50, 3, task, number -> {})).isSameAs(fault);
    }

    @Test
    void inBatchesEveryResultArrivesOnceAndInOrder() {
        for (int count : new int[] {0, 1, 1023, 1024, 20_001}) {
            List<Integer> seen = new ArrayList<>();
            Parallel.inOrderInBatches(count, 2, number -> number, seen::add);
            assertThat(seen).isEqualTo(IntStream.range(0, count).boxed().toList());
        }
    }
}
