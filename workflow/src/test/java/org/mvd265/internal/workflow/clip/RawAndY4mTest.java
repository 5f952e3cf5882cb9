package org.mvd265.internal.workflow.clip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mvd265.internal.workflow.clip.ClipFiles.FRAMES;
import static org.mvd265.internal.workflow.clip.ClipFiles.HEIGHT;
import static org.mvd265.internal.workflow.clip.ClipFiles.SAMPLES;
import static org.mvd265.internal.workflow.clip.ClipFiles.WIDTH;
import static org.mvd265.internal.workflow.clip.ClipFiles.depths;
import static org.mvd265.internal.workflow.clip.ClipFiles.join;
import static org.mvd265.internal.workflow.clip.ClipFiles.textures;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Camera;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.workflow.camera.Geometry;
import org.mvd265.internal.workflow.depth.DepthValues;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.video.Display;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Packing;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;

class RawAndY4mTest {
    private ClipFiles files;

    @BeforeEach
    void start(@TempDir Path folder) {
        files = new ClipFiles(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "C420", "C420jpeg", "C420mpeg2 Ip", "C420paldv  XYSCSS=420PALDV Xwho=knows A0:0 F0:0"})
    void y4mGivesThePicturesOfTheRawFile(String tags) throws IOException {
        assertThat(files.read(files.y4m("t.y4m", tags, ClipFiles::texture), null))
                .containsExactly(textures());
        assertThat(files.read(files.raw("t.yuv", FRAMES, ClipFiles::texture), null))
                .containsExactly(textures());
        assertThat(files.notes).isEmpty();
    }

    @Test
    void aLongHeaderAndFrameParametersAreRead() throws IOException {
        String header = "YUV4MPEG2 X" + "x".repeat(300) + " H16 W24 F30000:1001 A4:3 XCOLORRANGE=FULL\n";
        Path file = Files.write(files.path("no extension"), join(header, "FRAME Ip Xk=v\n", 3, ClipFiles::texture));
        Clip clip = files.open(file, null);
        assertThat(clip.format().frames()).isEqualTo(3);
        assertThat(clip.format().display()).isEqualTo(new Display(new Ratio(30000, 1001), new Ratio(4, 3), true));
        assertThat(ClipFiles.read(clip)).containsExactly(textures());
    }

    @Test
    void whatWeWriteIsReadBack() throws IOException {
        Display display = new Display(new Ratio(50, 1), new Ratio(16, 15), true);
        Path file = files.path("written.y4m");
        try (OutputStream out = Files.newOutputStream(file);
                Clip clip = files.open(files.textureFile(), null)) {
            FrameWriter writer = FrameWriter.y4m(out, display.rate(), display);
            for (int frame = 0; frame < FRAMES; frame++) {
                writer.write(clip.next().layers().get(0));
            }
        }
        Clip clip = files.open(file, null);
        assertThat(clip.format().display()).isEqualTo(display);
        assertThat(ClipFiles.read(clip)).containsExactly(textures());
    }

    @ParameterizedTest
    @CsvSource({"25,25", "12.5,25/2", "29.97,30000/1001", "23.976,24000/1001", "60000:1001,60000/1001", "30.0,30"})
    void ratesAreExact(String text, String exact) {
        assertThat(Ratio.parse(text)).hasToString(exact);
    }

    @Test
    void depthIsTheSameInEveryLayout() throws IOException {
        IntFunction<byte[]> zeroChroma = i -> Arrays.copyOf(ClipFiles.depth(i), SAMPLES * 3 / 2);
        for (Path depth : List.of(
                files.raw("420.yuv", FRAMES, ClipFiles::depth420),
                files.raw("420-green.yuv", FRAMES, zeroChroma),
                files.raw("400.yuv", FRAMES, ClipFiles::depth),
                files.y4m("mono.y4m", "Cmono XCOLORRANGE=LIMITED", ClipFiles::depth),
                files.y4m("420.y4m", "C420", ClipFiles::depth420))) {
            assertThat(files.read(files.textureFile(), depth)).containsExactly(textures(), depths());
        }
    }

    @Test
    void aShort420DepthFileIsNotMistakenFor400() throws IOException {
        Path depth = files.raw("d.yuv", 2, ClipFiles::depth420);
        assertRefused(files.textureFile(), depth, "as 4:2:0 it ends before frame 2");
    }

    @Test
    void aGreyBackgroundIsNotMistakenForChroma() throws IOException {
        byte[] depth = new byte[SAMPLES];
        Arrays.fill(depth, 0, SAMPLES - 1, (byte) 128);
        List<byte[]> layers = files.read(files.raw("t.yuv", 2, ClipFiles::texture), files.raw("d.yuv", 2, i -> depth));
        assertThat(layers.get(1)).isEqualTo(join("", "", 2, i -> depth));
    }

