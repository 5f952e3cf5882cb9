package org.mvd265.internal.host.engine;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.mvd265.api.encode.EncoderOptions;
import org.mvd265.api.encode.EncoderSettings;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.PublishedRule;
import org.mvd265.api.encode.StreamFormat;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.host.rules.RuleBook;
import org.mvd265.internal.host.tuning.PresetParams;

/**
 * How the quadtrees of texture and depth are tied together, as the rules and the switch for prediction ask.
 *
 * @param depthFirst whether a dependent view's depth is searched before its texture, and so without reading it
 * @param depthPrediction whether depth that follows its texture saves the bins of its quadtree
 * @param experimental the syntax beyond the standard that the stream uses
 */
record QuadtreeCoupling(boolean depthFirst, boolean depthPrediction, Set<ExperimentalTool> experimental) {
    static QuadtreeCoupling of(EncoderSettings settings, PresetParams params, RuleBook rules) {
        boolean initialises = rules.has(PublishedRule.QTI, PublishedRule.QTI_PLUS_1);
        boolean predicts = params.uses(EncoderTool.QUADTREE_PREDICTION);
        // With QTI alone, the switch means the prediction of texture; the paper leaves the base view as it is.
        boolean forTextureOnly = initialises
                && !rules.has(PublishedRule.QTL, PublishedRule.QTL_MINUS_1)
                && settings.stated(EncoderTool.QUADTREE_PREDICTION).isPresent();
        boolean experimental = settings.get(EncoderOptions.EXPERIMENTAL);
        Set<ExperimentalTool> tools = experimental && predicts ? syntaxFor(rules) : Set.of();
        boolean withDepth = settings.format() == StreamFormat.HEVC_3D;
        refuseIf(
                initialises && (!withDepth || settings.views() < 2), "qti and qti+1 need two or more views with depth");
        refuseIf(
                predicts && forTextureOnly && !experimental,
                "quadtree prediction with qti or qti+1 is not 3D-HEVC, so it needs --experimental");
        refuseIf(
                experimental && (tools.isEmpty() || !withDepth),
                "--experimental needs depth, --quadtree-prediction, and one of the rules qtl-1, qti and qti+1");
        refuseIf(experimental && rules.isAudited(), "--audit-rules applies no rule, so it excludes --experimental");
        return new QuadtreeCoupling(initialises, predicts && !forTextureOnly, tools);
    }

    private static Set<ExperimentalTool> syntaxFor(RuleBook rules) {
        Set<ExperimentalTool> tools = EnumSet.noneOf(ExperimentalTool.class);
        if (rules.has(PublishedRule.QTL_MINUS_1)) {
            tools.add(ExperimentalTool.QTL_MINUS_1);
        }
        if (rules.has(PublishedRule.QTI, PublishedRule.QTI_PLUS_1)) {
            tools.add(rules.has(PublishedRule.QTI) ? ExperimentalTool.QTI : ExperimentalTool.QTI_PLUS_1);
        }
        return tools;
    }

    private static void refuseIf(boolean condition, String message) {
        if (condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** The layer that is searched in a given place of an access unit. */
    int searchedAt(int place) {
        return depthFirst ? ExperimentalTool.depthFirstPlace(place) : place;
    }

    /** The layer that the stream has there. Unless a texture's syntax needs its depth, that is the standard's order. */
    int writtenAt(int place) {
        return experimental.isEmpty() ? place : searchedAt(place);
    }

    /** Whether a layer is searched before the one below it. */
    boolean isAhead(int layer) {
        return searchedAt(layer) < layer;
    }

    List<String> notes(RuleBook rules) {
        if (!experimental.isEmpty()) {
            return List.of("this stream is experimental, not 3D-HEVC: only mvd265 decodes its layers above the base");
        }
        return depthPrediction && rules.has(PublishedRule.QTL_MINUS_1)
                ? List.of("qtl-1 has the standard's quadtree prediction; its own needs --experimental")
                : List.of();
    }
}
