package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.workflow.console.ExitStatus;

/** Two views in a movie are a pair of eyes, to FFmpeg 7.1 and to us. */
@Timeout(120)
class SpatialVideoTest {
    private static final String PAIR = "--view @texture_0.y4m --view @texture_1.y4m";

    private Media media;
    private String scene;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        scene = String.join(" ", Sources.scene(folder, "64x48", 2, 10));
    }

    @ParameterizedTest
    @CsvSource({"out.mov, '0,1', left, right", "out.mp4, '1,0', right, left"})
    void bothEyesAndTheirFactsSurviveASecondEncode(String name, String places, String baseEye, String otherEye)
            throws IOException {
        media.encode(PAIR + " --camera-numbers " + places
                        + " --spatial-baseline 19.24 --spatial-fov 63.4 --spatial-shift -2 -o @" + name)
                .succeeded();
        for (String file : List.of(name, "again.mov")) {
            assertThat(stereo3d(file))
                    .isEqualTo("unspecified, view: packed, primary eye: " + baseEye
                            + ", baseline: 19240, horizontal_disparity_adjustment: -0.0200,"
                            + " horizontal_field_of_view: 63.400");
            assertThat(eye(file, baseEye)).isEqualTo(media.recon(0));
            assertThat(eye(file, otherEye)).isEqualTo(media.recon(1));
            assertPacksLeftEyeFirst(file);
            media.encode("--view @" + name + " -o @again.mov").succeeded();
        }
        assertThat(media.run("info --json @" + name).out())
                .contains("\"baseline\": 19.24", "\"disparity_shift\": -2.0");
    }

    @Test
    void theCamerasGiveTheFacts() throws IOException {
        media.encode(PAIR + " --baseline 0.064 --focal 32 --z-near 1.6 -o @out.mov")
                .succeeded();
        // At ZNear the views are 32 * 0.064 / 1.6 = 1.28 samples apart, which is 2% of the width.
        assertThat(stereo3d("out.mov"))
                .endsWith("baseline: 64000, horizontal_disparity_adjustment: 0.0200, horizontal_field_of_view: 90.000");
        assertThat(media.encode(PAIR + " -o @out.mov").succeeded().err()).contains("baseline 65.0 mm (assumed)");
    }

    @Test
    void aRigThatLooksAlongNegativeZHasItsEyesTheOtherWayRound() throws IOException {
        Files.writeString(media.file("rig.cfg"), "0 0 99 64 0 0 -100 -900\n1 0 99 64 6.5 0 -100 -900\n");
        media.encode(PAIR + " --cameras @rig.cfg --camera-numbers 0,1 -o @out.mov")
                .succeeded();
        assertThat(stereo3d("out.mov"))
                .contains("primary eye: right, baseline: 65000, horizontal_disparity_adjustment: 0.0650");
    }

    @Test
    void viewsWithDepthAreCodedAsTheEyesThatRenderGives() throws IOException {
        String lone = "--view @texture_0.y4m @depth_0.y4m";
        for (List<String> job : List.of(List.of(lone, "-0.25", "0.25"), List.of(scene, "0.25", "0.75"))) {
            media.run("render " + job.get(0) + " --force --position " + job.get(1) + " -o @left.y4m")
                    .succeeded();
            media.run("render " + job.get(0) + " --force --position " + job.get(2) + " -o @right.y4m")
                    .succeeded();
            media.encode("--view @left.y4m --view @right.y4m -o @apart.mov").succeeded();
            media.run("encode --preset ultrafast --force --format mv-hevc -o @out.mov " + job.get(0))
                    .succeeded();
            assertThat(eye("out.mov", "left")).isEqualTo(media.recon(0));
            assertThat(eye("out.mov", "right")).isEqualTo(media.recon(1)).isNotEqualTo(media.recon(0));
        }
        media.encode(lone + " --format mv-hevc --z-near 1000 --z-far 9000 --baseline 60 -o @out.mov")
                .succeeded();
        assertThat(stereo3d("out.mov")).contains("baseline: 60000, horizontal_disparity_adjustment: 0.0533");
    }

    @Test
    void anEyeIsNeverDroppedInSilence() throws IOException {
        media.encode(PAIR + " -o @stereo.mov").succeeded();
        assertThat(media.encode("--view @stereo.mov @depth_0.y4m -o @out.mp4")
                        .succeeded()
                        .err())
                .contains("only its base view is read");

        media.run("render @stereo.mov --position 0.5 -o @x.yuv").failed(ExitStatus.USAGE, "needs a depth map");
    }

    @Test
    void noFfmpegIsNeeded() throws IOException {
        media.ffmpeg("-f lavfi -i sine -t 0.3 sound.m4a");
        media.encode(PAIR + " --audio @sound.m4a -o @stereo.mov").succeeded();
        media.encode("--view @depth_0.y4m -o @depth.mp4").succeeded();
        for (String input : List.of("--view @stereo.mov --frames 2", "--view @stereo.mov @depth.mp4 --frames 2")) {
            String job = "encode --preset ultrafast --backend scalar --force " + input;
            media.runWithOwnPrograms(job + " -o @without.mp4").succeeded();
            media.run(job + " -o @with.mp4").succeeded();
            assertThat(media.file("without.mp4")).hasSameBinaryContentAs(media.file("with.mp4"));
            assertThat(media.probe("without.mp4")).contains("codec_name=aac");
        }
    }

    @Test
    void applesOwnFileIsReadAndCarriedOver() throws IOException {
        String sample = System.getenv("SPATIAL_VIDEO");
        assumeTrue(sample != null, "SPATIAL_VIDEO does not name a file from Apple's encoder");
        Files.copy(Path.of(sample), media.file("apple.mp4"));
        media.run("decode @apple.mp4 -o @apple").succeeded();
        for (int layer = 0; layer < 2; layer++) {
            assertThat(media.bytes("apple/layer_" + layer + ".yuv"))
                    .isEqualTo(Decoders.ffmpeg7(media.file("apple.mp4"), layer));
        }
        media.encode("--view @apple.mp4 -o @out.mov").succeeded();
        assertThat(stereo3d("out.mov")).isEqualTo(stereo3d("apple.mp4"));
        assertThat(media.times("out.mov")).containsExactly(media.times("apple.mp4"), within(1e-4));
    }

    private void assertPacksLeftEyeFirst(String name) throws IOException {
        media.run("render @" + name + " --layout side-by-side --force -o @both.y4m")
                .succeeded();
        assertThat(media.output("ffmpeg", "-i both.y4m -vf crop=64:48:0:0 -f rawvideo"))
                .isEqualTo(eye(name, "left"));
        assertThat(media.output("ffmpeg", "-i both.y4m -vf crop=64:48:64:0 -f rawvideo"))
                .isEqualTo(eye(name, "right"));
    }

    private byte[] eye(String name, String side) throws IOException {
        return media.output(Decoders.bothFfmpegs().get(1), "-i " + name + " -map 0:v:vpos:" + side + " -f rawvideo");
    }

    private String stereo3d(String name) throws IOException {
        String log = Decoders.run(
                media.folder(),
                Decoders.bothFfmpegs().get(1),
                media.words("-nostdin -i " + name + " -c copy -f null -"));
        assertThat(log).contains("stereo3d: ");
        return log.replaceFirst("(?s).*?stereo3d: ([^\n]*).*", "$1");
    }
}
