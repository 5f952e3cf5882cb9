package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.PackedFrame;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/** The tools that the comparison of neighbouring pictures steers. */
class LookaheadToolsTest {
    private static final int WIDTH = 192;
    private static final int HEIGHT = 128;
    private static final List<List<View>> SCENE = Encoded.scene(WIDTH, HEIGHT, 1, 1);

    @Test
    void aLonePictureIsCodedAtItsQp() {
        for (int qp : new int[] {10, 30, 45}) {
            assertThat(Encoded.of(settings().qp(qp), 1, frame -> changed(frame, 0, 1))
                            .units()
                            .get(0)
                            .pictures()
                            .get(0)
                            .qp())
                    .isEqualTo(qp);
        }
    }

    @Test
    void aSceneThatInheritsNothingKeepsItsQuality() {
        Encoded noise = Encoded.of(settings().qp(25), 9, frame -> changed(frame, 40, 1));
        assertThat(noise.units())
                .allSatisfy(unit -> assertThat(unit.pictures().get(0).qp()).isBetween(24, 27));
    }

    @Test
    void theFilterLeavesACleanSceneAlone() {
        IntFunction<List<View>> clean = frame -> changed(0, 0, 1);
        assertThat(Encoded.of(settings(), 25, clean).bytes())
                .isEqualTo(Encoded.of(settings().option("temporal-filter", "off"), 25, clean)
                        .bytes());
    }

    @Test
    void theFilterTakesOutMostNoiseAndLeavesAnotherSceneOut() {
        Frame clean = changed(0, 0, 1).get(0).texture();
        Frame noisy = changed(0, 4, 1).get(0).texture();
        assertThat(error(filtered(noisy, seed -> changed(seed, 4, 1)), clean)).isLessThan(error(noisy, clean) / 4);
        assertThat(error(filtered(noisy, seed -> changed(seed, 200, 0)), noisy)).isZero();
    }

    private static Frame filtered(Frame picture, IntFunction<List<View>> neighbour) {
        List<Task.FilterTemporally.Neighbour> neighbours = IntStream.rangeClosed(1, 6)
                .mapToObj(seed -> new Task.FilterTemporally.Neighbour(
                        neighbour.apply(seed).get(0).texture(), new VectorField(WIDTH, HEIGHT), 256))
                .toList();
        int[] limits = new int[WIDTH * HEIGHT / 256];
        Arrays.fill(limits, 24);
        PackedFrame result = new PackedFrame(WIDTH, HEIGHT, 8);
        try (Analyzer analyzer = Analyzers.cpu()) {
            analyzer.run(new Task.FilterTemporally(picture, neighbours, limits, result));
        }
        Frame frame = Frame.texture(WIDTH, HEIGHT);
        result.unpack(frame);
        return frame;
    }

    private static int error(Frame one, Frame other) {
        return IntStream.range(0, WIDTH * HEIGHT)
                .map(i -> (one.plane(0)[i] & 255) - (other.plane(0)[i] & 255))
                .map(difference -> difference * difference)
                .sum();
    }

    @Test
    void aFadeCostsFarLessWithWeights() {
        IntFunction<List<View>> fade = frame -> changed(frame, 0, 1 - frame / 20.0);
        EncoderSettings.Builder lowDelay = settings().qp(22).structure(Structure.LOW_DELAY);
        Encoded weighted = Encoded.of(lowDelay, 12, fade);
        Encoded plain = Encoded.of(lowDelay.option("weighted-prediction", "off"), 12, fade);
        assertThat(laterBytes(weighted)).isLessThan(laterBytes(plain) / 2);
    }

    @Test
    void aSceneThatChangesFastGetsShortGroups() {
        IntFunction<List<View>> restless = LookaheadToolsTest::patchy;
        assertThat(Encoded.of(settings(), 25, restless).units().get(1).frame()).isEqualTo(8);
        assertThat(Encoded.of(settings().option("adaptive-groups", "off"), 25, restless)
                        .units()
                        .get(1)
                        .frame())
                .isEqualTo(24);
        assertThat(Encoded.of(settings(), 25, frame -> changed(0, 0, 1))
                        .units()
                        .get(1)
                        .frame())
                .isEqualTo(24);
    }

    private static int laterBytes(Encoded encoded) {
        return encoded.pictureSizes().stream()
                .skip(1)
                .mapToInt(Integer::intValue)
                .sum();
    }

    /** The upper third stays nearly as it is, and the rest is new in each frame. */
    private static List<View> patchy(int frame) {
        List<View> views = changed(frame, 12, 1);
        System.arraycopy(
                changed(frame, 1, 1).get(0).texture().plane(0),
                0,
                views.get(0).texture().plane(0),
                0,
                WIDTH * 48);
        return views;
    }

    /** The first picture of the scene with a gain on its luma, and noise of a deviation. */
    private static List<View> changed(int seed, double noise, double gain) {
        Frame source = SCENE.get(0).get(0).texture();
        Frame frame = Frame.texture(WIDTH, HEIGHT);
        Random random = new Random(seed);
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            System.arraycopy(source.plane(cIdx), 0, frame.plane(cIdx), 0, frame.plane(cIdx).length);
        }
        for (int i = 0; i < WIDTH * HEIGHT; i++) {
            frame.plane(0)[i] = (byte) Math.max(
                    0, Math.min(255, Math.round(gain * (source.plane(0)[i] & 255) + noise * random.nextGaussian())));
        }
        return List.of(new View(frame, null, null));
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(WIDTH, HEIGHT).format(StreamFormat.MV_HEVC);
    }
}
