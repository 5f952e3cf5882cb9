package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.cli.Decoders;

/** The names, sizes and orientation of the files that decode writes for each frame. */
class DecodedImagesTest {
    private static final String SCAN = "--view @rgb/*.png @depth/*.pgm --depth-values distance ";

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        Files.createDirectory(media.file("rgb"));
        Files.createDirectory(media.file("depth"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"100.000 100.033 100.200 100.233", "1403636579763555584 1403636579813555456 1403636579863555584"
            })
    void captureTimesNameTheFilesAlsoAfterChunks(String stamps) throws IOException {
        List<String> names =
                Stream.of(stamps.split(" ")).map(time -> time + ".png").toList();
        writeColour("64x48", stamps);
        media.encode("--view @rgb/*.png --chunk-frames 2 -o @first.mp4").succeeded();

        media.run("decode @first.mp4 --format png -o @all").succeeded();
        media.run("decode @first.mp4 --format png --skip 2 --frames 1 -o @one").succeeded();
        media.run("decode @first.mp4 --format png --frames 1 --file-names numbers -o @counted")
                .succeeded();

        assertThat(list("all/layer_0")).isEqualTo(names);
        assertThat(list("one/layer_0")).containsExactly(names.get(2));
        assertThat(list("counted/layer_0")).containsExactly("000000.png");
        assertThat(media.run("info @first.mp4").out()).contains("captured from " + stamps.replaceAll(" .* ", " to "));
    }

    @Test
    void depthKeepsItsOwnTimesThroughAnotherEncode() throws IOException {
        writeColour("64x48", "5.000 5.033 5.066 5.100");
        for (String time : List.of("5.004", "5.040", "5.101")) {
            media.pgm("depth/" + time + ".pgm", 64, 48, i -> 1000 + i);
        }
        media.encode(SCAN + "-o @first.mp4").succeeded();
        media.encode("--view @first.mp4 -o @out.hevc").succeeded();

        media.run("decode @out.hevc --depth-values distance --file-names times -o @timed")
                .succeeded();
        media.run("decode @out.hevc --depth-values distance -o @plain").succeeded();

        assertThat(list("timed/layer_1")).containsExactly("5.004.png", "5.040.png", "5.040_000002.png", "5.101.png");
        assertThat(list("plain/layer_1")).startsWith("000000.png");
        media.run("decode @out.hevc --file-names times -o @raw").failed(2, "--format png");
    }

    @Test
    void eyesThatAreRenderedFromDepthKeepTheTimes() throws IOException {
        writeColour("64x48", "5.000 5.033");
        for (String time : List.of("5.000", "5.033")) {
            media.pgm("depth/" + time + ".pgm", 64, 48, i -> 1000 + i);
        }
        media.encode(SCAN + "--format mv-hevc -o @out.mp4").succeeded();

        media.run("decode @out.mp4 --format png -o @back").succeeded();

        assertThat(list("back/layer_0")).containsExactly("5.000.png", "5.033.png");
        assertThat(list("back/layer_1")).containsExactly("5.000.png", "5.033.png");
    }

