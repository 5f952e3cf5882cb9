package org.mvd265.internal.core.roi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.mvd265.api.media.Frame;

class SceneThresholdTest {
    private static final int SIDE = 96;

    private final SceneThreshold scene = new SceneThreshold();

    @Test
    void aFlatBackdropIsBackgroundHoweverMuchItFills() {
        assertThat(next(x -> x < 80 ? 0 : 200, x -> true)).isEqualTo(100);
    }

    @Test
    void aSceneAtOneDepthHasNoBackground() {
        assertThat(next(x -> 70, x -> true)).isZero();
    }

    @Test
    void theMiddleDistanceIsKeptIfWhatLiesBehindItHoldsTheBits() {
        IntUnaryOperator layers = x -> x < 32 ? 10 : x < 64 ? 60 : 240;
        assertThat(next(layers, x -> x < 32)).isBetween(11, 60);
        assertThat(new SceneThresholdTest().next(layers, x -> x >= 32)).isBetween(61, 240);
    }

    @Test
    void depthThatFlickersLeavesTheThresholdWhereItIs() {
        int first = next(x -> x < 48 ? 40 : 200, x -> true);
        for (int frame = 0; frame < 20; frame++) {
            int flicker = frame % 2 * 10;
            assertThat(next(x -> flicker + (x < 48 ? 40 : 200), x -> true)).isEqualTo(first);
        }
    }

    @Test
    void itFollowsASlowMoveStepByStep() {
        int last = next(x -> x + 40, x -> true);
        int first = last;
        for (int frame = 1; frame < 40; frame++) {
            int move = frame;
            int threshold = next(x -> x + 40 + move, x -> true);
            assertThat(threshold - last).isBetween(0, 1);
            last = threshold;
        }
        assertThat(last - first).isGreaterThan(20);
    }

    @Test
    void aCutIsFollowedAtOnce() {
        next(x -> x < 48 ? 0 : 40, x -> true);
        assertThat(next(x -> x < 48 ? 150 : 250, x -> true)).isEqualTo(200);
    }

    /** Takes a picture whose depth and detail depend on the column. */
    private int next(IntUnaryOperator depthAt, IntPredicate detailed) {
        Frame texture = Frame.texture(SIDE, SIDE);
        Frame depth = Frame.depth(SIDE, SIDE);
        Random random = new Random(1);
        for (int at = 0; at < SIDE * SIDE; at++) {
            texture.plane(0)[at] = (byte) (detailed.test(at % SIDE) ? random.nextInt(256) : 0);
            depth.plane(0)[at] = (byte) depthAt.applyAsInt(at % SIDE);
        }
        return scene.next(texture, depth, new CpuRoiKernels(SIDE, SIDE, false).histogram(depth));
    }
}
