package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.field.Tile;

/** The reusable SADs of each 16x16 block under the predictions that the lookahead weighs. */
public final class LookaheadCosts {
    /** The places of a block's costs; 0 and 1 are those of the references. */
    public static final int BOTH = 2;

    public static final int INTRA = 3;
    public static final int KINDS = 4;

    /** The cost of a prediction whose reference is missing. */
    public static final int NONE = 1 << 20;

    public final int width;
    public final int height;

    /** For back ends: by tile, then by block in raster order. */
    public final int[] values;

    public LookaheadCosts(int width, int height) {
        this.width = width;
        this.height = height;
        values = new int[Tile.count(width) * Tile.count(height) * 16 * KINDS];
    }

    /** One cost of the block that holds the sample (x, y). */
    public int sad(int kind, int x, int y) {
        return values[at(x, y) + kind];
    }

    int at(int x, int y) {
        return (((y >> 6) * Tile.count(width) + (x >> 6)) * 16 + (y >> 4 & 3) * 4 + (x >> 4 & 3)) * KINDS;
    }
}