    @Test
    void depthOfAnotherLengthNeedsItsLayoutStated() throws IOException {
        Path depth = files.raw("d.yuv", 5, ClipFiles::depth);
        files.spec.frames = FRAMES;
        assertRefused(files.textureFile(), depth, "--depth-format");
        files.spec.depthFormat = RawDepth.GREY;
        assertThat(files.read(files.textureFile(), depth)).containsExactly(textures(), depths());
    }

    @ParameterizedTest
    @CsvSource({
        "10-bit, 1023, 255", "10-bit, 512, 128", "10-bit, 0, 0", "16-bit, 65535, 255", "100..610, 300, 100",
        "100..610, 9000, 255", "610..100, 300, 155", "distance, 0, 0", "distance, 500, 255", "distance, 300, 255",
        "distance, 1000, 109", "distance, 4000, 0", "distance, 60000, 0"
    })
    void sixteenBitDepthIsMappedAsStated(String meaning, int sample, int expected) throws IOException {
        files.spec.depthValues = DepthValues.parse(meaning);
        files.spec.geometry = new Geometry(500.0, 4000.0, null, null);
        // A clip that lay beyond the range throughout would be refused.
        IntFunction<byte[]> frames = i -> wide(SAMPLES, i == 0 ? sample : 600);
        for (Path depth : List.of(files.y4m("d.y4m", "Cmono16", frames), files.raw("d.raw", FRAMES, frames))) {
            assertThat(Arrays.copyOf(files.read(files.textureFile(), depth).get(1), SAMPLES))
                    .containsOnly(expected);
        }
    }

    @Test
    void sixteenBitDepthIsNeverGuessed() throws IOException {
        Path depth = files.y4m("d.y4m", "Cmono16", i -> wide(SAMPLES, 1024));
        assertRefused(files.textureFile(), depth, "--depth-values");
        files.spec.depthValues = DepthValues.parse("10-bit");
        assertThatThrownBy(() -> files.read(files.textureFile(), depth))
                .hasMessageContaining("d.y4m: frame 0 holds the value 1024");
    }

    @ParameterizedTest
    @CsvSource({
        "C444p10, 6, 402, 402",
        "C422p12, 4, 4095, 1023",
        "C420p16, 3, 256, 4",
        "C420p16 XCOLORRANGE=FULL, 3, 65470, 1022"
    })
    void otherTextureFormatsAreConvertedWithANote(String tag, int halves, int sample, int expected) throws IOException {
        Path file = files.y4m("t.y4m", tag, i -> wide(SAMPLES * halves / 2, sample));
        try (Clip clip = files.open(file, null)) {
            assertThat(clip.next().layers().get(0).deepPlane(0))
                    .hasSize(SAMPLES)
                    .containsOnly(expected);
        }
        assertThat(files.notes).singleElement().asString().contains("is converted to 10-bit 4:2:0");
    }

    @ParameterizedTest
    @CsvSource({
        "C420, 128, 512, 512",
        "C420, 235, 940, 940",
        "C420 XCOLORRANGE=FULL, 255, 1023, 1021",
        "C420 XCOLORRANGE=FULL, 128, 514, 512"
    })
    void eightBitsAreScaledUpByTheirRange(String tag, int sample, int luma, int chroma) throws IOException {
        byte[] picture = new byte[SAMPLES * 3 / 2];
        Arrays.fill(picture, (byte) sample);
        try (Clip clip = files.open(files.y4m("t.y4m", tag, i -> picture), null)) {
            Frame frame = ConvertedClip.of(clip, 10, clip.format().display().fullRange())
                    .next()
                    .layers()
                    .get(0);
            assertThat(frame.deepPlane(0)).containsOnly(luma);
            assertThat(frame.deepPlane(2)).containsOnly(chroma);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "C420p10, 401, 100.25",
        "C420p10, 403, 100.75",
        "C420p10, 940, 235",
        "C420p10, 1023, 255",
        "C420p10 XCOLORRANGE=FULL, 1000, 249.27"
    })
    void tenBitsAreReducedToTheirMean(String tag, int sample, double mean) throws IOException {
        try (Clip clip = files.open(files.y4m("t.y4m", tag, i -> wide(SAMPLES * 3 / 2, sample)), null)) {
            byte[] luma = ConvertedClip.of(clip, 8, clip.format().display().fullRange())
                    .next()
                    .layers()
                    .get(0)
                    .plane(0);
            assertThat(IntStream.range(0, SAMPLES)
                            .map(i -> luma[i] & 255)
                            .average()
                            .orElseThrow())
                    .isCloseTo(mean, within(1.0 / 32));
        }
    }

    @Test
    void aSampleBeyondItsBitDepthIsRefused() throws IOException {
        Path file = files.raw("t_yuv420p10le.yuv", FRAMES, i -> wide(SAMPLES * 3 / 2, i == 1 ? 1024 : 1023));
        assertThatThrownBy(() -> files.read(file, null))
                .hasMessageContaining("frame 1 holds the sample 1024, but 10 bits end at 1023");
    }

