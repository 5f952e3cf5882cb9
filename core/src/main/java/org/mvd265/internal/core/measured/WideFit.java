package org.mvd265.internal.core.measured;

import java.util.Arrays;

/** Predicts each sample of a row by the plane that best fits a wide window above it, in which noise averages out. */
final class WideFit {
    /** By column, for the row that was last fitted. */
    final long[] predictions;

    /** The window's rows, and its columns to each side. */
    private final int reach;
    /** Each column's line, continued to the row and not yet divided, with a margin at each end. */
    private final long[] columns;

    WideFit(int width, int reach) {
        this.reach = reach;
        predictions = new long[width];
        columns = new long[width + 2 * reach];
    }

    /** For row {@code y} of a plane's values. */
    void fit(long[] values, SymbolPlane plane, int y) {
        int width = plane.width;
        Arrays.fill(columns, 0);
        for (int up = 1; up <= reach; up++) {
            long weight = 4L * reach + 2 - 6L * up;
            int start = plane.rowStart(Math.max(-1, y - up));
            for (int x = 0; x < width; x++) {
                columns[reach + x] += weight * values[start + x];
            }
        }
        // Mirrored through its ends, a slope goes on.
        int last = reach + width - 1;
        for (int i = 1; i <= reach; i++) {
            columns[reach - i] = 2 * columns[reach] - columns[Math.min(last, reach + i)];
            columns[last + i] = 2 * columns[last] - columns[Math.max(reach, last - i)];
        }
        long divisor = (long) reach * (reach - 1) * (2 * reach + 1);
        long sum = divisor / 2;
        for (int x = 0; x < 2 * reach; x++) {
            sum += columns[x];
        }
        for (int x = 0; x < width; x++) {
            sum += columns[x + 2 * reach];
            predictions[x] = Math.floorDiv(sum, divisor);
            sum -= columns[x];
        }
    }
}
