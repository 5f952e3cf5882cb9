package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.video.Size;

/** Other people's decoders reproduce our reconstruction, and every way of running gives the same stream. */
@Timeout(300)
class ConformanceTest {
    private static final String HARD_CONTENT = "org.mvd265.internal.cli.ConformanceTest#hardContent";

    @TempDir
    Path folder;

    /** Streams that each decoder has to reproduce. */
    abstract class Streams {
        abstract void assertDecodes(Path stream, int layers) throws IOException;

        @ParameterizedTest
        @CsvSource({
            "400x226, 2, 2",
            "66x34, 3, 25",
            "16x256, 2, 7",
            "8x8, 5, 9",
            "128x72, 1, 1",
            "2x2, 2, 2",
            "192x128, 3, 9"
        })
        void everyFrameOfEveryLayerComesOut(String size, int views, int frames) throws IOException {
            Path stream = encode(Sources.scene(folder, size, views, frames));
            for (int layer = 0; layer < 2 * views; layer++) {
                assertThat(recon(layer))
                        .hasSize((long) frames * Size.parse(size).samples() * 3 / 2);
            }
            assertDecodes(stream, 2 * views);
        }

        @ParameterizedTest
        @ValueSource(
                strings = {
                    "--preset ultrafast",
                    "--preset fast",
                    "--preset slow",
                    "--preset veryslow",
                    "--preset gpu",
                    "--preset gpu-slow",
                    "--preset gpu --structure low-delay --bitrate 150",
                    "--preset gpu --bitrate 150 --passes 2 --max-bitrate 200",
                    "--preset gpu-slow --rule qti,homogeneity --tool amp",
                    "--preset gpu --max-depth-error 1",
                    "--preset reference --frames 3",
                    "--preset reference --frames 2 --motion-search zonal",
                    "--structure low-delay",
                    "--structure all-intra --frames 3",
                    "--gop-size 5 --intra-period 7",
                    "--depth-fidelity",
                    "--roi-filter depth+skin",
                    "--roi-filter depth --roi-qp-offset 18 --structure low-delay --qp 45",
                    "--roi-filter depth --preset gpu --bitrate 150",
                    "--bitrate 150 --passes 2 --tool dbbp",
                    "--max-bitrate 60 --buffer-size 20",
                    "--quadtree-prediction --tool amp",
                    "--rule roi-split,depth-skip,homogeneity,qtl-1 --homogeneity-guard 0",
                    "--rule qti --preset slow",
                    "--rule qti+1,qtl --qtl-free-levels 0 --roi-split-guard 0",
                    "--no-tool inter-view-motion,depth-refinement,contour,tmvp,sao",
                    "--no-tool inter-view-motion,motion-inheritance,vsp,arp,illumination,"
                            + "depth-intra-skip,dlt,deblocking"
                })
        void everyWayOfCodingConforms(String options) throws IOException {
            assertDecodes(
                    encode(Sources.scene(folder, "136x72", 3, 11), "--intra-period", 8, List.of(options.split(" "))),
                    6);
        }

        @ParameterizedTest
        @ValueSource(
                strings = {"--preset medium", "--preset slow", "--preset gpu", "--preset veryslow --structure low-delay"
                })
        void aNoisyFadeConforms(String options) throws IOException {
            assertDecodes(encode(noisyFade(), List.of(options.split(" "))), 4);
        }

        @ParameterizedTest
        @MethodSource(HARD_CONTENT)
        void hardContentConforms(String content, int qp) throws IOException {
            assertDecodes(encode(hardJob(content, qp), "--backend", "cpu"), 4);
        }
    }

    @Nested
    class ByFfmpegAndOurDecoder extends Streams {
        @Override
        void assertDecodes(Path stream, int layers) throws IOException {
            Run.of("decode", stream).succeeded();
            assertThat(recon(0)).hasBinaryContent(Decoders.ffmpeg(stream));
        }
    }

    @Nested
    class ByHtm extends Streams {
        @BeforeEach
        void needsHtm() {
            Decoders.assumeHtm();
        }

        @Override
        void assertDecodes(Path stream, int layers) throws IOException {
            Decoders.assertHtmDecodes(stream, folder, layers);
        }
    }

    @Test
    void htmDecodesEveryLayerOfMovingCameras() throws IOException {
        List<String> input = Sources.scene(folder, "96x64", 3, 9);
        Files.write(
                folder.resolve("cameras.cfg"),
                IntStream.range(0, 27)
                        .mapToObj(i -> i / 9 + " " + i % 9 + " " + i % 9 + " 96 "
                                + List.of(0, 0.06, -0.06).get(i / 9) + " 48 " + (-2 - 0.1 * (i % 9)) + " -50")
                        .toList());
        Decoders.assertHtmDecodes(encode(input), folder, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"medium", "gpu"})
    void ffmpegDecodesBothViewsOfMvHevc(String preset) throws IOException {
        Sources.scene(folder, "130x98", 2, 27);
        Path stream = encode(
                "--view",
                folder.resolve("texture_0.y4m"),
                "--view",
                folder.resolve("texture_1.y4m"),
                "--format",
                "mv-hevc",
                "--preset",
                preset);
        for (int layer = 0; layer < 2; layer++) {
            assertThat(recon(layer)).hasBinaryContent(Decoders.ffmpeg7(stream, layer));
        }
        assertThat(recon(0)).hasBinaryContent(Decoders.ffmpeg(stream));
    }

