package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.media.Measurements;
import org.mvd265.internal.core.picture.DepthGeometry;

/** A stream of measured depth as the input of another encode. */
class DepthAgainTest {
    private static final String FIRST = "0 0 2 100 0 32 900 3000\n";
    private static final String PAIR = "--view @colour.y4m @%d.pgm --view @colour.y4m @%d.pgm --camera-numbers 0,1";
    private static final String DISTANCES = " --cameras @cameras.cfg --depth-values distance ";

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        media.ffmpeg(Media.PICTURES + " -frames:v 3 @colour.y4m");
        for (int frame = 0; frame < 3; frame++) {
            media.pgm(frame + ".pgm", 64, 48, i -> i % 53 < 4 ? 0 : 1000 + 10 * (i % 64) + i / 64);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 0 2 100 200 33 700 5000",
                "1 0 0 100 200 33 900 3000;1 1 2 100 260 33 900 3000",
                "1 0 1 100 200 33 900 3000;1 2 2 100 260 33 600 8000"
            })
    void camerasThatMoveOrDifferKeepTheirMeasurementsAndDisparities(String second) throws IOException {
        Files.writeString(media.file("cameras.cfg"), FIRST + second.replace(';', '\n'));
        media.encode(PAIR + DISTANCES + "--max-depth-error 0 -o @first.mp4").succeeded();

        media.encode("--view @first.mp4 --max-depth-error 0 -o @again.mp4").succeeded();

        List<List<DecodedPicture>> first = media.decode("first.mp4");
        List<List<DecodedPicture>> again = media.decode("again.mp4");
        for (int frame = 0; frame < 3; frame++) {
            for (int layer : new int[] {1, 3}) {
                DecodedPicture was = first.get(frame).get(layer);
                DecodedPicture is = again.get(frame).get(layer);
                assertThat(is.frame().measurements().orElseThrow().values())
                        .containsExactly(
                                was.frame().measurements().orElseThrow().values());
                assertThat(is.depthRepresentation()).isEqualTo(was.depthRepresentation());
                assertThat(meanLevel(is)).isCloseTo(meanLevel(was), within(3.0));
            }
            for (int level : new int[] {0, 255}) {
                assertThat(disparity(again.get(frame), level))
                        .isCloseTo(disparity(first.get(frame), level), within(0.1));
            }
        }
    }

    @Test
    void levelsWhoseRangeChangesKeepTheirDistances() throws IOException {
        Files.writeString(media.file("cameras.cfg"), "0 0 0 100 0 32 900 3000\n0 1 2 100 0 32 500 9000");
        media.encode("--view @colour.y4m @%d.pgm" + DISTANCES + "--max-depth-error 1 -o @first.mp4")
                .succeeded();

        media.encode("--view @first.mp4 --max-depth-error 0 -o @again.mp4").succeeded();

        assertThat(values(media.decode("again.mp4").get(2).get(1)))
                .containsExactly(values(media.decode("first.mp4").get(2).get(1)));
    }

    @Test
    void measurementsAreTurnedWithTheirPictures() throws IOException {
        media.encode("--view @colour.y4m @%d.pgm --depth-values distance --max-depth-error 0 -o @first.mp4")
                .succeeded();
        new Boxes(media.file("first.mp4")).setMatrix(0, 1, -1, 0);

        media.encode("--view @first.mp4 --max-depth-error 0 -o @again.mp4").succeeded();

        Measurements turned =
                media.decode("again.mp4").get(0).get(1).frame().measurements().orElseThrow();
        assertThat(turned.width()).isEqualTo(48);
        // The stored picture's bottom left is now its top left.
        assertThat(turned.values()[0]).isEqualTo(1047);
    }

    private static float[] values(DecodedPicture depth) {
        return depth.depthRepresentation().orElseThrow().values(depth.frame());
    }

    private static double meanLevel(DecodedPicture depth) {
        byte[] levels = depth.frame().plane(0);
        return IntStream.range(0, levels.length)
                .map(i -> levels[i] & 255)
                .average()
                .orElseThrow();
    }

    private static double disparity(List<DecodedPicture> layers, int level) {
        return DepthGeometry.disparity(
                layers.get(0).camera().orElseThrow(), layers.get(2).camera().orElseThrow(), level);
    }
}
