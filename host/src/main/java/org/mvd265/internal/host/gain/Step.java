package org.mvd265.internal.host.gain;

/** The steps of a coding unit's search that may be left out. */
public enum Step {
    /** The merge candidates after the first. */
    CANDIDATES(-0.5),
    /** Depth intra skip, in inter slices. */
    INTRA_SKIP(0),
    /** Merge candidates with residual prediction or illumination compensation. */
    CORRECTIONS(0),
    /** A residual for the best merge candidates. */
    RESIDUAL(0),
    MOTION(0.5),
    SPLIT(0.5),
    RECTANGLE(1),
    ASYMMETRIC(1),
    INTRA(0),
    /** Four intra prediction blocks. */
    QUARTERS(0),
    /** Wedgelets and contours. */
    SEGMENTS(0);

    /**
     * In doublings of its gain: what the step is worth beyond its own coding unit. Better motion, for one, also serves
     * the units that merge with it.
     */
    public final double sideEffect;

    Step(double sideEffect) {
        this.sideEffect = sideEffect;
    }
}
