package org.mvd265.internal.host.search.vso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.picture.Plane;

/** A wall at depth 0, seen by two cameras for which ten levels of depth are one sample in the view between them. */
class RenderedRowTest {
    private static final int WIDTH = 96;

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void theSourceDepthChangesNothing(int side) {
        assertThat(change(side, x -> 37 * x % 251, 0)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void wrongDepthCostsNothingOnFlatTexture(int side) {
        assertThat(change(side, x -> 90, 60)).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void anEdgeMovedByTwoSamplesIsWrongInTwoSamplesOfEachLineByHalfItsHeight(int side) {
        assertThat(change(side, x -> x < 40 ? 50 : 150, 20)).isEqualTo(16 * 2 * 50 * 50);
    }

    private static double change(int side, IntUnaryOperator texture, int depth) {
        RenderedRow row = new RenderedRow(WIDTH);
        row.prepare(List.of(new VirtualView(view(0, texture), view(side, texture))), 0);
        Plane block = new Plane(16, 16, 0);
        Arrays.fill(block.samples, (short) depth);
        return row.change(block, 0, 32, 0, 16);
    }

    private static ViewSamples view(int position, IntUnaryOperator samples) {
        Frame texture = Frame.texture(WIDTH, 16);
        for (int i = 0; i < WIDTH * 16; i++) {
            texture.plane(0)[i] = (byte) samples.applyAsInt(i % WIDTH);
        }
        Camera camera = new Camera(51, position, 0, 1, Double.POSITIVE_INFINITY);
        return new ViewSamples(camera, texture, Frame.depth(WIDTH, 16), null, null);
    }
}
