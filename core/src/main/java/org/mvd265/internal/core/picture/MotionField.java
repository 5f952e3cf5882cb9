package org.mvd265.internal.core.picture;

import java.util.Arrays;

/** The motion of a picture per 4x4 block, packed as in {@link Motion}. */
public final class MotionField {
    public final long[] mvs;
    public final short[] refs;
    public final int stride;

    public MotionField(int width, int height) {
        stride = width >> 2;
        mvs = new long[stride * (height >> 2)];
        refs = new short[mvs.length];
    }

    public int index(int x, int y) {
        return (y >> 2) * stride + (x >> 2);
    }

    public void load(int index, Motion into) {
        into.mvs = mvs[index];
        into.refs = refs[index] & Motion.REF_BITS;
    }

    public void store(Block block, Motion motion) {
        int at = index(block.x, block.y);
        int count = block.width >> 2;
        for (int row = block.height >> 2; row > 0; row--, at += stride) {
            Arrays.fill(mvs, at, at + count, motion.mvs);
            Arrays.fill(refs, at, at + count, (short) motion.refs);
        }
    }

    public void storeIntra(int x, int y, int size) {
        int at = index(x, y);
        for (int row = size >> 2; row > 0; row--, at += stride) {
            Arrays.fill(refs, at, at + (size >> 2), (short) 0);
        }
    }
}
