package org.mvd265.internal.bench.rd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.mvd265.api.encode.Backend;
import org.mvd265.internal.bench.Tools;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.rd.BdRate.Sample;
import org.mvd265.internal.bench.rd.RdCurve.Measure;

class RdMeterTest {
    private final Footage footage = Footage.generated(64, 64, 3, 3);

    private void assertCurveFalls(ComparedEncoder compared) throws IOException {
        RdCurve curve = new RdMeter(footage).measure(compared, line -> {});
        for (Measure measure : Measure.values()) {
            assertThat(curve.samples(measure))
                    .hasSize(4)
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(Sample::rate).reversed())
                    .isSortedAccordingTo(
                            Comparator.comparingDouble(Sample::psnr).reversed())
                    .allSatisfy(sample -> assertThat(sample.psnr()).isBetween(22.0, 50.0));
        }
        assertThat(curve.points().get(0).bytes()).hasSize(6).allMatch(bytes -> bytes > 0);
    }

    @Test
    void measuresOurEncoder() throws IOException {
        assertCurveFalls(new OurEncoder(footage, new Tuning("medium", settings -> settings.backend(Backend.SCALAR))));
    }

    @Test
    void measuresX265AndTidiesUp() throws IOException {
        Tools.program("x265");
        Path recon;
        try (ScratchFolder scratch = new ScratchFolder(footage)) {
            assertCurveFalls(new X265(scratch, "fast", 24));
            assertThatThrownBy(() -> new X265(scratch, "nonsense", 24).encode(30, 39))
                    .hasMessageStartingWith("x265: failed");
            recon = scratch.file("recon.yuv");
        }
        assertThat(recon.getParent()).doesNotExist();
    }

    @Test
    void measuresHtm() throws IOException {
        assumeTrue(System.getenv("HTM_BIN") != null, "skipped: HTM_BIN is not set");
        Path config = Path.of(System.getenv("HTM_BIN"), "../cfg/3D-HEVC/baseCfg_3view+depth.cfg");
        assumeTrue(Files.exists(config), "skipped: HTM's configurations are not beside its programs");
        try (ScratchFolder scratch = new ScratchFolder(footage)) {
            assertCurveFalls(new Htm(scratch, Htm.findProgram(), config));
        }
    }

    @Test
    void countsBytesByLayerWithoutPictureHashes() {
        byte[] stream = {0, 0, 1, 2, 1, 9, 0, 0, 1, 2, 9, 9, 9, 0, 0, 1, 80, 9, 9};
        assertThat(LayerBytes.of(stream, 2)).isEqualTo(List.of(6L, 7L));
    }
}
