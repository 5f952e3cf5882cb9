package org.mvd265.internal.bench.tenbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.tenbit.DeepVideo.Coded;
import org.mvd265.internal.bench.tenbit.DeepVideo.Content;
import org.mvd265.internal.core.analysis.Analyzer;
import org.mvd265.internal.core.analysis.Analyzers;
import org.mvd265.internal.core.analysis.PackedFrame;
import org.mvd265.internal.core.analysis.Task;
import org.mvd265.internal.core.field.VectorField;

/** What a program gets for its 10-bit frames. */
class TenBitLibraryTest {
    private static final String DISPLAY = "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)";

    @Test
    void aGentleRampKeepsItsLevels() throws IOException {
        Frame ramp = Frame.texture(512, 16, 10);
        for (int i = 0; i < ramp.deepPlane(0).length; i++) {
            ramp.deepPlane(0)[i] = (short) (300 + i % 512 / 8);
        }
        DeepVideo video = new DeepVideo(List.of(List.of(ramp, ramp, ramp)));
        short[] coded = encode(video, video.settings().qp(10))
                .reconstruction()
                .views()
                .get(0)
                .get(0)
                .deepPlane(0);
        assertThat(IntStream.range(0, coded.length)
                        .map(i -> coded[i])
                        .distinct()
                        .count())
                .isGreaterThanOrEqualTo(56);
    }

    @Test
    void theTemporalFilterFindsALevelBetweenThoseOfEightBits() {
        Random random = new Random(1);
        List<Task.FilterTemporally.Neighbour> neighbours = IntStream.range(0, 6)
                .mapToObj(i -> new Task.FilterTemporally.Neighbour(noisy(random), new VectorField(16, 16), 256))
                .toList();
        PackedFrame result = new PackedFrame(16, 16, 10);
        try (Analyzer analyzer = Analyzers.cpu()) {
            analyzer.run(new Task.FilterTemporally(noisy(random), neighbours, new int[] {12}, result));
        }
        Frame filtered = Frame.texture(16, 16, 10);
        result.unpack(filtered);
        // The noise has a mean square of 6.7, and any level of 8 bits is at least 2 away.
        assertThat(IntStream.range(0, 256)
                        .map(i -> filtered.deepPlane(0)[i] - 502)
                        .map(error -> error * error)
                        .average()
                        .orElseThrow())
                .isLessThan(2);
    }

    private static Frame noisy(Random random) {
        Frame frame = Frame.texture(16, 16, 10);
        IntStream.range(0, 256).forEach(i -> frame.deepPlane(0)[i] = (short) (502 + random.nextInt(-4, 5)));
        return frame;
    }

    @Test
    void psnrIsAgainstThePeakOfTenBits() throws IOException {
        DeepVideo video = DeepVideo.of(Content.GRAINY, 72, 40, 1, 1);
        Coded coded = encode(video, video.settings());
        for (int c = 0; c < 3; c++) {
            short[] source = video.views().get(0).get(0).deepPlane(c);
            short[] decoded = coded.reconstruction().views().get(0).get(0).deepPlane(c);
            double meanSquare = IntStream.range(0, source.length)
                    .map(i -> (source[i] - decoded[i]) * (source[i] - decoded[i]))
                    .average()
                    .orElseThrow();
            assertThat(coded.units().get(0).pictures().get(0).psnr().get(c))
                    .isCloseTo(10 * Math.log10(1023.0 * 1023 / meanSquare), within(1e-9));
        }
    }

    @Test
    void weightsPayInAFade() throws IOException {
        DeepVideo video = DeepVideo.of(Content.FADING, 128, 72, 1, 12);
        Coded weighted = encode(video, video.settings().qp(22));
        Coded plain = encode(video, video.settings().qp(22).tool(EncoderTool.WEIGHTED_PREDICTION, false));
        assertThat(bytes(weighted)).isLessThan(bytes(plain));
    }

    @Test
    void aBitRateIsMet() throws IOException {
        DeepVideo video = DeepVideo.of(Content.GRAINY, 128, 72, 2, 30);
        assertThat(8.0 * bytes(encode(video, video.settings().bitrate(200)))).isCloseTo(200_000, within(10_000.0));
    }

    private static int bytes(Coded coded) {
        return coded.units().stream().mapToInt(unit -> unit.bytes().length).sum();
    }

    @Test
    void framesThatDoNotFitAreRefused() {
        DeepVideo video = DeepVideo.of(Content.GRAINY, 72, 40, 1, 1);
        assertThatThrownBy(() -> encode(video, video.settings().bitDepth(8)))
                .hasMessage("view 0's texture has 10 bits, but the settings say 8");
        for (short wrong : new short[] {1024, -1}) {
            video.views().get(0).get(0).deepPlane(2)[719] = wrong;
            assertThatThrownBy(() -> encode(video, video.settings()))
                    .hasMessage("view 0's texture has samples outside 0 to 1023");
        }
    }

    @Test
    void hdrMetadataReachesDecodersAtEachRandomAccessPoint(@TempDir Path folder) throws Exception {
        DeepVideo video = DeepVideo.of(Content.GRAINY, 64, 64, 1, 5);
        EncoderSettings.Builder settings = video.settings()
                .intraPeriod(2)
                .transferCharacteristics(16)
                .option("master-display", DISPLAY)
                .option("max-cll", "1000,400")
                .option("ambient-viewing", "3140000,15635,16450");
        Coded coded = encode(video, settings);
        assertThat(DeepVideo.decodeUnits(coded.stream())).hasSize(5).allSatisfy(unit -> {
            assertThat(unit.hdr()).isEqualTo(settings.build().hdr());
            assertThat(unit.hdr().masteringDisplay()).hasToString(DISPLAY);
            assertThat(unit.transferCharacteristics()).isEqualTo(16);
        });

        Files.write(folder.resolve("hdr.hevc"), coded.stream());
        List<String> trace = new ArrayList<>(List.of(Tools.program("ffmpeg")));
        trace.addAll(Arrays.asList("-nostdin -i hdr.hevc -c copy -bsf:v trace_headers -f null -".split(" ")));
        String log = Tools.run(new ProcessBuilder(trace).directory(folder.toFile()), folder)
                .err();
        long entries =
                coded.units().stream().filter(AccessUnit::isRandomAccessPoint).count();
        for (String field : List.of(
                "display_primaries_x\\[2] .* = 34000",
                "min_display_mastering_luminance .* = 50",
                "max_pic_average_light_level .* = 400",
                "last_payload_type_byte .* = 148")) {
            assertThat(log.lines().filter(line -> line.matches(".* " + field)).count())
                    .as(field)
                    .isEqualTo(entries)
                    .isEqualTo(3);
        }
        assertThat(log).contains("hevc (Main 10)");
    }

    private static Coded encode(DeepVideo video, EncoderSettings.Builder settings) throws IOException {
        return video.encode(settings.build(), Placements.of(Backend.CPU));
    }
}
