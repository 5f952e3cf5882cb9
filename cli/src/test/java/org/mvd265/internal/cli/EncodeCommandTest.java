package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.cli.main.Main;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.console.ExitStatus;

@Timeout(120)
class EncodeCommandTest {
    /** Pictures this small are done before vector code has warmed up. */
    private static final List<String> SCALAR = List.of("--backend", "scalar");

    @TempDir
    Path folder;

    private List<String> input;
    private Path stream;

    @BeforeEach
    void writeScene() throws IOException {
        input = Run.words(Sources.scene(folder.resolve("the scene"), "64x48", 2, 3), SCALAR);
        stream = folder.resolve("out.bit");
    }

    @Test
    void theDemoEncodesTheSceneThatItSaves() {
        Path demo = folder.resolve("demo.bit");
        Run run = Run.of("demo", SCALAR, "--size", "64x48", "--views", 2, "--frames", 3, "-o", demo)
                .succeeded();
        assertThat(run.out()).contains("kbit/s", "3 frames of 64x48").doesNotContain("thread seconds");
        assertThat(Run.of("encode", input, "--summary", "stages", "-o", stream)
                        .succeeded()
                        .out())
                .contains("kbit/s", "thread seconds", "lookahead");
        assertThat(stream).hasSameBinaryContentAs(demo);
    }

    @Test
    void theTableAndTheStatsAgreeWithTheFiles() throws IOException {
        Path stats = folder.resolve("stats.csv");
        Run run = Run.of("encode", input, "-o", stream, "--stats", stats, "--recon", folder)
                .succeeded();
        List<String[]> rows = Files.readAllLines(stats).stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .toList();
        assertThat(rows).hasSize(12).allMatch(row -> row.length == 10);
        int baseBytes = rows.stream()
                .filter(row -> row[1].equals("0"))
                .mapToInt(row -> Integer.parseInt(row[6]))
                .sum();
        assertThat(run.out())
                .containsPattern("0 +0 +texture +" + baseBytes + " ")
                .containsPattern("all +" + Files.size(stream) + " ");
        byte[] source = new Scene(64, 48, 2).render(0, 0).texture().plane(0);
        byte[] recon = Files.readAllBytes(folder.resolve("layer_0.yuv"));
        double error = IntStream.range(0, source.length)
                .mapToDouble(i -> Math.pow((source[i] & 255) - (recon[i] & 255), 2))
                .average()
                .orElseThrow();
        assertThat(Double.parseDouble(rows.get(0)[7])).isCloseTo(10 * Math.log10(255 * 255 / error), within(0.001));
        assertThat(run.err()).doesNotContain("\r");
    }

    @Test
    void statsCanBeJsonAndTheSummaryHtms() throws IOException {
        Path stats = folder.resolve("stats.json");
        Run run = Run.of("encode", input, "-o", stream, "--stats", stats, "--summary", "htm")
                .succeeded();
        assertThat(Files.readString(stats))
                .startsWith("{\n  \"version\": 1,\n  \"pictures\": [\n    {\"frame\": 0, \"layer\": 0, ")
                .endsWith("\"psnr_cb\": null, \"psnr_cr\": null}\n  ]\n}\n");
        assertThat(run.out())
                .containsPattern(
                        "SUMMARY -{44} LayerId  2\\R\tTotal Frames .*YUV-PSNR \\R\t {8}3    a( +\\d+\\.\\d{4}){5}\\R")
                .contains("Bytes written to file: " + Files.size(stream));
    }

