package org.mvd265.internal.gpu.opencl;

import org.jocl.cl_mem;
import org.mvd265.internal.core.analysis.Pyramid;
import org.mvd265.internal.core.memory.Pool;

/** A pyramid in the device's memory. */
final class DevicePyramid implements Pyramid {
    /** The repeated samples at each end of a row. */
    static final int MARGIN = 16;

    final cl_mem[] levels = new cl_mem[LEVELS];
    private final int width;
    private final int height;
    private final Pool<DevicePyramid> pool;

    DevicePyramid(Context context, int width, int height, Pool<DevicePyramid> pool) {
        this.width = width;
        this.height = height;
        this.pool = pool;
        for (int level = 0; level < LEVELS; level++) {
            long stride = Pyramid.levelSize(width, level) + 2 * MARGIN;
            levels[level] = context.buffer(stride * Pyramid.levelSize(height, level));
        }
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public void release() {
        pool.give(this);
    }
}
