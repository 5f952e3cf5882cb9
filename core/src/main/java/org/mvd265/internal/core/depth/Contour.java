package org.mvd265.internal.core.depth;

import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;

/** The contour mode: a depth block is cut in two where its texture is brighter than the mean of its corners. */
public final class Contour {
    private Contour() {}

    /** Sets, per row, bit x for the samples of the second segment. */
    public static void pattern(Slice slice, int left, int top, int size, int[] rows) {
        Plane texture = slice.others.texturePicture().planes[0];
        short[] samples = texture.samples;
        int at = texture.index(left, top);
        int below = at + (size - 1) * texture.stride;
        int threshold = (samples[at] + samples[at + size - 1] + samples[below] + samples[below + size - 1]) >> 2;
        for (int y = 0; y < size; y++) {
            int row = 0;
            for (int x = 0; x < size; x++) {
                row |= (threshold - samples[at + y * texture.stride + x]) >>> 31 << x;
            }
            rows[y] = row;
        }
    }
}