    @ParameterizedTest
    @ValueSource(strings = {"medium", "gpu", "gpu-slow"})
    void backEndsAndThreadCountsGiveOneStream(String preset) throws IOException {
        List<String> input = Run.words(Sources.scene(folder, "136x72", 2, 5), "--preset", preset);
        byte[] reference = Files.readAllBytes(encode(input, "--backend", "scalar", "--threads", 1));
        for (String way : List.of("scalar 7", "cpu 1", "cpu 2", "cpu 7", "opencl 1", "opencl 2", "opencl 7")) {
            String[] words = way.split(" ");
            assertThat(encode(input, "--backend", words[0], "--threads", words[1]))
                    .as(way)
                    .hasBinaryContent(reference);
        }
    }

    @ParameterizedTest
    @MethodSource(HARD_CONTENT)
    void hardContentGivesOneStreamOnEveryBackEnd(String content, int qp) throws IOException {
        for (String preset : List.of("medium", "gpu")) {
            List<String> job = Run.words(hardJob(content, qp), "--preset", preset);
            byte[] reference = Files.readAllBytes(encode(job, "--backend", "cpu"));
            assertThat(encode(job, "--backend", "scalar")).hasBinaryContent(reference);
            assertThat(encode(job, "--backend", "opencl")).hasBinaryContent(reference);
        }
    }

    @Test
    void theTemporalFilterGivesOneStreamOnEveryBackEnd() throws IOException {
        byte[] reference = Files.readAllBytes(encode(noisyFade(), "--backend", "scalar"));
        assertThat(encode(noisyFade(), "--backend", "cpu")).hasBinaryContent(reference);
        assertThat(encode(noisyFade(), "--backend", "opencl")).hasBinaryContent(reference);
        for (String tool : List.of("temporal-filter", "weighted-prediction")) {
            assertThat(Files.readAllBytes(encode(noisyFade(), "--no-tool", tool)))
                    .as(tool)
                    .isNotEqualTo(reference);
        }
    }

    /** The second view is brighter, so that illumination compensation meets the weights. */
    private List<String> noisyFade() throws IOException {
        return Sources.painted(
                folder,
                new Size(200, 104),
                13,
                (layer, frame, x, y) -> layer % 2 == 1
                        ? 90
                        : 5 * layer
                                + (Sources.noise((x + frame + 2 * layer) / 12, y / 12) & 255)
                                        * (36 - 2 * Math.max(0, frame - 5))
                                        / 44
                                + (Sources.noise(x + 300 * frame, y + 200 * layer) & 7));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 100, -100})
    void aShiftedViewCostsFarLess(int shift) throws IOException {
        Sources.Samples shifted = (layer, frame, x, y) ->
                layer % 2 == 1 ? 90 : Sources.noise(Math.floorDiv(x + layer / 2 * shift, 4), y / 4);
        Path stats = folder.resolve("stats.csv");
        encode(Sources.painted(folder, new Size(768, 64), 1, shifted), "--stats", stats);
        List<Integer> bytes = Files.readAllLines(stats).stream()
                .skip(1)
                .map(row -> Integer.valueOf(row.split(",")[6]))
                .toList();
        assertThat(bytes.get(2)).isLessThan(bytes.get(0) / 4);
    }

    @Test
    void rateAspectAndRangeReachTheVui() throws IOException {
        String frame = "FRAME\n" + "a".repeat(64 * 64 * 3 / 2);
        String header = "YUV4MPEG2 W64 H64 F30000:1001 A16:15 XCOLORRANGE=FULL\n";
        Path file = Files.writeString(folder.resolve("in.y4m"), header + frame + frame);
        assertThat(Decoders.ffprobe(encode("--view", file, file)))
                .contains("r_frame_rate=30000/1001", "sample_aspect_ratio=16:15", "color_range=pc");
    }

    @Test
    void theMatrixOfConvertedRgbReachesTheVui() throws IOException {
        Path file = folder.resolve("in.png");
        ImageIO.write(new BufferedImage(64, 64, BufferedImage.TYPE_INT_RGB), "png", file.toFile());
        assertThat(Decoders.ffprobe(encode("--view", file, file))).contains("color_space=bt709", "color_range=tv");
    }

    private Path encode(Object... arguments) {
        Path stream = folder.resolve("out.bit");
        Run run = Run.of("encode", List.of(arguments), "--hash", "md5", "--recon", folder, "--force", "-o", stream);
        if (run.status() == ExitStatus.FAILURE
                && run.err().contains("OpenCL")
                && !run.err().contains("\tat ")) {
            Decoders.missing("an OpenCL device");
        }
        run.succeeded();
        return stream;
    }

    private Path recon(int layer) {
        return folder.resolve("layer_" + layer + ".yuv");
    }

    static Stream<Arguments> hardContent() {
        return Stream.of("noise 0", "noise 51", "black 0", "black 51", "cut 30", "fade 0", "fade 51")
                .map(row -> Arguments.of((Object[]) row.split(" ")));
    }

    private List<String> hardJob(String content, int qp) throws IOException {
        List<String> input = Sources.painted(folder, new Size(72, 40), 6, (layer, frame, x, y) -> switch (content) {
            case "noise" -> Sources.noise(layer, frame, x, y);
            case "cut" -> Sources.noise(frame / 3, (x + layer + frame) / 4, y / 4);
            case "fade" -> Sources.noise((x + layer) / 8, y / 8) * frame / 5;
            default -> 0;
        });
        return Run.words(input, "--qp", qp, "--depth-qp", qp);
    }
}
