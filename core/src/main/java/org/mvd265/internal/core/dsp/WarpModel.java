package org.mvd265.internal.core.dsp;

import org.mvd265.internal.core.picture.Plane;

/**
 * Estimates the error that wrong depth causes in a rendered view, for one CTU.
 *
 * <p>A depth error moves a texture sample sideways, so the view shows a sample that differs by as much as the texture
 * does over that distance. That amount is taken to grow linearly up to one sample's distance, again linearly up to
 * {@link #FAR} samples, and no further. A small floor keeps depth near its source where the texture is flat.
 */
public final class WarpModel {
    /** In samples. */
    public static final int FAR = 5;

    /** Bounds four times a texture difference, and with it the kernels' 16-bit sums. */
    public static final int MAX_CONTRAST = 400;

    /** The largest error amplitude, in sixteenths. */
    public static final int MAX_AMPLITUDE = 2047;

    /** Per sample: the growth in amplitude per depth level, in 1/128, over the first and the second stretch. */
    final Plane nearSlopes = new Plane(64, 64, 0);

    final Plane farSlopes = new Plane(64, 64, 0);

    /** The depth errors at which the two stretches end. */
    int nearLevels = 1;

    int farLevels = 2;
    int floor;

    /**
     * Sets the geometry.
     *
     * @param levelsPerSample how many levels of depth move a sample by one, from 1 to 255
     * @param floorSlope the least growth in amplitude per level, in 1/128, at most 64
     */
    public void configure(int levelsPerSample, int floorSlope) {
        nearLevels = levelsPerSample;
        farLevels = FAR * nearLevels;
        floor = floorSlope;
    }

    /** How much a sample's error counts beside those of others, from 1 to 1024. */
    public int weight(int at) {
        int contrast = (nearSlopes.samples[at] + 2 * farSlopes.samples[at] + floor) * nearLevels >> 5;
        return 1 + Math.min(1023, contrast * contrast >> 4);
    }

    /** With {@link #slopeShift}, turns four times a difference into a slope over a stretch of so many levels. */
    static int slopeFactor(int levels) {
        return (32 << slopeShift(levels)) / levels;
    }

    static int slopeShift(int levels) {
        return 32 - Integer.numberOfLeadingZeros(levels);
    }
}
