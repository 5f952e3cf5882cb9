package org.mvd265.internal.testvectors.scene;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Camera;

class SceneTest {
    private static final Scene SCENE = new Scene(320, 180, 3);

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void depthAndCamerasExplainTheOtherViews(int view) {
        assertThat(warpError(view, 1)).isLessThan(1.5).isLessThan(warpError(view, 0) / 5);
    }

    @Test
    void aFrameDependsOnItsNumberAlone() {
        byte[] fifth = SCENE.render(1, 5).texture().plane(0);
        assertThat(SCENE.render(1, 6).texture().plane(0)).isNotEqualTo(fifth);
        assertThat(new Scene(320, 180, 3).render(1, 5).texture().plane(0)).isEqualTo(fifth);
    }

    @Test
    void depthSpansItsWholeRange() {
        assertThat(SCENE.render(0, 0).depth().plane(0)).contains(0, 255);
    }

    @ParameterizedTest
    @CsvSource({"2,2", "8,8", "66,34", "16,256", "400,2"})
    void anySizeIsPaintedAllOver(int width, int height) {
        for (byte sample : new Scene(width, height, 5).render(4, 1000).texture().plane(0)) {
            assertThat(sample & 255).isBetween(16, 236);
        }
    }

    /** The mean luma error of the base view, moved by a multiple of its disparity, against another view. */
    private static double warpError(int view, int multiple) {
        Scene.Shot base = SCENE.render(0, 7);
        Scene.Shot other = SCENE.render(view, 7);
        Camera camera = SCENE.camera(0);
        double factor = camera.focalLength() * (SCENE.camera(view).position() - camera.position()) * multiple;
        byte[] luma = other.texture().plane(0);
        double sum = 0;
        int count = 0;
        for (int at = 0; at < luma.length; at++) {
            int depth = base.depth().plane(0)[at] & 255;
            double nearness = depth / 255.0 * (1 / camera.zNear() - 1 / camera.zFar()) + 1 / camera.zFar();
            double x = at % 320 - factor * nearness;
            int left = at - at % 320 + (int) x;
            if (x >= 0 && x < 319 && (multiple == 0 || (other.depth().plane(0)[left] & 255) == depth)) {
                double moved = (luma[left] & 255) * (1 - x % 1) + (luma[left + 1] & 255) * (x % 1);
                sum += Math.abs(moved - (base.texture().plane(0)[at] & 255));
                count++;
            }
        }
        assertThat(count).isGreaterThan(luma.length * 8 / 10);
        return sum / count;
    }
}
