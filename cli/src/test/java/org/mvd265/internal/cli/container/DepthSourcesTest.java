package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.cli.Decoders;

/** Depth that does not come as one map for each frame of a texture, or whose file says more than its samples. */
class DepthSourcesTest {
    private static final int SAMPLES = 64 * 48;
    private static final String EXACT = " --depth-values distance --max-depth-error 0 -o @out.mp4";
    private static final String RAMP = "-f lavfi -i nullsrc=s=64x48:r=30:d=0.1,format=gray,geq=lum=X*255/63";

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        media.ffmpeg(Media.PICTURES + " -frames:v 3 @colour.y4m");
    }

    @Test
    void framesWithoutATextureAreDroppedOnlyWhenAskedAndKeptAlone() throws IOException {
        media.ffmpeg("-f lavfi -i nullsrc=s=64x48:r=60:d=0.1,format=gray16le,geq=lum=1000+10*N -strict -1 @sixty.y4m");
        String both = "--view @colour.y4m @sixty.y4m";

        media.encode(both + EXACT).failed(3, "--drop-depth-frames");
        media.encode(both + " --chunk-frames 2" + EXACT).failed(3, "--drop-depth-frames");
        assertThat(media.file("out.mp4")).doesNotExist();
        media.encode(both + " --depth-values distance --depth-qp 30 -o @out.mp4")
                .succeeded();
        media.encode(both + " --drop-depth-frames" + EXACT).succeeded();
        assertThat(measured()).extracting(values -> values[0]).containsExactly(1000f, 1020f, 1040f);

        media.encode("--view @sixty.y4m" + EXACT).succeeded();
        assertThat(measured())
                .extracting(values -> values[0])
                .containsExactly(1000f, 1010f, 1020f, 1030f, 1040f, 1050f);
        assertThat(media.run("info @out.mp4").out()).contains("60.00 fps").containsPattern("1 +64x48 +6 ");
    }

    @Test
    void depthAloneIsAStreamThatHtmDecodes() throws IOException {
        Decoders.assumeHtm();
        media.pgm("0.pgm", 65, 33, i -> i % 9 == 0 ? 0 : 1000 + i);
        media.encode("--view @0.pgm --depth-values distance -o @out.hevc").succeeded();
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 2);
    }

    @Test
    void aLoneFileThatIsNoDepthIsNotTakenForIt() throws IOException {
        media.pgm("0.pgm", 64, 48, i -> 1000 + i);
        media.encode("--view @0.pgm --depth-values distance -o @alone.mp4").succeeded();

        media.encode("--view @alone.mp4" + EXACT).failed(3, "leave out --depth-values");
        media.encode("--view @colour.y4m" + EXACT).failed(3, "a depth map must be grey");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3, 48, 64", "3, 1, 48, 64", "3, 48, 64, 1"})
    void anArrayOfFramesIsAVideo(String shape) throws IOException {
        writeArray(shape, "False", 3 * SAMPLES);

        media.encode("--view @colour.y4m @stack.npy --skip 1" + EXACT).succeeded();

        assertThat(measured())
                .extracting(values -> values[7])
                .containsExactly(metres(SAMPLES + 7), metres(2 * SAMPLES + 7));
    }

    @Test
    void anArrayThatIsNoStackOfWholeFramesIsRefused() throws IOException {
        String job = "--view @colour.y4m @stack.npy" + EXACT;
        writeArray("3, 48, 64", "False", 3 * SAMPLES - 1);
        media.encode(job).failed(3, "is cut short in frame 2");
        writeArray("3, 48, 64", "True", 3 * SAMPLES);
        media.encode(job).failed(3, "ascontiguousarray");
        writeArray("48, 64, 3", "False", 3 * SAMPLES);
        media.encode(job).failed(3, "shape (48, 64, 3)");
    }

    @ParameterizedTest
    @CsvSource({
        "yuv420p -c:v libx264 -qp 0 @d.mp4, ''",
        "yuv420p -c:v libx265 -x265-params log-level=0:lossless=1 @d.mp4, ''",
        "yuv420p10le -c:v ffv1 @d.mkv, --depth-values 10-bit"
    })
    void videoThatIsTaggedAsLimitedGivesAllLevels(String output, String option) throws IOException {
        // In 8 bits first: FFmpeg 9 would squeeze white to 937 of 10 bits, not 940.
        media.ffmpeg(RAMP + " -vf scale=in_range=pc:out_range=tv,format=yuv420p -color_range tv -pix_fmt " + output);

        media.encode("--view @colour.y4m " + output.replaceAll(".* ", "") + " --max-depth-error 0 -o @out.hevc "
                        + option)
                .succeeded();

        byte[] levels = media.recon(1);
        for (int x = 0; x < 64; x++) {
            assertThat(levels[2 * Media.FRAME_BYTES + x] & 255).isCloseTo(x * 255 / 63, within(x % 63 == 0 ? 0 : 1));
        }
    }

    @Test
    void otherFilesKeepTheirLevels() throws IOException {
        media.ffmpeg(RAMP + " -vf scale=in_range=pc:out_range=tv -color_range tv -pix_fmt yuv420p @limited.y4m");
        media.ffmpeg("-i @limited.y4m -c:v ffv1 @tagged.mkv");
        media.ffmpeg("-i @limited.y4m -c:v ffv1 @untagged.nut");
        media.ffmpeg("-i @limited.y4m -vf lutyuv=y='min(val,200)' -c:v libx264 -qp 0 @untagged.264");
        for (String source :
                List.of("@limited.y4m", "@untagged.nut", "@untagged.264", "@tagged.mkv --depth-values 0..255")) {
            media.encode("--fps 30 --max-depth-error 0 -o @out.hevc --view @colour.y4m " + source)
                    .succeeded();
            assertThat(media.recon(1)[0]).as(source).isEqualTo((byte) 16);
        }
    }

    @Test
    void aTagThatProvesFalseLaterIsRefused() throws IOException {
        media.ffmpeg("-f lavfi -i nullsrc=s=64x48:r=30:d=1,format=yuv420p,geq=lum=100+150*gt(N\\,27):cb=128"
                + " -color_range tv -c:v ffv1 @late.mkv");
        media.ffmpeg(Media.PICTURES + " -frames:v 30 @colour.y4m");

        media.encode("--view @colour.y4m @late.mkv --skip 27 -o @out.hevc").failed(3, "frame 28 goes well beyond");
    }

    @Test
    void depthWhoseSizeChangesIsScaledWithoutMixingNearAndFar() throws IOException {
        ByteArrayOutputStream pictures = new ByteArrayOutputStream();
        for (int[] size : new int[][] {{64, 48}, {40, 30}, {100, 70}}) {
            media.pgm("d.pgm", size[0], size[1], i -> i % size[0] % 6 < 3 ? 1001 : 4003);
            pictures.writeBytes(media.output("ffmpeg", "-i @d.pgm -c:v png -f image2pipe"));
        }
        Files.write(media.file("pictures"), pictures.toByteArray());
        media.ffmpeg("-f png_pipe -framerate 30 -i @pictures -c copy @d.mov");

        media.encode("--view @colour.y4m @d.mov" + EXACT).succeeded();

        assertThat(measured()).hasSize(3).allSatisfy(values -> assertThat(values)
                .containsOnly(1001f, 4003f));
    }

    private List<float[]> measured() throws IOException {
        return media.decode("out.mp4").stream()
                .map(layers ->
                        layers.get(1).frame().measurements().orElseThrow().values())
                .toList();
    }

    private static float metres(int index) {
        return 0.5f + index / 3001f;
    }

    private void writeArray(String shape, String fortranOrder, int count) throws IOException {
        String header = "{'descr': '<f4', 'fortran_order': " + fortranOrder + ", 'shape': (" + shape + "), }\n";
        ByteBuffer file = ByteBuffer.allocate(10 + header.length() + 4 * count).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        file.put(header.getBytes(StandardCharsets.US_ASCII));
        IntStream.range(0, count).forEach(i -> file.putFloat(metres(i)));
        Files.write(media.file("stack.npy"), file.array());
    }
}
