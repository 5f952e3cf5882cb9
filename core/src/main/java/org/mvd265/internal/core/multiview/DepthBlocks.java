package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;

/** Reads the block of another view's depth that a disparity points at. */
final class DepthBlocks {
    private DepthBlocks() {}

    /** The index of the block's first sample. Beyond the picture all blocks are alike, so it is clamped. */
    static int locate(Plane depth, Block area, int vector) {
        int x = area.x + Disparity.whole(Mv.x(vector));
        int y = area.y + Disparity.whole(Mv.y(vector));
        return depth.index(
                Math.max(-area.width, Math.min(depth.width, x)), Math.max(-area.height, Math.min(depth.height, y)));
    }

    /** The largest of the four corner values. */
    static int nearestCorner(Plane depth, int at, int width, int height) {
        short[] samples = depth.samples;
        int below = at + (height - 1) * depth.stride;
        return Math.max(
                Math.max(samples[at], samples[at + width - 1]), Math.max(samples[below], samples[below + width - 1]));
    }
}
