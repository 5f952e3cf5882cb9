package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mvd265.api.encode.Backend;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.api.workflow.VideoClip;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.workflow.console.ExitStatus;

/** Ten bits, and what HDR says of itself, get from every kind of source to every kind of output. */
@Timeout(120)
class TenBitFilesTest {
    private static final String MASTERING = "G(13250,34500)B(7500,3000)R(34000,16000)WP(15635,16450)L(10000000,50)";
    private static final String LABELS = " --colour-primaries bt2020 --transfer pq --colour-matrix bt2020nc";
    private static final int WIDTH = 512;
    private static final int LUMA = WIDTH * 128;

    /** Holds hdr10.mp4: a ramp of 64 luma values, which in 8 bits would be 17. */
    @TempDir
    static Path sources;

    private Media media;

    @BeforeAll
    static void writeTheRamp() throws IOException {
        new Media(sources)
                .ffmpeg("-f lavfi -i nullsrc=s=512x128:r=30:d=0.2,format=yuv420p10le,geq=lum=300+X/8:cb=512:cr=512"
                        + " -c:v libx265 -x265-params log-level=0:lossless=1:chromaloc=2:max-cll=1000,400"
                        + ":colorprim=bt2020:transfer=smpte2084:colormatrix=bt2020nc:master-display=" + MASTERING
                        + " hdr10.mp4");
        new Media(sources).ffmpeg("-f lavfi -i color=gray:s=512x128:r=30:d=0.2,format=gray depth.y4m");
    }

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        media = new Media(folder);
        for (String name : List.of("hdr10.mp4", "depth.y4m")) {
            Files.copy(sources.resolve(name), media.file(name));
        }
    }

    @Test
    void aRampKeepsItsValuesByDefault() throws IOException {
        media.run("encode --backend cpu --view @hdr10.mp4 --qp 10 --recon @recon -o @out.mp4")
                .succeeded();

        assertKeepsTheRamp("out.mp4");
        assertThat(Decoders.ffmpeg(media.file("out.mp4"))).isEqualTo(media.recon(0));
        assertThat(media.probe("out.mp4")).contains("profile=Main 10", "chroma_location=topleft");
        assertThat(media.describe("out.mp4")).contains("MaxCLL=1000, MaxFALL=400", "max_luminance=1000.0");
        String file = new String(media.bytes("out.mp4"), StandardCharsets.ISO_8859_1);
        assertThat(file.substring(file.indexOf("hvcC") + 21))
                .as("both bit depths")
                .startsWith("\u00fa\u00fa");
    }

    @Test
    void soItDoesThroughTheLibraryABatchAndOurOwnDecoder() throws IOException {
        media.encode(VideoClip.builder().view(media.file("hdr10.mp4")), "library.mov");
        media.batch("views: [[hdr10.mp4]], qp: 4, chunk-frames: 3, container: mp4")
                .succeeded();
        media.runWithOwnPrograms("encode --preset ultrafast --backend scalar --qp 4 --frames 1"
                        + " --view @hdr10.mp4 -o @own.mp4")
                .succeeded();

        for (String name : List.of("library.mov", "batch/job.mp4", "own.mp4")) {
            assertKeepsTheRamp(name);
            assertThat(media.describe(name)).as(name).contains("MaxCLL=1000", "smpte2084");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-pix_fmt yuv420p10le in_512x128_yuv420p10le.yuv, in_512x128_yuv420p10le.yuv",
        "-pix_fmt yuv422p12le -strict -1 in.y4m, in.y4m",
        "-pix_fmt rgb48be in.png, in.png",
        "-pix_fmt gbrp10le -c:v ffv1 in.mkv, in.mkv"
    })
    void andFromEveryKindOfSource(String conversion, String name) throws IOException {
        media.ffmpeg("-i hdr10.mp4 -frames:v 1 -sws_flags accurate_rnd " + conversion);
        media.encode("--view @" + name + " --qp 4 -o @out.hevc").succeeded();

        assertKeepsTheRamp("out.hevc");
    }

    @Test
    void decodeAndRenderWriteTheSamplesAsTheyAre() throws IOException {
        media.run("decode @hdr10.mp4 -o @back").succeeded();
        media.run("decode @hdr10.mp4 --format y4m -o @back").succeeded();
        media.run("render @hdr10.mp4 -o @rendered.y4m").succeeded();
        media.run("render @hdr10.mp4 --bit-depth 8 -o @narrow.y4m").succeeded();

        byte[] source = Decoders.ffmpeg(media.file("hdr10.mp4"));
        assertThat(media.bytes("back/layer_0.yuv")).isEqualTo(source);
        assertThat(Decoders.ffmpeg(media.file("back/layer_0.y4m"))).isEqualTo(source);
        assertThat(Decoders.ffmpeg(media.file("rendered.y4m"))).isEqualTo(source);
        assertHasNoBands(Decoders.ffmpeg(media.file("narrow.y4m")), 0.01);
    }

    @Test
    void aPngHasSixteenBitsAndComesBackAsHdr() throws IOException {
        media.ffmpeg("-f lavfi -i color=0xC04020:s=64x48,format=rgb48be -frames:v 1 in.png");
        media.encode("--view @in.png --colour-primaries bt2020 --transfer hlg --qp 0 -o @first.mp4")
                .succeeded();
        media.run("decode @first.mp4 --format png -o @back").succeeded();
        media.run("render @first.mp4 -o @rendered.png").succeeded();
        byte[] coded = media.recon(0);
        media.encode("--view @rendered.png --qp 0 -o @again.mp4").succeeded();

        assertThat(media.bytes("back/layer_0/000000.png")).isEqualTo(media.bytes("rendered.png"));
        assertThat(pixel("rendered.png")).containsExactly(pixel("in.png"), within(130.0));
        assertThat(media.probe("again.mp4")).contains("color_transfer=arib-std-b67", "color_space=bt2020nc");
        assertThat(media.recon(0)).isEqualTo(coded);
    }

    @Test
    void hdr10PlusIsReadAsHdr10() throws IOException {
        media.ffmpeg("-i hdr10.mp4 -frames:v 1 -c copy in.hevc");
        // Samsung's codes, one window, and all its values 0.
        byte[] payload = Arrays.copyOf(HexFormat.of().parseHex("b5003c0001040140"), 24);
        NalUnit sei = new NalUnit(
                new NalHeader(NalUnitType.PREFIX_SEI, 0, 0), SeiMessage.write(List.of(new SeiMessage(4, payload))));
        List<byte[]> units = new ArrayList<>(NalBytes.split(media.bytes("in.hevc")));
        units.addAll(units.size() - 1, NalBytes.split(sei.toAnnexB(false)));
        Files.write(media.file("in.hevc"), NalBytes.join(units));
        assertThat(Decoders.run(media.folder(), "ffprobe", "-show_frames", "in.hevc"))
                .contains("maxscl");

        media.encode("--view @in.hevc --qp 4 -o @out.mp4").succeeded();

        assertThat(media.describe("out.mp4")).contains("MaxCLL=1000");
    }

    private double[] pixel(String name) throws IOException {
        return ImageIO.read(media.file(name).toFile()).getRaster().getPixel(20, 20, (double[]) null);
    }

    @Test
    void optionsLabelARawSourceAndAnotherEncodeKeepsThat() throws IOException {
        media.ffmpeg("-i hdr10.mp4 -frames:v 2 -vf crop=64:48 in.yuv");
        media.encode("--view @in.yuv --size 64x48 --pixel-format yuv420p10le --chroma-location topleft --range full"
                        + LABELS + " --master-display " + MASTERING
                        + " --max-cll 900,300 --ambient-viewing 3140000,15635,16450 -o @first.mov")
                .succeeded();
        media.encode("--view @first.mov --max-cll 800,200 -o @again.mp4").succeeded();
        media.run("extract @again.mp4 -o @again.hevc").succeeded();

        assertThat(media.describe("first.mov")).contains("MaxCLL=900, MaxFALL=300");
        assertThat(media.describe("again.mp4"))
                .contains("(pc, bt2020nc/bt2020/smpte2084", "MaxCLL=800", "g(0.2650,0.6900)", "illuminance=314.0");
        assertThat(media.probe("again.hevc")).contains("chroma_location=topleft");
        assertThat(Decoders.run(
                        media.folder(),
                        Decoders.bothFfmpegs().get(1),
                        media.words("-nostdin -i again.hevc -vf showinfo -f null -")))
                .contains("MaxCLL=800", "g(0.2650,0.6900)", "illuminance=314.0");
        media.encode("--view @hdr10.mp4 --transfer hdr -o @out.mp4").failed(ExitStatus.USAGE, "'hdr' is not one of");
    }

    @Test
    void withDepthHdrIsRenderedInTenBitsOrReducedOnRequest() throws IOException {
        String job = "--view @hdr10.mp4 @depth.y4m --frames 1 --qp 0 -o @out.mp4";
        media.encode(job).failed(ExitStatus.USAGE, "--bit-depth 8 goes on in 8");
        assertThat(media.file("out.mp4")).doesNotExist();
        media.encode(job + " --bit-depth 10").failed(ExitStatus.USAGE, "3D-HEVC has 8 bits only");
        assertThat(media.batch("views: [[hdr10.mp4, depth.y4m]]").err()).contains("--bit-depth 8 goes on in 8");
        VideoClip.Builder source = VideoClip.builder().view(media.file("hdr10.mp4"), media.file("depth.y4m"));
        assertThatThrownBy(() -> media.encode(source, "library.mp4")).hasMessageContaining("the texture is HDR");

        media.encode(job + " --format mv-hevc").succeeded();
        assertKeepsTheRamp("out.mp4");
        assertThat(Decoders.ffmpeg7(media.file("out.mp4"), 1)).isEqualTo(media.recon(1));
        for (String way : List.of(" --bit-depth 8", " --transfer bt709")) {
            assertThat(media.encode(job + way).succeeded().err()).contains("reduced to 8 bits");
            assertHasNoBands(Decoders.ffmpeg(media.file("out.mp4")), 0.1);
        }
    }

    @Test
    void settingsOfEightBitsStillServeTheLibrary() throws IOException {
        try (VideoClip clip = VideoClip.open(media.file("hdr10.mp4"))) {
            EncoderSettings own = EncoderSettings.builder(WIDTH, 128)
                    .format(StreamFormat.MV_HEVC)
                    .preset(Preset.ULTRAFAST)
                    .backend(Backend.CPU)
                    .qp(0)
                    .build();
            clip.encode(own, media.file("out.mp4"));
        }

        assertHasNoBands(Decoders.ffmpeg(media.file("out.mp4")), 0.1);
    }

    @Test
    void anHtmConfigurationStatesTheBitDepths() throws IOException {
        media.ffmpeg("-i hdr10.mp4 -frames:v 1 in.yuv");
        Files.writeString(
                media.file("job.cfg"),
                "InputFile : " + media.file("in.yuv")
                        + "\nSourceWidth : 512\nSourceHeight : 128\nInputBitDepth : 10\nQP : 0");

        media.encode("-c @job.cfg -o @out.hevc").succeeded();
        assertKeepsTheRamp("out.hevc");
        media.encode("-c @job.cfg --InternalBitDepth=8 -o @out.hevc").succeeded();
        assertHasNoBands(media.recon(0), 0.1);
        media.encode("-c @job.cfg --OutputBitDepth=8 -o @out.hevc").failed(ExitStatus.BAD_INPUT, "it must be 10 or 0");
    }

    private void assertKeepsTheRamp(String name) throws IOException {
        ShortBuffer luma = ByteBuffer.wrap(Decoders.ffmpeg(media.file(name)))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat(IntStream.range(0, LUMA)
                        .map(luma::get)
                        .distinct()
                        .filter(value -> value >= 300 && value < 364)
                        .count())
                .as(name)
                .isGreaterThanOrEqualTo(56);
    }

    /** Each step of the ramp has its mean in 8 bits. Rounding would leave them a quarter of a level off, on average. */
    private static void assertHasNoBands(byte[] luma, double tolerance) {
        double[] errors = new double[WIDTH / 8];
        for (int i = 0; i < LUMA; i++) {
            int step = i % WIDTH / 8;
            errors[step] += ((luma[i] & 255) - (300 + step) / 4.0) * errors.length / LUMA;
        }
        assertThat(Arrays.stream(errors).map(Math::abs).average().orElseThrow()).isLessThan(tolerance);
    }
}
