package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvd265.internal.workflow.clip.ClipFiles.FRAMES;
import static org.mvd265.internal.workflow.clip.ClipFiles.HEIGHT;
import static org.mvd265.internal.workflow.clip.ClipFiles.SAMPLES;
import static org.mvd265.internal.workflow.clip.ClipFiles.WIDTH;
import static org.mvd265.internal.workflow.clip.ClipFiles.depths;
import static org.mvd265.internal.workflow.clip.ClipFiles.join;
import static org.mvd265.internal.workflow.clip.ClipFiles.textures;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.workflow.video.Size;

@Timeout(60)
@DisabledOnOs(OS.WINDOWS)
class PipesTest {
    private ClipFiles files;

    @BeforeEach
    void start(@TempDir Path folder) {
        files = new ClipFiles(folder);
        files.spec.size = new Size(WIDTH, HEIGHT);
    }

    @Test
    void piecesWithPausesGiveTheSameFrames() throws Exception {
        Path texture = fifo("texture");
        Path depth = fifo("depth");
        byte[] y4m = Files.readAllBytes(files.textureFile());
        CompletableFuture<?> feeder = feed(() -> {
            trickle(texture, y4m);
            trickle(depth, join("", "", FRAMES, ClipFiles::depth420));
            return null;
        });
        assertThat(files.read(texture, depth)).containsExactly(textures(), depths());
        feeder.join();
    }

    @Test
    void oneWriterMayFeedTheLastPipeFirstAndFarAhead() throws Exception {
        Path texture = fifo("texture");
        Path depth = fifo("depth");
        byte[] textures = ClipFiles.noise(1, 8000 * SAMPLES * 3 / 2);
        byte[] depths = ClipFiles.noise(2, 8000 * SAMPLES);
        files.spec.depthFormat = RawDepth.GREY;
        CompletableFuture<?> feeder = feed(() -> List.of(Files.write(depth, depths), Files.write(texture, textures)));
        assertThat(files.read(texture, depth)).containsExactly(textures, depths);
        feeder.join();
    }

    @ParameterizedTest
    @CsvSource({"1152, ends before frame 2", "1200, frame 2 has only 48", "2304, texture.y4m: ends before frame 3"})
    void aPipeOfTheWrongLengthIsNamed(int bytes, String message) throws Exception {
        Path depth = fifo("depth");
        feed(() -> Files.write(depth, Arrays.copyOf(join("", "", 4, ClipFiles::depth420), bytes)));
        assertThatThrownBy(() -> files.read(files.textureFile(), depth)).hasMessageContaining(message);
    }

    private Path fifo(String name) throws Exception {
        Path path = files.path(name);
        assertThat(new ProcessBuilder("mkfifo", path.toString()).start().waitFor())
                .isZero();
        return path;
    }

    private static void trickle(Path pipe, byte[] bytes) throws Exception {
        try (OutputStream out = Files.newOutputStream(pipe)) {
            for (int at = 0; at < bytes.length; at += 1000) {
                out.write(bytes, at, Math.min(1000, bytes.length - at));
                Thread.sleep(70);
            }
        }
    }

    private static CompletableFuture<?> feed(Callable<?> writer) {
        return CompletableFuture.runAsync(() -> {
            try {
                writer.call();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
    }
}
