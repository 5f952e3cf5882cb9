package org.mvd265.internal.host.tuning;

import java.util.Locale;
import org.mvd265.api.encode.Preset;

/** What can be switched on and off by name, each with the range of presets that have it on. */
public enum Tool {
    DEBLOCKING(Preset.ULTRAFAST),
    SAO(Preset.FAST),
    SIGN_HIDING(Preset.MEDIUM),
    TMVP(Preset.ULTRAFAST),
    RECTANGLES(Preset.MEDIUM),
    AMP(Preset.SLOW),
    TRANSFORM_SKIP(Preset.SLOW),
    INTER_VIEW_MOTION(Preset.FAST),
    MOTION_INHERITANCE(Preset.FAST),
    ARP(Preset.MEDIUM),
    ILLUMINATION(Preset.MEDIUM),
    VSP(Preset.FAST),
    DEPTH_REFINEMENT(Preset.FAST),
    DBBP(Preset.VERYSLOW),
    DEPTH_INTRA_SKIP(Preset.ULTRAFAST),
    INTRA_SDC(Preset.ULTRAFAST),
    INTER_SDC(Preset.REFERENCE),
    WEDGELET(Preset.FAST),
    CONTOUR(Preset.FAST),
    VSO(Preset.ULTRAFAST),
    VSO_RENDERING(Preset.MEDIUM),
    DLT(Preset.ULTRAFAST),
    QUADTREE_PREDICTION(Preset.ULTRAFAST, Preset.FAST),

    LOOKAHEAD_QP(Preset.ULTRAFAST, Preset.VERYSLOW),
    SCENE_CUT(Preset.FAST, Preset.VERYSLOW),
    TEMPORAL_FILTER(Preset.FAST, Preset.VERYSLOW),
    ADAPTIVE_GROUPS(Preset.FAST, Preset.VERYSLOW),
    WEIGHTED_PREDICTION(Preset.FAST, Preset.VERYSLOW),
    DEBLOCKING_OFFSETS(Preset.SLOW, Preset.VERYSLOW);

    private final Preset fastest;
    private final Preset slowest;

    Tool(Preset fastest) {
        this(fastest, Preset.REFERENCE);
    }

    Tool(Preset fastest, Preset slowest) {
        this.fastest = fastest;
        this.slowest = slowest;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String toString() {
        return label();
    }

    boolean isIn(Preset preset) {
        return switch (preset) {
            case GPU -> isIn(Preset.MEDIUM);
            // Skipping the transform costs the host a second trial of each small block, and seldom wins.
            case GPU_SLOW -> this != TRANSFORM_SKIP && isIn(Preset.SLOW);
            default -> preset.compareTo(fastest) >= 0 && preset.compareTo(slowest) <= 0;
        };
    }
}
