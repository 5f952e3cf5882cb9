package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.memory.Pool;

/** A pyramid on the heap. */
final class CpuPyramid implements Pyramid {
    private final Level[] levels = new Level[LEVELS];
    private final Pool<CpuPyramid> pool;

    CpuPyramid(int width, int height, Pool<CpuPyramid> pool) {
        this.pool = pool;
        for (int level = 0; level < LEVELS; level++) {
            levels[level] = new Level(Pyramid.levelSize(width, level), Pyramid.levelSize(height, level));
        }
    }

    void fill(byte[] samples) {
        levels[0].copy(samples);
        for (int level = 1; level < LEVELS; level++) {
            levels[level].halve(levels[level - 1]);
        }
    }

    Level level(int level) {
        return levels[level];
    }

    @Override
    public int width() {
        return levels[0].width;
    }

    @Override
    public int height() {
        return levels[0].height;
    }

    @Override
    public void release() {
        pool.give(this);
    }
}
