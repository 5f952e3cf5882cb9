package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.header.TimingSei;

/** The formats that came with 0.2.0 can still be read. */
@Timeout(120)
class StoredFormatsTest {
    private static final Path STORED = Release.FOLDER.resolve("0.2.0");

    @TempDir
    Path folder;

    @Test
    void measurementsComeBackExactlyUnderTheirCaptureTimes() throws IOException {
        Path stream = STORED.resolve("measured.hevc");
        Run.of("decode", stream, "--depth-values", "distance", "--file-names", "times", "-o", folder)
                .succeeded();

        List<String> times = List.of("5.000", "5.033", "5.066");
        for (int frame = 0; frame < times.size(); frame++) {
            assertThat(samples(folder.resolve("layer_1/" + times.get(frame) + ".png")))
                    .isEqualTo(samples(Release.FOLDER.resolve("half-done/distance_" + frame + ".png")));
        }
    }

    @Test
    void aMovieWithABufferDecodesAndKeepsItsTiming() throws IOException {
        Path movie = STORED.resolve("buffered.mp4");
        assertThat(Run.of("decode", movie, "-o", folder).succeeded().err()).contains("12 pictures; 12 matched");

        Path raw = folder.resolve("raw.hevc");
        Run.of("extract", movie, "-o", raw).succeeded();
        assertThat(NalBytes.split(Files.readAllBytes(raw)))
                .filteredOn(TimingSei::startsPeriod)
                .as("a buffering period for each chunk")
                .hasSize(2);
    }

    private static int[] samples(Path image) throws IOException {
        Raster raster = ImageIO.read(image.toFile()).getRaster();
        return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (int[]) null);
    }
}
