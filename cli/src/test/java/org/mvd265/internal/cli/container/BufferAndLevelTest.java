package org.mvd265.internal.cli.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Sources;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.SeiMessage;
import org.mvd265.internal.core.header.VpsSyntax;

/** A stream keeps to the buffer and the level that it states. */
@Timeout(120)
class BufferAndLevelTest {
    private static final int FRAMES = 48;
    private static final double CLOCK = 90_000;
    private static final double ROUNDING = 1e-9;

    @TempDir
    static Path sources;

    private static String scene;
    private Media media;

    @BeforeAll
    static void writeScene() throws IOException {
        scene = String.join(" ", Sources.scene(sources, "64x48", 2, FRAMES))
                + " --intra-period 12 --qp 4 --max-bitrate 100 --buffer-size 50 ";
    }

    @BeforeEach
    void start(@TempDir Path folder) {
        media = new Media(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "--repeat-vps --format mv-hevc",
                "--chunk-frames 16",
                "--chunk-frames 10 --structure low-delay --fps 30000/1001"
            })
    void theBufferThatAStreamStatesNeverRunsDry(String options) throws IOException {
        media.encode(scene + options + " -o @out.hevc").succeeded();
        Trace trace = Trace.of(media, "out.hevc");
        assertThat(bitRate(trace)).isBetween(100_000L - 63, 100_000L);
        assertThat(cpbSize(trace)).isEqualTo(50_000);

        assertConforms(trace);

        assertThat(trace.sliceBits().stream().mapToLong(bits -> bits).sum()).isGreaterThan(100_000 * FRAMES / 30 / 2);
        assertThat(Decoders.ffmpeg(media.file("out.hevc"))).isEqualTo(media.recon(0));
    }

    @Test
    void soItIsInSpatialVideoWhoseTimingIsTheFirstSei() throws IOException {
        media.encode(scene + "--format mv-hevc --chunk-frames 16 -o @out.mov").succeeded();
        media.run("extract @out.mov -o @out.hevc").succeeded();
        assertConforms(Trace.of(media, "out.hevc"));
        assertThat(NalBytes.split(media.bytes("out.hevc")))
                .filteredOn(unit -> NalBytes.type(unit) == NalUnitType.PREFIX_SEI)
                .map(unit -> unit[2] & 0xff)
                .startsWith(SeiMessage.BUFFERING_PERIOD, SeiMessage.REFERENCE_DISPLAYS);
        assertThat(Decoders.ffmpeg7(media.file("out.mov"), 1)).isEqualTo(media.recon(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--chunk-frames 16 --repeat-headers"})
    void htmDecodesAStreamWithABuffer(String options) throws IOException {
        Decoders.assumeHtm();
        media.encode(scene + options + " --hash md5 -o @out.hevc").succeeded();
        Decoders.assertHtmDecodes(media.file("out.hevc"), media.file("recon"), 4);
    }

    private static long bitRate(Trace trace) {
        return trace.first("bit_rate_value_minus1") + 1 << 6 + trace.first("bit_rate_scale");
    }

    private static long cpbSize(Trace trace) {
        return trace.first("cpb_size_value_minus1") + 1 << 4 + trace.first("cpb_size_scale");
    }

    /** Runs the hypothetical reference decoder. Times are in seconds, but removals and outputs in frame periods. */
    private static void assertConforms(Trace trace) {
        double tick = (double) trace.first("vui_num_units_in_tick") / trace.first("vui_time_scale");
        double start = trace.first("vcl_initial_cpb_removal_delay") / CLOCK;
        double arrived = 0;
        double lead = 0;
        long periodStart = 0;
        List<Long> outputs = new ArrayList<>();
        for (Trace unit : trace.units()) {
            long removal = outputs.isEmpty() ? 0 : periodStart + unit.first("au_cpb_removal_delay_minus1") + 1;
            assertThat(removal).isEqualTo(outputs.size());
            double due = start + removal * tick;
            double earliest = due - lead;
            boolean entry = unit.all("nal_unit_type").stream().anyMatch(type -> type >= 16 && type <= 21);
            assertThat(unit.all("vcl_initial_cpb_removal_delay")).hasSize(entry ? 1 : 0);
            if (entry) {
                long delay = unit.first("vcl_initial_cpb_removal_delay");
                assertThat(delay).isBetween(1L, (long) Math.ceil(CLOCK * (due - arrived)));
                lead = (delay + unit.first("vcl_initial_cpb_removal_offset")) / CLOCK;
                // Nothing arrives sooner than this before it leaves, so the buffer cannot overflow.
                assertThat(lead * bitRate(trace)).isLessThanOrEqualTo(cpbSize(trace));
                earliest = due - delay / CLOCK;
                periodStart = removal;
            }
            arrived = Math.max(arrived, earliest) + (double) unit.sliceBits().get(0) / bitRate(trace);
            assertThat(arrived).as("unit %d", removal).isLessThanOrEqualTo(due + ROUNDING);
            outputs.add(removal + unit.first("pic_dpb_output_delay"));
        }
        assertThat(outputs)
                .containsExactlyInAnyOrderElementsOf(LongStream.range(0, FRAMES)
                        .mapToObj(frame -> frame + outputs.get(0))
                        .toList());
    }

    /** The size and the frame rates fit level 1. Noise at a low QP exceeds its 128 kbit/s, and then level 2's 1,500. */
    @ParameterizedTest
    @CsvSource({"--qp 51, 30, 30", "--qp 20 --chunk-frames 20, 60, 60", "--qp 20 --fps 150, 63, 90"})
    void aMovieClaimsALevelThatItKeepsTo(String options, int baseLevel, int upperLevel) throws IOException {
        Random random = new Random(1);
        for (String name : List.of("a_64x48.yuv", "b_64x48.yuv")) {
            byte[] noise = new byte[200 * Media.FRAME_BYTES];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (byte) (96 + random.nextInt(64));
            }
            Files.write(media.file(name), noise);
        }
        media.encode("--view @a_64x48.yuv --view @b_64x48.yuv " + options + " -o @out.mp4")
                .succeeded();

        media.run("extract @out.mp4 -o @out.hevc").succeeded();
        byte[] vps = NalBytes.split(media.bytes("out.hevc")).get(0);
        assertThat(VpsSyntax.read(NalBytes.parse(vps).rbsp).profileTierLevels)
                .extracting(ptl -> ptl.levelIdc)
                .containsExactly(baseLevel, baseLevel, upperLevel);
        assertThat(media.probe("out.mp4")).contains("level=" + baseLevel);
        Boxes file = new Boxes(media.file("out.mp4"));
        assertThat(file.number(file.find("hvcC") + 17) & 0xff).isEqualTo(baseLevel);
        assertThat(Decoders.ffmpeg7(media.file("out.mp4"), 1)).isEqualTo(media.recon(1));
    }
}
