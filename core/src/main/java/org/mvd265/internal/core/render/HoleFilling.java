package org.mvd265.internal.core.render;

import java.util.Arrays;
import org.mvd265.api.media.Frame;

/** Continues the background into the holes of a depth map. */
public final class HoleFilling {
    /** In a row of levels, a sample that has none. */
    public static final int EMPTY = -1;

    private HoleFilling() {}

    /** A copy in which each run of holes continues the farther of the surfaces beside it. */
    public static Frame withoutHoles(Frame depth) {
        Frame filled = Frame.depth(depth.width(), depth.height());
        int[] row = new int[depth.width()];
        for (int start = 0; start < depth.plane(0).length; start += row.length) {
            for (int x = 0; x < row.length; x++) {
                row[x] = depth.plane(0)[start + x] == 0 ? EMPTY : depth.plane(0)[start + x] & 255;
            }
            fill(row, row.length);
            store(row, filled, start);
        }
        return filled;
    }

    /** Gives each run of {@link #EMPTY}, up to a length, the farther of the levels beside it. */
    public static void fill(int[] row, int longestRun) {
        int start = 0;
        for (int end = 0; end <= row.length; end++) {
            if (end < row.length && row[end] == EMPTY) {
                continue;
            }
            if (end > start && end - start <= longestRun && end - start < row.length) {
                int left = row[start > 0 ? start - 1 : end];
                Arrays.fill(row, start, end, end < row.length ? Math.min(left, row[end]) : left);
            }
            start = end + 1;
        }
    }

    /** Writes a row into a depth map, with level 0 where it is still empty. */
    public static void store(int[] row, Frame to, int start) {
        for (int x = 0; x < row.length; x++) {
            to.plane(0)[start + x] = (byte) Math.max(0, row[x]);
        }
    }
}
