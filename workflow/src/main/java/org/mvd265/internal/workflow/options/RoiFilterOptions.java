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
            description = "How much of the picture counts as far. Default: a third.")
    private @Nullable String background;

    public void applyTo(EncoderSettings.Builder settings) {
        Optional.ofNullable(method).ifPresent(value -> settings.option(RoiOptions.FILTER, value));
        Optional.ofNullable(blur).ifPresent(value -> settings.option(RoiOptions.BLUR, value));
        Optional.ofNullable(background).ifPresent(value -> settings.option(RoiOptions.BACKGROUND, value));
    }
}
