package org.mvd265.internal.workflow.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import picocli.CommandLine.Option;

/** The options of rate control. */
final class RateOptions {
    @Option(
            names = "--bitrate",
            paramLabel = "KBIT/S",
            description = "Mean rate of all layers together, instead of a constant QP.")
    private @Nullable Integer bitrate;

    @Option(
            names = "--passes",
            paramLabel = "N",
            description = "2 reads the input twice, to meet --bitrate closely. Default: 1.")
    private @Nullable Integer passes;

    @Option(names = "--max-bitrate", paramLabel = "KBIT/S", description = "The rate at which a player's buffer fills.")
    private @Nullable Integer maxBitrate;

    @Option(names = "--buffer-size", paramLabel = "KBIT", description = "The size of that buffer. Default: one second.")
    private @Nullable Integer bufferSize;

    void applyTo(EncoderSettings.Builder settings) {
        Optional.ofNullable(bitrate).ifPresent(settings::bitrate);
        Optional.ofNullable(passes).ifPresent(count -> settings.option("passes", count.toString()));
        if (maxBitrate != null) {
            settings.maxBitrate(maxBitrate, bufferSize == null ? maxBitrate : bufferSize);
        } else if (bufferSize != null) {
            throw new IllegalArgumentException("--buffer-size needs --max-bitrate");
        }
    }
}
