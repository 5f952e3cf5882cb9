package org.mvd265.internal.workflow.options;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that shape the stream. One that is not given leaves the setting as it is. */
public final class TuningOptions {
    @Mixin
    private ListedOptions listed;

    @Option(
            names = "--rule",
            paramLabel = "NAME",
            split = ",",
            description = "Switch a fast-decision rule on: ${COMPLETION-CANDIDATES}.")
    private List<PublishedRule> rules = List.of();

    @Option(names = "--no-rule", paramLabel = "NAME", split = ",", description = "Switch one off.")
    private List<PublishedRule> rulesOff = List.of();

    @Option(
            names = "--quadtree-prediction",
            description = "Save the flags that qtl or qti imply. Alone, it is the standard's form of qtl.")
    private boolean quadtreePrediction;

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

    static final class ToolNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(EncoderTool.values()).map(EncoderTool::label).iterator();
        }
    }

    public void applyTo(EncoderSettings.Builder settings) {
        listed.applyTo(settings);
        rules.forEach(rule -> settings.rule(rule, true));
        rulesOff.forEach(rule -> settings.rule(rule, false));
        if (quadtreePrediction) {
            settings.tool(EncoderTool.QUADTREE_PREDICTION, true);
        }
        tools.forEach(tool -> settings.tool(tool, true));
        toolsOff.forEach(tool -> settings.tool(tool, false));
        if (depthFidelity) {
            settings.tool(EncoderTool.VSO, false);
        }

        Optional.ofNullable(maxDepthError).map(DepthErrorOption::parse).ifPresent(bound -> bound.applyTo(settings));
    }
}
