package org.mvd265.api.encode;

/** The numbers that the {@link PublishedRule}s go by. */
public enum RuleThreshold {
    /** The cost per unit of width below which depth-skip fires. */
    DEPTH_SKIP_THRESHOLD(EncoderOptions.DEPTH_SKIP_THRESHOLD),
    /** The share of the picture's mean below which motion is homogeneous. */
    HOMOGENEITY_THRESHOLD(EncoderOptions.HOMOGENEITY_THRESHOLD),
    /** What skipping may cost for the homogeneity rules to fire, in bits per unit of width; 0 for no such limit. */
    HOMOGENEITY_GUARD(EncoderOptions.HOMOGENEITY_GUARD),
    /** The same for roi-split. */
    ROI_SPLIT_GUARD(EncoderOptions.ROI_SPLIT_GUARD),
    /** How many temporal layers, from the key pictures on, the quadtree limitation spares. */
    QTL_FREE_LEVELS(EncoderOptions.QTL_FREE_LAYERS);

    final EncoderOption<? extends Number> option;

    RuleThreshold(EncoderOption<? extends Number> option) {
        this.option = option;
    }
}
