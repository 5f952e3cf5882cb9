package org.mvd265.internal.workflow.depth;

import java.util.ArrayList;
import java.util.List;

/** Counts floats of any size in bins of about one part in 2000, which keeps integers up to 4096 apart. */
final class ValueHistogram {
    private static final int DROPPED_BITS = 12;

    private final long[] counts = new long[1 << Integer.SIZE - DROPPED_BITS];
    private long total;
    private float least = Float.POSITIVE_INFINITY;
    private float largest = Float.NEGATIVE_INFINITY;

    /** Takes no NaN. */
    void add(float value) {
        int bits = Float.floatToRawIntBits(value);
        // Negative floats rise as their bits fall.
        counts[(bits ^ (bits >> 31 | Integer.MIN_VALUE)) >>> DROPPED_BITS]++;
        total++;
        least = value < least ? value : least;
        largest = value > largest ? value : largest;
    }

    long total() {
        return total;
    }

    /** The least value, the largest, and those that cut the rest into so many equal parts. None if it is empty. */
    List<Float> quantiles(int parts) {
        List<Float> quantiles = new ArrayList<>();
        long seen = 0;
        for (int bin = 0; seen < total; bin++) {
            seen += counts[bin];
            while (seen > 0 && quantiles.size() < parts && seen * parts >= total * quantiles.size()) {
                int key = bin << DROPPED_BITS;
                float edge = Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
                quantiles.add(Math.max(least, Math.min(largest, edge)));
            }
        }
        if (total > 0) {
            quantiles.set(0, least);
            quantiles.add(largest);
        }
        return List.copyOf(quantiles);
    }
}
