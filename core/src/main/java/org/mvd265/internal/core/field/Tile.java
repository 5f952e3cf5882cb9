package org.mvd265.internal.core.field;

/**
 * Numbers the 85 square blocks of a 64x64 tile, smallest first.
 *
 * <p>The 8x8 blocks go by bands of 16 rows, column by column, which is how they fall into vector lanes; so blocks
 * {@code 4n} to {@code 4n + 3} make up the 16x16 block {@code n}. The larger blocks are in raster order.
 */
public final class Tile {
    public static final int SIZE = 64;
    public static final int FIRST_16 = 64;
    public static final int FIRST_32 = 80;
    public static final int ROOT = 84;
    public static final int BLOCKS = 85;

    private Tile() {}

    /** How many tiles cover a width or height. */
    public static int count(int size) {
        return (size + SIZE - 1) >> 6;
    }

    /** The block of a size that holds the sample (x, y) of the picture, within its tile. */
    public static int block(int log2Size, int x, int y) {
        int column = (x & 63) >> log2Size;
        int row = (y & 63) >> log2Size;
        return switch (log2Size) {
            case 3 -> (row >> 1) * 16 + column * 2 + (row & 1);
            case 4 -> FIRST_16 + row * 4 + column;
            case 5 -> FIRST_32 + row * 2 + column;
            case 6 -> ROOT;
            default -> throw new IllegalArgumentException("no blocks of size 2^" + log2Size);
        };
    }

    /** The place of a block in an array that holds all tiles of a picture in raster order. */
    public static int index(int tileColumns, int log2Size, int x, int y) {
        return ((y >> 6) * tileColumns + (x >> 6)) * BLOCKS + block(log2Size, x, y);
    }

    public static int log2Size(int block) {
        return block < FIRST_16 ? 3 : block < FIRST_32 ? 4 : block < ROOT ? 5 : 6;
    }

    /** The block's left edge within the tile. */
    public static int x(int block) {
        return block < FIRST_16 ? (block & 14) * 4 : block < FIRST_32 ? (block & 3) * 16 : (block & 1) * 32;
    }

    /** The block's top edge within the tile. */
    public static int y(int block) {
        if (block < FIRST_16) {
            return (block & 48) + (block & 1) * 8;
        }
        return block < FIRST_32 ? (block & 12) * 4 : (block & 2) * 16;
    }

    /** The next larger block around any block but the root. */
    public static int parent(int block) {
        return block(log2Size(block) + 1, x(block), y(block));
    }
}
