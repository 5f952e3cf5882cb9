package org.mvd265.internal.core.roi;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.media.Frame;

/**
 * Chooses the depth at which the region of interest begins from the pictures of one view, and keeps it steady: what
 * changes sides is seen to flicker, and must be coded anew.
 */
public final class SceneThreshold {
    /** Bits are estimated at every third sample both ways, which no block grid of an earlier coding lines up with. */
    private static final int STEP = 3;

    /** A picture whose depth is further than this from what is remembered, in depth values, starts a new scene. */
    private static final double CUT_DISTANCE = 12;

    /** The threshold stays unless a better one would class more than this share of the picture differently. */
    private static final double SLACK = 0.03;

    private byte[] previous = new byte[0];
    private @Nullable DepthProfile scene;
    private int threshold;

    /** Takes the next picture with the histogram of its depth, and returns its lowest near value. */
    public int next(Frame texture, Frame depth, int[] histogram) {
        DepthProfile picture = new DepthProfile(histogram, activity(texture, depth));
        if (scene == null || scene.distance(picture) > CUT_DISTANCE) {
            scene = picture;
            threshold = scene.threshold();
        } else {
            scene.follow(picture);
            int wanted = scene.threshold();
            if (scene.shareBetween(threshold, wanted) > SLACK) {
                threshold += Integer.signum(wanted - threshold);
            }
        }
        return threshold;
    }

    /** By depth value: how much luma differs from its neighbours and from the picture before, which stands for bits. */
    private long[] activity(Frame texture, Frame depth) {
        int width = texture.width();
        byte[] luma = texture.plane(0);
        byte[] values = depth.plane(0);
        if (previous.length != luma.length) {
            previous = luma.clone();
        }
        long[] sums = new long[256];
        for (int line = width; line < luma.length; line += STEP * width) {
            for (int at = line + 1; at < line + width; at += STEP) {
                int sample = luma[at] & 0xff;
                // The 1 gives a blank picture bits in proportion to its area.
                sums[values[at] & 0xff] += 1
                        + Math.abs(sample - (luma[at - 1] & 0xff))
                        + Math.abs(sample - (luma[at - width] & 0xff))
                        + Math.abs(sample - (previous[at] & 0xff));
                previous[at] = luma[at];
            }
        }
        return sums;
    }
}
