package org.mvd265.internal.core.transform;

/** Scan orders of coefficients and of sub-blocks. A position is 8 * y + x. */
public final class Scan {
    public static final int DIAGONAL = 0;
    public static final int HORIZONTAL = 1;
    public static final int VERTICAL = 2;

    private static final int[][] ORDERS = new int[12][];
    private static final int[][] OFFSETS = new int[12][16];

    static {
        for (int scanIdx = 0; scanIdx < 3; scanIdx++) {
            for (int log2 = 0; log2 < 4; log2++) {
                ORDERS[4 * scanIdx + log2] = build(1 << log2, scanIdx);
            }
            for (int i = 0; i < 4 * 16; i++) {
                int position = order(2, scanIdx)[i % 16];
                OFFSETS[4 * scanIdx + i / 16][i % 16] = (position >> 3 << (i / 16 + 2)) + (position & 7);
            }
        }
    }

    private Scan() {}

    /** The positions of a square of 1 to 8 entries a side, in scan order. */
    public static int[] order(int log2Side, int scanIdx) {
        return ORDERS[4 * scanIdx + log2Side];
    }

    /** For each scan position of a sub-block, the coefficient's index less that of the sub-block's first. */
    public static int[] offsets(int log2TrafoSize, int scanIdx) {
        return OFFSETS[4 * scanIdx + log2TrafoSize - 2];
    }

    /** The index of a sub-block's first coefficient. */
    public static int start(int subBlock, int log2TrafoSize) {
        return (subBlock >> 3 << (log2TrafoSize + 2)) + ((subBlock & 7) << 2);
    }

    /** The scanIdx of an intra block, whose size is in samples of its own component. */
    public static int forIntra(int predModeIntra, int log2Size, int cIdx) {
        if (log2Size > (cIdx == 0 ? 3 : 2)) {
            return DIAGONAL;
        }
        if (predModeIntra >= 6 && predModeIntra <= 14) {
            return VERTICAL;
        }
        return predModeIntra >= 22 && predModeIntra <= 30 ? HORIZONTAL : DIAGONAL;
    }

    private static int[] build(int side, int scanIdx) {
        int[] order = new int[side * side];
        if (scanIdx != DIAGONAL) {
            for (int i = 0; i < order.length; i++) {
                order[i] = scanIdx == HORIZONTAL ? i / side * 8 + i % side : i % side * 8 + i / side;
            }
            return order;
        }
        int count = 0;
        for (int sum = 0; sum < 2 * side - 1; sum++) {
            for (int y = Math.min(sum, side - 1); y >= 0 && sum - y < side; y--) {
                order[count++] = 8 * y + sum - y;
            }
        }
        return order;
    }
}
