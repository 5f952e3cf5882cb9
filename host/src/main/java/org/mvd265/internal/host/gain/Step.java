package org.mvd265.internal.host.gain;

/** The steps of a coding unit's search that may be left out. */
public enum Step {

    /** One more merge candidate. */
    CANDIDATE(-0.5),
    /** Depth intra skip, in inter slices. */
    INTRA_SKIP(0),
    /** Any merge candidates with residual prediction or illumination compensation. */
    CORRECTIONS(0),
    /** A residual for the best merge candidates. */
    RESIDUAL(0, -1),
    /** The motion that the device proposes. */
    PROPOSED_MOTION(0.5),
    /** A motion search on the host. */
    MOTION(0.5),
    SPLIT(0.5),
    RECTANGLE(0.5),
    ASYMMETRIC(1),
    INTRA(0, 0.5),
    /** Four intra prediction blocks. */
    QUARTERS(0),
    /** Wedgelets and contours. */
    SEGMENTS(0);

    private final double alone;
    private final double withDevice;

    Step(double sideEffect) {
        this(sideEffect, sideEffect);
    }

    Step(double alone, double withDevice) {
        this.alone = alone;
        this.withDevice = withDevice;
    }

    /**
     * In doublings of its gain: what the step is worth beyond its own coding unit. Better motion, for one, also serves
     * the units that merge with it.
     */
    public double sideEffect(boolean deviceSearch) {
        return deviceSearch ? withDevice : alone;
    }
}
