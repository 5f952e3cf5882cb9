package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.decode.DecodedPicture;
import org.mvd265.api.decode.Decoder;
import org.mvd265.api.decode.DecoderSettings;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.workflow.image.NumberImage;

/** Depth in the files that sensors and programs write, through the command and back. */
class MeasuredDepthTest {
    private static final int WIDTH = 64;
    private static final int SAMPLES = WIDTH * 48;
    private static final String SENSOR = "--view @colour.y4m @mm/%d.png --depth-values distance ";

    /** A slope, with both of a Kinect's marks for a hole. */
    private static final int[] MILLIMETRES = IntStream.range(0, SAMPLES)
            .map(i -> i % 97 == 5 ? 65535 : i % 53 < 4 ? 0 : 1000 + 10 * (i % WIDTH))
            .toArray();

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        media.ffmpeg(Media.PICTURES + " -frames:v 3 @colour.y4m");
        ByteBuffer raw = ByteBuffer.allocate(2 * SAMPLES);
        IntStream.of(MILLIMETRES).forEach(value -> raw.putChar((char) value));
        Files.write(media.file("mm.raw"), raw.array());
        Files.createDirectory(media.file("mm"));
        media.ffmpeg("-stream_loop 2 -f rawvideo -s 64x48 -r 30 -pix_fmt gray16be -i @mm.raw @mm/%d.png");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-o @out.mp4", "--chunk-frames 2 -o @out.mp4"})
    void millimetresComeBackWithTheirHoles(String options) throws IOException {
        Run run = media.encode(SENSOR + "--max-depth-error 0 " + options).succeeded();
        assertThat(run.err()).contains("distances from 1000 to 1630 mm");
        assertThat(run.out()).contains("depth error in mm", "holes: all are kept exactly");
        assertThat(media.run("info @out.mp4").out()).containsPattern("distance +mm +level 0 +1000");

        media.run("decode @out.mp4 --depth-values distance -o @back").succeeded();
        assertIsTheSlope(png("back/layer_1/000002.png"), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "--chunk-frames 2, 0, 0.01",
        "--max-depth-error 15mm --chunk-frames 2, 15, 0",
        "--max-depth-error 2%, 0, 0.02"
    })
    void eachBoundHoldsInAnArrayOfFrames(String options, double absolute, double relative) throws IOException {
        media.encode(SENSOR + options + " -o @out.mp4").succeeded();

        media.run("decode @out.mp4 --depth-values distance --layers 1 --skip 1 -o @back.npy")
                .succeeded();

        byte[] file = media.bytes("back.npy");
        assertThat(new String(file, 0, 128, StandardCharsets.ISO_8859_1)).contains("'shape': (2, 48, 64)");
        FloatBuffer values = ByteBuffer.wrap(file)
                .position(128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        assertThat(values.remaining()).isEqualTo(2 * SAMPLES);
        assertThat(IntStream.range(0, 2 * SAMPLES)).allMatch(at -> {
            int i = at % SAMPLES;
            return isHole(i)
                    ? values.get(at) == 0
                    : Math.abs(values.get(at) - MILLIMETRES[i]) <= absolute + relative * MILLIMETRES[i];
        });
    }

    @Test
    void aJobFileStatesABoundAsTheCommandDoes() throws IOException {
        Files.writeString(media.file("jobs.yaml"), """
                version: 1
                output: streams
                jobs:
                  - name: scan
                    views: [[colour.y4m, mm/%d.png]]
                    depth-values: distance
                    preset: ultrafast
                    sweep: {max-depth-error: [0, 15mm, 0.5%]}
                """);
        media.encode(SENSOR + "--max-depth-error 15mm -o @out.bit").succeeded();

        media.run("batch @jobs.yaml --backend cpu").succeeded();

        assertThat(media.file("streams/scan_max-depth-error-15mm.bit")).hasBinaryContent(media.bytes("out.bit"));
    }

    @Test
    void keptChunksAreNotUsedForMeasurementsThatChangedWithinALevel() throws IOException {
        String job =
                "encode --preset ultrafast --backend cpu --resume --view @colour.y4m @%d.pgm --depth-values distance"
                        + " --z-near 500 --z-far 5000 --max-depth-error 0 --chunk-frames 2 -o @out.hevc";
        for (int frame = 0; frame < 3; frame++) {
            Files.writeString(media.file(frame + ".pgm"), "P2 64 48 65535" + " 4000".repeat(SAMPLES));
        }
        // A folder in the place of the second chunk stops the job after the first.
        Path obstacle = Files.createDirectories(media.file("out.hevc.chunks/chunk-000001"));
        assertThat(media.run(job).status()).isNotZero();
        Files.delete(obstacle);
        Files.writeString(media.file("1.pgm"), "P2 64 48 65535" + " 4001".repeat(SAMPLES));

        Run run = media.run(job).succeeded();

        assertThat(run.err()).contains("the input has changed");
        media.run("decode @out.hevc --depth-values distance -o @back").succeeded();
        assertThat(png("back/layer_1/000001.png")).containsOnly(4001);
    }

    @Test
    void aTrimmedFileCountsTheFramesThatItShows() throws IOException {
        Files.createDirectory(media.file("rising"));
        media.ffmpeg("-f lavfi -i color=0x20C040:s=64x48:r=30 -frames:v 9"
                + " -vf scale=out_color_matrix=bt601 -colorspace smpte170m -c:v ffv1 @green.mkv");
        for (int frame = 0; frame < 9; frame++) {
            Files.writeString(
                    media.file("rising/" + frame + ".pgm"), "P2 64 48 65535" + (" " + (1000 + frame)).repeat(SAMPLES));
        }
        media.encode("--view @green.mkv @rising/%d.pgm --depth-values distance --max-depth-error 0"
                        + " --structure low-delay -o @trimmed.mp4")
                .succeeded();
        new Boxes(media.file("trimmed.mp4")).trimStart(1.0 / 3);

        media.run("decode @trimmed.mp4 --depth-values distance --format png --skip 2 -o @back")
                .succeeded();

        assertThat(media.file("back/layer_1").toFile().list()).hasSize(4);
        assertThat(png("back/layer_1/000002.png")).containsOnly(1005);
        int rgb = ImageIO.read(media.file("back/layer_0/000002.png").toFile()).getRGB(9, 9);
        assertThat(rgb >> 8 & 255).isCloseTo(0xC0, within(4));
    }

    @Test
    void aBoundOrAnArrayThatDoesNotFitIsRefused() {
        media.encode(SENSOR + "--max-depth-error 1px -o @out.hevc").failed(2, "such as 5mm");
        media.encode(SENSOR + "--max-depth-error 0.5 -o @out.hevc").failed(2, "0.5%");
        media.encode("--view @colour.y4m @mm/%d.png --depth-values 16-bit --max-depth-error 5mm -o @out.hevc")
                .failed(2, "a bare number counts levels");
        media.encode(SENSOR + "-o @out.hevc").succeeded();
        String array = "decode @out.hevc --depth-values distance -o @back.npy ";

        media.run(array).failed(2, "--layers");
        media.run(array + "--layers 0").failed(3, "layer 0 is not depth");
        media.run(array + "--layers 1 --frames 4").failed(3, "ends before frame 3");
        assertThat(media.file("back.npy")).doesNotExist();
    }

    @Test
    void aStrayLeavesTheRangeAloneAndDepthKeepsItsOwnSize() throws IOException {
        int[] large = IntStream.range(0, 129 * 97)
                .map(i -> i == 7 ? 1 : 1000 + i % 129)
                .toArray();
        Files.writeString(
                media.file("large.pgm"),
                IntStream.of(large)
                        .mapToObj(Integer::toString)
                        .collect(Collectors.joining(" ", "P2 129 97 65535 ", "")));

        Run run = media.encode(
                "--view @colour.y4m @large.pgm --frames 1 --depth-values distance --max-depth-error 0 -o @out.hevc");
        media.run("decode @out.hevc --depth-values distance -o @back").succeeded();

        assertThat(run.succeeded().err()).contains("the levels span 1000 to 1128 mm");
        assertThat(ImageIO.read(media.file("back/layer_1/000000.png").toFile())
                        .getRaster()
                        .getSamples(0, 0, 129, 97, 0, (int[]) null))
                .isEqualTo(large);
    }

    @Test
    void levelsAreMadeAnewFromAStreamsMeasurements() throws IOException {
        media.encode(SENSOR + "--max-depth-error 1 -o @out.hevc").succeeded();
        byte[] direct = media.recon(1);
        media.encode(SENSOR + "--max-depth-error 0 -o @first.mp4").succeeded();

        media.encode("--view @first.mp4 --max-depth-error 1 -o @out.hevc").succeeded();

        byte[] again = media.recon(1);
        assertThat(IntStream.range(0, SAMPLES))
                .allMatch(i -> (again[i] == 0) == isHole(i) && Math.abs((again[i] & 255) - (direct[i] & 255)) <= 2);
    }

    @Test
    void aStreamThatIsCodedAgainKeepsItsUnitAndTheLibraryReadsIt() throws IOException {
        media.encode(SENSOR + "--max-depth-error 0 -o @first.mp4").succeeded();
        media.encode("--view @first.mp4 --max-depth-error 0 -o @out.hevc").succeeded();
        try (InputStream in = Files.newInputStream(media.file("out.hevc"));
                Decoder decoder = Decoder.open(in, DecoderSettings.defaults())) {
            DecodedPicture depth = decoder.next().orElseThrow().pictures().get(1);
            float[] values = depth.depthRepresentation().orElseThrow().values(depth.frame());
            assertIsTheSlope(
                    IntStream.range(0, SAMPLES).map(i -> Math.round(values[i])).toArray(), 0);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void htmDecodesBoundedDepthAndAViewThatBorrowsIt(int bound) throws IOException {
        Decoders.assumeHtm();
        media.encode(SENSOR + "--view @colour.y4m --baseline 50 -o @out.hevc --max-depth-error " + bound)
                .succeeded();
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gbrpf32le -i @floats.raw -compression zip16 @z.exr",
                "gbrpf32le -i @floats.raw -compression rle -format half @z.exr",
                "rgba -i @floats.raw -frames:v 1 -update 1 @z.png"
            })
    void metresAreReadAsFloats(String conversion) throws IOException {
        float[] holes = {0, Float.NaN, Float.POSITIVE_INFINITY};
        ByteBuffer planes = ByteBuffer.allocate(3 * Float.BYTES * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; planes.hasRemaining(); i = (i + 1) % SAMPLES) {
            planes.putFloat(isHole(i) ? holes[i % 3] : MILLIMETRES[i] / 1000f);
        }
        Files.write(media.file("floats.raw"), planes.array());
        media.ffmpeg("-f rawvideo -s 64x48 -pix_fmt " + conversion);
        String input = "--frames 1 -o @out.hevc --view @colour.y4m " + conversion.substring(conversion.indexOf("@z"));

        media.encode(input).failed(3, "--depth-values");
        media.encode(input + " --depth-values distance --max-depth-error 0").succeeded();
        media.run("decode @out.hevc --depth-values distance --depth-file png -o @back")
                .succeeded();
        // Half floats are about a millimetre apart.
        assertIsTheSlope(png("back/layer_1/000000.png"), conversion.contains("half") ? 1 : 0);
        media.run("decode @out.hevc --depth-values distance --force -o @back").succeeded();
        assertThat(NumberImage.read(media.file("back/layer_1/000000.pfm")).values()[10])
                .isCloseTo(1.1f, within(0.002f));
    }

    @Test
    void aRangeThatMissesTheDataIsRefusedAndOneThatClipsItIsReported() {
        media.encode(SENSOR + "--z-near 0.5 --z-far 5 -o @out.hevc").failed(3, "its samples are from 1000 to 1630");
        assertThat(media.encode(SENSOR + "--z-near 1100 -o @out.hevc")
                        .succeeded()
                        .err())
                .contains("are clipped");
    }

    @Test
    void disparityNeedsNoCamerasAndAWrongScaleIsNoticed() throws IOException {
        byte[] wall = new byte[160 * 96];
        new Random(1).nextBytes(wall);
        Files.write(media.file("wall.raw"), wall);
        for (int shift : new int[] {0, 4, 8}) {
            media.ffmpeg("-f rawvideo -s 160x96 -pix_fmt gray -i @wall.raw -vf gblur=1,crop=128:96:" + shift
                    + ":0 -pix_fmt yuv420p @shifted" + shift + ".y4m");
        }
        Files.writeString(media.file("d.pgm"), "P2 128 96 65535" + " 2048".repeat(128 * 96));
        String pair = "--view @shifted0.y4m @d.pgm --view @shifted8.y4m --depth-values disparity --qp 4 -o @out.hevc";

        assertThat(media.encode(pair + " --depth-scale 1/128").succeeded().err())
                .contains("will show double");
        assertThat(media.encode(pair + " --depth-scale 1/256").succeeded().err())
                .contains("warped from that of view 0")
                .doesNotContain("warning");
        media.run("render @out.hevc -o @between.png").succeeded();
        media.run("render @out.hevc -o @between.yuv").succeeded();
        byte[] real = media.output("ffmpeg", "-i @shifted4.y4m -f rawvideo");
        byte[] rendered = media.bytes("between.yuv");
        assertThat(IntStream.range(0, 128 * 96)
                        .map(i -> Math.abs((real[i] & 255) - (rendered[i] & 255)))
                        .average()
                        .orElseThrow())
                .isLessThan(2);
    }

    @Test
    void smallDepthIsScaledWithoutMixingNearAndFar() throws IOException {
        Files.writeString(media.file("small.pgm"), "P2 16 12 255" + " 10 200".repeat(8 * 12));
        Run run = media.encode("--view @colour.y4m @small.pgm --frames 1 --max-depth-error 0 -o @out.hevc");
        assertThat(run.succeeded().err()).contains("16x12 is scaled");
        assertThat(Arrays.copyOf(media.recon(1), SAMPLES)).containsOnly(10, 200);
    }

    @Test
    void colourIsNeverTakenAsDepth() throws IOException {
        media.ffmpeg("-i @colour.y4m @painted.mp4");
        media.encode("--view @colour.y4m @painted.mp4 -o @out.hevc").failed(3, "a depth map must be grey");

        media.ffmpeg("-i @colour.y4m -r 30 -i @mm/%d.png -map 0 -map 1 -c:v ffv1 @two.mkv");
        media.ffmpeg("-i @two.mkv -map 0 -map 0:1 -c copy @three.mkv");
        String options = " --depth-values distance -o @out.hevc";
        assertThat(media.encode("--view @two.mkv @two.mkv" + options)
                        .succeeded()
                        .err())
                .contains("from 1000 to 1630");
        media.encode("--view @three.mkv @three.mkv" + options).failed(3, "--depth-track");
        media.encode("--view @three.mkv @three.mkv --depth-track 2" + options).succeeded();
    }

    @Test
    void deepRawFilesAreReadByTheirNamesOrAnOption() throws IOException {
        media.ffmpeg("-i @colour.y4m -pix_fmt yuv420p10le @t_64x48_yuv420p10le.yuv");
        media.ffmpeg("-i @mm/%d.png -pix_fmt yuv420p16le @d_64x48_yuv420p16le.yuv");
        String options = " --depth-values 16-bit -o @out.hevc";
        media.encode("--view @t_64x48_yuv420p10le.yuv @d_64x48_yuv420p16le.yuv" + options)
                .succeeded();
        byte[] byName = media.bytes("out.hevc");
        assertThat(media.recon(0)).hasSize(3 * Media.FRAME_BYTES);

        Files.move(media.file("t_64x48_yuv420p10le.yuv"), media.file("t.yuv"));
        Files.move(media.file("d_64x48_yuv420p16le.yuv"), media.file("d.yuv"));
        String plain = "--view @t.yuv @d.yuv --size 64x48" + options;
        media.encode(plain).failed(3, "--pixel-format");
        media.encode(plain + " --pixel-format yuv420p10le,yuv420p16le").succeeded();
        assertThat(media.bytes("out.hevc")).isEqualTo(byName);
    }

    private int[] png(String name) throws IOException {
        return ImageIO.read(media.file(name).toFile()).getRaster().getSamples(0, 0, WIDTH, 48, 0, (int[]) null);
    }

    private static void assertIsTheSlope(int[] decoded, int rounding) {
        for (int i = 0; i < SAMPLES; i++) {
            assertThat(decoded[i]).isCloseTo(isHole(i) ? 0 : MILLIMETRES[i], within(isHole(i) ? 0 : rounding));
        }
    }

    private static boolean isHole(int index) {
        return MILLIMETRES[index] % 65535 == 0;
    }
}
