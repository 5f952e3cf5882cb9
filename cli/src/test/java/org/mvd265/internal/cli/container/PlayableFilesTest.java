package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mp4parser.Box;
import org.mp4parser.IsoFile;
import org.mp4parser.boxes.iso14496.part12.SampleTableBox;
import org.mp4parser.boxes.iso14496.part15.HevcConfigurationBox;
import org.mp4parser.boxes.sampleentry.VisualSampleEntry;
import org.mvd265.Mvd265;
import org.mvd265.api.encode.AccessUnit;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.bench.common.SceneClip;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.clip.Clip;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.Storage;
import org.mvd265.internal.workflow.mp4.Spatial;
import org.mvd265.internal.workflow.mux.AnnexBWriter;
import org.mvd265.internal.workflow.mux.Container;
import org.mvd265.internal.workflow.mux.MuxSettings;
import org.mvd265.internal.workflow.mux.StreamWriter;

/** What we write plays in other people's programs, with no flag to help them, and is read again with all its layers. */
@Timeout(120)
class PlayableFilesTest {
    private static final int FRAMES = 19;

    @TempDir
    static Path sources;

    private static String scene;
    private Media media;

    @BeforeAll
    static void writeScene() throws IOException {
        scene = String.join(" ", Sources.scene(sources, "64x48", 2, FRAMES)) + " --intra-period 8 --hash md5";
    }

