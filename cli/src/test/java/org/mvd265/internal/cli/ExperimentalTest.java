package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams with syntax that the standard lacks. */
class ExperimentalTest {
    @TempDir
    Path folder;

    private List<String> input;

    @BeforeEach
    void writeScene() throws IOException {
        input = Sources.scene(folder, "136x72", 3, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"qtl-1", "qti", "qti+1", "qtl-1,qti"})
    void theyAreMarkedAndDecodeToTheReconstruction(String rules) throws IOException {
        Path recon = folder.resolve("recon");
        Path stream = folder.resolve("out.bit");
        List<String> job = Run.words(input, "--rule", rules, "--quadtree-prediction", "--experimental", "--qp", 22);
        Run run = Run.of("encode", job, "--recon", recon, "-o", stream).succeeded();
        assertThat(run.out() + run.err()).contains("experimental, not 3D-HEVC");
        assertThat(Run.of("info", stream).succeeded().out())
                .contains("mvd265 experimental")
                .doesNotContain("3D Main");

        Run.of("decode", stream, "-o", folder.resolve("all")).succeeded();
        for (int layer = 0; layer < 6; layer++) {
            String name = "layer_" + layer + ".yuv";
            assertThat(folder.resolve("all").resolve(name)).hasSameBinaryContentAs(recon.resolve(name));
        }
        Run.of("decode", stream, "--layers", 4, "-o", folder).succeeded();
        assertThat(folder.resolve("layer_4.yuv")).hasSameBinaryContentAs(recon.resolve("layer_4.yuv"));
        assertThat(recon.resolve("layer_0.yuv")).hasBinaryContent(Decoders.ffmpeg(stream));

        Path again = folder.resolve("again.bit");
        Run.of("encode", job, "--backend", "scalar", "--threads", 5, "-o", again)
                .succeeded();
        assertThat(again).hasSameBinaryContentAs(stream);
    }

    /** No other decoder holds this syntax in place, so these streams and their picture hashes do. */
    @ParameterizedTest
    @ValueSource(strings = {"qtl-1_qti.bit", "qti+1.bit"})
    void storedOnesStayReadable(String name) throws IOException {
        Path stream = folder.resolve(name);
        try (InputStream in = ExperimentalTest.class.getResourceAsStream("experimental/" + name)) {
            Files.copy(in, stream);
        }
        assertThat(Run.of("info", stream, "--json").succeeded().out()).containsPattern("\"hashed_pictures\": ?5");
        Run.of("decode", stream, "-o", folder).succeeded();
        assertThat(folder.resolve("layer_3.yuv")).hasSize(5 * 136 * 72 * 3 / 2);
    }

    @Test
    void noneIsMadeByAccidentOrAskedForInVain() {
        List<String> job = Run.words("encode", input, "-o", folder.resolve("out.bit"));
        Run.of(job, "--rule", "qti", "--quadtree-prediction").failed(2, "needs --experimental");
        Run.of(job, "--experimental").failed(2, "--experimental needs");
        Run run = Run.of(job, "--rule", "qtl-1", "--quadtree-prediction").succeeded();
        assertThat(run.out() + run.err()).contains("its own needs --experimental");
        assertThat(Run.of("info", folder.resolve("out.bit")).out()).doesNotContain("experimental");
    }
}