    @Test
    void theLocaleMakesNoDifference() throws IOException {
        List<String> job =
                Run.words("encode", input, "--preset", "medium", "--format", "3D-HEVC", "--force", "-o", stream);
        String table = Run.of(job).succeeded().out().split("\\R\\R")[0];
        byte[] bytes = Files.readAllBytes(stream);
        Locale before = Locale.getDefault();
        try {
            for (String language : List.of("de-DE", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                assertThat(Run.of(job).succeeded().out()).startsWith(table);
                assertThat(stream).hasBinaryContent(bytes);
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void nothingOfTheUsersIsReplacedUnasked() throws IOException {
        Files.writeString(stream, "earlier");
        Run.of("encode", input, "-o", stream).failed(ExitStatus.CANNOT_WRITE, "out.bit: exists already; --force");
        for (String name : List.of("depth_1.y4m", "cameras.cfg")) {
            Run.of("encode", input, "--force", "-o", folder.resolve("the scene/" + name))
                    .failed(ExitStatus.CANNOT_WRITE, "is an input");
        }
        Run.of("encode", input, "--force", "--frames", 4, "-o", stream)
                .failed(ExitStatus.BAD_INPUT, "ends before frame 3");
        assertThat(stream).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("the scene", "out.bit");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--qp 52 | qp is 52",
                "--preset quick | ultrafast, fast, medium",
                "--size 64 | is not a size",
                "--fps 0 | not positive",
                "--frames 0 | --frames must be from 1",
                "--position 1 | --format mv-hevc",
                "--z-near 3 | --cameras cannot be combined",
                "--camera-numbers 5 | has 3 numbers for 2 views",
                "--backend cpu --device 0 | --device needs",
                "--QP=30 | Unknown option",
                "--passes 2 | needs --bitrate",
                "stray | Unmatched argument"
            })
    void aWrongOptionGetsOneLineAndNoOutput(String options, String message) {
        Run.of("encode", input, "-o", stream, List.of(options.split(" "))).failed(ExitStatus.USAGE, message);
        assertThat(folder.toFile().list()).containsExactly("the scene");
    }

    @Test
    void anHtmConfigurationIsTheSameJobAsOptions() throws IOException {
        Path scene = folder.resolve("the scene");
        StringBuilder base =
                new StringBuilder("NumberOfLayers : 4\nScalabilityMask : 3\nFEN : 1 # a comment\nQP : 20\n");
        for (int layer = 0; layer < 4; layer++) {
            base.append("InputFile_" + layer + " : "
                    + scene.resolve((layer % 2 == 0 ? "texture_" : "depth_") + layer / 2 + ".y4m\n"));
        }
        String sequence = "FrameSkip : 1\nBaseViewCameraNumbers : 0 1 2\nBitstreamFile : " + stream + "\nReconFile_3 : "
                + folder.resolve("rec.yuv") + "\nCameraParameterFile : " + scene.resolve("cameras.cfg");
        Path first = Files.writeString(folder.resolve("base.cfg"), base);
        Path second = Files.writeString(folder.resolve("sequence.cfg"), sequence, StandardCharsets.UTF_16);
        Run run = Run.of("encode", SCALAR, "-c", first, "-c", second, "--QP=35 40", "--FrameRate=25", "--fps", 50)
                .succeeded();
        assertThat(run.err()).containsOnlyOnce("not honoured: FEN" + System.lineSeparator());
        Path same = folder.resolve("same.bit");
        Run.of("encode", input, "--skip", 1, "--qp", 35, "--depth-qp", 40, "--fps", 50, "--recon", folder, "-o", same)
                .succeeded();
        assertThat(stream).hasSameBinaryContentAs(same);
        assertThat(folder.resolve("rec.yuv")).hasSameBinaryContentAs(folder.resolve("layer_3.yuv"));
    }

    @Test
    void bitRatesAreKilobitsUnlessTheySayOtherwise() {
        Run.of("encode", input, "--bitrate", 100, "-o", stream).succeeded();
        for (String rate : List.of("100k", "0.1M")) {
            Run.of("encode", input, "--bitrate", rate, "-o", folder.resolve(rate + ".bit"))
                    .succeeded();
            assertThat(folder.resolve(rate + ".bit")).hasSameBinaryContentAs(stream);
        }
        for (String rate : List.of("8000000", "4295000", "8G")) {
            Run.of("encode", input, "--bitrate", rate, "-o", stream).failed(ExitStatus.USAGE, "kilobits");
        }
    }

    @Test
    void aViewsNameMayStartWithADash() {
        Run.of("encode", "--view=-x.y4m", "-o", stream).failed(ExitStatus.BAD_INPUT, "-x.y4m: no such file");
        Run.of("encode", "--view", "-o", stream).failed(ExitStatus.USAGE, "--view needs a file");
    }

    @Test
    void aReportThatCannotBeWrittenIsAFailure() {
        Run.of("encode", input, "-o", stream).succeeded();
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        assertThat(Main.run(closed, new PrintWriter(new StringWriter()), "info", stream.toString(), "--json"))
                .isEqualTo(ExitStatus.CANNOT_WRITE);
    }

    @Test
    void helpLeadsWithExamples() {
        assertThat(Run.of("--help").succeeded().out()).containsSubsequence("Examples:", "encode", "Exit status:");
        assertThat(Run.of("encode", "--help").succeeded().out()).containsSubsequence("Examples:", "Usage:", "--stats");
        assertThat(Run.of().status()).isEqualTo(ExitStatus.USAGE);
    }
}
