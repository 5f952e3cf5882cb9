package org.mvd265.internal.core.proposal;

/** The order in which the blocks of a picture are coded. */
final class CodingOrder {
    private CodingOrder() {}

    /** Whether the sample (x, y) is in the picture, and coded before the block that starts at (left, top). */
    static boolean precedes(int x, int y, int left, int top, int width, int height) {
        return x >= 0 && y >= 0 && x < width && y < height && rank(x, y) < rank(left, top);
    }

    private static int rank(int x, int y) {
        return (y >> 6) << 20 | (x >> 6) << 8 | spread(y >> 2 & 15) << 1 | spread(x >> 2 & 15);
    }

    /** Puts a zero between each two of four bits. */
    private static int spread(int bits) {
        int pairs = (bits | bits << 2) & 0x33;
        return (pairs | pairs << 1) & 0x55;
    }
}
