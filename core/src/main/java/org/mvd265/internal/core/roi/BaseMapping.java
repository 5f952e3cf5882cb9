package org.mvd265.internal.core.roi;

import java.util.Arrays;
import org.mvd265.api.media.Camera;
import org.mvd265.internal.core.picture.DepthGeometry;

/** For each depth value of a view: how far its points lie to the right in the base view, and its value there. */
public final class BaseMapping {
    public static final int VALUES = 256;

    private static final int MAX_SHIFT = 1 << 16;

    /** The shifts in whole samples, then the values. */
    public final int[] table = new int[2 * VALUES];

    /** With the table of another. */
    public BaseMapping(int[] saved) {
        Arrays.setAll(
                table, i -> Math.max(i < VALUES ? -MAX_SHIFT : 0, Math.min(i < VALUES ? MAX_SHIFT : 255, saved[i])));
    }

    public BaseMapping(Camera view, Camera base) {
        for (int value = 0; value < VALUES; value++) {
            double shift = DepthGeometry.disparity(view, base, value);
            double inBase = DepthGeometry.value(base, DepthGeometry.inverseZ(view, value));
            table[value] = (int) Math.max(-MAX_SHIFT, Math.min(MAX_SHIFT, Math.round(shift)));
            table[VALUES + value] = (int) Math.max(0, Math.min(255, Math.round(inBase)));
        }
    }
}
