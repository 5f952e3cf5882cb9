package org.mvd265.internal.workflow.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.internal.host.prefilter.RoiOptions;
import picocli.CommandLine.Option;

/** The options of the region-of-interest prefilter. */
public final class RoiFilterOptions {
    @Option(
            names = "--" + RoiOptions.FILTER,
            paramLabel = "METHOD",
            description = "Smooth the background to save bits. depth keeps what is near; depth+skin keeps faces too.")
    private @Nullable String method;

    @Option(
            names = "--" + RoiOptions.BLUR,
            paramLabel = "SIGMA",
            description = "The strongest smoothing, up to 6 samples; 0 only measures the region. Default: 4.")
    private @Nullable String blur;

    @Option(
            names = "--" + RoiOptions.BACKGROUND,
            paramLabel = "PERCENT",
            description = "How much of the picture counts as far; 33 is the published method."
                    + " Default: chosen from the scene.")
    private @Nullable String background;

    @Option(
            names = "--" + RoiOptions.QP_OFFSET,
            paramLabel = "STEPS",
            description = "How much more coarsely the background is coded, up to 18. Default: 6; 0 with"
                    + " --roi-background or --roi-blur 0.")
    private @Nullable String qpOffset;

    public void applyTo(EncoderSettings.Builder settings) {
        Optional.ofNullable(method).ifPresent(value -> settings.option(RoiOptions.FILTER, value));
        Optional.ofNullable(blur).ifPresent(value -> settings.option(RoiOptions.BLUR, value));
        Optional.ofNullable(background).ifPresent(value -> settings.option(RoiOptions.BACKGROUND, value));
        Optional.ofNullable(qpOffset).ifPresent(value -> settings.option(RoiOptions.QP_OFFSET, value));
    }
}
