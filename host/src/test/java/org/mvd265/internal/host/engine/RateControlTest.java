package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;

class RateControlTest {
    private static final int FRAMES = 289;
    private static final List<List<View>> SCENE = Encoded.scene(128, 96, 2, FRAMES);

    @Test
    void onePassLandsWithinThreePercentAndTwoWithinOne() {
        Encoded first = encode(settings().bitrate(120));
        assertThat(kilobitsPerSecond(first)).isCloseTo(120, withinPercentage(3));
        Encoded second =
                encode(settings().bitrate(120).firstPass(first.statistics().complexities()));
        assertThat(kilobitsPerSecond(second)).isCloseTo(120, withinPercentage(1));
    }

    /** The first picture takes most of the bits, and the second pass has a preset of its own. */
    @ParameterizedTest
    @CsvSource({"1, 600", "4, 300", "10, 150", "10, 400"})
    void twoPassesMeetTheRateOfAFewFrames(int frames, int rate) {
        Encoded first = Encoded.of(settings().bitrate(rate), frames, SCENE::get);
        EncoderSettings.Builder second = settings()
                .bitrate(rate)
                .preset(Preset.MEDIUM)
                .firstPass(first.statistics().complexities());
        assertThat(kilobitsPerSecond(Encoded.of(second, frames, SCENE::get))).isCloseTo(rate, withinPercentage(10));
    }

    @Test
    void threadsDoNotChangeWhatASecondPassCodesAgain() {
        // A first pass that is far too hopeful of the last frames.
        List<Double> hopeful = IntStream.range(0, 60)
                .mapToObj(frame -> frame < 30 ? 4000.0 : 400.0)
                .toList();
        Encoded alone = Encoded.of(settings().bitrate(120).firstPass(hopeful).threads(1), 60, SCENE::get);
        assertThat(Encoded.of(settings().bitrate(120).firstPass(hopeful).threads(16), 60, SCENE::get)
                        .bytes())
                .isEqualTo(alone.bytes());
    }

    /** Four seconds of black, or a gap of it, among ten of noisy pictures. */
    @ParameterizedTest
    @CsvSource({"0, 120", "90, 180"})
    void blankPicturesNeitherMisleadItNorStarveWhatFollows(int from, int to) {
        IntFunction<List<View>> source = frame -> List.of(noisy(frame, frame >= from && frame < to));

        Encoded encoded =
                Encoded.of(settings().views(1).format(StreamFormat.MV_HEVC).bitrate(120), FRAMES, source);

        assertThat(kilobitsPerSecond(encoded)).isCloseTo(120, withinPercentage(3));
        EncoderSettings.Builder second = settings()
                .views(1)
                .format(StreamFormat.MV_HEVC)
                .bitrate(120)
                .firstPass(encoded.statistics().complexities());
        assertThat(kilobitsPerSecond(Encoded.of(second, FRAMES, source))).isCloseTo(120, withinPercentage(1));
        assertThat(meanPsnr(encoded, FRAMES - 24, FRAMES)).isGreaterThan(meanPsnr(encoded, to, FRAMES) - 2);
    }

    private static View noisy(int frame, boolean black) {
        Frame texture = Frame.texture(128, 96);
        Random random = new Random(frame);
        for (int cIdx = 0; cIdx < 3; cIdx++) {
            byte[] scene = SCENE.get(frame).get(0).texture().plane(cIdx);
            for (int i = 0; i < scene.length; i++) {
                int level = Math.max(0, Math.min(255, (scene[i] & 0xff) + random.nextInt(21) - 10));
                texture.plane(cIdx)[i] = (byte) (black ? 128 * Math.min(cIdx, 1) : level);
            }
        }
        return new View(texture, null, SCENE.get(frame).get(0).camera());
    }

    private static double meanPsnr(Encoded encoded, int from, int to) {
        return encoded.units().stream()
                .filter(unit -> unit.frame() >= from && unit.frame() < to)
                .mapToDouble(unit -> unit.pictures().get(0).psnr().get(0))
                .average()
                .orElseThrow();
    }

    @Test
    void aSecondPassCodesTheSimplerSceneMoreFinelyAndReportsTheComplexitiesUnbent() {
        IntFunction<List<View>> stillThenMoving = frame -> SCENE.get(Math.max(0, 3 * (frame - 72)));
        Encoded first = Encoded.of(settings().bitrate(120), 145, stillThenMoving);
        List<Double> complexities = first.statistics().complexities();

        Encoded second = Encoded.of(settings().bitrate(120).firstPass(complexities), 145, stillThenMoving);

        assertThat(shift(second, 24)).isLessThan(shift(second, 96) - 1);
        assertThat(kilobitsPerSecond(second)).isCloseTo(120, withinPercentage(2));
    }

