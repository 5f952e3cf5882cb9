package org.mvd265.internal.core.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;

/** A post of depth 255 before a ramp of depth 0: between neighbouring cameras they move by 20 and by 4 samples. */
class ViewSynthesiserTest {
    private static final int WIDTH = 96;
    private static final int POST = 230;

    @Test
    void aCamerasOwnPlaceGivesItsPicture() {
        List<SourceView> views = List.of(view(0, 1), view(1, 1), view(-1, 1));
        assertThat(render(views, 0))
                .usingRecursiveComparison()
                .isEqualTo(views.get(2).texture());
        assertThat(render(views, 1))
                .usingRecursiveComparison()
                .isEqualTo(views.get(0).texture());
        assertThat(render(views, 2))
                .usingRecursiveComparison()
                .isEqualTo(views.get(1).texture());
    }

    @Test
    void whatOneViewHidesComesFromTheOtherAlongEitherSignOfZ() {
        for (int sign : new int[] {1, -1}) {
            for (double place : new double[] {0.25, 0.5, 0.75}) {
                Frame rendered = render(List.of(view(1, sign), view(0, sign)), place);
                byte[] truth = view(place, sign).texture().plane(0);
                int left = (int) (40 - 20 * place);
                for (int x = 0; x < WIDTH; x++) {
                    // The sample on either side of the post travels with it.
                    if (x != left - 1 && x != left + 20) {
                        assertThat(rendered.plane(0)[x] & 0xff)
                                .as("x %d at %s", x, place)
                                .isCloseTo(truth[x] & 0xff, within(1));
                    }
                }
            }
        }
    }

    @Test
    void shiftsOfLessThanASampleAreInterpolated() {
        assertThat(render(List.of(view(0, 1), view(1, 1)), 0.125).plane(0)[10]).isEqualTo((byte) (20 + 2 * 10 + 1));
    }

    @Test
    void holesTakeTheBackgroundsColour() {
        byte[] line = render(List.of(view(0, 1), view(1, 1)), 2).plane(0);
        assertThat(line[10]).isEqualTo((byte) POST);
        assertThat(Arrays.copyOfRange(line, 21, 37)).containsOnly(line[37]);
        assertThat(line[37]).isNotEqualTo((byte) POST);
    }

    @Test
    void aLoneViewMovesItsNearestDepthAndKeepsItsFarthest() {
        SourceView view = view(0, -1);
        byte[] line = render(List.of(view), 2).plane(0);
        assertThat(Arrays.copyOfRange(line, 34, 54)).containsOnly(POST);
        assertThat(line[80]).isEqualTo(view.texture().plane(0)[80]);
    }

    @Test
    void aBrighterCameraLeavesNoSeam() {
        SourceView bright = view(1, 1);
        byte[] luma = bright.texture().plane(0);
        for (int i = 0; i < luma.length; i++) {
            luma[i] += 10;
        }
        byte[] line = render(List.of(view(0, 1), bright), 0.5).plane(0);
        byte[] truth = view(0.5, 1).texture().plane(0);
        for (int x : new int[] {0, 10, 25, 40, 54, 95}) {
            assertThat(line[x] & 0xff).isCloseTo((truth[x] & 0xff) + 5, within(1));
        }
    }

    @Test
    void noiseAndFarPlacesRenderAtAnySize() {
        Random random = new Random(1);
        for (int width = 2; width < 40; width += 2) {
            Frame texture = Frame.texture(width, 2);
            Frame depth = Frame.depth(width, 2);
            random.nextBytes(depth.plane(0));
            Arrays.fill(texture.plane(0), (byte) 16);
            List<SourceView> views =
                    List.of(new SourceView(texture, depth, camera(0, 1)), new SourceView(texture, depth, camera(1, 1)));
            for (double place : new double[] {-1000, -0.3, 0.4, 1.7}) {
                assertThat(render(views, place).plane(0)).containsOnly(16);
            }
        }
    }

