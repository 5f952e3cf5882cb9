package org.mvd265.internal.core.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.transform.Transformer;

/** Every vector kernel agrees with its scalar twin, at every vector and block width, and stays inside its block. */
class KernelsTest {
    private static final int[] WIDTHS = {4, 8, 12, 16, 24, 32, 48, 64};

    private final Random random = new Random(1);
    private Dsp scalar = Dsp.scalar();
    private Dsp vector;
    private int max;

    private void choose(int bits, int bitDepth) {
        scalar = new Dsp(0, bitDepth);
        vector = new Dsp(bits, bitDepth);
        max = scalar.maxSample;
    }

    @ParameterizedTest
    @CsvSource({"128, 8", "256, 8", "512, 8", "128, 10", "256, 10", "512, 10"})
    void measures(int bits, int bitDepth) {
        choose(bits, bitDepth);
        List<Plane[]> pairs = List.of(
                new Plane[] {plane(0, max), plane(0, max)},
                new Plane[] {plane(0, 0), plane(max, max)},
                new Plane[] {plane(100, 104), plane(100, 104)});
        for (int width : WIDTHS) {
            for (Plane[] pair : pairs) {
                int height = width == 64 ? 64 : 4 + width / 8 * 4;
                Plane a = pair[0];
                Plane b = pair[1];
                assertSame(dsp -> dsp.measures(width).sad(a, 3, b, 85, width, height));
                assertSame(dsp -> dsp.measures(width).sse(a, 3, b, 85, width, height));
                byte[] bytes = new byte[3 + 70 * height];
                scalar.samples(width).narrow(a.samples, 0, a.stride, bytes, 3, 70, height - 1);
                if (bitDepth == 8) {
                    assertSame(dsp -> dsp.measures(width).sse(bytes, 3, 70, b, 85, width, height));
                }
                short[] tight = Arrays.copyOf(a.samples, (height - 1) * a.stride + width);
                assertSame(dsp -> dsp.measures(width).sse(tight, 0, a.stride, b, 85, width, height));
                assertSame(dsp -> dsp.measures(width).satd(a, 3, b, 85, width, height));
                assertSame(dsp -> {
                    Gradients sums = new Gradients();
                    sums.of(a, a.stride + 1);
                    dsp.measures(width).correlate(a, 3, b, 85, sums, width, height);
                    return List.of(sums.xx, sums.xy, sums.yy, sums.xe, sums.ye);
                });
            }
        }
    }

    @Test
    void gradientsTellHowFarABlockHasMoved() {
        Plane reference = waves(0, 0);
        Plane moved = waves(0.5, -0.25);
        int at = reference.index(8, 8);
        Gradients gradients = new Gradients();
        gradients.of(reference, at);
        scalar.measures(16).correlate(moved, at, reference, at, gradients, 16, 16);

        assertThat(2 * gradients.bestX()).isCloseTo(0.5, within(0.06));
        assertThat(2 * gradients.bestY()).isCloseTo(-0.25, within(0.06));
        double error = (double) scalar.measures(16).sse(moved, at, reference, at, 16, 16);
        assertThat(-gradients.change(gradients.bestX(), gradients.bestY())).isCloseTo(error, within(error / 10));
    }

    private static Plane waves(double right, double vertical) {
        Plane plane = new Plane(32, 32, 0);
        for (int i = 0; i < 32 * 32; i++) {
            plane.samples[i] = (short)
                    Math.round(128 + 60 * Math.sin(0.4 * (i % 32 + right)) + 60 * Math.cos(0.4 * (i / 32 + vertical)));
        }
        return plane;
    }

    @Test
    void tenBitsAreMeasuredOnTheEightBitScaleButForSquares() {
        MeasureKernels deep = Dsp.vector().at(10).measures(64);
        Plane black = plane(0, 0);
        Plane white = plane(1023, 1023);
        assertThat(deep.sad(black, 0, white, 0, 64, 64)).isEqualTo(4096 * 1023 / 4);
        assertThat(deep.satd(black, 0, white, 0, 64, 64)).isEqualTo(4096 * 1023 / 8);
        assertThat(deep.sse(black, 0, white, 0, 64, 64)).isEqualTo(4096L * 1023 * 1023);
    }

