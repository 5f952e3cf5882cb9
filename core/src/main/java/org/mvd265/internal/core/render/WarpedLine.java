package org.mvd265.internal.core.render;

import java.util.Arrays;
import org.mvd265.api.media.Frame;

/**
 * One line of a source view as seen from the viewpoint.
 *
 * <p>Only depth is warped forwards, to whole samples. Colour is then fetched backwards, between samples.
 */
final class WarpedLine {
    static final int FULL_TRUST = 4;

    /** A step in disparity of two samples or more is an object's outline. */
    private static final int OUTLINE = 2;

    /** A gap no wider than this is a stretched surface, not uncovered background. */
    private static final int WIDEST_CRACK = 2;

    private static final int NOTHING = -1;

    /** Per target sample: its depth value in the source view. */
    final int[] depths;

    /** Per target sample: 0 in a hole, rising to {@link #FULL_TRUST} over the background beside it. */
    final byte[] trust;

    /** By depth value: {@link Viewpoint#nearness}. */
    final int[] nearness = new int[256];

    private final int[] shifts = new int[256];
    private final int[] wholeShifts = new int[256];
    private final int width;
    private final LineSampler sampler;

    /** {@link #OUTLINE} in depth values. */
    private int outlineStep;

    WarpedLine(int width) {
        this.width = width;
        depths = new int[width];
        trust = new byte[width];
        sampler = new LineSampler(width);
    }

    void aim(Viewpoint viewpoint, SourceView view) {
        for (int depth = 0; depth < shifts.length; depth++) {
            double shift = Math.max(-width, Math.min(width, viewpoint.shift(view, depth)));
            shifts[depth] = (int) Math.round(shift * LineSampler.PHASES);
            wholeShifts[depth] = (int) Math.round(shift);
            nearness[depth] = viewpoint.nearness(view, depth);
        }
        double range = Math.abs(viewpoint.shift(view, 255) - viewpoint.shift(view, 0));
        outlineStep = (int) Math.min(256, Math.ceil(OUTLINE * 255 / range));
    }

    void warp(Frame depthMap, int y) {
        Arrays.fill(depths, NOTHING);
        Arrays.fill(trust, (byte) FULL_TRUST);
        project(depthMap.plane(0), y * width);
        for (int x = nextGap(0); x < width; x = nextGap(x)) {
            x = closeGap(x);
        }
    }

    /** Fetches the colour of the warped line. {@code y} is in the plane's own lines. */
    void sample(Frame texture, int cIdx, int y, int[] into) {
        int shift = cIdx == 0 ? 0 : 1;
        int length = width >> shift;
        sampler.load(texture.plane(cIdx), y * length, length);
        for (int x = 0; x < length; x++) {
            into[x] = sampler.at((x << LineSampler.PHASE_BITS) - (shifts[depths[x << shift]] >> shift));
        }
    }

    /** The sample just outside an outline has some of the object's colour, so it moves with the object. */
    private void project(byte[] plane, int start) {
        int own = plane[start] & 0xff;
        int before = own;
        for (int x = 0; x < width; x++) {
            int after = x + 1 < width ? plane[start + x + 1] & 0xff : own;
            int nearest = Math.max(before, after);
            int depth = nearest - own >= outlineStep ? nearest : own;
            int target = x + wholeShifts[depth];
            if (target >= 0 && target < width) {
                depths[target] = Math.max(depths[target], depth);
            }
            before = own;
            own = after;
        }
    }

    private int nextGap(int from) {
        int x = from;
        while (x < width && depths[x] != NOTHING) {
            x++;
        }
        return x;
    }

    /** Returns where the gap ends. */
    private int closeGap(int from) {
        int to = from + 1;
        while (to < width && depths[to] == NOTHING) {
            to++;
        }
        int before = from > 0 ? depths[from - 1] : NOTHING;
        int after = to < width ? depths[to] : NOTHING;
        boolean crack = to - from <= WIDEST_CRACK && before != NOTHING && after != NOTHING;
        for (int x = from; x < to; x++) {
            depths[x] = crack ? (before + after + 1) >> 1 : 0;
            trust[x] = (byte) (crack ? FULL_TRUST : 0);
        }
        if (!crack) {
            boolean backgroundBefore = after == NOTHING || (before != NOTHING && before <= after);
            distrust(backgroundBefore ? from - 1 : to, backgroundBefore ? -1 : 1);
        }
        return to;
    }

    private void distrust(int from, int step) {
        for (int level = 1, x = from; level < FULL_TRUST && x >= 0 && x < width; level++, x += step) {
            trust[x] = (byte) Math.min(trust[x], level);
        }
    }
}
