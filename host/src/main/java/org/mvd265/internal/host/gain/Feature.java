package org.mvd265.internal.host.gain;

/**
 * What is known of a coding unit before a step. Costs and errors are in bits, and enter as log2(1 + value), with the
 * sign of a difference. Distances between vectors are in quarter samples, and enter likewise.
 */
public enum Feature {
    SIZE_16,
    SIZE_32,
    SIZE_64,
    LAMBDA,
    DEPENDENT_VIEW,
    /** To the nearest temporal reference. */
    DISTANCE,
    /** Whether no reference lies in the future. */
    ONE_SIDED,
    /** How many levels finer the units to the left and above are, together. */
    FINER_NEIGHBOURS,
    SKIPPED_NEIGHBOURS,
    INTRA_NEIGHBOURS,
    /** How many levels finer the unit at this place is in the texture or the nearest reference. */
    FINER_GUIDE,
    GUIDE_SKIPPED,
    /** The analysis's least SAD. */
    ANALYSIS_ERROR,
    /** How much less that is with the unit in four. */
    ANALYSIS_SPLIT_GAIN,
    /** How much the source differs between its halves, in intra slices and in depth. */
    ACTIVITY,
    /** Whether SA and SG put the unit in the far, even part of the scene. */
    BACKGROUND,
    /** Whether the CTU's motion is homogeneous. */
    HOMOGENEOUS,
    /** The best cost of the unit that this one is a quarter of; zero if it was split without a trial. */
    PARENT_COST,
    PARENT_SKIPPED,
    /** The error of the parent's prediction in this quarter. */
    PARENT_ERROR,
    /** What this and the later quarters may cost if the split is to win. */
    BUDGET,
    LATER_QUARTERS,
    COST,
    PREDICTION_ERROR,
    /** The largest error of a quarter of the prediction, less the smallest. */
    UNEVENNESS,
    HAS_RESIDUAL,
    HAS_OWN_MOTION,
    IS_INTRA,
    IS_INTER_VIEW,
    IS_BI,
    HAS_SUB_BLOCKS,
    /** By residual prediction or illumination compensation. */
    IS_CORRECTED,
    /** From the best unit's vectors to those that the analysis or the device found. */
    MOTION_OFFSET,
    SPLIT_TRIED,
    /** By how much the split beats the best undivided unit. */
    SPLIT_GAIN,
    SPLIT_CHILDREN,
    INTRA_CHILDREN,
    /** How many of the two halves of a partitioning have children that move alike. */
    ALIKE_HALVES,
    /** Whether the best undivided unit has two blocks, cut the same way as the partitioning in question. */
    SAME_DIRECTION,
    /** As {@link #MOTION_OFFSET}, for the merge candidate in question. */
    CANDIDATE_OFFSET,
    /** From its vectors to those of the best candidate so far. */
    CANDIDATE_DIFFERENCE,
    CANDIDATE_BITS,
    CANDIDATE_IS_BI,
    CANDIDATE_IS_INTER_VIEW,
    CANDIDATE_HAS_SUB_BLOCKS,
    CANDIDATE_IS_CORRECTED,
    /** The device's least cost for the undivided unit. */
    PROPOSED_COST,
    /** By how much, on the device, coded vectors beat merging. */
    PROPOSED_MOTION_GAIN,
    /** Likewise a residual beats none. */
    PROPOSED_RESIDUAL_GAIN,
    /** Intra prediction beats inter prediction. */
    PROPOSED_INTRA_GAIN,
    PROPOSED_WEDGELET_GAIN,
    PROPOSED_HALVES_GAIN,
    PROPOSED_SPLIT_GAIN,
    /** By how much the best unit's prediction error exceeds the least that the device found. */
    BEYOND_ERROR,
    /** By how much its cost exceeds the device's for coded vectors. */
    BEYOND_MOTION,
    BEYOND_INTER,
    BEYOND_INTRA,
    BEYOND_SPLIT;

    /** At most 64, so that a long has a bit for each. */
    public static final int COUNT = values().length;

    /** Values are whole numbers of this fraction. */
    public static final int UNIT = 64;
}
