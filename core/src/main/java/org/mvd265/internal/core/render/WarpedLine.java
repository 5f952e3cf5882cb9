package org.mvd265.internal.core.render;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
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

    private static final int NEARNESS_BITS = 8;
    private static final int NOTHING = -1;

    /** Per target sample: its depth value in the source view. */
    final int[] depths;

    /** Per target sample: 0 in a hole, rising to {@link #FULL_TRUST} over the background beside it. */
    final byte[] trust;

    private final int[] chromaDepths;
    private final int[] wholeShifts = new int[256];
    private final int width;
    private final LineSampler luma;
    private final LineSampler chroma;

    /** {@link Viewpoint#nearness} as a line, with {@link #NEARNESS_BITS} fractional bits. */
    private int nearnessScale;

    private int nearnessOffset;

    /** {@link #OUTLINE} in depth values. */
    private int outlineStep;

    WarpedLine(int width) {
        this.width = width;
        depths = new int[width];
        trust = new byte[width];
        chromaDepths = new int[width / 2];
        luma = new LineSampler(width);
        chroma = new LineSampler(width / 2);
    }

    void aim(Viewpoint viewpoint, SourceView view) {
        IntToDoubleFunction shift = depth -> Math.max(-width, Math.min(width, viewpoint.shift(view, depth)));
        Arrays.setAll(wholeShifts, depth -> (int) Math.round(shift.applyAsDouble(depth)));
        luma.aim(depth -> (int) Math.round(shift.applyAsDouble(depth) * LineSampler.PHASES));
        chroma.aim(depth -> (int) Math.round(shift.applyAsDouble(depth) * LineSampler.PHASES / 2));
        nearnessOffset = viewpoint.nearness(view, 0) << NEARNESS_BITS;
        nearnessScale = ((viewpoint.nearness(view, 255) << NEARNESS_BITS) - nearnessOffset) / 255;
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

    /** The depth at a target sample, on a scale that the two views share. */
    int nearness(int x) {
        return (depths[x] * nearnessScale + nearnessOffset) >> NEARNESS_BITS;
    }

    /** Fetches the colour of the warped line, Cb before Cr. {@code y} is in the plane's own lines. */
    void sample(Frame texture, int cIdx, int y, int[] into) {
        if (cIdx == 1) {
            for (int x = 0; x < chromaDepths.length; x++) {
                chromaDepths[x] = depths[2 * x];
            }
        }
        LineSampler sampler = cIdx == 0 ? luma : chroma;
        int[] shown = cIdx == 0 ? depths : chromaDepths;
        if (texture.bitDepth() == 8) {
            sampler.sample(texture.plane(cIdx), y, shown, into);
        } else {
            sampler.sample(texture.deepPlane(cIdx), y, shown, into);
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
