package org.mvd265.internal.core.analysis;

/** A plane at full, half, quarter and eighth size, held by the {@link Analyzer} that loaded it. */
public interface Pyramid {
    int LEVELS = 4;

    int width();

    int height();

    /** Returns the memory to the analyzer's pool. Call it once, after the last call that uses this pyramid. */
    void release();

    /** The width or height of a level: each is half the one below, rounded up to whole 8x8 blocks. */
    static int levelSize(int size, int level) {
        return (size + (8 << level) - 1) >> (3 + level) << 3;
    }

    /** Refuses what {@link Analyzer#load} cannot take. */
    static void checkPlane(byte[] samples, int width, int height) {
        if (width <= 0 || height <= 0 || ((width | height) & 7) != 0 || samples.length < (long) width * height) {
            throw new IllegalArgumentException(
                    samples.length + " samples are no plane of " + width + "x" + height + " in whole 8x8 blocks");
        }
    }

    /** Refuses a second plane or a result that is not of this size. */
    default void checkSize(int width, int height) {
        if (width != width() || height != height()) {
            throw new IllegalArgumentException(
                    "size " + width + "x" + height + " differs from " + width() + "x" + height());
        }
    }
}
