package org.mvd265.internal.cli.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.Preset;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape the stream. One that is not given leaves the setting as it is. */
public final class TuningOptions {
    @Option(names = "--qp", paramLabel = "QP", description = "Texture quality, from 0 (best) to 51. Default: 30.")
    private @Nullable Integer qp;

    @Option(
            names = "--depth-qp",
            paramLabel = "QP",
            description = "Depth quality. Default: paired with --qp as 25/34, 30/39, 35/42, 40/45.")
    private @Nullable Integer depthQp;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "How hard to search: ultrafast, fast, medium (default), slow, veryslow or reference.")
    private @Nullable Preset preset;

    @Option(
            names = "--intra-period",
            paramLabel = "N",
            description = "Frames between random access points; 0 for the first alone. Default: 24.")
    private @Nullable Integer intraPeriod;

    @Mixin
    private RoiFilterOptions roiFilter;

    public void applyTo(EncoderSettings.Builder settings) {
        roiFilter.applyTo(settings);
        Optional.ofNullable(qp).ifPresent(settings::qp);
        Optional.ofNullable(depthQp).ifPresent(settings::depthQp);
        Optional.ofNullable(preset).ifPresent(settings::preset);
        Optional.ofNullable(intraPeriod).ifPresent(settings::intraPeriod);
    }
}
