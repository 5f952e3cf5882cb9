package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.video.StreamStart;

/** What an earlier build coded in 8 bits from a source of 10 is neither coded again nor joined with 10 bits. */
@Timeout(120)
class StoredTenBitsTest {
    private static final Path STORED = Release.FOLDER.resolve("0.2.0/ten-bits");
    private static final String CHUNK = "streams/half.bit.chunks/chunk-000001";

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheBatch() throws IOException {
        Release.copy(STORED, folder);
    }

    @Test
    void finishedJobsStayFinishedAndOneThatIsHalfDoneAsks() {
        Run run = Run.of("batch", folder.resolve("jobs.yaml"), "--force", "--backend", "cpu");

        assertThat(run.out()).containsPattern("flat +skipped").containsPattern("with-depth +skipped");
        assertThat(run.err()).containsPattern("half failed: .* --bit-depth 8 goes on with them");
        for (String kept : List.of("streams/flat.bit", "streams/with-depth.bit", CHUNK)) {
            assertThat(folder.resolve(kept)).hasSameBinaryContentAs(STORED.resolve(kept));
        }
    }

    @Test
    void withEightBitsItsChunksAreReusedAndGainTheMetadata() throws IOException {
        Path stream = folder.resolve("streams/half.bit");
        List<String> job = Run.words(
                List.of("encode --preset ultrafast --backend cpu --hash md5 --chunk-frames 2 --resume".split(" ")),
                List.of("--view", folder.resolve("hdr.mp4"), "-o", stream));
        Run.of(job).failed(ExitStatus.CANNOT_WRITE, "--bit-depth 8 goes on with them");

        assertThat(Run.of(job, "--bit-depth", 8).succeeded().out()).contains("1 encoded, 2 reused");

        Run.of("decode", stream, "-o", folder).succeeded();
        assertThat(folder.resolve("layer_0.yuv")).hasSize(6 * 32 * 48).hasBinaryContent(Decoders.ffmpeg(stream));
        assertThat(NalBytes.split(Files.readAllBytes(stream)))
                .filteredOn(unit -> new StreamStart(List.of(unit)).hdr().contentLight() != null)
                .hasSize(3);
    }
}
