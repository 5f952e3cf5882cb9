package org.mvd265.internal.host.search.vso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Plane;

/** A wall at depth 0, seen by two cameras for which ten levels of depth are one sample in the view between them. */
class RenderedRowTest {
    private static final int WIDTH = 96;
    private static final int HEIGHT = 32;
    private static final VirtualCamera MIDWAY = new VirtualCamera(2, 0, 1, 1);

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

    @ParameterizedTest
    @ValueSource(ints = {-1, 1})
    void aViewpointNearTheCameraShowsMoreOfItsErrorOverFewerSamples(int side) {
        RenderedRow row = row(side, x -> x < 40 ? 50 : 150, new VirtualCamera(1, 0, 1, 1));

        assertThat(row.change(square(20, 16), Lines.ALL)).isEqualTo(16 * 75 * 75);
    }

    @Test
    void everyOtherLineStandsForTheTwo() {
        RenderedRow row = row(1, x -> x < 40 ? 50 : 150, new VirtualCamera(2, 1, 2, 0.5));

        assertThat(row.change(square(20, 16), Lines.ALL)).isEqualTo(16 * 2 * 50 * 50);
    }

    @Test
    void trialsKeepTheirOrderThoughTheWorseAreOnlyProbed() {
        RenderedRow row = row(1, x -> 2 * x, MIDWAY);
        RenderedError judge = new RenderedError();
        judge.enter(1);

        double middling = judge.of(row, square(20, 32), 0, 1);
        double worst = judge.of(row, square(40, 32), 0, 1);
        double best = judge.of(row, square(10, 32), 0, 1);

        assertThat(List.of(0.0, best, middling, worst)).isSorted().doesNotHaveDuplicates();
        assertThat(worst / middling)
                .isCloseTo(row.change(square(40, 32), Lines.ALL) / row.change(square(20, 32), Lines.ALL), within(1e-9));
        assertThat(judge.of(row, square(20, 32), 0, 1)).isEqualTo(middling);
    }

    private static double change(int side, IntUnaryOperator texture, int depth) {
        return row(side, texture, MIDWAY).change(square(depth, 16), Lines.ALL);
    }

    private static RenderedRow row(int side, IntUnaryOperator texture, VirtualCamera camera) {
        RenderedRow row = new RenderedRow(WIDTH);
        row.prepare(Dsp.vector(), List.of(new VirtualView(view(0, texture), view(side, texture), camera)), 0);
        return row;
    }

    private static RenderedCu square(int depth, int size) {
        Plane block = new Plane(size, size, 0);
        Arrays.fill(block.samples, (short) depth);
        return new RenderedCu().set(block, 0, 32, 0, size);
    }

    private static ViewSamples view(int position, IntUnaryOperator samples) {
        Frame texture = Frame.texture(WIDTH, HEIGHT);
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            texture.plane(0)[i] = (byte) samples.applyAsInt(i % WIDTH);
        }
        Camera camera = new Camera(51, position, 0, 1, Double.POSITIVE_INFINITY);
        return new ViewSamples(camera, texture, Frame.depth(WIDTH, HEIGHT), null, null);
    }
}
