package org.mvd265.internal.core.picture;

import java.util.Arrays;

/** One colour component of a picture or of a scratch block, with a margin on every side. */
public final class Plane {
    /** Lets a kernel load a whole vector at the last sample. */
    private static final int SLACK = 64;

    public final short[] samples;
    public final int width;
    public final int height;
    public final int margin;
    public final int stride;
    private final int origin;

    public Plane(int width, int height, int margin) {
        this.width = width;
        this.height = height;
        this.margin = margin;
        stride = width + 2 * margin;
        origin = margin * stride + margin;
        samples = new short[stride * (height + 2 * margin) + SLACK];
    }

    public int index(int x, int y) {
        return origin + y * stride + x;
    }

    /** Repeats the edge samples of rows [from, to) into the margin, and above or below if they reach that edge. */
    public void extendBorders(int from, int to) {
        for (int y = from; y < to; y++) {
            int left = index(0, y);
            int right = left + width;
            Arrays.fill(samples, left - margin, left, samples[left]);
            Arrays.fill(samples, right, right + margin, samples[right - 1]);
        }
        if (from == 0) {
            repeatRow(0, -1);
        }
        if (to == height) {
            repeatRow(height - 1, 1);
        }
    }

    private void repeatRow(int y, int direction) {
        for (int i = 1; i <= margin; i++) {
            System.arraycopy(samples, index(-margin, y), samples, index(-margin, y + i * direction), stride);
        }
    }
}
