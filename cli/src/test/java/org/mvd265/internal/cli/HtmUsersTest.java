package org.mvd265.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.core.bitstream.AnnexBReader;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.workflow.console.ExitStatus;

/** What people who come from HTM type, and the files that they bring. */
@Timeout(120)
class HtmUsersTest {
    /** The switches of the common test conditions. */
    private static final List<String> ALL_TOOLS = Stream.of(("SAO AMP TransformSkip IvMvPredFlag IvResPredFlag"
                            + " IlluCompEnable ViewSynthesisPredFlag DepthRefinementFlag DepthBasedBlkPartFlag VSO"
                            + " IntraWedgeFlag IntraContourFlag IntraSdcFlag DLT QTL QtPredFlag InterSdcFlag MpiFlag"
                            + " DepthIntraSkip")
                    .split(" "))
            .map(key -> "--" + key)
            .toList();

    @TempDir
    Path folder;

    private List<String> views;
    private Path config;
    private Path stream;

    @BeforeEach
    void writeTheJob() throws IOException {
        views = Sources.scene(folder, "32x24", 3, 4);
        stream = folder.resolve("out.hevc");
        List<String> lines = new ArrayList<>(List.of("NumberOfLayers : 6", "ScalabilityMask : 3", "QP : 20"));
        for (int layer = 0; layer < 6; layer++) {
            lines.add("InputFile_" + layer + " : " + source(layer));
        }
        lines.addAll(
                List.of("CameraParameterFile : " + folder.resolve("cameras.cfg"), "BaseViewCameraNumbers : 0 1 2"));
        config = Files.write(folder.resolve("job.cfg"), lines);
    }

    @ParameterizedTest
    @EnumSource(Preset.class)
    void everyToolCanBeOnAtEveryPreset(Preset preset) {
        Run.of("encode", "-c", config, ALL_TOOLS, "--preset", preset, "--hash", "md5", "-f", 2, "-b", stream)
                .succeeded();
        assertThat(Run.of("info", stream).out()).contains("dbbp");
        assertThat(Run.of("decode", stream).succeeded().err()).contains("12 matched");
    }

    @ParameterizedTest
    @EnumSource(Preset.class)
    void htmsOwnCommonConfigurationRunsAtEveryPreset(Preset preset) throws IOException {
        Decoders.assumeHtm();
        Path base = Path.of(System.getenv("HTM_BIN"), "../cfg/3D-HEVC/baseCfg_3view+depth.cfg");
        assumeTrue(Files.exists(base), "HTM's configurations are not beside its programs");
        Run.of("encode", "-c", base, "-c", config, "--preset", preset, "--recon", folder, "-b", stream)
                .succeeded();
        Decoders.assertHtmDecodes(stream, folder, 6);
    }

    @Test
    void shortOptionsAreTheSameJobAsOurs() {
        List<String> htms = List.of("-f 2 -fs 1 -fr 25 -ip -1 -g 2 -wdt 32 -hgt 24 -cf 420 -SBH 0 -q 50".split(" "));
        Path recon = folder.resolve("rec.yuv");
        Run run = Run.of("encode", htms, "-c", config, "-q", "35 40", "-b", stream, "-o_1", recon, "-sr", 8);
        assertThat(run.succeeded().err()).contains("not honoured: SearchRange" + System.lineSeparator());
        String ours = "--frames 2 --skip 1 --fps 25 --intra-period 0 --gop-size 2 --no-tool sign-hiding";
        assertSameAs(List.of(ours.split(" ")), "--qp", 35, "--depth-qp", 40, "--recon", folder);
        assertThat(recon).hasSameBinaryContentAs(folder.resolve("layer_1.yuv"));
    }

    @Test
    void shortOptionsNeedNoFile() {
        Run.of("encode", views, "-q", "35 40", "-f", 2, "-b", stream).succeeded();
        assertSameAs("--qp", 35, "--depth-qp", 40, "--frames", 2);
        Run.of("encode", "-i", source(0), "-f", 1, "-b", stream, "--force").succeeded();
    }

    @Test
    void mistakesAreNotTakenForKeys() {
        Run.of("encode", views, "-o", stream, "--Preset=fast").failed(ExitStatus.USAGE, "Preset");
        Run.of("encode", views, "-o", stream, "-q").failed(ExitStatus.USAGE, "-q needs a value");
        Run.of("encode", "-c", config, "-o", stream, "-ts", 2).failed(ExitStatus.BAD_INPUT, "TemporalSubsampleRatio");
        assertThat(Run.of("encode", "-c", config, "-o", stream, "--QP", 30).status())
                .isEqualTo(ExitStatus.USAGE);
        assertThat(stream).doesNotExist();
    }

    @Test
    void anEarlyConfigurationGivesEveryLayer() throws IOException {
        List<String> lines = new ArrayList<>(List.of("NumberOfViews : 3", "CodeDepthMaps : 1", "FrameToBeEncoded : 2"));
        for (int layer = 0; layer < 6; layer++) {
            lines.add((layer % 2 == 0 ? "" : "Depth") + "InputFile_" + layer / 2 + " : " + source(layer));
        }
        List<String> job = Run.words("encode", "-c", Files.write(config, lines), "-o", stream);
        Run.of(job).failed(ExitStatus.USAGE, "give --cameras");
        Run.of(job, "-cpf", folder.resolve("cameras.cfg"), "--camera-numbers", "0,1,2")
                .succeeded();
        assertSameAs("--frames", 2);
    }

    /** The drafts had extension data in the place where the standard has flags for range and screen content. */
    @ParameterizedTest
    @EnumSource(names = {"SPS", "PPS"})
    void aStreamWithTheExtensionsOfADraftIsToldSo(NalUnitType kind) throws IOException {
        Run.of("encode", "--view", source(0), "-o", stream).succeeded();
        AnnexBReader reader = new AnnexBReader(new ByteArrayInputStream(Files.readAllBytes(stream)));
        try (OutputStream out = Files.newOutputStream(stream)) {
            for (NalUnit unit = reader.next(); unit != null; unit = reader.next()) {
                out.write((unit.header.type() == kind ? withDraftExtension(unit) : unit).toAnnexB(true));
            }
        }
        Run.of("decode", stream).failed(ExitStatus.BAD_INPUT, "pre-standard HTM");
    }

    /** Sets the extension flag, which is the last bit before the stop bit, and adds data. */
    private static NalUnit withDraftExtension(NalUnit unit) {
        BitReader in = new BitReader(unit.rbsp);
        BitWriter out = new BitWriter();
        int flag = 8 * unit.rbsp.length - Integer.numberOfTrailingZeros(unit.rbsp[unit.rbsp.length - 1]) - 2;
        for (int bit = 0; bit < flag; bit++) {
            out.u(1, in.u(1));
        }
        out.u(18, 0b1_1000_0000_1111_1111_1);
        out.trailingBits();
        return new NalUnit(unit.header, out.toByteArray());
    }

    private Path source(int layer) {
        return folder.resolve((layer % 2 == 0 ? "texture_" : "depth_") + layer / 2 + ".y4m");
    }

    private void assertSameAs(Object... options) {
        Path same = folder.resolve("same.hevc");
        Run.of("encode", views, List.of(options), "-o", same).succeeded();
        assertThat(stream).hasSameBinaryContentAs(same);
    }
}
