package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.cli.Decoders;

/** A picture is shown in the shape and the colours in which its source is. */
@Timeout(120)
class ColourAndShapeTest {
    private static final String ONE = Media.PICTURES + " -frames:v 1 ";

    private static final String HDR =
            Media.PICTURES + " -frames:v 10 -c:v libx265 -x265-params log-level=0:colorprim=bt2020:transfer=smpte2084"
                    + ":colormatrix=bt2020nc:chromaloc=2:max-cll=1000,400"
                    + ":master-display=G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50) ";

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) {
        media = new Media(folder);
    }

    @Test
    void hdrMetadataAndChromaSitingAreKept() throws IOException {
        media.ffmpeg(HDR + "in.mp4");
        media.encode("--view @in.mp4 --chunk-frames 5 -o @out.mp4").succeeded();
        media.encode("--view @in.mp4 --view @in.mp4 --repeat-headers -o @out.hevc")
                .succeeded();
        media.run("render @out.hevc -o @rendered.mov").succeeded();
        List<String> stated = hdrOfFirstPicture("in.mp4");
        assertThat(stated).contains("chroma_location=topleft", "green_y=34500/50000", "max_average=400");
        for (String name : List.of("out.mp4", "out.hevc", "rendered.mov")) {
            assertThat(hdrOfFirstPicture(name)).as(name).isEqualTo(stated);
        }
        assertThat(media.describe("out.mp4"))
                .contains("MaxCLL=1000, MaxFALL=400", "g(0.2650,0.6900)", "max_luminance=1000.0");
    }

    @Test
    void htmDecodesAStreamWithThem() throws IOException {
        Decoders.assumeHtm();
        media.ffmpeg(HDR + "in.mp4 -frames:v 10 -pix_fmt gray depth.y4m");
        media.encode("--view @in.mp4 @depth.y4m --chunk-frames 5 -o @out.hevc").succeeded();
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 2);
    }

    private List<String> hdrOfFirstPicture(String name) throws IOException {
        return Decoders.run(
                        media.folder(), "ffprobe", media.words("-v quiet -read_intervals %+#1 -show_frames " + name))
                .lines()
                .filter(line -> line.matches("(chroma_location|\\w+_[xy]|m(in|ax)_\\w+)=.*"))
                .distinct()
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"smpte170m, tv", "bt709, pc"})
    void aPngHasTheColoursOfTheStreamsMatrixAndRange(String matrix, String range) throws IOException {
        media.ffmpeg("-f lavfi -i color=0x20C040:s=64x48,format=rgb24 -frames:v 1 -c:v ffv1 -vf scale=out_range="
                + range + ":out_color_matrix=" + matrix + ",format=yuv420p,setparams=range=" + range + ":colorspace="
                + matrix + " in.mkv");
        media.encode("--view @in.mkv --qp 4 -o @out.mp4").succeeded();
        media.run("render @out.mp4 -o @out.png").succeeded();
        Color shown = new Color(ImageIO.read(media.file("out.png").toFile()).getRGB(20, 20));
        assertThat(new double[] {shown.getRed(), shown.getGreen(), shown.getBlue()})
                .containsExactly(new double[] {0x20, 0xC0, 0x40}, within(2.0));
    }

    @Test
    void aGreyImageKeepsItsValuesEvenAmongColouredOnes() throws IOException {
        media.ffmpeg("-f lavfi -i nullsrc=s=64x48,format=gray,geq=lum=255*gte(X\\,32) -frames:v 1 f1.png");
        media.ffmpeg("-i f1.png -pix_fmt rgb24 f2.png");
        assertThat(media.encode("--view @f%d.png --qp 0 -o @out.mp4")
                        .succeeded()
                        .err())
                .contains("8-bit grey")
                .doesNotContain("RGB");
        byte[] coded = media.recon(0);
        for (int frame = 0; frame < 2; frame++) {
            assertThat(Arrays.copyOfRange(coded, frame * Media.FRAME_BYTES + 31, frame * Media.FRAME_BYTES + 33))
                    .containsExactly(0, 255);
        }
        assertThat(media.probe("out.mp4")).contains("color_range=pc");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8})
    void aPhotographIsUprightAndItsDepthWithIt(int orientation) throws IOException {
        media.ffmpeg(ONE + "-vf hue=s=0 -q 1 -pix_fmt yuvj420p plain.jpg");
        media.ffmpeg("-i plain.jpg -pix_fmt gray depth.png");
        byte[] plain = media.bytes("plain.jpg");
        Files.write(
                media.file("in.jpg"),
                ByteBuffer.allocate(plain.length + 36)
                        .put(plain, 0, 2)
                        .putShort((short) 0xffe1)
                        .putShort((short) 34)
                        .put("Exif\0\0MM\0*\0\0\0\10\0\1".getBytes(StandardCharsets.ISO_8859_1))
                        .putInt(0x1120003)
                        .putInt(1)
                        .putInt(orientation << 16)
                        .putInt(0)
                        .put(plain, 2, plain.length - 2)
                        .array());
        BufferedImage upright = media.shown("in.jpg", "");
        assertThat(upright.getWidth()).isEqualTo(orientation < 5 ? 64 : 48);
        assertTextureAndDepth("--view @in.jpg @depth.png", upright);
        if (orientation == 6) {
            media.ffmpeg("-i depth.png -vf transpose=clock upright.png");
            assertTextureAndDepth("--view @in.jpg @upright.png", upright);
        }
    }

    private void assertTextureAndDepth(String view, BufferedImage expected) throws IOException {
        media.encode(view + " --qp 0 --depth-qp 0 -o @out.mp4").succeeded();
        Media.assertAlike(media.shown("out.mp4", ""), expected, 2);
        byte[] depth = media.recon(1);
        int width = expected.getWidth();
        assertThat(IntStream.range(0, width * expected.getHeight())
                        .map(i -> Math.abs((depth[i] & 255) - (expected.getRGB(i % width, i / width) & 255)))
                        .average()
                        .orElseThrow())
                .isLessThan(4);
    }

    @Test
    void theCleanApertureIsCutOutOfTextureAndDepth() throws IOException {
        media.ffmpeg(ONE + "-vf hue=s=0" + Media.HEVC + "in.mp4");
        media.ffmpeg("-i in.mp4 -pix_fmt gray depth.y4m");
        new Boxes(media.file("in.mp4"))
                .addToEntry(Boxes.box("clap", 48, 1, 32, 1, -4, 1, 12, 2))
                .setMatrix(0, 1, -1, 0);
        BufferedImage shown = media.shown("in.mp4", "");
        assertThat(shown.getWidth() + "x" + shown.getHeight()).isEqualTo("32x48");
        assertTextureAndDepth("--view @in.mp4 @depth.y4m", shown);
        media.run("render @in.mp4 -o @rendered.y4m").succeeded();
        Media.assertAlike(media.shown("rendered.y4m", ""), shown, 0.5);
    }

    @Test
    void theContainersAspectAndFieldOrderWin() throws IOException {
        media.ffmpeg(ONE + "-vf setsar=2" + Media.HEVC + "in.mp4");
        Boxes file = new Boxes(media.file("in.mp4")).rename("pasp", "free").rename("fiel", "free");
        file.addToEntry(Boxes.box("pasp", 4, 3)).addToEntry(Boxes.box("fiel", new byte[] {2, 14}));
        media.encode("--view @in.mp4 -o @encoded.mov").succeeded();
        media.run("render @in.mp4 -o @rendered.mov").succeeded();
        for (String name : List.of("encoded.mov", "rendered.mov")) {
            assertThat(media.probe(name)).contains("sample_aspect_ratio=4:3", "field_order=bb");
        }
    }
}
