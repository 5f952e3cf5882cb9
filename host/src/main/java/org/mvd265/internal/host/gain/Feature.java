package org.mvd265.internal.host.gain;

/** What is known of a coding unit before a step. Costs and errors are in bits, and enter as log2(1 + value). */
public enum Feature {
    ONE,
    SIZE_16,
    SIZE_32,
    SIZE_64,
    LAMBDA,
    DEPENDENT_VIEW,
    /** To the nearest temporal reference. */
    DISTANCE,
    /** How many levels finer the units to the left and above are, together. */
    FINER_NEIGHBOURS,
    SKIPPED_NEIGHBOURS,
    INTRA_NEIGHBOURS,
    /** How many levels finer the unit at this place is in the texture, the base view or the nearest reference. */
    FINER_GUIDE,
    /** The analysis's least SAD. */
    ANALYSIS_ERROR,
    /** How much less that is with the unit in four. */
    ANALYSIS_SPLIT_GAIN,
    /** The best cost of the unit that this one is a quarter of. */
    PARENT_COST,
    PARENT_SKIPPED,
    COST,
    /** How far {@link #COST} lies below 6: a unit of few bits has little room to improve. */
    CHEAPNESS,
    PREDICTION_ERROR,
    /** The largest error of a quarter of the prediction, less the smallest. */
    UNEVENNESS,
    HAS_RESIDUAL,
    HAS_OWN_MOTION,
    IS_INTRA,
    IS_INTER_VIEW,
    SPLIT_TRIED,
    /** By how much the split beats the best undivided unit. */
    SPLIT_GAIN,
    SPLIT_CHILDREN,
    INTRA_CHILDREN,
    /** How many of the two halves of a partitioning have children that move alike. */
    ALIKE_HALVES,
    /** Whether the best undivided unit has two blocks, cut the same way as the partitioning in question. */
    SAME_DIRECTION;

    public static final int COUNT = values().length;
}
