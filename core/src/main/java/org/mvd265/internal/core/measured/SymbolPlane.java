package org.mvd265.internal.core.measured;

import java.util.Arrays;

/** A depth map as integers that rise with its values, amid a margin of holes. */
final class SymbolPlane {
    static final int HOLE = Integer.MIN_VALUE;
    static final int MARGIN = 3;

    final int width;
    final int height;
    final int stride;
    final int[] symbols;

    /** All holes. */
    SymbolPlane(int width, int height) {
        this.width = width;
        this.height = height;
        stride = width + 2 * MARGIN;
        symbols = new int[stride * (height + 2 * MARGIN)];
        Arrays.fill(symbols, HOLE);
    }

    int rowStart(int y) {
        return (y + MARGIN) * stride + MARGIN;
    }
}
