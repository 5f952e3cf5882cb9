package org.mvd265.internal.host.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.Encoder;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.api.encode.View;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;

class PipelineEncoderTest {
    private static final List<List<View>> SCENE = Encoded.scene(128, 128, 2, 20);

    /** Those left out wait for noise, change or a fade: see {@link LookaheadToolsTest}. */
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"TEMPORAL_FILTER", "ADAPTIVE_GROUPS", "WEIGHTED_PREDICTION"})
    void everyToolSwitchChangesThePictures(EncoderTool tool) {
        List<List<Object>> results = List.of("on", "off").stream()
                .map(value -> Encoded.of(
                        settings().preset(Preset.SLOW).qp(24).option(tool.label(), value),
                        tool == EncoderTool.SCENE_CUT ? 9 : 4,
                        frame -> withCut(frame, 6)))
                .map(encoded -> List.<Object>of(encoded.pictureSizes(), encoded.psnr(2), encoded.psnr(3)))
                .toList();
        assertThat(results.get(0)).isNotEqualTo(results.get(1));
    }

    @Test
    void aCutStartsWithAnIntraPictureAndRestartsThePeriod() {
        Encoded encoded = Encoded.of(settings().intraPeriod(8), 20, frame -> withCut(frame, 11));
        assertThat(encoded.units())
                .filteredOn(unit -> unit.pictures().get(0).sliceType() == 'I')
                .extracting(AccessUnit::frame)
                .containsExactly(0, 8, 11, 19);
    }

    @ParameterizedTest
    @CsvSource({"RANDOM_ACCESS, 8", "RANDOM_ACCESS, 5", "LOW_DELAY, 1"})
    void accessUnitsSayWhatAMuxerNeeds(Structure structure, String gopSize) {
        List<AccessUnit> units = Encoded.of(
                        settings()
                                .preset(Preset.ULTRAFAST)
                                .structure(structure)
                                .option("gop-size", gopSize)
                                .intraPeriod(8),
                        18,
                        SCENE::get)
                .units();
        for (int i = 0; i < units.size(); i++) {
            AccessUnit unit = units.get(i);
            assertThat(unit.decodingTime())
                    .isEqualTo(units.get(0).decodingTime() + i)
                    .isLessThanOrEqualTo(unit.presentationTime());
            assertThat(unit.isRandomAccessPoint()).isEqualTo(unit.frame() % 8 == 0);
            assertThat(unit.nalUnits()).extracting(NalBytes::layerId).containsExactly(0, 1, 2, 3);
            assertThat(unit.parameterSets().isEmpty()).isEqualTo(i > 0);
        }
        assertThat(units.get(0).decodingTime()).isEqualTo(structure == Structure.LOW_DELAY ? 0 : -3);
        assertThat(units.get(0).parameterSets())
                .extracting(NalBytes::type)
                .startsWith(NalUnitType.VPS, NalUnitType.SPS, NalUnitType.PPS, NalUnitType.SPS, NalUnitType.PPS);
        assertThat(NalBytes.split(units.get(0).bytes()))
                .extracting(NalBytes::layerId)
                .startsWith(0, 0, 0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource({"MEDIUM, 4", "FAST, 24", "GPU, 8"})
    void aWideWindowGivesTheSameStream(Preset preset, int groupSize) {
        List<List<View>> small = Encoded.scene(128, 64, 2, 12);
        List<byte[]> streams = Stream.of(1, 32)
                .map(threads -> Encoded.of(
                                EncoderSettings.builder(128, 64)
                                        .views(2)
                                        .preset(preset)
                                        .groupSize(groupSize)
                                        .threads(threads),
                                preset == Preset.GPU ? 20 : 70,
                                frame -> small.get(Math.abs(frame % 22 - 11)))
                        .bytes())
                .toList();
        assertThat(streams.get(1)).isEqualTo(streams.get(0));
    }

    @Test
    void lowDelayHandsOutFramesInOrder() {
        Encoded encoded = Encoded.of(settings().structure(Structure.LOW_DELAY), 9, SCENE::get);
        assertThat(encoded.units()).extracting(AccessUnit::frame).isSorted().hasSize(9);
    }

    @Test
    void depthFidelityKeepsDepthCloserAndReportsItsLargestError() {
        Encoded faithful = Encoded.of(settings().option("vso", "off"), 5, SCENE::get);
        assertThat(faithful.psnr(1))
                .isGreaterThan(Encoded.of(settings(), 5, SCENE::get).psnr(1) + 3);
        assertThat(faithful.statistics().notes())
                .anyMatch(note -> note.matches("the largest depth error is \\d+ levels"));
    }

    @Test
    void refusesWhatDoesNotFitTheSettings() throws IOException {
        assertThatThrownBy(() -> open(settings().option("sau", "off")))
                .hasMessageContaining("no tool, rule or option sau");
        assertThatThrownBy(() -> open(settings().option("gop-size", "33"))).hasMessageContaining("from 1 to 32");
        assertThatThrownBy(() -> open(settings().option("vso", "off").option("vso-rendering", "on")))
                .hasMessageContaining("needs vso");
        try (Encoder encoder = open(settings())) {
            View base = SCENE.get(0).get(0);
            assertThatThrownBy(() -> encoder.push(List.of(base))).hasMessageContaining("settings say 2");
            assertThatThrownBy(() ->
                            encoder.push(List.of(base, new View(Frame.texture(8, 8), base.depth(), base.camera()))))
                    .hasMessage("view 1's texture is 8x8, not 128x128");
            encoder.push(SCENE.get(0));
            encoder.cancel();
            assertThatThrownBy(encoder::finish).isInstanceOf(CancellationException.class);
        }
    }

    private static Encoder open(EncoderSettings.Builder settings) {
        return Mvd265.encoder(settings.backend(Backend.CPU).build(), unit -> {});
    }

    private static EncoderSettings.Builder settings() {
        return EncoderSettings.builder(128, 128).views(2);
    }

    /** From frame {@code cut} on, the scene is a negative. */
    private static List<View> withCut(int frame, int cut) {
        return frame < cut
                ? SCENE.get(frame)
                : SCENE.get(frame).stream().map(PipelineEncoderTest::negative).toList();
    }

    private static View negative(View view) {
        Frame texture = Frame.texture(128, 128);
        for (int c = 0; c < 3; c++) {
            for (int i = 0; i < texture.plane(c).length; i++) {
                texture.plane(c)[i] = (byte) ~view.texture().plane(c)[i];
            }
        }
        return new View(texture, view.depth(), view.camera());
    }
}
