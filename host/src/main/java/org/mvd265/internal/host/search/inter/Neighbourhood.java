package org.mvd265.internal.host.search.inter;

import java.util.Arrays;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.dsp.FilterKernels;
import org.mvd265.internal.core.dsp.Taps;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;

/**
 * Interpolates one luma block at vectors around a centre. Vectors that differ only in height share their pass across,
 * which is half the work.
 */
@SuppressWarnings("NullAway.Init")
final class Neighbourhood {
    private static final int TAPS_BEFORE = 3;
    /** Seven for the taps, and one so that the fractions above and below the centre are both covered. */
    private static final int MORE_ROWS = 8;

    private static final int NONE = Integer.MIN_VALUE;

    private final Dsp dsp;
    private final Interpolator interpolator;
    /** By horizontal fraction: a pass across, and the horizontal component that it was made for. */
    private final Plane[] passes = new Plane[4];

    private final int[] components = new int[4];
    private Plane reference;
    private Block area;
    /** The upper of the two whole vertical components that the passes serve. */
    private int top;

    Neighbourhood(Dsp dsp) {
        this.dsp = dsp;
        interpolator = new Interpolator(dsp);
        Arrays.setAll(passes, i -> new Plane(64, 64 + MORE_ROWS, 0));
    }

    void centreOn(Plane plane, Block block, int mv) {
        reference = plane;
        area = block;
        top = (Mv.y(mv) - 2) >> 2;
        Arrays.fill(components, NONE);
    }

    /** For a block of its own, which leaves the centre where it is. */
    void interpolateAlone(Plane plane, Block block, int mv, Plane target) {
        interpolator.interpolate(plane, 0, block, mv, target);
    }

    /** As {@link Interpolator#interpolate}, for any vector. */
    void interpolate(int mv, Plane target) {
        int xFrac = Mv.x(mv) & 3;
        int yFrac = Mv.y(mv) & 3;
        int row = (Mv.y(mv) >> 2) - top;
        if (xFrac == 0 || yFrac == 0 || row >>> 1 != 0) {
            interpolator.interpolate(reference, 0, area, mv, target);
            return;
        }
        int width = dsp.padded(area.width);
        FilterKernels filters = dsp.filters(width);
        Plane pass = passes[xFrac];
        if (components[xFrac] != Mv.x(mv)) {
            components[xFrac] = Mv.x(mv);
            int at = Interpolator.position(reference, 0, area, Mv.of(Mv.x(mv), top << 2));
            int first = at - TAPS_BEFORE * (reference.stride + 1);
            filters.horizontal(reference, first, Taps.of(false, xFrac), pass, width, area.height + MORE_ROWS);
        }
        filters.verticalAgain(pass, row * pass.stride, Taps.of(false, yFrac), target, width, area.height);
    }
}
