package org.mvd265.internal.bench.tenbit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.bench.tenbit.DeepVideo.Coded;
import org.mvd265.internal.bench.tenbit.DeepVideo.Content;
import org.mvd265.internal.gpu.opencl.DeviceOptions;

/** Others' decoders reproduce our 10-bit streams, and we theirs. {@code -Dseeds=N} tries more. */
class TenBitConformanceTest {
    private static final List<EncoderTool> TOOLS =
            List.of(EncoderTool.TMVP, EncoderTool.SAO, EncoderTool.SIGN_HIDING, EncoderTool.TRANSFORM_SKIP);

    @TempDir
    Path folder;

    /** Random sizes and settings. Any twelve seeds in a row have each content at QP 0, at 51 and between. */
    private record Trial(DeepVideo video, EncoderSettings settings) {
        static Trial of(int seed, int leastViews) {
            Random random = new Random(1000L * seed + leastViews);
            Preset preset = Preset.values()[(seed + seed / 24) % Preset.values().length];
            int most = preset == Preset.REFERENCE ? 24 : 64;
            DeepVideo video = DeepVideo.of(
                    Content.values()[seed % 4],
                    2 * random.nextInt(8, most),
                    2 * random.nextInt(8, most),
                    random.nextInt(leastViews, 3),
                    random.nextInt(3, 8));
            EncoderSettings.Builder settings = video.settings()
                    .preset(preset)
                    .qp(new int[] {0, 51, random.nextInt(1, 51)}[seed % 3])
                    .structure(Structure.values()[random.nextInt(5) % 3])
                    .intraPeriod(random.nextInt(3, 12))
                    .bitrate(seed % 6 == 5 ? random.nextInt(50, 2000) : 0);
            for (EncoderTool tool : TOOLS) {
                if (random.nextBoolean()) {
                    settings.tool(tool, random.nextInt(3) > 0);
                }
            }
            return new Trial(video, settings.build());
        }

        Coded encode() throws IOException {
            return video.encode(settings, Placements.of(Backend.CPU));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void ffmpegDecodesTheBaseViewAndWeDecodeAll(int seed) throws Exception {
        Trial trial = Trial.of(seed, 1);
        Coded coded = trial.encode();
        DeepVideo decoded = DeepVideo.decode(coded.stream());
        for (int view = 0; view < trial.settings.views(); view++) {
            assertThat(decoded.raw(view)).isEqualTo(coded.reconstruction().raw(view));
        }
        assertThat(Tools.ffmpeg(Tools.program("ffmpeg"), coded.stream(), "0:v", folder))
                .as("%s", trial.settings)
                .isEqualTo(coded.reconstruction().raw(0));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theNewestFfmpegDecodesBothViews(int seed) throws Exception {
        String programs = System.getenv("NEWEST_FFMPEG");
        assumeTrue(programs != null, "NEWEST_FFMPEG does not name the folder of FFmpeg 7.1 or later");
        Trial trial = Trial.of(seed, 2);
        Coded coded = trial.encode();
        for (int view = 0; view < 2; view++) {
            assertThat(Tools.ffmpeg(Path.of(programs, "ffmpeg").toString(), coded.stream(), "0:v:vidx:" + view, folder))
                    .as("%s", trial.settings)
                    .isEqualTo(coded.reconstruction().raw(view));
        }
    }

    @ParameterizedTest
    @CsvSource({"GRAINY, MEDIUM, 24", "FADING, GPU, 30", "NOISE, ULTRAFAST, 0", "HARSH, GPU_SLOW, 12"})
    void theBackEndsGiveOneStream(Content content, Preset preset, int qp) throws IOException {
        DeepVideo video = DeepVideo.of(content, 72, 42, 2, 9);
        EncoderSettings settings = video.settings().preset(preset).qp(qp).build();
        byte[] scalar = video.encode(settings, Placements.of(Backend.SCALAR)).stream();
        assertThat(video.encode(settings, Placements.of(Backend.CPU)).stream()).isEqualTo(scalar);
        assertThat(video.encode(settings, Placements.on(Tools.device(), DeviceOptions.defaults())).stream())
                .isEqualTo(scalar);
    }

    @ParameterizedTest
    @CsvSource({
        "GRAINY, 72, --crf 24 --hash 1 --preset slow --amp --tskip --aq-strength 3 --qg-size 8",
        // x265's CRC of chroma is right only in a picture of one CTU row.
        "FADING, 64, --crf 20 --hash 2 --weightb --cbqpoffs -12 --crqpoffs 7 --deblock 2:-1",
        "NOISE, 72, --qp 0 --hash 3 --cbqpoffs -12 --ctu 16 --tskip",
        "HARSH, 72, --qp 51 --hash 1 --constrained-intra --scaling-list default",
        "HARSH, 72, --crf 8 --hash 1 --cu-lossless --rd 5 --no-wpp"
    })
    void weDecodeX265AsFfmpegDoes(Content content, int height, String options) throws Exception {
        Files.write(
                folder.resolve("in.yuv"),
                DeepVideo.of(content, 136, height, 1, 10).raw(0));
        List<String> command = new ArrayList<>(List.of(Tools.program("x265")));
        String input = "--input in.yuv --input-res 136x" + height
                + " --fps 30 --input-depth 10 --output-depth 10 -o x265.hevc ";
        command.addAll(List.of((input + options).split(" ")));
        Tools.succeed(command, folder);
        byte[] stream = Files.readAllBytes(folder.resolve("x265.hevc"));
        assertThat(DeepVideo.decode(stream).raw(0))
                .isEqualTo(Tools.ffmpeg(Tools.program("ffmpeg"), stream, "0:v", folder));
        assertThat(DeepVideo.decodeUnits(stream))
                .allMatch(unit -> unit.pictures().get(0).hashChecked());
    }
}
