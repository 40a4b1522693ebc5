package org.sojourn.model.internal.messages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class MessageTextTest {
    @Test
    void aFixedNumberIsWrittenAsJavaFormatsIt() {
        DoubleStream edges = DoubleStream.of(
                0,
                -0.0,
                -0.0004,
                0.5,
                2.5,
                1.005,
                999.9995,
                1e3,
                -1e6,
                1e22,
                Double.NaN,
                Double.POSITIVE_INFINITY,
                Double.NEGATIVE_INFINITY);
        SplittableRandom random = new SplittableRandom(1);
        DoubleStream others = random.doubles(2000, -8, 16).map(digits -> Math.pow(10, digits) * random.nextGaussian());
        DoubleStream.concat(edges, others).forEach(number -> {
            for (int decimals = 0; decimals < 7; decimals++) {
                assertThat(MessageText.fixed(number, decimals))
                        .isEqualTo(String.format(Locale.ROOT, "%,." + decimals + "f", number));
            }
        });
    }
}
