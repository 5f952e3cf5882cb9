package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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

/** Time stamps, sound and colour reach the output as the source has them. */
@Timeout(120)
class TimeAndSoundTest {
    /** Silent but for a tone from 0.9 s on. */
    private static final String TONE = " -f lavfi -i aevalsrc=sin(3000*t)*gte(t\\,0.9):s=48000 -t 1.5 ";

    private Media media;

    @BeforeEach
    void start(@TempDir Path folder) {
        media = new Media(folder);
    }

    @ParameterizedTest
    @CsvSource({"in.mp4, aac, out.mov", "in.mov, aac, out.mp4", "in.mkv, ac3, out.mp4", "in.mov, pcm_s16le, out.mov"})
    void soundIsCopiedBitForBit(String source, String codec, String name) throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + "-c:a " + codec + " " + source);
        media.encode("--view @" + source + " -o @" + name).succeeded();
        String packets = " -map 0:a -c copy -f data";
        assertThat(media.output("ffmpeg", "-i " + name + packets))
                .isNotEmpty()
                .isEqualTo(media.output("ffmpeg", "-i " + source + packets));
        assertThat(media.toneStart(name) - media.times(name)[0])
                .isCloseTo(media.toneStart(source) - media.times(source)[0], within(0.002));
    }

    @ParameterizedTest
    @CsvSource({
        "in.mp4, -c:a aac, --skip 18 --frames 15",
        "in.mkv, -c:a pcm_s16le -vf setpts=PTS+0.2/TB -fps_mode passthrough, --skip 6",
        "in.mov, -c:a aac -af atrim=0.5, --skip 3 --chunk-frames 20",
        "in.ts, -c:v libx264 -c:a aac, --skip 9"
    })
    void soundStaysInStepWithAPart(String source, String making, String part) throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + making + " " + source);
        media.encode("--view @" + source + " " + part + " -o @out.mp4").succeeded();
        double firstFrame =
                media.times(source)[Integer.parseInt(media.words(part).get(1))];
        assertThat(media.times("out.mp4")[0]).isZero();
        assertThat(media.toneStart("out.mp4")).isCloseTo(media.toneStart(source) - firstFrame, within(0.002));
    }

    @Test
    void theCutsOfAnEditListAreFollowed() throws IOException {
        // The late start gives each track a list of two rows, to be overwritten.
        media.ffmpeg(Media.PICTURES + TONE + "-c:v libx265 -x265-params keyint=6:log-level=0 -c:a aac"
                + " -output_ts_offset 1 -movflags negative_cts_offsets in.mp4");
        media.run("decode @in.mp4 -o @all").succeeded();
        byte[] all = media.bytes("all/layer_0.yuv");
        setEdits("in.mp4", 0, 0.6);
        media.run("render @in.mp4 -o @shown.yuv").succeeded();
        assertThat(media.bytes("shown.yuv"))
                .hasSize(30 * Media.FRAME_BYTES)
                .startsWith(Arrays.copyOf(all, 12 * Media.FRAME_BYTES))
                .endsWith(Arrays.copyOfRange(all, 18 * Media.FRAME_BYTES, 36 * Media.FRAME_BYTES));
        assertThat(media.run("render @in.mp4 -o @out.mp4").succeeded().err()).contains("its sound has cuts");
        assertThat(media.toneStart("out.mp4")).isCloseTo(0.7, within(0.05));
        setEdits("in.mp4", 0, 0.4);
        assertThat(media.run("render @in.mp4 -o @joined.mp4").succeeded().err()).doesNotContain("cuts");
        assertThat(media.times("joined.mp4")).hasSize(30);
        setEdits("in.mp4", 0.8, 0);
        media.run("render @in.mp4 -o @x.yuv").failed(ExitStatus.BAD_INPUT, "reorders frames");
    }

    /** Has each track play 0.4 s from one time, and then 0.6 s from another. */
    private void setEdits(String name, double first, double second) throws IOException {
        ByteBuffer file = ByteBuffer.wrap(media.bytes(name));
        String text = new String(file.array(), StandardCharsets.ISO_8859_1);
        for (int at = text.indexOf("elst"); at >= 0; at = text.indexOf("elst", at + 1)) {
            assertThat(file.getInt(at + 8)).isEqualTo(2);
            int timescale = file.getInt(text.indexOf("mdhd", at) + 16);
            int movieScale = file.getInt(text.indexOf("mvhd") + 16);
            file.putInt(at + 12, movieScale * 4 / 10).putInt(at + 16, (int) Math.round(first * timescale));
            file.putInt(at + 24, movieScale * 6 / 10).putInt(at + 28, (int) Math.round(second * timescale));
        }
        Files.write(media.file(name), file.array());
    }

    @Test
    void otherSoundOrNoneCanBeChosen() throws IOException {
        media.ffmpeg(Media.PICTURES + " -f lavfi -i sine -t 1.2 in.mp4");
        media.ffmpeg(TONE + "tone.wav");
        media.encode("--view @in.mp4 --skip 6 --audio @tone.wav -o @out.mov").succeeded();
        assertThat(media.toneStart("out.mov")).isCloseTo(0.7, within(0.002));
        assertThat(media.probe("out.mov")).containsPattern("(?s)pcm_s16le.*duration=1.000");
        media.encode("--view @in.mp4 --no-audio -o @out.mp4").succeeded();
        assertThat(media.probe("out.mp4")).doesNotContain("audio");

        assertThat(media.encode("--view @in.mp4 -o @out.hevc").succeeded().err())
                .contains("its sound is left out");
        media.encode("--view @in.mp4 --audio @out.mp4 -o @x.mp4").failed(ExitStatus.BAD_INPUT, "out.mp4: has no sound");
        media.encode("--view @in.mp4 --audio @out.mov -o @out.mov").failed(ExitStatus.CANNOT_WRITE, "is an input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"settb=1/90000,setpts=N*3000+1400*sin(N*2)", "select=lt(n\\,5)+not(mod(n\\,5))"})
    void aMovieKeepsVaryingTimeStampsAndARawStreamTheirMean(String filter) throws IOException {
        media.ffmpeg(
                Media.PICTURES + " -t 2 -vf " + filter + " -fps_mode passthrough -enc_time_base 1/90000 -bf 0 in.mp4");
        double[] times = media.times("in.mp4");
        media.encode("--view @in.mp4 --chunk-frames 12 -o @out.mp4").succeeded();
        assertThat(media.times("out.mp4")).containsExactly(times);
        media.run("render @out.mp4 --skip 2 -o @rendered.mov").succeeded();
        assertThat(media.times("rendered.mov"))
                .containsExactly(
                        Arrays.stream(times)
                                .skip(2)
                                .map(time -> time - times[2])
                                .toArray(),
                        within(1e-5));

        assertThat(media.encode("--view @in.mp4 -o @out.hevc").succeeded().err())
                .contains("the frame rate varies");
        double rate = Double.parseDouble(media.run("info @out.hevc").out().replaceAll("(?s).* at (\\S+) fps.*", "$1"));
        assertThat(times.length / rate).isCloseTo(2, within(0.15));
    }

    @Test
    void stampsThatAreOnlyRoundedAreASteadyRate() throws IOException {
        media.ffmpeg(Media.PICTURES + " -r 30000/1001 -t 0.5 in.mkv");
        assertThat(media.encode("--view @in.mkv -o @out.hevc").succeeded().err())
                .doesNotContain("varies");
        assertThat(media.probe("out.hevc")).contains("r_frame_rate=30000/1001");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "libx264 -g 15 -sc_threshold 0",
                "libx265 -x265-params keyint=15:scenecut=0:log-level=0",
                "mpeg2video -bf 2 -g 15"
            })
    void aTransportStreamThatStartsWithinAGroupIsCodedFromItsFirstWholePicture(String codec) throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + "-c:a aac -c:v " + codec + " whole.ts");
        byte[] whole = media.bytes("whole.ts");
        Files.write(media.file("late.ts"), Arrays.copyOfRange(whole, whole.length / 188 / 8 * 188, whole.length));
        assertThat(media.encode("--view @late.ts -o @out.mp4").succeeded().err())
                .contains("from its first whole one");
        byte[] fromLate = media.recon(0);
        media.encode("--view @whole.ts --skip 15 -o @part.mp4").succeeded();
        assertThat(fromLate).isEqualTo(media.recon(0));
        assertThat(media.toneStart("out.mp4")).isCloseTo(media.toneStart("part.mp4"), within(0.002));
    }

    @Test
    void colourReachesTheStreamAndTheContainer() throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 2 -pix_fmt yuv420p10le -vf setparams=color_primaries=bt2020"
                + ":color_trc=smpte2084:colorspace=bt2020nc -c:v ffv1 hdr.mkv");
        media.encode("--view @hdr.mkv -o @out.hevc").succeeded();
        assertThat(media.probe("out.hevc"))
                .contains("color_primaries=bt2020", "color_transfer=smpte2084", "color_space=bt2020nc");
        media.encode("--view @hdr.mkv -o @out.mp4").succeeded();
        assertThat(media.file("out.mp4")).content(StandardCharsets.ISO_8859_1).contains("colrnclx\0\11\0\20\0\11\0");
        media.run("render @out.mp4 -o @out.mov").succeeded();
        assertThat(media.file("out.mov")).content(StandardCharsets.ISO_8859_1).contains("colrnclc\0\11\0\20\0\11");
    }

    @Test
    void anInterlacedSourceIsSaidToBe() throws IOException {
        Files.writeString(media.file("in.y4m"), "YUV4MPEG2 W64 H48 F25:1 Ib\nFRAME\n" + "a".repeat(Media.FRAME_BYTES));
        assertThat(media.encode("--view @in.y4m -o @out.mov").succeeded().err())
                .contains("interlaced, and is coded as frames");
        assertThat(media.probe("out.mov")).contains("field_order=bb");
        assertThat(Decoders.run(
                        media.folder(),
                        "ffmpeg",
                        media.words("-nostdin -i out.mov -c copy -bsf trace_headers -f null -")))
                .containsPattern("general_progressive_source_flag +0")
                .containsPattern("general_interlaced_source_flag +1");
        media.run("decode @out.mov --format y4m -o @out").succeeded();
        assertThat(media.file("out/layer_0.y4m"))
                .content(StandardCharsets.ISO_8859_1)
                .startsWith("YUV4MPEG2 W64 H48 C420mpeg2 F25:1 I?");
    }

    @ParameterizedTest
    @CsvSource({"half-top-bottom, 1:2", "half-side-by-side, 2:1"})
    void squeezedViewsAreShownAtTheirFullSize(String packing, String aspect) throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 1 in.y4m");
        media.encode("--view @in.y4m --packing " + packing + " -o @out.mov").succeeded();
        assertThat(media.probe("out.mov")).contains("sample_aspect_ratio=" + aspect, "display_aspect_ratio=4:3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-show_streams", "framecrc", "showinfo"})
    void aProbeThatFailsIsAnError(String word) throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 2 in.mkv");
        for (String program : List.of("ffmpeg", "ffprobe")) {
            media.script(program, """
     case "$*" in *%s*) echo out of order >&2; exit 1 ;; esac
     PATH='%s' exec %s "$@"
     """.formatted(word, System.getenv("PATH"), program));
        }
        media.runWithOwnPrograms("encode --view @in.mkv -o @out.mp4").failed(ExitStatus.BAD_INPUT, "out of order");
        assertThat(media.file("out.mp4")).doesNotExist();
    }

    @Test
    void aRateThatPutsTheSoundOutOfStepIsRefused() throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + "in.mp4");
        media.encode("--view @in.mp4 --fps 25 -o @out.mp4")
                .failed(ExitStatus.USAGE, "--no-audio leaves that out, and --audio");
        assertThat(media.file("out.mp4")).doesNotExist();
        media.encode("--view @in.mp4 --fps 25 --audio @in.mp4 -o @out.mp4").succeeded();
        assertThat(media.probe("out.mp4")).contains("codec_name=aac");

        VideoClip.Builder source =
                VideoClip.builder().view(media.file("in.mp4")).option("fps", "25");
        assertThatThrownBy(() -> media.encode(source, "library.mp4")).hasMessageContaining("--no-audio");
        media.encode(source.option("no-audio", "true"), "library.mp4");
        assertThat(media.probe("library.mp4")).contains("r_frame_rate=25/1").doesNotContain("audio");
    }

    @ParameterizedTest
    @ValueSource(strings = {"omit_tfhd_offset", "default_base_moof"})
    void soundIsFoundInFragmentsThatStateNoBase(String flag) throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + "-g 15 -movflags frag_keyframe+empty_moov+" + flag + " in.mp4");
        media.encode("--view @in.mp4 -o @out.mp4").succeeded();
        String packets = " -map 0:a -c copy -f data";
        assertThat(media.output("ffmpeg", "-i out.mp4" + packets))
                .isNotEmpty()
                .isEqualTo(media.output("ffmpeg", "-i in.mp4" + packets));
    }

    @Test
    void framesThatLieAnHourApartKeepTheirTimes() throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 30 -vf setpts=PTS+gte(N\\,10)*3600/TB -fps_mode passthrough"
                + " -video_track_timescale 90000 -bf 0 in.mp4");
        media.encode("--view @in.mp4 -o @out.mp4").succeeded();
        assertThat(media.times("out.mp4")).hasSize(30).containsExactly(media.times("in.mp4"));
        media.encode("--view @in.mp4 --fps 1/3600 -o @out.mp4").succeeded();
        assertThat(media.times("out.mp4"))
                .containsExactly(
                        IntStream.range(0, 30).mapToDouble(hour -> 3600 * hour).toArray());
    }

    @Test
    void decodeGivesWhatTheEditListShows() throws IOException {
        media.ffmpeg(Media.PICTURES + " -t 2" + Media.HEVC + "whole.mp4");
        media.ffmpeg("-ss 0.5 -i whole.mp4 -c copy trimmed.mp4");
        media.run("decode @trimmed.mp4 -o @out").succeeded();
        assertThat(media.bytes("out/layer_0.yuv"))
                .hasSize(45 * Media.FRAME_BYTES)
                .isEqualTo(Decoders.ffmpeg(media.file("trimmed.mp4")));
        assertThat(VideoClip.decode(media.file("trimmed.mp4"), media.file("library")))
                .isEqualTo(45);
    }

    @ParameterizedTest
    @CsvSource({"30, 10:00:00:00, 10:00:00:06", "30000/1001, 00:00:59;26, 00:01:00;04"})
    void takesArePairedByTimeCodeWhereTheyOverlap(String rate, String early, String late) throws IOException {
        String frames = "-f lavfi -i nullsrc=s=64x48:r=" + rate + ",geq=lum=20+5*N:cb=128:cr=128";
        media.ffmpeg(frames + TONE + "-vf trim=end_frame=30 -qp 0 -timecode " + early + " left.mov");
        media.ffmpeg(frames + " -vf trim=start_frame=6,setpts=PTS-STARTPTS -frames:v 30 -qp 0 -timecode " + late
                + " right.mov");
        media.encode("--view @left.mov --view @right.mov --qp 4 -o @out.mov").succeeded();
        for (int view = 0; view < 2; view++) {
            assertThat(media.recon(view)).hasSize(24 * Media.FRAME_BYTES);
            assertThat((int) media.recon(view)[0]).isCloseTo(50, within(1));
        }
        assertThat(media.toneStart("out.mov")).isCloseTo(media.toneStart("left.mov") - 0.2, within(0.002));
        media.encode("--view @left.mov --view @right.mov --fps " + rate + " -o @out.mov")
                .succeeded();
        assertThat(media.recon(1)).hasSize(30 * Media.FRAME_BYTES);
    }

    @Test
    void soTheyAreWithoutFfmpeg() throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 5" + Media.HEVC + "-timecode 10:00:00:00 left.mov");
        media.ffmpeg(Media.PICTURES + " -frames:v 5" + Media.HEVC + "-timecode 10:00:00:02 right.mov");
        String job = "encode --preset ultrafast --backend scalar --view @left.mov --view @right.mov -o ";
        media.runWithOwnPrograms(job + "@own.mov").succeeded();
        media.run(job + "@out.mov").succeeded();
        assertThat(media.times("own.mov")).hasSize(3);
        assertThat(media.file("own.mov")).hasSameBinaryContentAs(media.file("out.mov"));
    }

    @Test
    void timeCodesOfDifferentClocksArePassedOver() throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 3 -timecode 01:00:00:00 left.mov");
        media.ffmpeg(Media.PICTURES + " -frames:v 3 -timecode 14:20:00:00 right.mov");
        assertThat(media.encode("--view @left.mov --view @right.mov -o @out.mov")
                        .succeeded()
                        .err())
                .contains("do not overlap");
        assertThat(media.recon(1)).hasSize(3 * Media.FRAME_BYTES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.mkv", "out.ts", "OUT.WEBM"})
    void theNameOfAnotherContainerIsRefused(String name) throws IOException {
        Files.write(media.file("in_64x48.yuv"), new byte[Media.FRAME_BYTES]);
        media.encode("--view @in_64x48.yuv -o @" + name).failed(ExitStatus.USAGE, "name it .mp4, .mov, or .hevc");
        assertThatThrownBy(() -> media.encode(VideoClip.builder().view(media.file("in_64x48.yuv")), name))
                .hasMessageContaining("name it .mp4");
        assertThat(media.folder().toFile().list()).containsExactly("in_64x48.yuv");
    }

    @Test
    void aBatchWritesMp4WhereARawStreamWouldLoseSomething() throws IOException {
        media.ffmpeg(Media.PICTURES + TONE + "in.mkv");
        String job = "views: [[in.mkv]]";
        media.batch(job).succeeded();
        assertThat(media.toneStart("batch/job.mp4"))
                .isCloseTo(media.toneStart("in.mkv") - media.times("in.mkv")[0], within(0.004));
        assertThat(media.batch(job).succeeded().out()).contains("skipped");

        // The journal knows a stream by its content, so this is how a job that ended in a raw stream looks.
        Files.move(media.file("batch/job.mp4"), media.file("batch/job.bit"));
        assertThat(media.batch(job).succeeded().out()).contains("skipped");
        assertThat(media.file("batch/job.mp4")).doesNotExist();

        Files.delete(media.file("batch/job.bit"));
        media.batch(job + ", no-audio: true").succeeded();
        assertThat(media.file("batch/job.bit")).exists();
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16})
    void compactSampleSizesAreRead(int bits) throws IOException {
        media.ffmpeg("-f lavfi -i color=s=64x48 -frames:v 5" + Media.HEVC + "in.mp4");
        byte[] pictures = Decoders.ffmpeg(media.file("in.mp4"));
        Boxes file = new Boxes(media.file("in.mp4"));
        ByteBuffer sizes = ByteBuffer.allocate(5 * bits / 8);
        for (int i = 0; i < 5; i++) {
            int size = file.number(file.find("stsz") + 20 + 4 * i);
            sizes.put(bits == 8 ? new byte[] {(byte) size} : new byte[] {(byte) (size >> 8), (byte) size});
        }
        file.rename("stsz", "free").addToTable(Boxes.box("stz2", 0, bits, 5, sizes.array()));
        media.run("decode @in.mp4 -o @out").succeeded();
        assertThat(media.bytes("out/layer_0.yuv")).isEqualTo(pictures);
    }

    @ParameterizedTest
    @CsvSource({"8, 1", "5, 0"})
    void dolbyVisionIsReadIfItsBaseLayerIsOrdinaryVideo(int profile, int compatibility) throws IOException {
        media.ffmpeg(Media.PICTURES + " -frames:v 2" + Media.HEVC + "in.mp4");
        byte[] pictures = Decoders.ffmpeg(media.file("in.mp4"));
        byte[] record = Boxes.box(
                profile > 7 ? "dvvC" : "dvcC", 1 << 24 | profile << 9 | 1 << 3 | 5, compatibility << 28, new byte[16]);
        new Boxes(media.file("in.mp4")).addToEntry(record).rename("hev1", "dvh1");
        for (Run run : List.of(media.run("render @in.mp4 -o @out.yuv"), media.encode("--view @in.mp4 -o @out.mp4"))) {
            if (compatibility == 0) {
                run.failed(ExitStatus.BAD_INPUT, "is Dolby Vision profile 5");
            } else {
                run.succeeded();
            }
        }
        media.run("decode @in.mp4 -o @out").succeeded();
        assertThat(media.bytes("out/layer_0.yuv")).isEqualTo(pictures);
    }
}
