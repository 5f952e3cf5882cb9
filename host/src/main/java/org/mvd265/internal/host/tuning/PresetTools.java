package org.mvd265.internal.host.tuning;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.api.encode.Preset;

/** Which tools each preset has on. */
final class PresetTools {
    private PresetTools() {}

    static boolean has(Preset preset, EncoderTool tool) {
        return switch (preset) {
            case GPU -> has(Preset.MEDIUM, tool);
            // Skipping the transform costs the host a second trial of each small block, and seldom wins.
            case GPU_SLOW -> tool != EncoderTool.TRANSFORM_SKIP && has(Preset.SLOW, tool);
            default -> preset.compareTo(fastestWith(tool)) >= 0 && preset.compareTo(slowestWith(tool)) <= 0;
        };
    }

    private static Preset fastestWith(EncoderTool tool) {
        return switch (tool) {
            case SAO, SIGN_HIDING -> Preset.ULTRAFAST;
            case DEBLOCKING, TMVP, DEPTH_INTRA_SKIP, INTRA_SDC, VSO, DLT, QUADTREE_PREDICTION, LOOKAHEAD_QP ->
                Preset.ULTRAFAST;
            case INTER_VIEW_MOTION, MOTION_INHERITANCE, VSP, DEPTH_REFINEMENT, WEDGELET, CONTOUR -> Preset.FAST;
            case SCENE_CUT, TEMPORAL_FILTER, ADAPTIVE_GROUPS, WEIGHTED_PREDICTION -> Preset.FAST;
            case RECTANGLES, ARP, ILLUMINATION, VSO_RENDERING -> Preset.MEDIUM;
            case AMP, TRANSFORM_SKIP, DEBLOCKING_OFFSETS -> Preset.SLOW;
            case DBBP -> Preset.VERYSLOW;
            case INTER_SDC -> Preset.REFERENCE;
        };
    }

    private static Preset slowestWith(EncoderTool tool) {
        return switch (tool) {
            case QUADTREE_PREDICTION -> Preset.FAST;
            case LOOKAHEAD_QP, SCENE_CUT, TEMPORAL_FILTER, ADAPTIVE_GROUPS, WEIGHTED_PREDICTION, DEBLOCKING_OFFSETS ->
                Preset.VERYSLOW;
            default -> Preset.REFERENCE;
        };
    }
}
