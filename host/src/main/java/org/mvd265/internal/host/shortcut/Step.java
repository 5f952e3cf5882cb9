package org.mvd265.internal.host.shortcut;

/** The steps of a coding unit's search that may be left out. */
public enum Step {
    /** The merge candidates after the first. */
    CANDIDATES,
    /** Depth intra skip, in inter slices. */
    INTRA_SKIP,
    /** Merge candidates with residual prediction or illumination compensation. */
    CORRECTIONS,
    /** A residual for the best merge candidates. */
    RESIDUAL,
    MOTION,
    SPLIT,
    RECTANGLE,
    ASYMMETRIC,
    INTRA,
    /** Four intra prediction blocks. */
    QUARTERS,
    /** Wedgelets and contours. */
    SEGMENTS
}