    @Test
    void aBufferThatLimitsKeyPicturesLeavesTheOthersTheirRate() {
        Encoded capped = Encoded.of(settings().qp(10).maxBitrate(120, 25), 73, SCENE::get);
        assertThat(leastFullness(capped, 120, 25)).isNotNegative();
        assertThat(kilobitsPerSecond(capped)).isGreaterThan(0.75 * 120);
    }

    @Test
    void theQpDoesNotPlungeAtTheEndForWhatABufferHasWithheld() {
        Encoded capped = Encoded.of(settings().bitrate(120).maxBitrate(120, 45), 145, SCENE::get);
        assertThat(kilobitsPerSecond(capped)).isCloseTo(120, withinPercentage(5));
        assertThat(leastInterQp(capped.units().subList(121, 145)))
                .isGreaterThan(leastInterQp(capped.units().subList(0, 121)) - 3);
    }

    @Test
    void threadsDoNotChangeItsChoices() {
        assertThat(Encoded.of(settings().bitrate(80).threads(16), 150, SCENE::get)
                        .bytes())
                .isEqualTo(Encoded.of(settings().bitrate(80).threads(1), 150, SCENE::get)
                        .bytes());
    }

    @Test
    void everyUnitArrivesInTime() {
        assertThat(leastFullness(Encoded.of(settings().qp(20), 25, SCENE::get), 80, 30))
                .isNegative();
        Encoded capped = Encoded.of(settings().qp(20).maxBitrate(80, 30), 73, SCENE::get);
        assertThat(leastFullness(capped, 80, 30)).isNotNegative();
        assertThat(kilobitsPerSecond(capped)).isGreaterThan(0.6 * 80);
        assertThat(capped.statistics().notes()).isEmpty();
    }

    @Test
    void threadsDoNotChangeWhatABufferLimitCodesAgain() {
        IntFunction<List<View>> jumping = frame -> SCENE.get(frame % 5 == 4 ? 288 - frame : frame);
        Encoded alone = Encoded.of(settings().qp(12).maxBitrate(80, 6).threads(1), 50, jumping);
        assertThat(leastFullness(alone, 80, 6)).isNotNegative();
        assertThat(Encoded.of(settings().qp(12).maxBitrate(80, 6).threads(16), 50, jumping)
                        .bytes())
                .isEqualTo(alone.bytes());
    }

    @Test
    void aBufferThatCannotBeMetIsReported() {
        Encoded capped = Encoded.of(settings().maxBitrate(1, 1), 5, SCENE::get);
        assertThat(capped.units()).hasSize(5);
        assertThat(capped.statistics().notes()).singleElement().asString().contains("exceed the buffer");
    }

    /** The QP shift of a key picture, which comes first in its group. */
    private static double shift(Encoded encoded, int frame) {
        return shift(encoded.units().get(frame - 23), encoded);
    }

    /** Six steps halve a unit's bits. */
    private static double shift(AccessUnit unit, Encoded encoded) {
        double complexity = encoded.statistics().complexities().get(unit.frame());
        return 6 * Math.log(complexity / (8.0 * unit.bytes().length)) / Math.log(2);
    }

    private static int leastInterQp(List<AccessUnit> units) {
        return units.stream()
                .filter(unit -> !unit.isRandomAccessPoint())
                .mapToInt(unit -> unit.pictures().get(0).qp())
                .min()
                .orElseThrow();
    }

    private static double leastFullness(Encoded encoded, int rate, int size) {
        double fullness = size;
        double least = size;
        for (AccessUnit unit : encoded.units()) {
            fullness -= unit.bytes().length * 8 / 1000.0;
            least = Math.min(least, fullness);
            fullness = Math.min(size, fullness + rate / 30.0);
        }
        return least;
    }

    private static double kilobitsPerSecond(Encoded encoded) {
        return encoded.bytes().length * 8 / 1000.0 * 30 / encoded.units().size();
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(128, 96).views(2).preset(Preset.FAST);
    }

    private static Encoded encode(EncoderSettings.Builder settings) {
        return Encoded.of(settings, FRAMES, SCENE::get);
    }
}
