package org.mvd265.internal.core.roi;

import java.util.Arrays;

/** The depth value at which the region of interest begins. */
public final class RoiThreshold {
    /** Shares of the picture are counted in these, so that both a third and whole percentages are exact. */
    public static final int PARTS = 300;

    private RoiThreshold() {}

    /** The value at which the cumulative histogram, counted from far, reaches this many {@link #PARTS}. */
    public static int of(int[] histogram, int parts) {
        long total = Arrays.stream(histogram).sum();
        int value = 0;
        for (long count = histogram[0]; PARTS * count < parts * total; count += histogram[value]) {
            value++;
        }
        return value;
    }
}
