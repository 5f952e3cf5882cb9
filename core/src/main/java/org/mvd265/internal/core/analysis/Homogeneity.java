package org.mvd265.internal.core.analysis;

import org.mvd265.internal.core.field.Tile;

/** The reusable motion homogeneity MH of each CTU, in 1/256 sample per picture. Uniform motion gives 0. */
public final class Homogeneity {
    public final int width;
    public final int height;

    /** For back ends: MH of each CTU in raster order. */
    public final int[] values;

    public Homogeneity(int width, int height) {
        this.width = width;
        this.height = height;
        values = new int[Tile.count(width) * Tile.count(height)];
    }

    /** MH of the CTU that holds the sample (x, y). */
    public int at(int x, int y) {
        return values[(y >> 6) * Tile.count(width) + (x >> 6)];
    }

    /** The picture's mean MH, rounded down. This adds up all CTUs, so ask once. */
    public int mean() {
        long sum = 0;
        for (int value : values) {
            sum += value;
        }
        return (int) (sum / values.length);
    }
}
