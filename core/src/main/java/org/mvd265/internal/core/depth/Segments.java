package org.mvd265.internal.core.depth;

import org.mvd265.internal.core.intra.IntraNeighbours;
import org.mvd265.internal.core.picture.Plane;

/** A block of two flat segments, as the wedgelet and contour modes predict it. Reusable. */
public final class Segments {
    private static final int FIRST = IntraNeighbours.CORNER + 1;

    /** Per row, bit x is set for the samples of the second segment. */
    public final int[] rows = new int[32];

    /** The value of each segment. */
    public final int[] values = new int[2];

    /** Sets each value to a neighbouring sample, or the mean of two, that probably belongs to the same object. */
    public void predictValues(IntraNeighbours neighbours, int size) {
        short[] above = neighbours.above;
        short[] left = neighbours.left;
        int corner = rows[0] & 1;
        boolean cutsTop = corner != (rows[0] >>> (size - 1) & 1);
        boolean cutsLeft = corner != (rows[size - 1] & 1);
        int last = FIRST + size - 1;
        if (cutsTop != cutsLeft) {
            values[corner] = (cutsLeft ? above : left)[FIRST + ((size - 1) >> 1)];
            values[1 - corner] = (cutsLeft ? left : above)[last];
            return;
        }
        values[corner] = (above[FIRST] + left[FIRST]) >> 1;
        if (cutsTop) {
            values[1 - corner] = (above[last] + left[last]) >> 1;
        } else {
            int far = last + size;
            boolean aboveDiffersMore = Math.abs(above[far] - above[FIRST]) > Math.abs(left[far] - left[FIRST]);
            values[1 - corner] = (aboveDiffersMore ? above : left)[far];
        }
    }

    public void fill(Plane target, int to, int size) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                target.samples[to + y * target.stride + x] = (short) values[rows[y] >>> x & 1];
            }
        }
    }
}