    @Test
    void otherDecodersPassOverTimesAndPadding() throws IOException {
        writeColour("65x33", "5.000 5.033");
        for (String time : List.of("5.000", "5.033")) {
            media.pgm("depth/" + time + ".pgm", 65, 33, i -> 1000 + i);
        }
        media.encode(SCAN + "-o @out.hevc").succeeded();

        assertThat(Decoders.ffmpeg(media.file("out.hevc"))).isEqualTo(media.recon(0));
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 10})
    void renderedImagesAndY4mHaveAnOddSizeToo(int bits) throws IOException {
        writeColour("65x33", "0");
        media.pgm("depth/0.pgm", 65, 33, i -> 1000 + i);
        media.encode(SCAN + "--format mv-hevc --qp 4 --bit-depth " + bits + " -o @eyes.mp4")
                .succeeded();

        media.run("decode @eyes.mp4 --format y4m -o @back").succeeded();
        media.run("render @eyes.mp4 -o @left.y4m").succeeded();
        media.run("render @eyes.mp4 --position 1 -o @right.png").succeeded();
        media.run("render @eyes.mp4 --layout side-by-side -o @both.png").succeeded();
        media.run("render @eyes.mp4 --layout side-by-side -o @both.y4m").succeeded();
        media.run("render --view @both.y4m --packing side-by-side --position 1 -o @again.yuv")
                .succeeded();

        assertThat(media.probe("left.y4m")).contains("width=65", "height=33");
        assertThat(media.bytes("left.y4m")).isEqualTo(media.bytes("back/layer_0.y4m"));
        BufferedImage both = ImageIO.read(media.file("both.png").toFile());
        assertThat(both.getWidth() + "x" + both.getHeight()).isEqualTo("130x33");
        Media.assertAlike(
                both.getSubimage(65, 0, 65, 33),
                ImageIO.read(media.file("right.png").toFile()),
                0);
        int chroma = 66 * 34 * (bits > 8 ? 2 : 1);
        assertThat(media.bytes("again.yuv"))
                .as("chroma comes back from 4:4:4 as it was")
                .endsWith(Arrays.copyOfRange(media.recon(1), chroma, chroma * 3 / 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-depth-error 0", "--depth-qp 30"})
    void anOddSizeComesBack(String option) throws IOException {
        writeColour("65x33", "0 1 2");
        for (int frame = 0; frame < 3; frame++) {
            media.pgm("depth/" + frame + ".pgm", 65, 33, i -> 1000 + i);
        }
        media.encode(SCAN + option + " -o @out.hevc").succeeded();

        media.run("decode @out.hevc --format png --depth-values distance --skip 1 -o @back")
                .succeeded();
        media.run("decode @out.hevc --format png -o @levels").succeeded();

        for (String layer : List.of("back/layer_0", "back/layer_1", "levels/layer_1")) {
            BufferedImage image = image(layer + "/000002.png");
            assertThat(image.getWidth() + "x" + image.getHeight()).as(layer).isEqualTo("65x33");
        }
    }

    @Test
    void imagesAreCroppedAndUprightAsAPlayerShowsThem() throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 1" + Media.HEVC + "@turned.mp4");
        new Boxes(media.file("turned.mp4"))
                .addToEntry(Boxes.box("clap", 48, 1, 32, 1, 4, 1, -2, 1))
                .setMatrix(0, 1, -1, 0);

        media.run("decode @turned.mp4 --format png -o @back").succeeded();

        Media.assertAlike(image("back/layer_0/000000.png"), media.shown("@turned.mp4", ""), 12);
    }

    @Test
    void depthIsTurnedWithTheColourBesideIt() throws IOException {
        writeColour("64x48", "0");
        media.pgm("depth/0.pgm", 128, 96, i -> 1000 + i / 128);
        media.encode(SCAN + "--max-depth-error 0 -o @out.mp4").succeeded();
        new Boxes(media.file("out.mp4")).setMatrix(0, 1, -1, 0);

        media.run("decode @out.mp4 --format png --depth-values distance -o @back")
                .succeeded();

        assertThat(image("back/layer_0/000000.png").getWidth()).isEqualTo(48);
        assertThat(image("back/layer_1/000000.png").getRaster().getSamples(0, 127, 96, 1, 0, (int[]) null))
                .isEqualTo(IntStream.range(0, 96).map(x -> 1095 - x).toArray());
    }

    private void writeColour(String size, String names) throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 1 -s " + size + " -update 1 @picture.png");
        for (String name : names.split(" ")) {
            Files.copy(media.file("picture.png"), media.file("rgb/" + name + ".png"));
        }
    }

    private BufferedImage image(String name) throws IOException {
        return ImageIO.read(media.file(name).toFile());
    }

    private List<String> list(String folder) {
        return Stream.of(media.file(folder).toFile().list()).sorted().toList();
    }
}
