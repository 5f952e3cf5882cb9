package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mvd265.internal.workflow.clip.ClipFiles.FRAMES;
import static org.mvd265.internal.workflow.clip.ClipFiles.HEIGHT;
import static org.mvd265.internal.workflow.clip.ClipFiles.SAMPLES;
import static org.mvd265.internal.workflow.clip.ClipFiles.WIDTH;
import static org.mvd265.internal.workflow.clip.ClipFiles.depths;
import static org.mvd265.internal.workflow.clip.ClipFiles.textures;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.video.Packing;

class ImagesAndContainersTest {
    private ClipFiles files;

    @BeforeEach
    void start(@TempDir Path folder) {
        files = new ClipFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(ints = {BufferedImage.TYPE_BYTE_GRAY, BufferedImage.TYPE_3BYTE_BGR, BufferedImage.TYPE_4BYTE_ABGR})
    void depthImagesKeepTheirValuesInNumericOrder(int type) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            byte[] depth = ClipFiles.depth(frame);
            save("d" + (9 + frame) + ".png", image(WIDTH, type, (x, y, band) -> depth[y * WIDTH + x] & 255));
        }
        assertThat(files.read(files.textureFile(), files.path("d%d.png"))).containsExactly(textures(), depths());
        assertThat(files.notes).isEmpty();
    }

    @Test
    void sixteenBitImagesNeedTheirMeaning() throws IOException {
        for (String time : List.of("99.5", "100.25", "101.0")) {
            save(time + ".png", image(WIDTH, BufferedImage.TYPE_USHORT_GRAY, (x, y, band) -> 1000));
        }
        Path depth = files.path("*.png");
        assertThatThrownBy(() -> files.open(files.textureFile(), depth)).hasMessageContaining("--depth-values");
        files.spec.depthValues = DepthValues.parse("distance");
        files.spec.geometry = new Geometry(500.0, 4000.0, null, null);
        assertThat(files.read(files.textureFile(), depth).get(1)).containsOnly(109);
    }

    @ParameterizedTest
    @CsvSource({"png, 0", "jpg, 2"})
    void colourBesideDepthIsSplit(String extension, int tolerance) throws IOException {
        save(
                "f0001." + extension,
                image(32, BufferedImage.TYPE_3BYTE_BGR, (x, y, band) -> x >= 16 ? 250 : band == 0 ? 255 : 0));
        files.spec.packing = Packing.TEXTURE_DEPTH;
        try (Clip clip = files.open(files.path("f%04d." + extension), null)) {
            List<Frame> layers = clip.next().layers();
            assertThat(clip.format().display().colour().matrix()).isEqualTo(1);
            int[] red = {63, 102, 240};
            for (int c = 0; c < 3; c++) {
                assertThat(layers.get(0).plane(c)[0] & 255).isCloseTo(red[c], within(tolerance));
            }
            assertThat(layers.get(1).plane(0)[8] & 255).isCloseTo(250, within(tolerance));
        }
    }

    @Test
    void anOddImageIsPaddedWithItsLastColumn() throws IOException {
        Path odd = save("odd.png", image(23, BufferedImage.TYPE_BYTE_GRAY, (x, y, band) -> 10 * x + y));
        List<byte[]> layers = files.read(odd, odd);
        assertThat(layers.get(1)).hasSize(SAMPLES).endsWith(225, 235, 235);
        assertThat(layers.get(0)[23]).isEqualTo(layers.get(0)[22]).isNotEqualTo(layers.get(0)[21]);
        assertThat(files.notes).anyMatch(note -> note.contains("23x16 is padded to 24x16"));
    }

    @Test
    void faultyImagesAreNamed() throws IOException {
        BufferedImage colour = image(WIDTH, BufferedImage.TYPE_3BYTE_BGR, (x, y, band) -> band * 100 + x * y % 50);
        Path first = save("f1.png", colour);
        assertThatThrownBy(() -> files.read(first, first)).hasMessageContaining("a depth map must be grey");
        save("f3.png", image(32, BufferedImage.TYPE_3BYTE_BGR, (x, y, band) -> 0));
        assertThatThrownBy(() -> files.read(files.path("f%d.png"), null))
                .hasMessageContaining("f3.png: frame 1 is 32x16");
        assertThat(files.notes).anyMatch(note -> note.contains("gaps"));
        byte[] jpeg = Files.readAllBytes(save("cut.jpg", colour));
        Path cut = Files.write(files.path("cut.jpg"), Arrays.copyOf(jpeg, jpeg.length - 20));
        assertThatThrownBy(() -> files.read(cut, null)).hasMessageContaining("cut.jpg: the image is cut short");
        Path wide = save("wide.png", image(8194, BufferedImage.TYPE_3BYTE_BGR, (x, y, band) -> 0));
        assertThatThrownBy(() -> files.read(wide, null)).hasMessageContaining("beyond the limit");
    }

    @Test
    void depthThatExceedsItsTaggedRangeIsTakenAsItIs() throws Exception {
        Path depthY4m = files.y4m("d.y4m", "F25:1 C420 XCOLORRANGE=LIMITED", ClipFiles::depth420);
        Path texture = ffmpeg(files.textureFile(), "t.mp4", "-c:v", "libx264", "-qp", "0", "-colorspace", "smpte170m");
        Path depth = ffmpeg(depthY4m, "d.mkv", "-c:v", "ffv1");
        Path misnamed = Files.move(depth, files.path("a: d.yuv"));
        assertThat(files.read(texture, misnamed)).containsExactly(textures(), depths());
        assertThat(files.notes).hasSize(2).allMatch(note -> note.contains("decoded by ffmpeg"));
        try (Clip clip = files.open(texture, null)) {
            assertThat(clip.format().display().colour().matrix()).isEqualTo(6);
        }
    }

    @Test
    void deepAndRgbContainersAreConverted() throws Exception {
        Path grey = files.y4m("d.y4m", "F25:1 Cmono XCOLORRANGE=FULL", ClipFiles::depth);
        Path texture = ffmpeg(files.textureFile(), "t.mkv", "-c:v", "ffv1", "-pix_fmt", "yuv444p10le");
        List<byte[]> layers = files.read(texture, ffmpeg(grey, "d.mov", "-c:v", "png", "-pix_fmt", "rgb24"));
        assertThat(layers.get(0)).startsWith(Arrays.copyOf(textures(), SAMPLES));
        assertThat(layers.get(1)).isEqualTo(depths());
        assertThat(files.notes).anyMatch(note -> note.contains("10-bit 4:4:4 is converted"));
    }

    @Test
    void aDamagedContainerIsNeverTakenAsRaw() throws Exception {
        byte[] whole = Files.readAllBytes(ffmpeg(files.textureFile(), "t.mkv", "-c:v", "ffv1"));
        Path cut = Files.write(files.path("cut.mkv"), Arrays.copyOf(whole, whole.length - 400));
        assertThatThrownBy(() -> files.read(cut, null)).hasMessageContaining("cut.mkv: ffmpeg");
        Path noise = files.raw("noise.mp4", FRAMES, ClipFiles::texture);
        assertThatThrownBy(() -> files.read(noise, null)).hasMessageContaining("noise.mp4: ffmpeg finds no video");
    }

    private Path ffmpeg(Path input, String name, String... options) throws InterruptedException {
        List<String> command = new ArrayList<>(List.of("ffmpeg", "-v", "error", "-i", input.toString()));
        command.addAll(List.of(options));
        command.add(files.path(name).toString());
        try {
            assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        } catch (IOException e) {
            assertThat(System.getenv("CI")).as("CI needs ffmpeg").isNotEqualTo("true");
            assumeTrue(false, "ffmpeg is not installed");
        }
        return files.path(name);
    }

    private interface Samples {
        int at(int x, int y, int band);
    }

    private static BufferedImage image(int width, int type, Samples samples) {
        BufferedImage image = new BufferedImage(width, HEIGHT, type);
        for (int band = 0; band < image.getRaster().getNumBands(); band++) {
            for (int i = 0; i < width * HEIGHT; i++) {
                image.getRaster().setSample(i % width, i / width, band, samples.at(i % width, i / width, band));
            }
        }
        return image;
    }

    private Path save(String name, BufferedImage image) throws IOException {
        ImageIO.write(image, name.substring(name.length() - 3), files.path(name).toFile());
        return files.path(name);
    }
}
