package org.mvd265.internal.host.search.inter;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;

/**
 * The squared errors of one luma prediction, in cells of 8, 16 and 32 samples. A cell is measured when it is first
 * asked for, since most CTUs are never split.
 */
final class ErrorGrid {
    private static final int UNKNOWN = -1;
    private static final int LEAST_CELL = 8;

    /** The cells of the largest size, then of the next, and so on. */
    private final int[] cells = new int[4 + 16 + 64];

    private final Dsp dsp;
    private final Canvas source;
    private final Canvas prediction;

    ErrorGrid(Dsp dsp, Canvas source, Canvas prediction) {
        this.dsp = dsp;
        this.source = source;
        this.prediction = prediction;
    }

    /** Follows each change of the prediction or the source. */
    void clear() {
        Arrays.fill(cells, UNKNOWN);
    }

    /** Whether a block consists of cells. */
    static boolean covers(Block area) {
        return ((area.x | area.y | area.width | area.height) & (LEAST_CELL - 1)) == 0;
    }

    /** The error of a block that the grid {@link #covers}. */
    double of(Block area) {
        int size = Integer.lowestOneBit(area.width | area.height | 32);
        double sum = 0;
        for (int y = area.y; y < area.y + area.height; y += size) {
            for (int x = area.x; x < area.x + area.width; x += size) {
                sum += cell(x, y, size);
            }
        }
        return sum;
    }

    /** On the 8-bit scale, as all errors of the search are. */
    double cell(int x, int y, int size) {
        int log2Size = Integer.numberOfTrailingZeros(size);
        int perRow = 64 >> log2Size;
        int index = (perRow * perRow - 4) / 3 + ((y & 63) >> log2Size) * perRow + ((x & 63) >> log2Size);
        if (cells[index] == UNKNOWN) {
            int at = source.index(0, x, y);
            cells[index] = (int) dsp.measures(size).sse(source.planes[0], at, prediction.planes[0], at, size, size);
        }
        return dsp.squaredUnit * cells[index];
    }
}
