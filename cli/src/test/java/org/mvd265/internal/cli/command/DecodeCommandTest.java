package org.mvd265.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.testvectors.streams.ReferenceStream;
import org.mvd265.internal.workflow.console.ExitStatus;

@Timeout(300)
class DecodeCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void randomJobsDecodeToTheEncodersReconstruction(int seed) throws IOException {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int views = 1 + random.nextInt(4);
        String size = 2 * (1 + random.nextInt(48)) + "x" + 2 * (1 + random.nextInt(36));
        List<String> input = Sources.scene(folder, size, views, 1 + random.nextInt(12));
        boolean flat = views == 2 && random.nextBoolean();
        if (flat) {
            input = Run.words("--view", input.get(1), "--view", input.get(4), "--format", "mv-hevc");
        }
        Preset preset = Preset.values()[seed % Preset.values().length];
        List<String> options = Run.words(
                List.of("--preset", preset.name().toLowerCase(Locale.ROOT), "--qp", 15 + random.nextInt(30)),
                List.of("--intra-period", 8 * (1 + random.nextInt(3)), "--backend", "cpu", "--hash", "md5"));
        Path stream = folder.resolve("out.bit");
        Run.of("encode", input, options, "--recon", folder.resolve("recon"), "-o", stream)
                .succeeded();
        Run.of("decode", stream, "--threads", 1 + random.nextInt(4), "-o", folder.resolve("decoded"))
                .succeeded();
        for (int layer = 0; layer < (flat ? 2 : 2 * views); layer++) {
            String name = "layer_" + layer + ".yuv";
            assertThat(folder.resolve("decoded").resolve(name))
                    .isNotEmptyFile()
                    .hasSameBinaryContentAs(folder.resolve("recon").resolve(name));
        }
    }

    @Test
    void writesChosenLayersAsY4m() throws IOException {
        Path out = folder.resolve("out");
        Run run = Run.of("decode", stream(), "--layers", "2,3", "--format", "y4m", "--backend", "scalar", "-o", out);
        assertThat(run.succeeded().err()).contains("decoded 9 frames, 18 pictures; 18 matched their hashes");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("layer_2.y4m", "layer_3.y4m");
        assertThat(Files.readString(out.resolve("layer_3.y4m"), StandardCharsets.ISO_8859_1))
                .startsWith("YUV4MPEG2 W192 H128 Cmono F30:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--intra-period 4", "--intra-period 4 --chunk-frames 7", "--structure all-intra"})
    void aPartIsWhatTheWholeHasThere(String structure) throws IOException {
        Path movie = folder.resolve("out.mp4");
        Run.of(
                        "encode",
                        Sources.scene(folder, "32x32", 2, 11),
                        List.of(structure.split(" ")),
                        List.of(
                                "--preset",
                                "ultrafast",
                                "--backend",
                                "cpu",
                                "--recon",
                                folder.resolve("recon").toString()),
                        "-o",
                        movie)
                .succeeded();
        byte[] whole = Files.readAllBytes(folder.resolve("recon/layer_3.yuv"));
        int frame = whole.length / 11;

        for (int skip = 0; skip < 10; skip++) {
            Run.of("decode", movie, "--skip", skip, "--frames", 2, "--force", "-o", folder.resolve("part"))
                    .succeeded();
            assertThat(folder.resolve("part/layer_3.yuv"))
                    .hasBinaryContent(Arrays.copyOfRange(whole, skip * frame, (skip + 2) * frame));
        }
        Run.of("decode", movie, "--skip", 11).failed(ExitStatus.BAD_INPUT, "ends before frame 11");
    }

    @Test
    void writesPngsThatBearTheirFrameNumbers() throws IOException {
        Path out = folder.resolve("out");
        Run.of("decode", stream(), "--skip", 8, "--layers", "0,1", "-o", out).succeeded();

        Run.of("decode", stream(), "--skip", 8, "--layers", "0,1", "--format", "png", "-o", out)
                .succeeded();

        byte[] luma = Files.readAllBytes(out.resolve("layer_0.yuv"));
        BufferedImage colour = ImageIO.read(out.resolve("layer_0/000008.png").toFile());
        assertThat(IntStream.range(0, 192 * 128)
                        .mapToDouble(i -> {
                            int rgb = colour.getRGB(i % 192, i / 192);
                            double grey = 0.2126 * (rgb >> 16 & 255) + 0.7152 * (rgb >> 8 & 255) + 0.0722 * (rgb & 255);
                            return Math.abs(16 + grey * 219 / 255 - (luma[i] & 255));
                        })
                        .average()
                        .orElseThrow())
                .isLessThan(1);
        assertThat((byte[]) ImageIO.read(out.resolve("layer_1/000008.png").toFile())
                        .getRaster()
                        .getDataElements(0, 0, 192, 128, null))
                .isEqualTo(Arrays.copyOf(Files.readAllBytes(out.resolve("layer_1.yuv")), 192 * 128));
    }

    @Test
    void keepsEarlierFilesUnlessForced() throws IOException {
        Path earlier = Files.writeString(folder.resolve("layer_4.yuv"), "earlier");
        Run.of("decode", stream(), "-o", folder).failed(ExitStatus.CANNOT_WRITE, "exists already");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.bit", "layer_4.yuv");
        assertThat(earlier).hasContent("earlier");
        Run.of("decode", stream(), "-o", folder, "--force").succeeded();
        assertThat(earlier).hasSize(9 * 192 * 128 * 3 / 2);
    }

    @Test
    void aCutStreamIsNamedAndWhatCameBeforeIsKept() throws IOException {
        Path cut = Files.write(folder.resolve("cut.bit"), Arrays.copyOf(ReferenceStream.COMMON.bytes(), 5000));
        Run.of("decode", cut, "-o", folder).failed(ExitStatus.BAD_INPUT, "POC 0: the slice data");
        assertThat(folder.resolve("layer_0.yuv")).hasSize(192 * 128 * 3 / 2);
    }

    @Test
    void refusesWhatIsNoStream() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.txt"), "hello");
        for (String command : List.of("decode", "info")) {
            Run.of(command, text).failed(ExitStatus.BAD_INPUT, "notes.txt: it is no HEVC byte stream");
            Run.of(command, folder).failed(ExitStatus.BAD_INPUT, "is a folder");
            Run.of(command, folder.resolve("none")).failed(ExitStatus.BAD_INPUT, "no such file");
        }
        Run.of("decode", stream(), "--layers", 6).failed(ExitStatus.BAD_INPUT, "the stream has no layer 6");
        Run.of("decode", stream(), "--layers", 99).failed(ExitStatus.USAGE, "outside 0 to 62");
        Run.of("decode", stream(), "-o", "-").failed(ExitStatus.USAGE, "one layer");
    }

    @Test
    void infoAccountsForEveryByte() throws IOException {
        assertThat(Run.of("info", stream()).succeeded().out())
                .contains("3D-HEVC, 9 frames", "192x128", "3D Main", "wedgelet", "vsp", "5.76");
        JsonObject json = JsonParser.parseString(
                        Run.of("info", stream(), "--json").succeeded().out())
                .getAsJsonObject();
        assertThat(json.get("bytes").getAsLong()).isEqualTo(Files.size(stream()));
        JsonObject last = json.getAsJsonArray("layers").get(5).getAsJsonObject();
        assertThat(last.get("kind").getAsString()).isEqualTo("depth");
        assertThat(last.get("references")).hasToString("[1,4]");
        assertThat(last.get("hashed_pictures").getAsInt()).isEqualTo(9);
    }

    private Path stream() throws IOException {
        return Files.write(folder.resolve("in.bit"), ReferenceStream.COMMON.bytes());
    }
}