    @BeforeEach
    void start(@TempDir Path folder) {
        media = new Media(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.hevc", "out.bit", "out.mp4", "OUT.MOV"})
    void bothFfmpegsPlayEveryFrame(String name) throws IOException {
        media.encode(scene + " -o @" + name).succeeded();
        for (String ffmpeg : Decoders.bothFfmpegs()) {
            byte[] played = media.output(ffmpeg, "-i " + name + " -f rawvideo");
            // FFmpeg 5.1 gives each layer of any raw stream a frame period, and repeats frames to fill them.
            boolean repeats = ffmpeg.equals("ffmpeg") && Container.of(Path.of(name)) == Container.HEVC;
            assertThat(repeats ? withoutRepeats(played) : played)
                    .isEqualTo(repeats ? withoutRepeats(media.recon(0)) : media.recon(0));
        }
        assertThat(Decoders.ffmpeg(media.file(name))).isEqualTo(media.recon(0));
        assertDecodesToRecon(name);
    }

    @ParameterizedTest
    @CsvSource({"out.mp4, 100", "out.mov, 10"})
    void bothFfmpegsSeekToAnyKindOfFrame(String name, int chunkFrames) throws IOException {
        media.encode(scene + " --fps 25 --chunk-frames " + chunkFrames + " -o @" + name)
                .succeeded();
        for (String ffmpeg : Decoders.bothFfmpegs()) {
            for (int frame : new int[] {7, 8, 10, FRAMES - 1}) {
                assertThat(media.output(ffmpeg, "-ss " + 40 * frame + "ms -i " + name + " -f rawvideo"))
                        .isEqualTo(Arrays.copyOfRange(
                                media.recon(0), frame * Media.FRAME_BYTES, FRAMES * Media.FRAME_BYTES));
            }
        }
    }

    @Test
    void anotherLibraryReadsTheBoxes() throws IOException {
        media.encode(scene + " -o @out.mp4").succeeded();
        try (IsoFile file = new IsoFile(media.file("out.mp4").toFile())) {
            assertThat(file.getBoxes()).extracting(Box::getType).containsExactly("ftyp", "moov", "mdat");
            SampleTableBox table = file.getBoxes(SampleTableBox.class, true).get(0);
            assertThat(table.getSampleSizeBox().getSampleCount()).isEqualTo(FRAMES);
            assertThat(table.getSyncSampleBox().getSampleNumber()).containsExactly(1, 2);
            VisualSampleEntry entry =
                    file.getBoxes(VisualSampleEntry.class, true).get(0);
            assertThat(entry.getType()).isEqualTo("hvc1");
            // With an lhvC box, ExoPlayer would take the depth for a second eye.
            assertThat(entry.getBoxes()).extracting(Box::getType).containsExactly("hvcC");
            assertThat(entry.getBoxes(HevcConfigurationBox.class).get(0).getArrays())
                    .extracting(array -> array.nal_unit_type)
                    .containsExactly(32, 33, 34);
        }
        assertThat(media.folder().toFile().list()).containsExactlyInAnyOrder("out.mp4", "recon");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--chunk-frames 7", "--chunk-frames 9"})
    void htmDecodesTheStreamTakenOutOfAnMp4(String chunks) throws IOException {
        Decoders.assumeHtm();
        media.encode(scene + " " + chunks + " -o @out.mp4").succeeded();
        media.run("extract @out.mp4 -o @out.bit").succeeded();
        Decoders.assertHtmDecodes(media.file("out.bit"), media.file("recon"), 4);
        assertThat(Decoders.ffmpeg(media.file("out.bit"))).isEqualTo(media.recon(0));
    }

    @Test
    void aResumedEncodeEndsInTheSameMovie() throws IOException {
        String job = "encode " + scene + " --preset ultrafast --chunk-frames 7 --resume --force -o @out.mov";
        media.run(job).succeeded();
        byte[] whole = media.bytes("out.mov");
        Path obstacle = Files.createDirectories(media.file("out.mov.chunks/chunk-000002"));
        assertThat(media.run(job).status()).isNotZero();
        Files.delete(obstacle);
        assertThat(media.run(job).succeeded().out()).contains("1 encoded, 2 reused");
        assertThat(media.file("out.mov")).hasBinaryContent(whole);
    }

    @Test
    void chunksWithDifferentParameterSetsGetEntriesOfTheirOwn() throws IOException {
        Clip clip = new SceneClip(new Scene(64, 48, 2), 3);
        ByteArrayOutputStream base = new ByteArrayOutputStream();
        MuxSettings settings = new MuxSettings(Container.MP4, null, false, Spatial.UNKNOWN, AnnexBWriter.Repeat.NEVER);
        try (OutputStream out = Files.newOutputStream(media.file("out.mp4"));
                StreamWriter writer = settings.open(clip, Storage.LOCAL, media.file("out.mp4"), out, note -> {})) {
            for (int first : new int[] {0, 3}) {
                EncoderSettings coding = ClipEncoder.settingsFor(clip.format())
                        .qp(20 + 5 * first)
                        .pictureHash(true)
                        .build();
                ClipEncoder.encode(Mvd265::encoder, clip.reopen(0), coding, unit -> {
                    writer.write(new AccessUnit(
                            first + unit.frame(), unit.bytes(), unit.pictures(), first + unit.decodingTime()));
                    base.writeBytes(unit.bytes());
                });
            }
            writer.finish();
        }
        byte[] expected = Decoders.ffmpeg(Files.write(media.file("joined.hevc"), base.toByteArray()));
        for (String ffmpeg : Decoders.bothFfmpegs()) {
            assertThat(media.output(ffmpeg, "-i out.mp4 -f rawvideo"))
                    .hasSize(6 * Media.FRAME_BYTES)
                    .isEqualTo(expected);
        }
        assertThat(media.run("decode @out.mp4").succeeded().err()).contains("24 matched their hashes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--repeat-vps", "--repeat-vps --chunk-frames 16", "--repeat-vps --format mv-hevc"})
    void aStreamThatRepeatsItsHeadersIsJoinedLater(String options) throws IOException {
        media.encode(scene + " " + options + " -o @out.bit").succeeded();
        byte[] bytes = media.bytes("out.bit");
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        int second = text.indexOf("\0\0\1@\1", 10);
        assertThat(text.lastIndexOf("\0\0\1@\1")).isGreaterThan(second);
        Path late = Files.write(media.file("late.bit"), Arrays.copyOfRange(bytes, second, bytes.length));
        byte[] expected = Arrays.copyOfRange(media.recon(0), 8 * Media.FRAME_BYTES, FRAMES * Media.FRAME_BYTES);
        assertThat(Decoders.ffmpeg(late)).isEqualTo(expected);
        media.run("decode @late.bit -o @late").succeeded();
        assertThat(media.bytes("late/layer_1.yuv")).hasSameSizeAs(expected);
        assertThat(media.recon(1)).endsWith(media.bytes("late/layer_1.yuv"));
    }

    /** With so many threads, FFmpeg is already draining when it reaches the later headers. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--repeat-headers",
                "--repeat-vps --tool sao",
                "--chunk-frames 8",
                "--chunk-frames 8 --repeat-headers --tool sao"
            })
    void laterHeadersCostFfmpegNoFrames(String options) throws IOException {
        media.encode(scene + " " + options + " -o @out.hevc").succeeded();
        assertThat(media.output("ffmpeg", "-threads 16 -i out.hevc -fps_mode passthrough -f rawvideo"))
                .isEqualTo(media.recon(0));
    }

    @Test
    void htmDecodesAStreamThatRepeatsAllButItsVps() throws IOException {
        Decoders.assumeHtm();
        assertThat(media.encode(scene + " --repeat-headers -o @out.hevc")
                        .succeeded()
                        .err())
                .contains("--repeat-vps");
        assertThat(NalBytes.split(media.bytes("out.hevc")))
                .filteredOn(unit -> NalBytes.type(unit) == NalUnitType.SPS && NalBytes.layerId(unit) == 0)
                .hasSize(3);
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 4);
    }

    @Test
    void aMovieIsEncodedAgainAndRenderedWithAllItsLayers() throws IOException {
        media.encode(scene + " -o @out.hevc").succeeded();
        media.encode(scene + " -o @out.mp4").succeeded();
        media.run("render @out.hevc -o @raw.yuv").succeeded();
        media.run("render @out.mp4 -o @boxed.yuv").succeeded();
        assertThat(media.file("boxed.yuv")).hasSameBinaryContentAs(media.file("raw.yuv"));
        media.run("render @out.mp4 --layout side-by-side --skip 4 --qp 35 -o @both.mp4")
                .succeeded();
        assertThat(media.probe("both.mp4")).contains("codec_tag_string=hvc1", "width=128", "nb_frames=15");

        assertThat(media.encode("--view @out.mp4 --chunk-frames 10 --hash md5 -o @again.mov")
                        .succeeded()
                        .err())
                .contains("2 views with depth");
        assertDecodesToRecon("again.mov");
        assertThat(media.encode("--view @out.hevc --view @out.mp4 -o @base.mp4")
                        .succeeded()
                        .err())
                .contains("only its base view");
        String cameras = "(?s).*far disparity";
        assertThat(media.run("info @again.mov").out().replaceAll(cameras, ""))
                .contains("fixed")
                .isEqualTo(media.run("info @out.hevc").out().replaceAll(cameras, ""));
    }

    @Test
    void aCutMovieKeepsWhatPrecedesTheCut() throws IOException {
        media.encode(scene + " --structure low-delay -o @out.mp4").succeeded();
        byte[] whole = media.bytes("out.mp4");
        Files.write(media.file("cut.mp4"), Arrays.copyOf(whole, whole.length - 20));
        String message = "cut.mp4: is cut short: it ends at byte " + (whole.length - 20)
                + ", before the end of sample 18 of track 1";
        for (String command :
                List.of("decode @cut.mp4 -o @cut", "render @cut.mp4 -o @view.mp4", "extract @cut.mp4 -o @cut.hevc")) {
            media.run(command).failed(ExitStatus.BAD_INPUT, message + " (kept 18 frames)");
        }
        assertThat(media.bytes("cut/layer_3.yuv")).isEqualTo(Arrays.copyOf(media.recon(3), 18 * Media.FRAME_BYTES));
        assertThat(media.probe("view.mp4")).contains("nb_frames=18");
        Run info = media.run("info @cut.mp4");
        info.failed(ExitStatus.BAD_INPUT, message);
        assertThat(info.out()).startsWith("3D-HEVC, 18 frames");
        media.encode("--view @cut.mp4 -o @again.mp4").failed(ExitStatus.BAD_INPUT, message);
        media.encode("--view @cut.mp4 --frames 3 -o @again.mp4").succeeded();
    }

    @Test
    void damageIsNamed() throws IOException {
        media.encode(scene + " --frames 2 -o @out.mp4").succeeded();
        String whole = Files.readString(media.file("out.mp4"), StandardCharsets.ISO_8859_1);
        int data = whole.indexOf("mdat") + 4;
        Map<String, String> cases = Map.of(
                whole.substring(0, 300),
                "within its index",
                whole.replace("moov", "free"),
                "has no index",
                whole.replace("stsz", "xxxx"),
                "has no 'stsz' box",
                whole.replace("hvcC", "xxxx"),
                "has no 'hvcC' box",
                whole.replace("hvc1", "avc1"),
                "its video is 'avc1', not HEVC",
                whole.substring(0, data),
                "before the end of sample 0",
                whole.substring(0, data) + "\1" + whole.substring(data + 1),
                "the NAL unit at byte " + data + " claims");
        for (Map.Entry<String, String> damage : cases.entrySet()) {
            Files.writeString(media.file("bad.mp4"), damage.getKey(), StandardCharsets.ISO_8859_1);
            media.run("decode @bad.mp4").failed(ExitStatus.BAD_INPUT, damage.getValue());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-tag:v hvc1 -f mov",
        "-movflags frag_keyframe+empty_moov+default_base_moof -f mp4",
        "-movflags frag_keyframe -f mp4",
        "-movflags negative_cts_offsets+faststart -f mp4"
    })
    void ffmpegsMoviesAreRead(String muxing) throws IOException {
        media.ffmpeg(Media.PICTURES + " -f lavfi -i sine -t 0.5 -c:v libx265 -x265-params keyint=6:log-level=0 "
                + muxing + " in.mp4");
        media.run("decode @in.mp4 -o @out").succeeded();
        assertThat(media.bytes("out/layer_0.yuv"))
                .hasSize(15 * Media.FRAME_BYTES)
                .isEqualTo(Decoders.ffmpeg(media.file("in.mp4")));
        assertThat(media.run("info @in.mp4").succeeded().out()).contains("HEVC, 15 frames", "with sound");
    }

    @Test
    void anEditListHidesTheFramesThatWereTrimmed() throws IOException {
        media.ffmpeg(Media.PICTURES + " -t 1 -c:v libx265 -x265-params keyint=10:log-level=0 whole.mp4");
        media.ffmpeg("-ss 0.5 -i whole.mp4 -c copy trimmed.mp4");
        media.run("render @trimmed.mp4 -o @shown.yuv").succeeded();
        assertThat(media.bytes("shown.yuv"))
                .hasSize(15 * Media.FRAME_BYTES)
                .isEqualTo(Decoders.ffmpeg(media.file("trimmed.mp4")));
    }

    @ParameterizedTest
    @CsvSource({
        "--audio @a.wav -o @o.hevc, --audio needs an .mp4",
        "--audio @a.wav --no-audio -o @o.mp4, exclude each other",
        "--repeat-headers -o @o.mp4, only in a raw stream",
        "--spatial-fov 60 -o @o.mov, need two views without depth",
        "--format mv-hevc --spatial-fov 60 -o @o.hevc, need an .mp4 or .mov",
        "--format mv-hevc --spatial-shift 101 -o @o.mov, must be from",
        "--eye-distance 1 -o @o.mov, --format mv-hevc"
    })
    void anOptionThatWouldDoNothingIsRefused(String options, String message) {
        media.encode(scene + " " + options).failed(ExitStatus.USAGE, message);
        assertThat(media.folder()).isEmptyDirectory();
    }

    private static byte[] withoutRepeats(byte[] frames) {
        int size = Media.FRAME_BYTES;
        ByteArrayOutputStream distinct = new ByteArrayOutputStream();
        for (int at = 0; at < frames.length; at += size) {
            if (at == 0 || !Arrays.equals(frames, at - size, at, frames, at, at + size)) {
                distinct.write(frames, at, size);
            }
        }
        return distinct.toByteArray();
    }

    private void assertDecodesToRecon(String name) throws IOException {
        media.run("decode @" + name + " -o @decoded").succeeded();
        for (int layer = 0; layer < 4; layer++) {
            assertThat(media.bytes("decoded/layer_" + layer + ".yuv"))
                    .hasSize(FRAMES * Media.FRAME_BYTES)
                    .isEqualTo(media.recon(layer));
        }
    }
}
