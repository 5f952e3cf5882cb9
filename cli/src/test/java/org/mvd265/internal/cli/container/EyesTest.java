package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.workflow.VideoClip;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.workflow.console.ExitStatus;

/** Each eye that a source states reaches the output, on its own side. */
@Timeout(120)
class EyesTest {
    private static final String PAIR = "--view @left.y4m --view @right.y4m";
    private static final String BOTH = "-i left.y4m -i right.y4m ";

    private static final String TEN_BIT_JOB = "encode --preset ultrafast --backend scalar --qp 4 --view @";

    private Media media;

    @TempDir
    static Path sources;

    @BeforeAll
    static void writeEyes() throws IOException {
        new Media(sources).ffmpeg(Media.PICTURES + " -frames:v 2 left.y4m -frames:v 2 -vf negate right.y4m");
    }

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        for (String name : List.of("left.y4m", "right.y4m")) {
            Files.copy(sources.resolve(name), media.file(name));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "hstack, -metadata:s:v stereo_mode=left_right, in.mkv, ''",
        "[1][0]hstack, -metadata:s:v stereo_mode=right_left, in.mkv, ''",
        "[1][0]hstack, -metadata:s:v stereo_mode=right_left, in.mkv, --packing side-by-side",
        "[1][0]vstack, -metadata:s:v stereo_mode=bottom_top, in.mkv, ''",
        "hstack, -x264-params frame-packing=3, in.mp4, ''",
        "vstack, -x264-params frame-packing=4, in.ts, ''"
    })
    void aPackingThatTheSourceStatesIsTakenApart(String stack, String tag, String name, String options)
            throws IOException {
        media.ffmpeg(BOTH + "-lavfi " + stack + " -c:v libx264 -qp 0 " + tag + " " + name);
        media.encode("--view @" + name + " --qp 4 -o @out.mp4 " + options).succeeded();
        assertEyes("out.mp4");
    }

    @Test
    void soItIsByTheLibraryAndABatchAndWithoutFfmpeg() throws IOException {
        media.ffmpeg(BOTH + "-lavfi vstack -c:v libx265 -x265-params log-level=0:qp=4 in.mp4");
        new Boxes(media.file("in.mp4")).addToEntry(Boxes.box("st3d", 0, new byte[] {1}));
        media.encode(VideoClip.builder().view(media.file("in.mp4")), "library.mp4");
        assertEyes("library.mp4");
        media.batch("views: [[in.mp4]], container: mp4, qp: 4, camera-numbers: [0, 1]")
                .succeeded();
        assertEyes("batch/job.mp4");
        media.runWithOwnPrograms("encode --preset ultrafast --backend scalar --qp 4 --view @in.mp4 -o @own.mp4")
                .succeeded();
        assertEyes("own.mp4");
    }

    @Test
    void otherPackingsAreRefusedUnlessThePictureIsTakenWhole() throws IOException {
        media.ffmpeg("-i left.y4m -metadata:s:v stereo_mode=row_interleaved_lr rows.mkv");
        media.encode("--view @rows.mkv -o @out.mp4").failed(ExitStatus.BAD_INPUT, "--packing none");
        media.encode("--view @rows.mkv --packing none -o @out.mp4").succeeded();
        assertThat(media.recon(0)).hasSize(2 * Media.FRAME_BYTES);
    }

    @Test
    void aJobStaysFinishedThoughItsSourceWouldBeRefused() throws IOException {
        media.ffmpeg("-i left.y4m -metadata:s:v stereo_mode=row_interleaved_lr rows.mkv");
        byte[] rows = media.bytes("rows.mkv");
        // The journal knows an input by its size and date. Here it was finished from a file that says nothing of eyes.
        Files.copy(media.file("left.y4m"), media.file("in.mkv"));
        media.batch("views: [[in.mkv]]").succeeded();
        FileTime date = Files.getLastModifiedTime(media.file("in.mkv"));
        Files.write(media.file("in.mkv"), Arrays.copyOf(rows, (int) Files.size(media.file("in.mkv"))));
        assertThat(media.batch("views: [[in.mkv]]").err()).contains("interleaves two views");
        Files.setLastModifiedTime(media.file("in.mkv"), date);
        assertThat(media.batch("views: [[in.mkv]]").succeeded().out()).contains("skipped");
    }

    @Test
    void eyesThatWereCutFromAPackedFileAreNotSplitByTheTagThatTheyInherit() throws IOException {
        String tag = " -qp 0 -metadata:s:v stereo_mode=left_right ";
        media.ffmpeg(BOTH + "-map 0" + tag + "left.mkv -map 1" + tag + "right.mkv");
        media.encode("--view @left.mkv --view @right.mkv --qp 4 -o @out.mp4").succeeded();
        assertEyes("out.mp4");
    }

    @ParameterizedTest
    @ValueSource(strings = {PAIR, "--view @right.y4m --view @left.y4m --camera-numbers 1,0"})
    void spatialVideoKeepsBothEyesWhenItsCamerasAreStated(String views) throws IOException {
        media.encode(views + " --qp 4 --spatial-fov 70 -o @in.mov").succeeded();
        media.encode("--view @in.mov --baseline 1 --qp 4 -o @out.mp4").succeeded();
        assertEyes("out.mp4");
        assertThat(media.describe("out.mp4")).contains("horizontal_field_of_view: 70.000");
    }

    @Test
    void soItDoesInMatroskaOrIsRefused() throws IOException {
        media.encode("--view @right.y4m --view @left.y4m --camera-numbers 1,0 --qp 4 --structure low-delay -o @in.hevc")
                .succeeded();
        Files.write(
                media.file("in.mkv"),
                media.output(
                        Decoders.bothFfmpegs().get(1), "-i in.hevc -c copy -bsf:v setts=ts=N*DURATION -f matroska"));
        media.runWithFfmpeg7("encode --preset ultrafast --backend scalar --qp 4 --view @in.mkv -o @out.mp4")
                .succeeded();
        assertEyes("out.mp4");

        // FFmpeg drops the second view's headers on the way from MOV to Matroska.
        media.encode(PAIR + " -o @in.mov").succeeded();
        media.ffmpeg("-i in.mov -c copy broken.mkv");
        media.encode("--view @broken.mkv -o @out.mp4")
                .failed(ExitStatus.BAD_INPUT, "--packing none takes the base view");
        media.encode("--view @broken.mkv --packing none -o @out.mp4").succeeded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.mov", "in.hevc"})
    void soItDoesWithTenBitsAndNoFfmpeg(String name) throws IOException {
        writeTenBits(name);
        media.runWithOwnPrograms(TEN_BIT_JOB + name + " -o @out.mp4").succeeded();
        assertEyesOfTenBits("out.mp4");
    }

    @Test
    void inMatroskaThatNeedsFfmpeg7() throws IOException {
        writeTenBits("in.hevc");
        Files.write(
                media.file("in.mkv"),
                media.output(
                        Decoders.bothFfmpegs().get(1), "-i in.hevc -c copy -bsf:v setts=ts=N*DURATION -f matroska"));
        media.runWithFfmpeg7(TEN_BIT_JOB + "in.mkv -o @out.mp4").succeeded();
        assertEyesOfTenBits("out.mp4");

        // The system's FFmpeg may be too old to decode a second view.
        Run own = media.run(TEN_BIT_JOB + "in.mkv -o @own.mp4");
        if (own.status() == ExitStatus.OK) {
            assertEyesOfTenBits("own.mp4");
        } else {
            own.failed(ExitStatus.BAD_INPUT, "--packing none takes the base view");
        }
    }

    private void writeTenBits(String name) throws IOException {
        media.encode("--view @right.y4m --view @left.y4m --camera-numbers 1,0 --bit-depth 10 --structure low-delay"
                        + " --qp 4 -o @" + name)
                .succeeded();
    }

    private void assertEyesOfTenBits(String name) throws IOException {
        assertThat(media.describe(name)).contains("yuv420p10le");
        assertEyes(name);
    }

    @Test
    void depthIsNotDroppedForACameraOption() throws IOException {
        media.ffmpeg("-i left.y4m -pix_fmt gray depth.y4m");
        media.encode("--view @left.y4m @depth.y4m -o @in.mp4").succeeded();
        media.encode("--view @in.mp4 --focal 50 -o @out.mp4").failed(ExitStatus.BAD_INPUT, "holds depth");
    }

    @ParameterizedTest
    @CsvSource({"0, equirectangular", "1073741824, half equirectangular"})
    void googlesProjectionIsKept(int bound, String name) throws IOException {
        media.ffmpeg(BOTH + "-lavfi hstack in.mp4");
        new Boxes(media.file("in.mp4")).addToEntry(sphere(Boxes.box("equi", 0, 0, 0, bound, bound)));
        media.encode("--view @in.mp4 --packing side-by-side -o @out.mp4").succeeded();
        assertThat(media.describe("out.mp4")).contains("spherical: " + name);

        media.ffmpeg("-i in.mp4 -c copy -strict unofficial in.mkv");
        media.encode("--view @in.mkv -o @lone.mp4").succeeded();
        assertThat(media.probe("lone.mp4").lines().filter(line -> line.matches("(projection|bound_.*)=.*")))
                .isNotEmpty()
                .containsExactlyElementsOf(media.probe("in.mp4")
                        .lines()
                        .filter(line -> line.matches("(projection|bound_.*)=.*"))
                        .toList());
    }

    @Test
    void aProjectionThatCannotBeWrittenIsRefusedUnlessAnotherIsStated() throws IOException {
        media.ffmpeg(BOTH + "-lavfi hstack in.mp4");
        new Boxes(media.file("in.mp4")).addToEntry(sphere(Boxes.box("cbmp", 0, 0, 0)));
        media.encode("--view @in.mp4 --packing side-by-side -o @out.mp4").failed(ExitStatus.USAGE, "--projection");
        media.encode("--view @in.mp4 --packing side-by-side --projection fisheye -o @out.mp4")
                .succeeded();
        assertThat(media.describe("out.mp4")).contains("spherical: fisheye");
    }

    private static byte[] sphere(byte[] mapping) {
        return Boxes.box(
                "sv3d", Boxes.box("svhd", 0, new byte[1]), Boxes.box("proj", Boxes.box("prhd", 0, 0, 0, 0), mapping));
    }

    @ParameterizedTest
    @CsvSource({
        "-1, 0, 0, -1, false",
        "0, 1, -1, 0, false",
        "-1, 0, 0, 1, false",
        "0, 1, 1, 0, true",
        "-1, 0, 0, -1, true"
    })
    void turnedEyesAreUprightAndOnTheirOwnSides(int a, int b, int c, int d, boolean depth) throws IOException {
        media.ffmpeg("-i left.y4m -vf lutyuv=y=0 -pix_fmt gray far.y4m");
        String withDepth = "--view @left.y4m @far.y4m --view @right.y4m @far.y4m --baseline 0.0001";
        media.encode(PAIR + " --qp 4 -o @pair.mov").succeeded();
        media.encode((depth ? withDepth : PAIR) + " --qp 4 -o @in.mov").succeeded();
        for (String name : List.of("pair.mov", "in.mov")) {
            new Boxes(media.file(name)).setMatrix(a, b, c, d);
        }
        BufferedImage left = media.eye("pair.mov", "left");
        BufferedImage right = media.eye("pair.mov", "right");

        media.run("render @in.mov --layout side-by-side --eye-distance 1 --qp 4 -o @both.mp4")
                .succeeded();
        Media.assertAlike(media.shown("both.mp4", "-vf crop=iw/2:ih:0:0"), left, 6);
        Media.assertAlike(media.shown("both.mp4", "-vf crop=iw/2:ih:iw/2:0"), right, 6);
        try (VideoClip clip = VideoClip.open(media.file("in.mov"))) {
            clip.render(1, media.file("rendered.y4m"));
        }
        Media.assertAlike(media.shown("rendered.y4m", ""), right, 6);

        media.encode("--view @in.mov --qp 4 -o @out.mp4").succeeded();
        Media.assertAlike(media.shown("out.mp4", ""), left, 6);
        Run raw = media.encode("--view @in.mov --qp 4 -o @out.hevc");
        if (depth) {
            raw.failed(ExitStatus.USAGE, "only in .mp4 or .mov");
        } else {
            raw.succeeded();
            Media.assertAlike(media.eye("out.hevc", "right"), right, 6);
        }
    }

    @ParameterizedTest
    @CsvSource({"pc, bt709, tv, bt709", "tv, bt709, pc, smpte170m", "tv, smpte170m, tv, bt2020nc"})
    void viewsAreConvertedToOneRangeAndMatrix(String range, String matrix, String otherRange, String otherMatrix)
            throws IOException {
        media.ffmpeg(colour(range, matrix) + " base.mkv");
        media.ffmpeg(colour(otherRange, otherMatrix) + " other.mkv");
        media.encode("--view @base.mkv --view @other.mkv --qp 4 -o @out.mp4").succeeded();
        byte[] base = media.recon(0);
        byte[] other = media.recon(1);
        assertThat(IntStream.range(0, base.length)
                        .map(i -> Math.abs((base[i] & 255) - (other[i] & 255)))
                        .max()
                        .orElseThrow())
                .isLessThanOrEqualTo(1);
        Media.assertAlike(media.eye("out.mp4", "left"), media.shown("base.mkv", ""), 1);
    }

    private static String colour(String range, String matrix) {
        return "-f lavfi -i color=0x20A050:s=64x48,format=rgb24 -frames:v 1 -c:v ffv1 -vf scale=out_range=" + range
                + ":out_color_matrix=" + matrix.replace("nc", "") + ",format=yuv420p,setparams=range=" + range
                + ":colorspace=" + matrix;
    }

    @Test
    void hdrBesideSdrIsRefused() throws IOException {
        media.ffmpeg("-i left.y4m -vf setparams=color_trc=bt709 sdr.mkv -vf setparams=color_trc=arib-std-b67 hdr.mkv");
        media.encode("--view @sdr.mkv --view @hdr.mkv -o @out.mp4").failed(ExitStatus.BAD_INPUT, "gamut or transfer");
    }

    /** The eyes are each other's negatives, so a swap is far beyond the tolerance. */
    private void assertEyes(String name) throws IOException {
        Media.assertAlike(media.eye(name, "left"), media.shown("left.y4m", ""), 16);
        Media.assertAlike(media.eye(name, "right"), media.shown("right.y4m", ""), 16);
    }
}
