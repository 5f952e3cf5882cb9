package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mvd265.internal.workflow.clip.ClipFiles.SAMPLES;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.workflow.video.Ratio;

/** Each frame of these sources is flat, with its number as its value. */
class PairingTest {
    private ClipFiles files;

    @BeforeEach
    void start(@TempDir Path folder) {
        files = new ClipFiles(folder);
    }

    @ParameterizedTest
    @CsvSource({
        "60:1, 6, 30:1, 6, 0, 001122",
        "120:1, 8, 30:1, 2, 0, 00011111",
        "30:1, 3, 90:1, 9, 0, 036",
        "30:1, 4, 25:1, 4, 1, 122"
    })
    void steadyRatesArePairedByTime(
            String rate, int frames, String depthRate, int depthFrames, int skip, String expected) throws IOException {
        files.spec.firstFrame = skip;
        assertThat(depthNumbers(y4m("t.y4m", rate, frames), y4m("d.y4m", depthRate, depthFrames)))
                .isEqualTo(expected);
        assertThat(files.notes).anyMatch(note -> note.contains("paired by time"));
    }

    @Test
    void aStatedRateOrARoundedOnePairsInOrder() throws IOException {
        assertThat(depthNumbers(y4m("t.y4m", "30000:1001", 4), y4m("d.y4m", "30:1", 4)))
                .isEqualTo("0123");
        files.spec.rate = new Ratio(60, 1);
        assertThat(depthNumbers(y4m("t.y4m", "60:1", 4), y4m("d.y4m", "25:1", 4)))
                .isEqualTo("0123");
        assertThat(files.notes).noneMatch(note -> note.contains("paired"));
    }

    @Test
    void aSourceThatEndsTooEarlyIsRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> files.open(y4m("t.y4m", "30:1", 6), y4m("d.y4m", "60:1", 6)))
                .hasMessageContaining("d.y4m: ends before frame 4");
    }

    @ParameterizedTest
    @CsvSource({
        "7.00 7.03 7.07 7.10, 6.95 6.99 7.04 7.11 7.14, 1223",
        "1700000000000 1700000000033 1700000000067, 1700000000030 1700000000065, 001"
    })
    void stampedImagesArePairedByTheirOneClock(String stamps, String depthStamps, String expected) throws IOException {
        assertThat(depthNumbers(images("t", stamps), images("d", depthStamps))).isEqualTo(expected);
        assertThat(files.notes).anyMatch(note -> note.contains("paired by time"));
    }

    @Test
    void aFrameForEachFrameIsPairedInOrderWhereOnlyOneSideHasStamps() throws IOException {
        assertThat(depthNumbers(images("t", "1.0 1.1 1.5 1.6"), y4m("d.y4m", "30:1", 4)))
                .isEqualTo("0123");
        assertThat(files.notes).anyMatch(note -> note.contains("paired in order"));
    }

    @ParameterizedTest
    @CsvSource({"1 2 4, 1 3 4, other gaps", "1.0 1.1, 5.0 5.1, start after", "5.0 5.1, 1.0 1.1, ends before frame 0"})
    void whatCannotBePairedIsRefused(String numbers, String depthNumbers, String message) {
        assertThatThrownBy(() -> files.open(images("t", numbers), images("d", depthNumbers)))
                .hasMessageContaining(message);
    }

    private String depthNumbers(Path texture, Path depth) throws IOException {
        byte[] samples = files.read(texture, depth).get(1);
        return IntStream.range(0, samples.length / SAMPLES)
                .mapToObj(frame -> "" + samples[frame * SAMPLES])
                .collect(Collectors.joining());
    }

    private static byte[] flat(int value) {
        byte[] samples = new byte[SAMPLES];
        Arrays.fill(samples, (byte) value);
        return samples;
    }

    private Path y4m(String name, String rate, int frames) throws IOException {
        return Files.write(
                files.path(name),
                ClipFiles.join("YUV4MPEG2 W24 H16 Cmono F" + rate + "\n", "FRAME\n", frames, PairingTest::flat));
    }

    private Path images(String prefix, String numbers) throws IOException {
        int value = 0;
        for (String number : numbers.split(" ")) {
            BufferedImage image = new BufferedImage(ClipFiles.WIDTH, ClipFiles.HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
            image.getRaster().setDataElements(0, 0, ClipFiles.WIDTH, ClipFiles.HEIGHT, flat(value++));
            ImageIO.write(image, "png", files.path(prefix + number + ".png").toFile());
        }
        return files.path(prefix + "%d.png");
    }
}
