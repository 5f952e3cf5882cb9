package org.mvd265.internal.workflow.options;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;
import org.mvd265.api.encode.Structure;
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
            description = "How hard to search: ultrafast, fast, medium (default), slow, veryslow or reference."
                    + " With a GPU: gpu, which compresses like medium, or gpu-slow, like slow.")
    private @Nullable Preset preset;

    @Option(
            names = "--intra-period",
            paramLabel = "N",
            description = "Frames between random access points; 0 for the first alone. Default: 24.")
    private @Nullable Integer intraPeriod;

    @Option(
            names = "--structure",
            paramLabel = "NAME",
            description = "random-access (default), low-delay or all-intra.")
    private @Nullable Structure structure;

    @Option(
            names = "--gop-size",
            paramLabel = "N",
            description = "Most frames between key pictures. Default: the preset's.")
    private @Nullable Integer gopSize;

    @Option(
            names = "--depth-fidelity",
            description = "Code depth for its own values, not for the views rendered from it.")
    private boolean depthFidelity;

    @Option(
            names = "--max-depth-error",
            paramLabel = "BOUND",
            description =
                    "Keep every hole a hole, and every depth sample within 5mm, 0.25px, 0.5%% or a number of levels."
                            + " 0 is exact. Default: 1%% of a distance, 0.125px of a disparity.")
    private @Nullable String maxDepthError;

    @Option(names = "--tool", paramLabel = "NAME", split = ",", description = "Switch a coding tool on.")
    private List<EncoderTool> tools = List.of();

    @Option(
            names = "--no-tool",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = ToolNames.class,
            description = "Switch one off: ${COMPLETION-CANDIDATES}.")
    private List<EncoderTool> toolsOff = List.of();

    @Mixin
    private RateOptions rate;

    @Mixin
    private RuleOptions rules;

    @Mixin
    private RoiFilterOptions roiFilter;

    static final class ToolNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(EncoderTool.values()).map(EncoderTool::label).iterator();
        }
    }

    public void applyTo(EncoderSettings.Builder settings) {
        roiFilter.applyTo(settings);
        rate.applyTo(settings);
        rules.applyTo(settings);
        tools.forEach(tool -> settings.tool(tool, true));
        toolsOff.forEach(tool -> settings.tool(tool, false));
        if (depthFidelity) {
            settings.tool(EncoderTool.VSO, false);
        }
        Optional.ofNullable(structure).ifPresent(settings::structure);
        Optional.ofNullable(gopSize).ifPresent(settings::groupSize);
        Optional.ofNullable(qp).ifPresent(settings::qp);
        Optional.ofNullable(depthQp).ifPresent(settings::depthQp);

        Optional.ofNullable(maxDepthError).map(DepthErrorOption::parse).ifPresent(bound -> bound.applyTo(settings));
        Optional.ofNullable(preset).ifPresent(settings::preset);
        Optional.ofNullable(intraPeriod).ifPresent(settings::intraPeriod);
    }
}
