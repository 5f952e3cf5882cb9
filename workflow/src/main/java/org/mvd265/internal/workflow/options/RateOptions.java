package org.mvd265.internal.workflow.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of rate control. */
final class RateOptions {
    @Option(
            names = "--bitrate",
            converter = Kilobits.class,
            paramLabel = "KBIT/S",
            description = "Mean rate of all layers together, such as 800, 800k or 8M, instead of a constant QP.")
    private @Nullable Integer bitrate;

    @Option(
            names = "--passes",
            paramLabel = "N",
            description = "2 reads the input twice, to meet --bitrate closely. Default: 1.")
    private @Nullable Integer passes;

    @Option(
            names = "--max-bitrate",
            converter = Kilobits.class,
            paramLabel = "KBIT/S",
            description = "The rate at which a player's buffer fills.")
    private @Nullable Integer maxBitrate;

    @Option(
            names = "--buffer-size",
            converter = Kilobits.class,
            paramLabel = "KBIT",
            description = "The size of that buffer. Default: one second.")
    private @Nullable Integer bufferSize;

    /** Reads kilobits, bare or with k, and megabits with M. */
    static final class Kilobits implements ITypeConverter<Integer> {
        /** Above every level of HEVC, and in bits still an int. */
        private static final int MOST = 2_000_000;

        @Override
        public Integer convert(String text) {
            if (text.matches("\\d+[kK]?|\\d+(\\.\\d{1,3})?[mM]")) {
                double kilobits = Double.parseDouble(text.replaceAll("[kK]", "").replaceAll("[mM]", "e3"));
                if (kilobits <= MOST) {
                    return (int) kilobits;
                }
            }
            throw new TypeConversionException(
                    "'" + text + "' is not a number of kilobits up to " + MOST + ", such as 800, 800k or 8M");
        }
    }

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
