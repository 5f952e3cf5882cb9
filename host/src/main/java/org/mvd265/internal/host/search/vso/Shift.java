package org.mvd265.internal.host.search.vso;

import org.mvd265.api.media.Camera;

/** How far each depth moves a sample, in quarter samples. Both fields have 24 fractional bits. */
record Shift(long atZero, long perLevel) {
    private static final int FRACTION_BITS = 24;

    /** Far outside any picture, and far from overflowing. */
    private static final double LIMIT = 1e5;

    /** For a viewpoint so many quarters of the way to another camera; a negative number mirrors the line. */
    static Shift between(Camera from, Camera towards, int quarters) {
        long far = fixed(quarters * disparity(from, towards, from.zFar()));
        long near = fixed(quarters * disparity(from, towards, from.zNear()));
        return new Shift(far + (1 << FRACTION_BITS - 1), (near - far) / 255);
    }

    private static double disparity(Camera from, Camera towards, double z) {
        return from.focalLength() * (from.position() - towards.position()) / z
                + towards.principalPoint()
                - from.principalPoint();
    }

    private static long fixed(double shift) {
        return Math.round(Math.max(-LIMIT, Math.min(LIMIT, shift)) * (1 << FRACTION_BITS));
    }

    int of(int depth) {
        return (int) (atZero + perLevel * depth >> FRACTION_BITS);
    }
}
