package org.mvd265.internal.bench.rd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.internal.bench.common.Footage;
import org.mvd265.internal.bench.common.Tuning;

/** Guards compression, on the generated scene with noise and a fade. The encoder is exact, so nothing here is noisy. */
class CompressionTest {
    private static final Footage FOOTAGE = footage();
    private static final RdMeter METER = new RdMeter(FOOTAGE);
    private static final RdCurve MEDIUM = curve(settings -> {});

    /** A fixed curve, near that of {@code medium}: bytes and synthesis PSNR. */
    private static final List<BdRate.Sample> ANCHOR = List.of(
            new BdRate.Sample(28_100, 37.017),
            new BdRate.Sample(10_101, 33.647),
            new BdRate.Sample(5319, 30.358),
            new BdRate.Sample(3458, 27.610));

    /** When a preset gains, lower its limit to about 1.5 above the new figure. */
    @ParameterizedTest
    @CsvSource({
        "ULTRAFAST, 41.6",
        "FAST, 6.2",
        "MEDIUM, -0.2",
        "SLOW, -2.5",
        "VERYSLOW, -4.2",
        "GPU, 4.6",
        "GPU_SLOW, 0.7"
    })
    void noPresetSlips(Preset preset, double limit) {
        List<BdRate.Sample> samples = curve(settings -> settings.preset(preset)).samples(RdCurve.Measure.SYNTH);

        assertThat(BdRate.of(ANCHOR, samples).orElseThrow()).isLessThan(limit);
    }

    /** The other tools gain less than so small a scene can show. */
    @ParameterizedTest
    @EnumSource(
            names = {
                "TMVP",
                "RECTANGLES",
                "INTER_VIEW_MOTION",
                "WEDGELET",
                "VSO",
                "LOOKAHEAD_QP",
                "TEMPORAL_FILTER",
                "WEIGHTED_PREDICTION"
            })
    void aDefaultToolGains(EncoderTool tool) {
        assertThat(curve(settings -> settings.tool(tool, false))
                        .bdRate(MEDIUM, RdCurve.Measure.SYNTH)
                        .orElseThrow())
                .isPositive();
    }

    private static RdCurve curve(Consumer<EncoderSettings.Builder> changes) {
        try {
            return METER.measure(new OurEncoder(FOOTAGE, new Tuning("", changes)), progress -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Footage footage() {
        Footage footage = Footage.generated(192, 128, 2, 25);
        Random random = new Random(1);
        for (int frame = 0; frame < footage.frames(); frame++) {
            for (int layer = 0; layer < footage.format().layers(); layer += 2) {
                byte[] luma = footage.frame(frame, layer).plane(0);
                double gain = 1 - Math.max(0, frame - 12) / 40.0;
                for (int i = 0; i < luma.length; i++) {
                    luma[i] = (byte)
                            Math.max(0, Math.min(255, Math.round(gain * (luma[i] & 255) + 3 * random.nextGaussian())));
                }
            }
        }
        return footage;
    }
}
