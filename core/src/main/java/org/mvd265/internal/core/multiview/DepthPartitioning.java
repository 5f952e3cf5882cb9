package org.mvd265.internal.core.multiview;

import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Disparity;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/**
 * Depth-based block partitioning: the other view's depth cuts a coding unit into near and far samples, and each kind
 * is predicted with the motion of one of its two prediction blocks.
 */
public final class DepthPartitioning {
    private static final int MIN_DEPTH_SPREAD = 10;

    private final InterPredictor plain;
    private final Canvas[] segments = {Canvas.scratch(), Canvas.scratch()};

    /** Per luma row, bit x is set for the samples of the second segment. */
    private final long[] rows = new long[64];

    private int depthSpread;

    public DepthPartitioning(InterPredictor plain) {
        this.plain = plain;
    }

    /** Whether the depth gives two clear segments. HTM's decoder stops at a coding unit where it does not. */
    public boolean isUsable(Slice slice, CodingUnit cu) {
        segment(slice, cu);
        int second = 0;
        for (int y = 0; y < cu.area.height; y++) {
            second += Long.bitCount(rows[y]);
        }
        int all = cu.area.width * cu.area.height;
        return depthSpread >= MIN_DEPTH_SPREAD && Math.min(second, all - second) > all >> 3;
    }

    public void predict(Slice slice, CodingUnit cu, int cIdx, Canvas target) {
        segment(slice, cu);
        plain.predict(slice, cIdx, cu.area, cu.units[0].motion, segments[0]);
        plain.predict(slice, cIdx, cu.area, cu.units[1].motion, segments[1]);
        int shift = Canvas.subsampling(cIdx);
        int size = cu.area.width >> shift;
        Plane joined = segments[0].planes[cIdx];
        short[] second = segments[1].planes[cIdx].samples;
        int at = segments[0].index(cIdx, cu.area.x, cu.area.y);
        for (int y = 0; y < size; y++) {
            for (int x = 0, i = at + y * joined.stride; x < size; x++, i++) {
                joined.samples[i] = isSecond(x, y, shift) ? second[i] : joined.samples[i];
            }
        }
        smooth(cu, cIdx, joined, at, target);
    }

    /** Copies the samples, with a low-pass filter across the border in the direction of the partitioning. */
    private void smooth(CodingUnit cu, int cIdx, Plane joined, int at, Canvas target) {
        int shift = Canvas.subsampling(cIdx);
        int last = (cu.area.width >> shift) - 1;
        int dx = cu.partMode.splitsWidth() ? 1 : 0;
        int dy = 1 - dx;
        Plane plane = target.planes[cIdx];
        int to = target.index(cIdx, cu.area.x, cu.area.y);
        for (int y = 0; y <= last; y++) {
            int y0 = Math.max(0, y - dy);
            int y1 = Math.min(last, y + dy);
            for (int x = 0; x <= last; x++) {
                int x0 = Math.max(0, x - dx);
                int x1 = Math.min(last, x + dx);
                int sample = joined.samples[at + y * joined.stride + x];
                if (isSecond(x0, y0, shift) != isSecond(x1, y1, shift)) {
                    int before = joined.samples[at + y0 * joined.stride + x0];
                    sample = (before + 2 * sample + joined.samples[at + y1 * joined.stride + x1]) >> 2;
                }
                plane.samples[to + y * plane.stride + x] = (short) sample;
            }
        }
    }

    private boolean isSecond(int x, int y, int shift) {
        return (rows[y << shift] >>> (x << shift) & 1) != 0;
    }

    private void segment(Slice slice, CodingUnit cu) {
        Plane depth = slice.others.views[cu.disparity.view].depthPlane();
        short[] samples = depth.samples;
        int last = cu.area.width - 1;
        int left = cu.area.x + Disparity.whole(Mv.x(cu.disparity.refined));
        int top = cu.area.y + Disparity.whole(Mv.y(cu.disparity.refined));
        int at =
                depth.index(Math.max(0, Math.min(depth.width - 1, left)), Math.max(0, Math.min(depth.height - 1, top)));
        int right = farCorner(left, last, depth.width);
        int below = farCorner(top, last, depth.height) * depth.stride;
        int a = samples[at];
        int b = samples[at + right];
        int c = samples[at + below];
        int d = samples[at + below + right];
        depthSpread = Math.max(Math.max(a, b), Math.max(c, d)) - Math.min(Math.min(a, b), Math.min(c, d));
        int threshold = (a + b + c + d) >> 2;
        for (int y = 0; y <= last; y++) {
            long row = 0;
            for (int x = 0; x <= last; x++) {
                row |= (samples[at + y * depth.stride + x] > threshold) != (a > threshold) ? 1L << x : 0;
            }
            rows[y] = row;
        }
    }

    /** The offset of a block's far corner. For a block wholly past the edge, HTM mirrors it back into the picture. */
    private static int farCorner(int start, int last, int length) {
        return Math.max(1 - length, Math.min(last, length - 1 - start));
    }
}
