package org.mvd265.internal.core.roi;

import java.util.Arrays;
import org.mvd265.api.media.Camera;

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

    /** The same distance on the depth scale of another camera; from 0 to 256. */
    public static int convert(int threshold, Camera from, Camera to) {
        double inverseZ = threshold / 255.0 * (1 / from.zNear() - 1 / from.zFar()) + 1 / from.zFar();
        double value = 255 * (inverseZ - 1 / to.zFar()) / (1 / to.zNear() - 1 / to.zFar());
        return (int) Math.max(0, Math.min(256, Math.round(value)));
    }
}
