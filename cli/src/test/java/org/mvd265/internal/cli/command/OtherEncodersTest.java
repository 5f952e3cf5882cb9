package org.mvd265.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.media.Frame;
import org.mvd265.internal.cli.Decoders;
import org.mvd265.internal.cli.Run;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.LongTermRef;
import org.mvd265.internal.core.header.ParameterSetStore;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.ShortTermRps;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceHeaderSyntax;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.SpsSyntax;
import org.mvd265.internal.core.header.Vps;
import org.mvd265.internal.testvectors.scene.Scene;
import org.mvd265.internal.workflow.console.ExitStatus;
import org.mvd265.internal.workflow.video.FrameWriter;
import org.mvd265.internal.workflow.video.Ratio;

/** Streams from x265 decode as FFmpeg decodes them. */
@Timeout(300)
class OtherEncodersTest {
    private static final int WIDTH = 200;
    private static final int HEIGHT = 136;
    private static final int FRAMES = 12;

    @TempDir
    static Path sources;

    @TempDir
    Path folder;

    /** The scene, fading, so that weighted prediction is used. */
    @BeforeAll
    static void writeSource() throws IOException {
        Scene scene = new Scene(WIDTH, HEIGHT, 1);
        try (OutputStream out = Files.newOutputStream(sources.resolve("in.y4m"))) {
            FrameWriter writer = FrameWriter.y4m(out, new Ratio(25, 1));
            for (int i = 0; i < FRAMES; i++) {
                Frame frame = scene.render(0, i).texture();
                for (int c = 0; c < 3; c++) {
                    int black = c == 0 ? 0 : 128;
                    byte[] plane = frame.plane(c);
                    for (int at = 0; at < plane.length; at++) {
                        plane[at] = (byte) (black + ((plane[at] & 0xff) - black) * (20 - i) / 20);
                    }
                }
                writer.write(frame);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--weightb --rect --amp --ref 4 --tu-inter-depth 3 --tu-intra-depth 3 --hash 1",
                "--ctu 16 --slices 3 --hash 3 --deblock -2:3 --cbqpoffs 4 --crqpoffs -5",
                "--no-wpp --ctu 32 --min-cu-size 16 --max-tu-size 16 --rect --no-signhide --max-merge 1",
                "--scaling-list default --tskip --qp 12 --constrained-intra",
                "--lossless --frames 3 --hash 1",
                "--cu-lossless --qp 4 --tskip --frames 4",
                "--aq-mode 2 --aq-strength 3 --qg-size 8 --temporal-layers --aud --opt-qp-pps",
                "--hrd --vbv-maxrate 200 --vbv-bufsize 200 --bitrate 150 --sar 4:3 --keyint 4 --no-open-gop --radl 2"
            })
    void decodesAsFfmpegDoes(String options) throws IOException {
        assertDecodesAsFfmpeg(x265(options));
    }

    @Test
    void codedScalingLists() throws IOException {
        StringBuilder lists = new StringBuilder();
        for (String size : List.of("4X4", "8X8", "16X16", "32X32")) {
            for (String name : List.of(
                    "INTRA%s_LUMA",
                    "INTRA%s_CHROMAU", "INTRA%s_CHROMAV", "INTER%s_LUMA", "INTER%s_CHROMAU", "INTER%s_CHROMAV")) {
                // Both chroma components get the same list, so that one is coded as a copy.
                int seed = (name.replace("V", "U") + size).hashCode();
                lists.append(name.formatted(size)).append(" =\n");
                new Random(seed).ints(size.equals("4X4") ? 16 : 64, 8, 60).forEach(v -> lists.append(v)
                        .append(",\n"));
                lists.append(size.length() == 5 ? name.formatted(size) + "_DC =\n" + (9 + (seed & 7)) + "\n" : "");
            }
        }
        Path file = Files.writeString(folder.resolve("lists.txt"), lists);
        assertDecodesAsFfmpeg(x265("--qp 20 --frames 4 --scaling-list", file));
    }

    @Test
    void startingAtACra() throws IOException {
        List<NalUnit> units =
                units(x265("--keyint 6 --min-keyint 6 --open-gop --repeat-headers --bframes 3 --b-adapt 0"));
        List<NalUnitType> types = units.stream().map(unit -> unit.header.type()).toList();
        assertThat(types).contains(NalUnitType.CRA).containsAnyOf(NalUnitType.RASL_N, NalUnitType.RASL_R);
        assertDecodesAsFfmpeg(write(units.subList(types.lastIndexOf(NalUnitType.VPS), units.size())));
    }

    /** No encoder at hand makes these, so each picture's oldest reference is relabelled. The stream stays valid. */
    @Test
    void longTermReferences() throws IOException {
        Path original = x265("--bframes 0 --ref 3 --no-weightp --no-wpp");
        byte[] before = Decoders.ffmpeg(original);
        ParameterSetStore store = new ParameterSetStore();
        List<NalUnit> relabelled = new ArrayList<>();
        for (NalUnit unit : units(original)) {
            if (unit.header.type().isParameterSet()) {
                store.put(unit);
            }
            if (unit.header.type() == NalUnitType.SPS) {
                Sps sps = SpsSyntax.read(unit, new Vps());
                sps.longTermRefPicsPresentFlag = true;
                relabelled.add(new NalUnit(unit.header, SpsSyntax.write(sps, 0)));
            } else {
                relabelled.add(unit.header.type() == NalUnitType.TRAIL_R ? relabel(unit, store) : unit);
            }
        }
        Path stream = write(relabelled);
        assertThat(Decoders.ffmpeg(stream)).hasSameSizeAs(before).isNotEqualTo(before);
        assertDecodesAsFfmpeg(stream);
    }

    private static NalUnit relabel(NalUnit unit, ParameterSetStore store) {
        BitReader in = new BitReader(unit.rbsp);
        SliceHeader header = SliceHeaderSyntax.read(in, unit.header, id -> store.activate(0, id));
        ShortTermRps rps = header.shortTermRps;
        LongTermRef oldest = new LongTermRef();
        oldest.pocLsbLt = header.slicePicOrderCntLsb + rps.deltaPoc(rps.size() - 1);
        oldest.usedByCurrPicLtFlag = true;
        oldest.deltaPocMsbPresentFlag = oldest.pocLsbLt % 2 == 1;
        header.longTermRefs.add(oldest);
        header.shortTermRefPicSetSpsFlag = false;
        header.shortTermRps = ShortTermRps.of(
                IntStream.range(0, rps.size() - 1).map(rps::deltaPoc).toArray(), new int[0]);
        ParameterSets sets = store.activate(0, header.slicePicParameterSetId);
        sets.sps().longTermRefPicsPresentFlag = true;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(SliceHeaderSyntax.write(header, sets));
        sets.sps().longTermRefPicsPresentFlag = false;
        out.writeBytes(Arrays.copyOfRange(unit.rbsp, (int) (in.position() >> 3), unit.rbsp.length));
        return new NalUnit(unit.header, out.toByteArray());
    }

    @Test
    void twelveBitsAreRefusedByName() throws IOException {
        Path stream = x265("--frames 1 --output-depth 12");
        Run.of("decode", stream).failed(ExitStatus.BAD_INPUT, "layer 0, POC 0: not supported: 12-bit samples");
        assertThat(Run.of("info", stream).succeeded().out()).contains("4:2:0 12-bit");
    }

    private void assertDecodesAsFfmpeg(Path stream) throws IOException {
        Run.of("decode", stream, "-o", folder).succeeded();
        assertThat(folder.resolve("layer_0.yuv")).isNotEmptyFile().hasBinaryContent(Decoders.ffmpeg(stream));
    }

    private Path x265(String options, Object... more) throws IOException {
        Path stream = folder.resolve("x265.bit");
        List<String> words =
                Run.words("x265", sources.resolve("in.y4m"), List.of(options.split(" ")), List.of(more), "-o", stream);
        Process process;
        try {
            process = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException e) {
            return Decoders.missing("x265");
        }
        String log = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.onExit().join().exitValue()).as(log).isZero();
        return stream;
    }

    private static List<NalUnit> units(Path stream) throws IOException {
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(Files.readAllBytes(stream)));
        List<NalUnit> units = new ArrayList<>();
        for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
            units.add(unit);
        }
        return units;
    }

    private Path write(List<NalUnit> units) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        units.forEach(unit -> out.writeBytes(unit.toAnnexB(true)));
        return Files.write(folder.resolve("edited.bit"), out.toByteArray());
    }
}
