package org.mvd265.internal.workflow.htm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.encode.Structure;
import org.mvd265.internal.workflow.clip.ClipSpec;
import org.mvd265.internal.workflow.encode.ClipEncoder;
import org.mvd265.internal.workflow.file.InputException;
import org.mvd265.internal.workflow.file.Limits;
import org.mvd265.internal.workflow.video.Ratio;
import org.mvd265.internal.workflow.video.Size;

class HtmJobTest {
    private static final String BASE = """
            InputFile_0 : C:\\clips\\my texture.yuv  # the base view
            InputFile_1 : d0.yuv
            InputFile_2 : t1.yuv
            InputFile_3 : d1.yuv
            ReconFile_0 : rec.yuv
            ReconFile_1 : rec_depth.yuv
            ReconFile_1 :
            NumberOfLayers : 4
            ScalabilityMask : 3
            DepthFlag : 0 1 0 1
            CameraParameterFile : cameras.cfg
            BaseViewCameraNumbers : 3 1 5
            SourceWidth : 1024
            SourceHeight\t:\t768
            FrameRate : "25"
            FramesToBeEncoded : 300
            IntraPeriod : 48
            GOPSize : 8
            Frame1: B 8 1 0 0 0.442
            Frame2_l1: B 4 2 0 0 0.3536
            DirectRefLayers_1 : 0
            DirectRefLayers_2 : 0 1
            InternalBitDepth : 8
            QP : 25 34
            """;

    private static final String EARLY = """
            NumberOfViews : 2
            CodeDepthMaps : 1
            InputFile_0 : t0
            InputFile_1 : t1
            DepthInputFile_0 : d0
            DepthInputFile_1 : d1
            """;

    private final EncoderSettings.Builder settings =
            EncoderSettings.builder(1024, 768).views(2);

    @Test
    void theKeysDescribeTheJob() throws IOException {
        HtmJob job = job("");
        ClipSpec clip = job.clip();
        assertThat(clip.views)
                .hasSize(2)
                .first()
                .extracting(view -> view.texture().toString())
                .isEqualTo("C:\\clips\\my texture.yuv");
        assertThat(clip.size).isEqualTo(new Size(1024, 768));
        assertThat(clip.rate).isEqualTo(new Ratio(25, 1));
        assertThat(clip.frames).isEqualTo(300);
        assertThat(clip.cameraNumbers).containsExactly(3.0, 1.0);
        assertThat(job.reconFiles()).containsOnlyKeys(0);
        job.applyTo(settings);
        assertThat(settings.build())
                .extracting(
                        EncoderSettings::qp,
                        EncoderSettings::depthQp,
                        EncoderSettings::intraPeriod,
                        EncoderSettings::structure)
                .containsExactly(25, 34, 48, Structure.RANDOM_ACCESS);
        assertThat(job.notHonoured()).contains("these keys are not honoured: DirectRefLayers_*, Frame*");
    }

    @Test
    void toolSwitchesAndTheGopSizeReachTheEncoder() throws IOException {
        job("LoopFilterDisable : 0 1\nSAO : 0 0\nIvResPredFlag : 0\nQTL : 1").applyTo(settings);
        EncoderSettings read = settings.build();
        assertThat(read.stated(EncoderTool.DEBLOCKING)).contains(true);
        assertThat(read.stated(EncoderTool.SAO)).contains(false);
        assertThat(read.stated(EncoderTool.ARP)).contains(false);
        assertThat(read.stated(EncoderTool.AMP)).isEmpty();
        assertThat(read.stated(PublishedRule.QTL)).contains(true);
        assertThat(read.stated(EncoderOptions.GOP_SIZE)).contains(8);
        ClipEncoder.check(settings.build());
    }

