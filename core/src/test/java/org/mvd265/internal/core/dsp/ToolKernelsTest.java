package org.mvd265.internal.core.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.core.picture.Plane;

/** The 3D tools' and the decoder's kernels agree with their scalar twins, and stay inside their block. */
class ToolKernelsTest {
    private final Random random = new Random(3);

    @ParameterizedTest
    @CsvSource({"128, 8", "256, 8", "512, 8", "128, 10", "256, 10", "512, 10"})
    void vectorsAgreeWithScalars(int vectorBits, int bitDepth) {
        Dsp vector = new Dsp(vectorBits, bitDepth);
        Dsp scalar = new Dsp(0, bitDepth);
        int max = scalar.maxSample;
        for (int width = 8; width <= 64; width += 8) {
            for (int[] line : new int[][] {{0, 255}, {37, -20}, {128, -510}, {32, 1 << 14}, {32, -(1 << 14)}}) {
                Plane[] twins = twins(0, 255);
                scalar.samples(width).scale(twins[0], 64, line[0], line[1], width, 8);
                vector.samples(width).scale(twins[1], 64, line[0], line[1], width, 8);
                assertThat(twins[1].samples).isEqualTo(twins[0].samples);
            }
            Plane source = twins(0, max)[0];
            Plane[] means = twins(0, 255);
            scalar.samples(width).mean(source, 0, source, 67, means[0], 64, width, 8);
            vector.samples(width).mean(source, 0, source, 67, means[1], 64, width, 8);
            assertThat(means[1].samples).isEqualTo(means[0].samples);
            byte[][] bytes = new byte[2][64 * 8];
            scalar.samples(64).narrow(source.samples, 1, 64, bytes[0], 2, width - 3, 8);
            vector.samples(64).narrow(source.samples, 1, 64, bytes[1], 2, width - 3, 8);
            assertThat(bytes[1]).isEqualTo(bytes[0]);
            assertWeightsAgree(scalar.samples(width), vector.samples(width), width, max);
            short[] flags = new short[70];
            flags[width] = (short) (1 << 15 | width);
            flags[66] = 1;
            assertThat(vector.samples(64).usedBits(flags, 1, 68))
                    .isEqualTo(scalar.samples(64).usedBits(flags, 1, 68))
                    .isEqualTo((short) (flags[width] | 1));
            for (int shift = 0; shift < 2; shift++) {
                Plane[] twins = twins(-8192, 8128);
                Plane a = twins(-8192, 8128)[0];
                Plane b = twins(-8192, 8128)[0];
                scalar.samples(width).addDifference(twins[0], a, b, shift, width, 8);
                vector.samples(width).addDifference(twins[1], a, b, shift, width, 8);
                assertThat(twins[1].samples).isEqualTo(twins[0].samples);
            }
        }
    }

    private void assertWeightsAgree(SampleKernels scalar, SampleKernels vector, int width, int max) {
        Weights weights = new Weights();
        weights.first = random.nextInt(-128, 256);
        weights.second = random.nextInt(-128, 256);
        weights.shift = 1 + random.nextInt(8);
        weights.constant = (weights.first + weights.second) * SampleKernels.BIAS;
        Plane a = twins(-12_000, 12_000)[0];
        Plane b = twins(-12_000, 12_000)[0];
        Plane[] twins = twins(0, 255);
        scalar.weigh(a, b, weights, twins[0], 64, width, 8);
        vector.weigh(a, b, weights, twins[1], 64, width, 8);
        assertThat(twins[1].samples).isEqualTo(twins[0].samples);
        Plane near = twins(0, max)[0];
        Plane own = twins(0, max)[0];
        if (width == 8) {
            scalar.addLimited(twins[0], near, own, 32, max / 2, width);
            vector.addLimited(twins[1], near, own, 32, max / 2, width);
            assertThat(twins[1].samples).isEqualTo(twins[0].samples);
        }
    }

    /** Two equal planes, with many samples at either extreme. */
    private Plane[] twins(int min, int max) {
        Plane[] twins = {new Plane(64, 10, 0), new Plane(64, 10, 0)};
        for (int i = 0; i < twins[0].samples.length; i++) {
            twins[0].samples[i] = (short) Math.max(min, Math.min(max, random.nextInt(2 * min - max, 2 * max - min)));
            twins[1].samples[i] = twins[0].samples[i];
        }
        return twins;
    }
}
