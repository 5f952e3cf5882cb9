package org.mvd265.internal.core.analysis;

import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.picture.DepthGeometry;

/**
 * What depth and cameras predict for a disparity search.
 *
 * @param depth the depth map of the current picture
 * @param shifts for each of the 256 depth values, the horizontal vector into the reference, in whole samples
 */
@SuppressWarnings("ArrayRecordComponent")
public record DisparitySeed(Pyramid depth, int[] shifts) {
    public static final int DEPTH_VALUES = 256;

    public DisparitySeed {
        if (shifts.length != DEPTH_VALUES) {
            throw new IllegalArgumentException("a seed needs 256 shifts, not " + shifts.length);
        }
    }

    /** The seed for the picture of camera {@code current}, searched in that of {@code reference}. */
    public static DisparitySeed of(Pyramid depth, Camera current, Camera reference) {
        return new DisparitySeed(depth, shifts(current, reference));
    }

    /** The shifts of {@link #of}. */
    public static int[] shifts(Camera current, Camera reference) {
        int[] shifts = new int[DEPTH_VALUES];
        for (int value = 0; value < DEPTH_VALUES; value++) {
            long shift = Math.round(DepthGeometry.disparity(current, reference, value));
            shifts[value] = (int) Math.max(-SearchRange.MAX_X, Math.min(SearchRange.MAX_X, shift));
        }
        return shifts;
    }
}
