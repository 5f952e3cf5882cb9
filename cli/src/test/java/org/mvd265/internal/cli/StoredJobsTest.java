package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The streams, job file, journals and chunks of the last release. Today's encoder may make other bytes. */
@Timeout(120)
class StoredJobsTest {
    private static final int FRAMES = 6;
    private static final int LAYERS = 4;
    private static final int IDR_HEADER_BYTES = 5;
    private static final List<String> FINISHED = List.of(
            "pair_preset-ultrafast",
            "pair_preset-veryslow",
            "chunked",
            "stereo",
            "input-keys",
            "tuning-keys",
            "rule-keys");

    @TempDir
    Path folder;

    private Path streams;

    @BeforeEach
    void copyTheBatch() throws IOException {
        Release.copyBatchTo(folder);
        streams = folder.resolve("streams");
    }

    @Test
    void streamsDecodeToTheSamePictures() throws Exception {
        List<String> sums = new ArrayList<>();
        for (String job : FINISHED) {
            for (File layer : decode(job).toFile().listFiles()) {
                byte[] sum = MessageDigest.getInstance("MD5").digest(Files.readAllBytes(layer.toPath()));
                sums.add(HexFormat.of().formatHex(sum) + "  " + job + ".bit/" + layer.getName());
            }
        }
        assertThat(sums).containsExactlyInAnyOrderElementsOf(Files.readAllLines(Release.FOLDER.resolve("decoded.md5")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--backend=auto", "--force"})
    void finishedJobsStayFinishedAndTheOthersAreFinished(String option) throws IOException {
        String table =
                Run.of("batch", folder.resolve("jobs.yaml"), option).succeeded().out();
        for (String job : FINISHED) {
            Path stored = Release.FOLDER.resolve("batch/streams/" + job + ".bit");
            assertThat(table).containsPattern("(?m)^" + job + " +skipped +\\d +" + Files.size(stored) + " ");
            assertThat(streams.resolve(job + ".bit")).hasSameBinaryContentAs(stored);
        }
        assertThat(streams.resolve("summary.csv")).content().contains("chunked,skipped,6,2421,96.8,25.927,16.301,0.6,");
        for (String job : List.of("half", "unjoined")) {
            assertThat(table).containsPattern("(?m)^" + job + " +done +6 ");
            assertWhole(job);
            assertThat(text(streams.resolve(job + ".bit")))
                    .as("reused")
                    .contains(slicesOf(job + ".bit.chunks/chunk-000001"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"half", "unjoined"})
    void chunksResumeToAStreamThatDecodes(String job) throws IOException {
        Path stream = resume(job);
        assertThat(assertWhole(job).resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));
    }

    @ParameterizedTest
    @ValueSource(strings = {"half", "unjoined"})
    void htmDecodesTheResumedStream(String job) throws IOException {
        Decoders.assumeHtm();
        Decoders.assertHtmDecodes(resume(job), decode(job), LAYERS);
    }

    private Path resume(String job) {
        Path stream = streams.resolve(job + ".bit");
        Run run = Run.of(
                        List.of("encode --camera-numbers 0,1 --hash md5 --chunk-frames 2 --resume".split(" ")),
                        List.of("--view", folder.resolve("texture_0.y4m"), folder.resolve("depth_0.y4m")),
                        List.of("--view", folder.resolve("texture_1.y4m"), folder.resolve("depth_1.y4m")),
                        List.of("--cameras", folder.resolve("cameras.cfg"), "-o", stream))
                .succeeded();
        assertThat(run.out()).contains(job.equals("half") ? "1 encoded, 2 reused" : "0 encoded, 3 reused");
        return stream;
    }

    /** Returns the folder of the decoded layers. */
    private Path assertWhole(String job) throws IOException {
        assertThat(streams.resolve(job + ".bit.chunks")).doesNotExist();
        assertThat(text(streams.resolve(job + ".bit")))
                .as("HTM crashes at a second VPS with the same id")
                .containsOnlyOnce("\0\0\1@\1\f");
        Path decoded = decode(job);
        for (int layer = 0; layer < LAYERS; layer++) {
            assertThat(decoded.resolve("layer_" + layer + ".yuv")).hasSize(FRAMES * 32 * 24 * 3 / 2);
        }
        return decoded;
    }

    /**
     * Those of a stored chunk's IDR pictures, which today's encoder codes otherwise. That of the base layer comes
     * without its header, which the join rewrites.
     */
    private static List<String> slicesOf(String chunk) throws IOException {
        return Stream.of(text(Release.FOLDER.resolve("batch/streams/" + chunk)).split("\0\0\1"))
                .filter(unit -> unit.charAt(0) >> 1 == 19 || unit.charAt(0) >> 1 == 20)
                .map(unit -> unit.charAt(1) >> 3 == 0 ? unit.substring(IDR_HEADER_BYTES) : unit)
                .toList();
    }

    private static String text(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    private Path decode(String job) {
        Path decoded = folder.resolve(job);
        Run run = Run.of("decode", streams.resolve(job + ".bit"), "-o", decoded);
        assertThat(run.succeeded().err()).containsPattern("(\\d+) pictures; \\1 matched their hashes");
        return decoded;
    }
}
