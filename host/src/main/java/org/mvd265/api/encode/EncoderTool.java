package org.mvd265.api.encode;

/** What can be switched on and off on top of a preset. docs/encoding.md gives the gain and the cost of each. */
public enum EncoderTool {
    DEBLOCKING,
    /** Sample adaptive offset. */
    SAO,
    SIGN_HIDING,
    /** Temporal motion vector prediction. */
    TMVP,
    /** Two prediction blocks of equal size. */
    RECTANGLES,
    /** Asymmetric motion partitions. */
    AMP,
    TRANSFORM_SKIP,
    INTER_VIEW_MOTION,
    /** Depth takes its texture's motion. */
    MOTION_INHERITANCE,
    /** Advanced residual prediction. */
    ARP,
    /** Illumination compensation between views. */
    ILLUMINATION,
    /** View synthesis prediction. */
    VSP,
    /** Disparity vectors are refined by the base view's depth. */
    DEPTH_REFINEMENT,
    /** Depth-based block partitioning. */
    DBBP,
    DEPTH_INTRA_SKIP,
    /** Segment-wise DC coding of intra depth. */
    INTRA_SDC,
    /** The same of inter depth. */
    INTER_SDC,
    WEDGELET,
    CONTOUR,
    /** View synthesis optimisation: depth is judged by the views rendered from it. */
    VSO,
    /** Those views are really rendered, not only modelled. */
    VSO_RENDERING,
    /** The depth lookup table. */
    DLT,
    QUADTREE_PREDICTION,
    /** Each block's QP follows how much other pictures inherit from it. */
    LOOKAHEAD_QP,
    /** A cut starts with an intra picture. */
    SCENE_CUT,
    /** Camera noise is filtered from the pictures that others inherit from. */
    TEMPORAL_FILTER,
    /** A group of pictures ends early where the scene changes fast. */
    ADAPTIVE_GROUPS,
    /** References are scaled and offset through a fade. */
    WEIGHTED_PREDICTION,
    /** Each key picture tries weaker and stronger deblocking. */
    DEBLOCKING_OFFSETS;

    final EncoderOption<Boolean> option = EncoderOption.flag(EncoderOption.spelling(this));

    /** Its name in the command and in job files, such as {@code sign-hiding}. */
    public String label() {
        return option.name();
    }
}