    @Test
    void satdIsHalfTheHadamardSum() {
        Plane flat = plane(10, 10);
        Plane spike = plane(10, 10);
        spike.samples[spike.stride + 2] = 3;
        assertThat(scalar.measures(4).satd(flat, 0, spike, 0, 4, 4)).isEqualTo(16 * 7 / 2);
        assertThat(scalar.measures(4).satd(flat, 0, plane(255, 255), 0, 4, 4)).isEqualTo(16 * 245 / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void warpModel(int bits) {
        vector = new Dsp(bits, 8);
        Plane texture = plane(0, 255);
        Plane source = new Plane(64, 64, 0);
        Plane depth = plane(0, 255);
        for (int width : WIDTHS) {
            for (int levelsPerSample : new int[] {255, 14, 1}) {
                assertSame(dsp -> {
                    WarpModel model = new WarpModel();
                    model.configure(levelsPerSample, levelsPerSample == 1 ? 64 : 3);
                    dsp.measures(width).warpSlopes(texture, 8, model, width, 64);
                    int error = dsp.measures(width).warpError(source, 0, depth, 5, model, width, 64);
                    assertThat(error).isPositive();
                    return List.of(
                            error, Arrays.toString(model.nearSlopes.samples), Arrays.toString(model.farSlopes.samples));
                });
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"128, 8", "256, 8", "512, 8", "128, 10", "256, 10", "512, 10"})
    void interpolation(int bits, int bitDepth) {
        choose(bits, bitDepth);
        Plane samples = plane(0, max);
        Plane filtered = plane(
                (-24 * max >> bitDepth - 8) - SampleKernels.BIAS, (88 * max >> bitDepth - 8) - SampleKernels.BIAS);
        Plane[] twice = {plane(-25072, 25055), plane(-25072, 25055)};
        byte[] bytes = new byte[80 * 8];
        random.nextBytes(bytes);
        for (int width : WIDTHS) {
            for (int i = 1; i < 4 + 7; i++) {
                Taps taps = Taps.of(i >= 4, i < 4 ? i : i - 3);
                assertSameBlock((dsp, to) -> dsp.filters(width).horizontal(samples, 5, taps, to, width, 30));
                assertSameBlock((dsp, to) -> dsp.filters(width).vertical(samples, 5, taps, to, width, 30));
                assertSameBlock((dsp, to) -> dsp.filters(width).verticalAgain(filtered, 5, taps, to, width, 30));
                for (int sign : new int[] {-1, 1}) {
                    Plane worst = worstFor(taps, sign);
                    assertSameBlock((dsp, to) -> dsp.filters(width).horizontal(worst, 0, taps, to, width, 8));
                    assertSameBlock((dsp, to) -> dsp.filters(width).vertical(worst, 0, taps, to, width, 8));
                }
            }
            assertSameBlock((dsp, to) -> dsp.samples(width).average(twice[0], twice[0], to, 81, width, 5));
            assertSameBlock((dsp, to) -> dsp.samples(width).lift(samples, 5, to, 81, width, 5));
            assertSameBlock((dsp, to) -> dsp.samples(width).average(twice[0], twice[1], to, 81, width, 5));
            assertSameBlock((dsp, to) -> dsp.samples(width).widen(bytes, 3, 80, to, width, 5));
            assertSameBlock((dsp, to) -> dsp.samples(width).copy(samples.samples, 3, 80, to, width, 5));
        }
    }

    @ParameterizedTest
    @CsvSource({"128, 8", "256, 8", "512, 8", "128, 10", "256, 10", "512, 10"})
    void intraPrediction(int bits, int bitDepth) {
        choose(bits, bitDepth);
        short[] above = plane(0, max).samples;
        short[] left = plane(0, max).samples;
        for (int size : new int[] {4, 8, 16, 32}) {
            assertSameBlock((dsp, to) -> dsp.samples(size).planar(above, left, 64, to, 81, size));
            short[] white = plane(max, max).samples;
            assertSameBlock((dsp, to) -> dsp.samples(size).planar(white, white, 64, to, 81, size));
            for (int angle : new int[] {-32, -21, -2, 0, 5, 17, 32}) {
                assertSameBlock((dsp, to) -> dsp.samples(size).angular(above, 64, angle, to, 81, size));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"128, 8", "256, 8", "512, 8", "128, 10", "256, 10", "512, 10"})
    void residuals(int bits, int bitDepth) {
        choose(bits, bitDepth);
        Plane a = plane(0, max);
        Plane b = plane(0, max);
        int[] matrix = random.ints(1024, -90, 91).toArray();
        int[] wide = random.ints(1024, Short.MIN_VALUE, Short.MAX_VALUE + 1).toArray();
        int[] sparse = random.ints(1024, 0, 40).map(i -> i == 0 ? -32768 : i).toArray();
        for (int log2 : new int[] {2, 3, 4, 5}) {
            int size = 1 << log2;
            assertSameInts((dsp, to) -> dsp.residuals(log2).subtract(a, 3, b, 85, to, size));
            assertSameBlock((dsp, to) -> dsp.residuals(log2).add(a, 3, matrix, to, 81, size, max));
            assertSameInts((dsp, to) -> dsp.residuals(log2).multiply(matrix, wide, to, size, size, 7));
            assertSameInts((dsp, to) -> dsp.residuals(log2).multiply(wide, matrix, to, size, 4, 12));
            int[] cosines = Transformer.cosineMatrix(size);
            assertSameInts((dsp, to) -> dsp.residuals(log2).multiplyMirrored(cosines, wide, to, size, log2 + 6));
            assertSameInts((dsp, to) -> dsp.residuals(log2).quantize(wide, to, size, 26214, 1 << 15, 16));
            assertSame(dsp -> dsp.residuals(log2).quantize(sparse, new int[1024], size, 16384, 1 << 20, 22));
            for (int[] coefficients : List.of(matrix, wide, sparse, new int[1024])) {
                assertSame(dsp ->
                        dsp.residuals(ResidualKernels.LOG2_ESTIMATE_SIZE).estimate(coefficients, log2, prices()));
            }
        }
    }

    /** White under the taps of one sign and black under the others, both across and down. */
    private Plane worstFor(Taps taps, int sign) {
        Plane plane = new Plane(80, 16, 0);
        for (int i = 0; i < plane.samples.length; i++) {
            plane.samples[i] = (short) (sign * taps.weights[(i % 80 + i / 80) % taps.weights.length] > 0 ? max : 0);
        }
        return plane;
    }

    private static LevelPrices prices() {
        LevelPrices prices = new LevelPrices();
        prices.scale = 26214;
        prices.shift = 14;
        prices.quarterBit = 100;
        prices.level = 1100;
        prices.margin = 300;
        prices.marginPerDistance = 90;
        prices.reach = 800;
        return prices;
    }

    private void assertSame(Function<Dsp, Object> kernel) {
        assertThat(kernel.apply(vector)).isEqualTo(kernel.apply(scalar));
    }

    private void assertSameBlock(BiConsumer<Dsp, Plane> kernel) {
        assertSame(dsp -> {
            Plane target = new Plane(80, 34, 0);
            Arrays.fill(target.samples, (short) -1);
            kernel.accept(dsp, target);
            return target.samples;
        });
    }

    private void assertSameInts(BiConsumer<Dsp, int[]> kernel) {
        assertSame(dsp -> {
            int[] target = new int[1100];
            Arrays.fill(target, -1);
            kernel.accept(dsp, target);
            return target;
        });
    }

    /** Two thirds of the samples are at either extreme. */
    private Plane plane(int min, int max) {
        Plane plane = new Plane(80, 66, 0);
        for (int i = 0; i < plane.samples.length; i++) {
            plane.samples[i] = (short) Math.max(min, Math.min(max, random.nextInt(2 * min - max, 2 * max - min + 1)));
        }
        return plane;
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void network(int bits) {
        vector = new Dsp(bits, 8);
        int[] weights =
                new Random(1).ints(64 * NetworkKernels.HIDDEN, -4000, 4000).toArray();
        int[] inputs = new Random(2).ints(64, -1300, 1300).toArray();
        assertSame(dsp -> {
            int[] hidden = new int[NetworkKernels.HIDDEN];
            int[] seen = new int[inputs.length];
            Arrays.fill(seen, 7);
            dsp.network.update(hidden, weights, 0x8f00_1234_0000_f0f1L, inputs, seen);
            return List.of(dsp.network.output(hidden, weights), Arrays.toString(hidden), Arrays.toString(seen));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void blending(int bits) {
        vector = new Dsp(bits, 8);
        int[][] lines = {
            drawnLine(1), drawnLine(2), new Random(3).ints(600, -40, 300).toArray()
        };
        for (int length : new int[] {0, 1, 16, 37, 600 - BlendKernels.SPARE - 3}) {
            assertSame(dsp -> {
                int[] view = new int[600];
                dsp.blending.blend(lines[0], lines[1], 1 + length % 3, view, 3, 3 + length);
                int change = dsp.blending.errorChange(view, lines[2], lines[0], 3, 3 + length);
                return List.of(change, Arrays.toString(Arrays.copyOf(view, 3 + length)));
            });
        }
    }

    /** Depths that differ by the blend range and by one more, and values that overshoot as a filter's do. */
    private static int[] drawnLine(int seed) {
        Random random = new Random(seed);
        int[] depths = {-1000, 0, BlendKernels.RANGE, BlendKernels.RANGE + 1, 255};
        int[] line = new int[600];
        Arrays.setAll(line, x -> depths[random.nextInt(depths.length)] << 16 | (char) random.nextInt(-40, 300));
        return line;
    }
}
