package org.mvd265.internal.core.inter;

import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.FilterKernels;
import org.mvd265.internal.core.dsp.Taps;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;

/** Fractional sample interpolation of one component. */
public final class Interpolator {
    private final Dsp dsp;
    private final Plane rows = new Plane(64, 64 + 7, 0);

    public Interpolator(Dsp dsp) {
        this.dsp = dsp;
    }

    /** Whether a vector points at whole samples of a component. */
    public static boolean isWhole(int mv, int cIdx) {
        return (mv & (cIdx == 0 ? 0x30003 : 0x70007)) == 0;
    }

    /** The whole-sample position that a vector points at. Beyond the margin all blocks are alike, so it is clamped. */
    public static int position(Plane reference, int cIdx, Block area, int mv) {
        int shift = Canvas.subsampling(cIdx);
        int x = (area.x >> shift) + (Mv.x(mv) >> (2 + shift));
        int y = (area.y >> shift) + (Mv.y(mv) >> (2 + shift));
        return reference.index(
                Math.max(-(area.width >> shift) - 4, Math.min(reference.width + 3, x)),
                Math.max(-(area.height >> shift) - 4, Math.min(reference.height + 3, y)));
    }

    /** Writes intermediate samples to index 0 of the target, perhaps up to a width that is a multiple of 8. */
    public void interpolate(Plane reference, int cIdx, Block area, int mv, Plane target) {
        boolean chroma = cIdx != 0;
        int mask = chroma ? 7 : 3;
        filter(reference, cIdx, area, mv, Taps.of(chroma, Mv.x(mv) & mask), Taps.of(chroma, Mv.y(mv) & mask), target);
    }

    /** As {@link #interpolate}, with the two-tap filter of advanced residual prediction. */
    public void bilinear(Plane reference, int cIdx, Block area, int mv, Plane target) {
        int toEighths = cIdx == 0 ? 2 : 1;
        Taps horizontal = Taps.bilinear(Mv.x(mv) * toEighths & 7);
        filter(reference, cIdx, area, mv, horizontal, Taps.bilinear(Mv.y(mv) * toEighths & 7), target);
    }

    private void filter(Plane reference, int cIdx, Block area, int mv, Taps horizontal, Taps vertical, Plane target) {
        int shift = Canvas.subsampling(cIdx);
        int width = dsp.padded(area.width >> shift);
        int height = area.height >> shift;
        int xFrac = Mv.x(mv) & ((4 << shift) - 1);
        int yFrac = Mv.y(mv) & ((4 << shift) - 1);
        int before = horizontal.before();
        int at = position(reference, cIdx, area, mv);
        int above = before * reference.stride;
        FilterKernels kernels = dsp.filters(width);
        if (xFrac == 0 && yFrac == 0) {
            dsp.samples(width).lift(reference, at, target, 0, width, height);
        } else if (yFrac == 0) {
            kernels.horizontal(reference, at - before, horizontal, target, width, height);
        } else if (xFrac == 0) {
            kernels.vertical(reference, at - above, vertical, target, width, height);
        } else {
            int rowCount = height + 2 * before + 1;
            kernels.horizontal(reference, at - above - before, horizontal, rows, width, rowCount);
            kernels.verticalAgain(rows, 0, vertical, target, width, height);
        }
    }
}
