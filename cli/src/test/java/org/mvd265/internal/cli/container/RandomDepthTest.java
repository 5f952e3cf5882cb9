package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.internal.workflow.image.Npy;

/** Every kind of bound, on random depth with holes and strays, at any scale, whole and in chunks. */
class RandomDepthTest {
    private static final int WIDTH = 25;
    private static final int HEIGHT = 14;
    private static final int FRAMES = 5;

    /** The absolute bound is in the samples' unit, which is a millimetre or a pixel. */
    enum Kind {
        DISTANCE("distance", 0, 0.01),
        EXACT_DISTANCE("distance --max-depth-error 0", 0, 0),
        LENGTH("distance --depth-unit mm --max-depth-error 0.5cm", 5, 0),
        SHARE("distance --max-depth-error 0.3%", 0, 0.003),
        DISPARITY("disparity", 0.125, 0),
        EXACT_DISPARITY("disparity --max-depth-error 0", 0, 0),
        PIXELS("disparity --depth-scale 1/16 --max-depth-error 0.5px", 8, 0);

        final String options;
        final double absolute;
        final double relative;

        Kind(String options, double absolute, double relative) {
            this.options = options;
            this.absolute = absolute;
            this.relative = relative;
        }
    }

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, 6 * Kind.values().length);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everySampleKeepsItsBoundAndEveryHoleItsPlace(int seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Kind kind = Kind.values()[seed % Kind.values().length];
        float[] source = depth(random);
        Media media = new Media(folder);
        try (OutputStream out = Files.newOutputStream(media.file("depth.npy"))) {
            out.write(Npy.stackHeader(FRAMES, WIDTH, HEIGHT));
            out.write(Npy.floats(source));
        }
        String chunks = seed % 2 == 0 ? "" : " --chunk-frames " + (2 + random.nextInt(2));

        media.encode("--view @depth.npy -o @out.mp4 --depth-values " + kind.options + chunks)
                .succeeded();

        List<List<DecodedPicture>> frames = media.decode("out.mp4");
        assertThat(frames).hasSize(FRAMES);
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] back = frames.get(frame)
                    .get(1)
                    .frame()
                    .measurements()
                    .orElseThrow()
                    .values();
            int start = frame * WIDTH * HEIGHT;
            assertThat(IntStream.range(0, WIDTH * HEIGHT)).allMatch(i -> keeps(kind, source[start + i], back[i]));
        }
    }

    private static boolean keeps(Kind kind, float source, float back) {
        return source == 0 || !Float.isFinite(source)
                ? Float.isNaN(back)
                : back != 0 && Math.abs((double) source - back) <= kind.absolute + kind.relative * source;
    }

    /** From thousandths to millions, over a range of anything from a hair to a factor of a thousand. */
    private static float[] depth(Random random) {
        double near = Math.pow(10, -3 + 7 * random.nextDouble());
        double span = near * Math.pow(10, -5 + 8 * random.nextDouble());
        double noise = random.nextBoolean() ? 0 : random.nextDouble();
        double holes = Math.pow(random.nextDouble(), 3);
        boolean whole = near > 1 && random.nextBoolean();
        float[] values = new float[FRAMES * WIDTH * HEIGHT];
        for (int i = 0; i < values.length; i++) {
            double surface = near + span * (i % WIDTH + noise * random.nextInt(WIDTH)) / WIDTH;
            double value = random.nextInt(150) == 0 ? Math.pow(10, -6 + 14 * random.nextDouble()) : surface;
            float hole = new float[] {0, Float.NaN, Float.POSITIVE_INFINITY}[i % 3];
            values[i] = random.nextDouble() < holes ? hole : (float) (whole ? Math.rint(value) : value);
        }
        return values;
    }
}
