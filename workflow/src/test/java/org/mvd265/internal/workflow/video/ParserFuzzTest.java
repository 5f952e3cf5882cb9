package org.mvd265.internal.workflow.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.camera.CameraFile;
import org.mvd265.internal.workflow.camera.CameraTrack;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.file.TextFile;
import org.mvd265.internal.workflow.htm.HtmConfig;
import org.mvd265.internal.workflow.htm.HtmJob;

/** Whatever the bytes, a parser gives a result or a one-line input error. Jazzer can drive the same entry point. */
public class ParserFuzzTest {
    private static final List<String> SEEDS = List.of(
            "YUV4MPEG2 W4 H2 F25:1 A1:1 C420p10 XCOLORRANGE=FULL\nFRAME Ip\n" + "x".repeat(24) + "FRAME\n",
            "1 0 4 1000 0 512 1 9\n1 5 9 1e3 -2.5 512 1 9 # moved\n2 0 9 1000 1 512\n",
            "NumberOfLayers:2\nScalabilityMask:3\nInputFile_0:a\nInputFile_1:b\nCameraParameterFile:c\nQP:30 39\n"
                    + "SourceWidth:8\nSourceHeight:8\nFrameRate:30\nFrame1:B 8\nIntraPeriod:-1\nDepthFlag:0 1\n");
    private static final List<String> PIECES = List.of(
            "",
            " ",
            "\n",
            "\r",
            "\0",
            ":",
            "-",
            ".",
            ",",
            "#",
            "0",
            "1",
            "2147483647",
            "99999999999",
            "1e999",
            "\u00FF\u00FE",
            "Cmono16",
            "C411");

    @Property(tries = 3000, seed = "265")
    void damagedFilesAreReadOrRefused(@ForAll("damaged") String text) throws IOException {
        fuzzerTestOneInput(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Provide
    Arbitrary<String> damaged() {
        Arbitrary<UnaryOperator<String>> edit = Combinators.combine(
                        Arbitraries.integers().between(0, 200),
                        Arbitraries.integers().between(0, 4),
                        Arbitraries.of(PIECES))
                .as((at, cut, piece) -> text -> {
                    int from = at % (text.length() + 1);
                    return text.substring(0, from) + piece + text.substring(Math.min(text.length(), from + cut));
                });
        return Combinators.combine(Arbitraries.of(SEEDS), edit.list().ofMaxSize(4))
                .as((seed, edits) -> {
                    String text = seed;
                    for (UnaryOperator<String> one : edits) {
                        text = one.apply(text);
                    }
                    return text;
                });
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        String text = TextFile.decode(bytes);
        readsOrRefuses(() -> readY4m(new ByteArrayInputStream(bytes)));
        readsOrRefuses(() -> {
            CameraFile file = CameraFile.parse("file", text);
            CameraTrack track = file.select(file.numbers().subList(0, 1));
            track.require(0, 9);
            assertThat(track.at(9).get(0)).matches(camera -> camera.zNear() != camera.zFar());
        });
        readsOrRefuses(() -> {
            HtmConfig config = new HtmConfig();
            config.parse("file", text);
            HtmJob job = new HtmJob(config);
            job.applyTo(EncoderSettings.builder(8, 8));
            assertThat(job.clip().views.size()).isBetween(1, Limits.MAX_VIEWS);
        });
    }

    private static void readY4m(InputStream in) throws IOException {
        Y4mHeader header = Y4mHeader.read("file", in);
        Size size = header.layout().size();
        assertThat(header.layout().bytes()).isPositive();
        if (size.samples() <= 4096 && size.width() > 1 && size.height() > 1) {
            VideoReader reader = new Y4mReader("file", in, header);
            for (Raster raster = reader.next(); raster != null; raster = reader.next()) {
                raster.toTexture(Frame.texture(size.width() & ~1, size.height() & ~1), 0, 0, false);
                raster.isColoured(size, 0, 0);
                assertThat(raster.values(size, 0, 0)).hasSize(size.samples());
            }
        }
    }

    private interface Parse {
        void run() throws IOException;
    }

    private static void readsOrRefuses(Parse parse) throws IOException {
        try {
            parse.run();
        } catch (InputException e) {
            assertThat(e.getMessage()).hasLineCount(1).matches("(?s)(file|the configuration).*");
        }
    }
}
