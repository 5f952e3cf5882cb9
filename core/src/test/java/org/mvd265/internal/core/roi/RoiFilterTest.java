package org.mvd265.internal.core.roi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;

class RoiFilterTest {
    private static final int WIDTH = 128;
    private static final int HEIGHT = 64;
    private static final GaussianBank BANK = new GaussianBank(4);

    @Test
    void theThresholdIsWhereAThirdOfTheSamplesIsReachedFromFar() {
        int[] histogram = new int[256];
        histogram[5] = 33;
        histogram[9] = 1;
        histogram[200] = 65;
        assertThat(RoiThreshold.of(histogram, RoiThreshold.PARTS / 3)).isEqualTo(5);
        histogram[200] = 66;
        assertThat(RoiThreshold.of(histogram, RoiThreshold.PARTS / 3)).isEqualTo(9);
    }

    @Test
    void aViewTakesTheBaseViewsDepthWhereThatSeesItsPoint() {
        Frame depth = Frame.depth(4, 1);
        Frame base = Frame.depth(4, 1);
        Frame aligned = Frame.depth(4, 1);
        System.arraycopy(new byte[] {0, 100, 50, 50}, 0, depth.plane(0), 0, 4);
        System.arraycopy(new byte[] {10, 11, 12, 13}, 0, base.plane(0), 0, 4);
        // One sample of disparity for each 50 depth values, which are 100 on the base view's scale.
        Camera right = new Camera(255, 0.02, 0, 1, Double.POSITIVE_INFINITY);
        BaseMapping mapping = new BaseMapping(right, new Camera(255, 0, 0, 2, Double.POSITIVE_INFINITY));
        new CpuRoiKernels(4, 2, false).align(depth, base, mapping, aligned);
        assertThat(aligned.plane(0)).containsExactly(10, 13, 13, 100);
    }

    @Test
    void theRegionIsUntouchedAndSmoothingGrowsAwayFromIt() {
        Frame texture = noise(1);
        RoiPicture picture = filter(texture, 32, false, null);
        assertThat(Arrays.copyOf(picture.strengths, 8)).containsExactly(0, 0, 0, 0, 2, 3, 4, 4);
        for (int c = 0; c < 3; c++) {
            int width = c == 0 ? WIDTH : WIDTH / 2;
            for (int at = 0; at < texture.plane(c).length; at += width) {
                assertThat(Arrays.copyOfRange(picture.texture.plane(c), at, at + width / 4))
                        .isEqualTo(Arrays.copyOfRange(texture.plane(c), at, at + width / 4));
            }
        }
        assertThat(roughness(picture.texture, 35)).isLessThan(roughness(texture, 35) / 4);
        assertThat(roughness(picture.texture, 100)).isLessThan(roughness(picture.texture, 35));
    }

    @Test
    void aFaceJoinsTheRegionButASpeckOfItsColourDoesNot() {
        Frame texture = noise(1);
        paintSkin(texture, 40, 8, 12);
        paintSkin(texture, 24, 24, 4);
        RoiPicture picture = filter(texture, 16, true, null);
        assertThat(picture.classes[3 * picture.columns + 11]).isEqualTo((byte) RoiPicture.SKIN);
        assertThat(picture.classes[6 * picture.columns + 6]).isZero();
        assertThat(filter(texture, 16, false, null).classes[3 * picture.columns + 11])
                .isZero();
    }

    @Test
    void theFarBackgroundIsReusedButNotWhereAnObjectWas() {
        RoiPicture previous = filter(noise(1), 48, false, null);
        byte[] fresh = filter(noise(2), 16, false, null).texture.plane(0);
        byte[] reused = filter(noise(2), 16, false, previous).texture.plane(0);
        assertThat(Arrays.copyOf(reused, 48)).isEqualTo(Arrays.copyOf(fresh, 48));
        assertThat(Arrays.copyOfRange(reused, 64, WIDTH))
                .isEqualTo(Arrays.copyOfRange(previous.texture.plane(0), 64, WIDTH))
                .isNotEqualTo(Arrays.copyOfRange(fresh, 64, WIDTH));
    }

    @Test
    void everyGaussianKeepsAFlatAreaAndNeverRisesOutwards() {
        for (double sigma = 0; sigma <= GaussianBank.MAX_SIGMA; sigma += 0.25) {
            int[] taps = new GaussianBank(sigma).taps;
            for (int start = 0; start < taps.length; start += GaussianBank.RADIUS + 1) {
                int[] outer = Arrays.copyOfRange(taps, start + 1, start + GaussianBank.RADIUS + 1);
                assertThat(taps[start] + 2 * Arrays.stream(outer).sum()).isEqualTo(256);
                assertThat(taps[start]).isPositive();
                assertThat(outer).isSortedAccordingTo((a, b) -> b - a);
            }
        }
    }

    private static RoiPicture filter(Frame texture, int nearWidth, boolean skin, RoiPicture previous) {
        Frame depth = Frame.depth(WIDTH, HEIGHT);
        for (int at = 0; at < WIDTH * HEIGHT; at += WIDTH) {
            Arrays.fill(depth.plane(0), at, at + nearWidth, (byte) 200);
        }
        RoiPicture picture = new RoiPicture(WIDTH, HEIGHT);
        new CpuRoiKernels(WIDTH, HEIGHT, true).filter(new RoiJob(texture, depth, 200, skin, BANK, previous), picture);
        return picture;
    }

    private static Frame noise(int seed) {
        Random random = new Random(seed);
        Frame texture = Frame.texture(WIDTH, HEIGHT);
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < texture.plane(c).length; i++) {
                texture.plane(c)[i] = (byte) random.nextInt(60, 120);
            }
        }
        return texture;
    }

    private static void paintSkin(Frame texture, int chromaX, int chromaY, int side) {
        for (int y = chromaY; y < chromaY + side; y++) {
            int at = y * WIDTH / 2 + chromaX;
            Arrays.fill(texture.plane(1), at, at + side, (byte) 112);
            Arrays.fill(texture.plane(2), at, at + side, (byte) 148);
        }
    }

    private static int roughness(Frame texture, int x) {
        byte[] luma = texture.plane(0);
        return IntStream.range(0, HEIGHT)
                .map(y -> Math.abs(luma[y * WIDTH + x] - luma[y * WIDTH + x + 1]))
                .sum();
    }
}