    @Test
    void packedTapsSumAsPlainOnes() {
        Random random = new Random(2);
        byte[] line = new byte[400];
        for (int i = 0; i < line.length; i++) {
            line[i] = (byte) (i < 200 ? random.nextInt(256) : random.nextInt(2) * 255);
        }
        LineSampler sampler = new LineSampler(line.length);
        sampler.aim(depth -> 2000 - 17 * depth);
        int[] depths = random.ints(line.length, 0, 256).toArray();
        int[] sampled = new int[line.length];
        sampler.sample(line, 0, depths, sampled);
        assertPlainSums(sampled, depths, x -> line[x] & 0xff);
    }

    private static void assertPlainSums(int[] sampled, int[] depths, IntUnaryOperator line) {
        for (int x = 0; x < sampled.length; x++) {
            int position = x * LineSampler.PHASES - (2000 - 17 * depths[x]);
            int[] taps = LineSampler.taps(position & (LineSampler.PHASES - 1));
            int sum = 1 << (LineSampler.TAP_BITS - 1);
            for (int k = 0; k < taps.length; k++) {
                int source = (position >> LineSampler.PHASE_BITS) + k - 1;
                sum += taps[k] * line.applyAsInt(Math.max(0, Math.min(sampled.length - 1, source)));
            }
            assertThat(sampled[x]).isEqualTo(sum >> LineSampler.TAP_BITS);
        }
    }

    @Test
    void tenBitsAreRenderedWithAllTheirLevels() {
        List<SourceView> views = List.of(deepView(0), deepView(1));
        short[] line = render(views, 0.25).deepPlane(0);
        for (int x = 2; x < 30; x++) {
            assertThat(line[x]).isEqualTo((short) (600 + x + 1));
        }
        assertThat(Arrays.copyOfRange(line, 36, 54)).containsOnly(1023);
        assertThat(render(views, -1000).deepPlane(1)).containsOnly(512);

        Frame pair = new Composer(WIDTH, 2, Arrangement.SIDE_BY_SIDE, Rgb.LIMITED_RANGE).frame(views, 0.5, 0.5);
        assertThat(pair.deepPlane(0)).startsWith(Arrays.copyOf(line, WIDTH));
    }

    @Test
    void tenBitTapsSumAsPlainOnes() {
        Random random = new Random(2);
        short[] line = new short[400];
        for (int i = 0; i < line.length; i++) {
            line[i] = (short) (i < 200 ? random.nextInt(1024) : random.nextInt(2) * 1023);
        }
        LineSampler sampler = new LineSampler(line.length);
        sampler.aim(depth -> 2000 - 17 * depth);
        int[] depths = random.ints(line.length, 0, 256).toArray();
        int[] sampled = new int[line.length];
        sampler.sample(line, 0, depths, sampled);
        assertPlainSums(sampled, depths, x -> line[x]);
    }

    /** The ramp rises by one level of 10 bits a sample. */
    private static SourceView deepView(int place) {
        SourceView narrow = view(place, 1);
        Frame texture = Frame.texture(WIDTH, 2, 10);
        for (int i = 0; i < 2 * WIDTH; i++) {
            texture.deepPlane(0)[i] = (short) (narrow.depth().plane(0)[i] != 0 ? 1023 : 600 + i % WIDTH + 4 * place);
        }
        Arrays.fill(texture.deepPlane(1), (short) 512);
        return new SourceView(texture, narrow.depth(), narrow.camera());
    }

    private static Frame render(List<SourceView> views, double place) {
        Frame first = views.get(0).texture();
        Frame rendered = Frame.texture(first.width(), first.height(), first.bitDepth());
        new ViewSynthesiser(first.width()).render(views, place, rendered);
        return rendered;
    }

    private static Camera camera(double place, int sign) {
        return new Camera(100, sign * place, 48, sign * 5.0, sign * 25.0);
    }

    private static SourceView view(double place, int sign) {
        Frame texture = Frame.texture(WIDTH, 2);
        Frame depth = Frame.depth(WIDTH, 2);
        for (int i = 0; i < 2 * WIDTH; i++) {
            int x = i % WIDTH;
            boolean post = x + 20 * place >= 40 && x + 20 * place < 60;
            texture.plane(0)[i] = (byte) (post ? POST : 20 + 2 * (x + 4 * place));
            depth.plane(0)[i] = (byte) (post ? 255 : 0);
        }
        return new SourceView(texture, depth, camera(place, sign));
    }
}
