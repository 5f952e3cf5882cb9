package org.mvd265.internal.bench.validate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Encode;
import org.mvd265.internal.bench.common.Placements;
import org.mvd265.internal.gpu.opencl.DeviceOptions;
import org.mvd265.internal.testvectors.golden.GoldenEncode;

/** Holds the golden hashes to the encoder, or with -Dgolden.update rewrites them. That needs HTM to decode each
 * stream, so a run without HTM still knows that these streams are right. HTM refuses Main 10, so there FFmpeg decodes.
 */
class GoldenTest {
    private static final Path SOURCE =
            Path.of("../testvectors/src/main/resources/org/mvd265/internal/testvectors/golden/encodes.txt");

    @Test
    void everyBackEndGivesTheGoldenHashes(@TempDir Path folder) throws IOException, InterruptedException {
        List<String> hashes = new ArrayList<>();
        for (GoldenEncode golden : GoldenEncode.all()) {
            Encode encode = Golden.encode(golden, Placements.of(Backend.SCALAR));
            hashes.add(encode.sha256());
            if (golden.bitDepth() > 8) {
                assertThat(Tools.ffmpeg(Tools.program("ffmpeg"), encode.stream(), "0:v", folder))
                        .isEqualTo(Tools.deepRaw(encode.layers().get(0)));
            } else if (Boolean.getBoolean("golden.update") || System.getenv("HTM_BIN") != null) {
                assertHtmDecodes(encode, Files.createTempDirectory(folder, "htm"));
            }
        }
        if (Boolean.getBoolean("golden.update")) {
            rewrite(hashes.iterator());
        } else {
            assertThat(hashes)
                    .as("if the encoder was meant to change, docs/validation.md says how to rewrite the hashes")
                    .isEqualTo(GoldenEncode.all().stream()
                            .map(GoldenEncode::sha256)
                            .toList());
        }
        for (int i = 0; i < hashes.size(); i++) {
            GoldenEncode golden = GoldenEncode.all().get(i);
            assertThat(Golden.sha256(golden, Placements.of(Backend.CPU))).isEqualTo(hashes.get(i));
            assertThat(Golden.sha256(golden, Placements.on(Tools.device(), DeviceOptions.defaults())))
                    .isEqualTo(hashes.get(i));
        }
    }

    private static void assertHtmDecodes(Encode encode, Path folder) throws IOException, InterruptedException {
        assertThat(System.getenv("HTM_BIN"))
                .as("only a run with HTM_BIN renews the hashes")
                .isNotNull();
        Path decoder = Path.of(System.getenv("HTM_BIN"), "TAppDecoder").toAbsolutePath();
        Files.write(folder.resolve("in.bit"), encode.stream());
        ProcessBuilder htm = new ProcessBuilder(
                decoder + (Files.exists(decoder) ? "" : "Static"), "-b", "in.bit", "-o", "layer.yuv");

        assertThat(Tools.run(htm.directory(folder.toFile()), folder).status()).isZero();

        for (int layer = 0; layer < encode.layers().size(); layer++) {
            ByteBuffer decoded = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("layer_" + layer + ".yuv")));
            for (Frame frame : encode.layers().get(layer)) {
                // HTM gives depth chroma planes too.
                for (int c = 0; c < 3; c++) {
                    byte[] plane = new byte[frame.plane(0).length / (c == 0 ? 1 : 4)];
                    decoded.get(plane);
                    if (c < frame.planeCount()) {
                        assertThat(plane).isEqualTo(frame.plane(c));
                    }
                }
            }
            assertThat(decoded.remaining()).isZero();
        }
    }

    private static void rewrite(Iterator<String> hashes) throws IOException {
        Files.write(
                SOURCE,
                Files.readAllLines(SOURCE).stream()
                        .map(line -> line.startsWith("#") ? line : line.replaceAll("\\S+$", hashes.next()))
                        .toList());
    }
}