    @ParameterizedTest
    @EnumSource(
            value = Packing.class,
            names = {"SIDE_BY_SIDE", "TOP_BOTTOM"})
    void packedStereoIsSplitIntoViews(Packing packing) throws IOException {
        files.spec.packing = packing;
        files.spec.geometry = new Geometry(null, null, null, 1.0);
        try (Clip clip = files.open(files.textureFile(), files.y4m("d.y4m", "Cmono", ClipFiles::depth))) {
            List<Frame> layers = clip.next().layers();
            boolean beside = packing == Packing.SIDE_BY_SIDE;
            int luma = beside ? WIDTH / 2 : SAMPLES / 2;
            int cr = SAMPLES * 5 / 4 + (beside ? WIDTH / 4 : SAMPLES / 8);
            assertThat(clip.format().size()).isEqualTo(beside ? new Size(12, HEIGHT) : new Size(WIDTH, 8));
            assertThat(layers.get(1).plane(0)[0]).isEqualTo(ClipFiles.depth(0)[0]);
            assertThat(layers.get(2).plane(0)[0]).isEqualTo(ClipFiles.texture(0)[luma]);
            assertThat(layers.get(2).plane(2)[0]).isEqualTo(ClipFiles.texture(0)[cr]);
            assertThat(layers.get(3).plane(0)[0]).isEqualTo(ClipFiles.depth(0)[luma]);
        }
    }

    @Test
    void skippedFramesAreLeftOut() throws IOException {
        files.spec.firstFrame = 1;
        files.spec.frames = 1;
        assertThat(files.read(files.textureFile(), files.raw("d.yuv", FRAMES, ClipFiles::depth)))
                .containsExactly(ClipFiles.texture(1), ClipFiles.depth(1));
        files.spec.firstFrame = 3;
        files.spec.frames = null;
        assertRefused(files.textureFile(), null, "ends before frame 3");
    }

    @Test
    void faultsThatLengthsShowAreFoundOnOpening() throws IOException {
        Path whole = files.raw("whole.yuv", FRAMES, ClipFiles::texture);
        Path half = Files.write(files.path("half.yuv"), Arrays.copyOf(textures(), 576 * 2 + 288));
        assertRefused(half, null, "half.yuv: frame 2 has only 288 of its 576 bytes");
        byte[] y4m = Files.readAllBytes(files.textureFile());
        assertRefused(Files.write(files.path("cut.y4m"), Arrays.copyOf(y4m, y4m.length - 1)), null, "cut.y4m: frame 2");
        assertRefused(whole, files.raw("short.yuv", 1, ClipFiles::depth420), "short.yuv: ends before frame 1");
        assertRefused(Files.createFile(files.path("empty.yuv")), null, "empty.yuv: is empty");
        assertRefused(Files.createDirectory(files.path("frames")), null, "frames: is a folder");
        assertRefused(files.path("absent.yuv"), null, "absent.yuv: no such file");
        files.spec.frames = 4;
        assertRefused(whole, null, "whole.yuv: ends before frame 3");
        files.spec.frames = null;
        files.spec.size = new Size(22, 16);
        assertRefused(whole, null, "--size 22x16 is wrong");
        assertRefused(files.textureFile(), null, "its pictures are 24x16, but --size says 22x16");
        files.spec.size = new Size(23, 16);
        assertRefused(whole, null, "the size 23x16 is odd");
        files.spec.size = null;
        assertRefused(whole, null, "needs --size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"W8194 H16", "W8192 H8192", "W2000000000 H2000000000", "W99999999999 H2", "W-4 H4", "H4"})
    void aSizeBeyondTheLimitsIsRefused(String tags) throws IOException {
        Path file = Files.writeString(files.path("big.y4m"), "YUV4MPEG2 " + tags + "\nFRAME\n");
        assertThatThrownBy(() -> files.open(file, null)).hasMessageMatching(".*big.y4m.*(limit|bad tag|positive).*");
    }

    @Test
    void tooManyViewsAreRefusedBeforeAnyIsOpened() {
        files.spec.views = Collections.nCopies(17, new ClipSpec.ViewFiles(files.path("absent.yuv"), null));
        assertThatThrownBy(() -> FileClip.open(files.spec, files.notes::add)).hasMessageContaining("limit of 16");
    }

    @Test
    void oneViewWithDepthNeedsNoCameraFile() throws IOException {
        try (Clip clip = files.open(files.textureFile(), files.y4m("d.y4m", "Cmono", ClipFiles::depth))) {
            assertThat(clip.cameras()).containsExactly(new Camera(WIDTH, 0, WIDTH / 2.0, 1, 100));
        }
    }

    private void assertRefused(Path texture, Path depth, String message) {
        assertThatThrownBy(() -> files.open(texture, depth))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static byte[] wide(int count, int sample) {
        return join("", "", count, i -> new byte[] {(byte) sample, (byte) (sample >> 8)});
    }
}