    @ParameterizedTest
    @CsvSource({"IntraPeriod : 1, ALL_INTRA", "GOPSize : 1, LOW_DELAY", "Frame1 : B 1 3 0 0 0.46, LOW_DELAY"})
    void theStructureFollowsTheGop(String line, Structure structure) throws IOException {
        job(line).applyTo(settings);
        assertThat(settings.build().structure()).isEqualTo(structure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "InternalBitDepth : 10",
                "FieldCoding : 1",
                "TemporalSubsampleRatio : 2",
                "ChromaFormatIDC : 444",
                "DepthFlag : 0 1 1 0",
                "QP : 25 34 28 34",
                "QP : 25.5",
                "QP : 25,34",
                "NumberOfLayers : 3",
                "NumberOfLayers : 999999998",
                "SourceWidth : 1024 512",
                "CUTransquantBypassFlagForce : 1",
                "BaseViewCameraNumbers : 3",
                "FrameRate : 29,97",
                "LayerIdInNuh : 0 2 4 6",
                "ScalabilityMask : 7",
                "NumberOfViews : 3",
                "CodeDepthMaps : 0",
                "DepthInputFile_0 : d0.yuv",
                "VideoInputFile_0 : t0.yuv",
                "InputFile2 : t2.yuv",
                "DepthRefinementFlag : 0\nDepthBasedBlkPartFlag : 1",
                "QP 30"
            })
    void aKeyThatWouldChangeTheJobIsRefusedWithItsLine(String line) {
        assertThatThrownBy(() -> {
                    HtmJob job = job(line);
                    job.clip();
                    job.applyTo(settings);
                })
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("more.cfg, line 1: ")
                .hasMessageContaining(line.split(" ")[0]);
    }

    @Test
    void earlyVersionsNumberTheFilesByView() throws IOException {
        HtmJob job = alone(EARLY + "DepthReconFile_1 : r3\nReconFile_1 : r2\nFrameToBeEncoded : 7");
        assertThat(job.clip().views)
                .containsExactly(
                        new ClipSpec.ViewFiles(Path.of("t0"), Path.of("d0")),
                        new ClipSpec.ViewFiles(Path.of("t1"), Path.of("d1")));
        assertThat(job.clip().frames).isEqualTo(7);
        assertThat(job.reconFiles()).isEqualTo(Map.of(2, Path.of("r2"), 3, Path.of("r3")));
        assertThat(job.notHonoured()).isEmpty();
    }

    @Test
    void aStatedNumberOfLayersLeavesFilesOutAndSaysSo() throws IOException {
        assertThat(job("").spareFiles()).isEmpty();
        assertThat(job("NumberOfLayers : 2").spareFiles())
                .contains("the configuration has 2 layers, which leaves out InputFile_2, InputFile_3");
        assertThat(alone(EARLY + "CodeDepthMaps : 0").spareFiles().orElseThrow())
                .endsWith("DepthInputFile_0, DepthInputFile_1");
    }

    @ParameterizedTest
    @CsvSource({
        "NumberOfViews, needs NumberOfViews",
        "CodeDepthMaps, needs CodeDepthMaps",
        "DepthInputFile_1, DepthInputFile_1 is not set"
    })
    void noFileIsDroppedForWantOfAKey(String unset, String message) {
        assertThatThrownBy(() -> alone(EARLY + unset + " :").clip()).hasMessageContaining(message);
    }

    @Test
    void aSecondInputNeedsTheNumberOfLayers() {
        assertThatThrownBy(() -> alone("InputFile : t0\nInputFile_1 : t1"))
                .hasMessageContainingAll("line 2", "needs NumberOfLayers");
    }

    @Test
    void aCodePageIsNotGuessed(@TempDir Path folder) throws IOException {
        String text = "# caf\u00E9\nInputFile_0 : \"caf\u00E9.yuv\"\n";
        Path file = Files.writeString(folder.resolve("job.cfg"), text, StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> new HtmConfig().read(file))
                .hasMessageContainingAll("line 2", "save the file as UTF-8");
    }

    @Test
    void aHugeFileIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("video.yuv"), new byte[Limits.MAX_CONFIG_BYTES + 1]);
        assertThatThrownBy(() -> new HtmConfig().read(file)).hasMessageContaining("limit of 4 MiB");
    }

    private static HtmJob alone(String text) throws InputException {
        HtmConfig config = new HtmConfig();
        config.parse("job.cfg", text);
        return new HtmJob(config);
    }

    private static HtmJob job(String more) throws InputException {
        HtmConfig config = new HtmConfig();
        config.parse("base.cfg", BASE);
        config.parse("more.cfg", more);
        return new HtmJob(config);
    }
}
