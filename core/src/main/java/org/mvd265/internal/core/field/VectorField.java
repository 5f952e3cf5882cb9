package org.mvd265.internal.core.field;

/**
 * The reusable result of a search: a vector and its SAD for every block from 8x8 to 64x64.
 *
 * <p>A block that crosses the picture's edge has the SAD of its part inside.
 */
public final class VectorField {
    public final int width;
    public final int height;

    /** For back ends, which fill it as {@link Tile#index} says. */
    public final int[] vectors;

    /** For back ends, as {@link #vectors}. */
    public final int[] sads;

    private final int tileColumns;

    public VectorField(int width, int height) {
        this.width = width;
        this.height = height;
        tileColumns = Tile.count(width);
        vectors = new int[tileColumns * Tile.count(height) * Tile.BLOCKS];
        sads = new int[vectors.length];
    }

    /** The vector, in whole samples and packed as {@code Mv}, of the block that holds the sample (x, y). */
    public int mv(int log2Size, int x, int y) {
        return vectors[Tile.index(tileColumns, log2Size, x, y)];
    }

    /** The sum of absolute differences that goes with {@link #mv}. */
    public int sad(int log2Size, int x, int y) {
        return sads[Tile.index(tileColumns, log2Size, x, y)];
    }
}
