package org.mvd265.internal.workflow.options;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.host.rules.RuleBook;
import picocli.CommandLine.Option;

/** The options of the published fast-decision rules. */
final class RuleOptions {
    @Option(
            names = "--rule",
            paramLabel = "NAME",
            split = ",",
            description = "Switch a fast-decision rule on: " + RuleBook.NAMES + ".")
    private List<String> rules = List.of();

    @Option(names = "--no-rule", paramLabel = "NAME", split = ",", description = "Switch one off.")
    private List<String> rulesOff = List.of();

    @Option(
            names = "--quadtree-prediction",
            description = "Save the flags that qtl or qti imply. Alone, it is the standard's form of qtl.")
    private boolean quadtreePrediction;

    @Option(
            names = "--experimental",
            description = "Allow quadtree prediction for qtl-1, qti and qti+1. The stream is then not 3D-HEVC.")
    private boolean experimental;

    @Option(
            names = "--audit-rules",
            description = "Do not apply the rules, but report how often each would have been right.")
    private boolean audit;

    @Option(names = "--depth-skip-threshold", paramLabel = "COST", description = "For depth-skip. Default: 300.")
    private @Nullable String depthSkipThreshold;

    @Option(
            names = "--homogeneity-threshold",
            paramLabel = "SHARE",
            description = "Of the picture's mean. Default: 0.7.")
    private @Nullable String homogeneityThreshold;

    @Option(names = "--homogeneity-guard", paramLabel = "BITS", description = "0 gives the literal rules. Default: 6.")
    private @Nullable String homogeneityGuard;

    @Option(names = "--roi-split-guard", paramLabel = "BITS", description = "0 gives the literal rule. Default: 12.")
    private @Nullable String roiSplitGuard;

    @Option(
            names = "--qtl-free-levels",
            paramLabel = "N",
            description =
                    "How many levels of pictures, from the key pictures on, are spared. Default: 2; 1 in reference.")
    private @Nullable String qtlFreeLevels;

    @Option(
            names = "--motion-search",
            paramLabel = "PATTERN",
            description = "For the preset reference: guided (default), or as in the papers' encoders, zonal or full.")
    private @Nullable String motionSearch;

    void applyTo(EncoderSettings.Builder settings) {
        Optional.ofNullable(motionSearch).ifPresent(value -> settings.option("motion-search", value));
        rules.forEach(name -> settings.option(checked(name), "on"));
        rulesOff.forEach(name -> settings.option(checked(name), "off"));
        if (quadtreePrediction) {
            settings.tool(EncoderTool.QUADTREE_PREDICTION, true);
        }
        if (experimental) {
            settings.option("experimental", "on");
        }
        if (audit) {
            settings.option("audit-rules", "on");
        }
        Optional.ofNullable(depthSkipThreshold).ifPresent(value -> settings.option("depth-skip-threshold", value));
        Optional.ofNullable(homogeneityThreshold).ifPresent(value -> settings.option("homogeneity-threshold", value));
        Optional.ofNullable(roiSplitGuard).ifPresent(value -> settings.option("roi-split-guard", value));
        Optional.ofNullable(qtlFreeLevels).ifPresent(value -> settings.option("qtl-free-levels", value));
        Optional.ofNullable(homogeneityGuard).ifPresent(value -> settings.option("homogeneity-guard", value));
    }

    private static String checked(String name) {
        if (!List.of(RuleBook.NAMES.split(", ")).contains(name)) {
            throw new IllegalArgumentException("there is no rule " + name + "; the rules are " + RuleBook.NAMES);
        }
        return name;
    }
}
