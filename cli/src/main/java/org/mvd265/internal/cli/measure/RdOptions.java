package org.mvd265.internal.cli.measure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;
import org.mvd265.internal.bench.rd.ComparedEncoder;
import org.mvd265.internal.bench.rd.Htm;
import org.mvd265.internal.bench.rd.OurEncoder;
import org.mvd265.internal.bench.rd.RdCurve;
import org.mvd265.internal.bench.rd.RdMeter;
import org.mvd265.internal.bench.rd.ScratchFolder;
import org.mvd265.internal.bench.rd.X265;
import org.mvd265.internal.workflow.file.InputException;
import picocli.CommandLine.Option;

/** Whether a benchmark draws rate-distortion curves, and of which other encoders. */
public final class RdOptions {
    @Option(names = "--rd", description = "Measure rate-distortion curves and BD-rates, at QP 25, 30, 35 and 40.")
    private boolean wanted;

    @Option(names = "--x265", split = ",", paramLabel = "PRESET", description = "With --rd: also x265, from the PATH.")
    private List<String> x265Presets = new ArrayList<>();

    @Option(
            names = "--htm",
            paramLabel = "CONFIG",
            description = "With --rd: also HTM, from the folder HTM_BIN, with this base configuration.")
    private @Nullable Path htmConfig;

    public boolean isWanted() {
        return wanted;
    }

    /** Refuses, before any work, what cannot be measured. */
    public void check() throws InputException {
        if (!wanted && (htmConfig != null || !x265Presets.isEmpty())) {
            throw new IllegalArgumentException("--x265 and --htm need --rd");
        }
        if (htmConfig != null) {
            Htm.findProgram();
            if (!Files.isRegularFile(htmConfig)) {
                throw new InputException(htmConfig, "no such file");
            }
        }
    }

    /** HTM, x265 and ours in that order, so that the anchor comes first. */
    public List<RdCurve> measure(Footage footage, List<Tuning> tunings, Consumer<String> progress) throws IOException {
        if (!wanted) {
            return List.of();
        }
        try (ScratchFolder scratch = new ScratchFolder(footage)) {
            List<ComparedEncoder> encoders = new ArrayList<>();
            if (htmConfig != null) {
                encoders.add(new Htm(scratch, Htm.findProgram(), htmConfig));
            }
            int intraPeriod = tunings.get(0).settingsFor(footage).build().intraPeriod();
            x265Presets.forEach(preset -> encoders.add(new X265(scratch, preset, intraPeriod)));
            tunings.forEach(tuning -> encoders.add(new OurEncoder(footage, tuning)));
            RdMeter meter = new RdMeter(footage);
            List<RdCurve> curves = new ArrayList<>();
            for (ComparedEncoder compared : encoders) {
                curves.add(meter.measure(compared, progress));
            }
            return curves;
        }
    }
}
