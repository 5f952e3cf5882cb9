package org.mvd265.api.rule;

import org.jspecify.annotations.Nullable;

/** What a rule sees of a coding unit. Depth and motion are those of the source, and of the unit's own view. */
public interface UnitFacts {
    /** What a measure is where the picture has none. */
    int UNKNOWN = -1;

    /** The left column, in luma samples. */
    int x();

    /** The top row. */
    int y();

    /** The side: 8, 16, 32 or 64. */
    int size();

    /** Whether the picture is a depth map. */
    boolean isDepth();

    /** The picture's temporal layer: its depth in the hierarchy of B pictures, from 0 for a key picture. */
    int temporalLayer();

    /** SA: the mean depth of the corners and the centre, from 0 (far) to 255. Unknown in a stream without depth. */
    int depthAverage();

    /** SG: the largest difference among those five. */
    int depthGradient();

    /** The median SA of the picture's units of this size. A unit below it is background. */
    int medianDepthAverage();

    /** The median SG of those that are background. */
    int medianDepthGradient();

    /**
     * MH: how far the motion in and around the unit's CTU strays from its mean, in 1/256 sample per picture. Uniform
     * motion gives 0. Unknown in a picture with no temporal reference.
     */
    int homogeneity();

    /** The picture's mean MH. */
    int meanHomogeneity();

    /** The luma QP of the unit's CTU. */
    int qp();

    /** A luma or depth sample, from 0 to 255, by its place in the unit. It is the source's, after any filter. */
    int sample(int x, int y);

    /**
     * The unit left of this one's first sample; null at the picture's edge. Within the CTU, a larger unit may still
     * replace it.
     */
    @Nullable
    DecidedUnit left();

    /** The unit above its first sample, likewise. */
    @Nullable
    DecidedUnit above();

    /** For depth, the texture's unit at its first sample; null if depth is searched first, and for texture. */
    @Nullable
    DecidedUnit texture();
}
