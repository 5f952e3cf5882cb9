package org.mvd265.internal.host.search.ctu;

import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;

/** The vectors that the encoder uses. Bounding their reach lets a picture start before its references are finished. */
public final class VectorLimits {
    /** How many CTU rows below its own a block may read in a reference. */
    public static final int ROWS_BELOW = 2;

    /** In quarter samples, leaving room for the interpolation filter. */
    private static final int MAX_Y = 4 * (ROWS_BELOW * 64 - 8);

    private static final int MAX_X = 4 * 2048;

    private VectorLimits() {}

    public static boolean allow(int mv, int mvShift) {
        return Math.abs(Mv.y(mv)) <= MAX_Y >> mvShift && Math.abs(Mv.x(mv)) <= MAX_X >> mvShift;
    }

    public static boolean allow(Motion motion, int mvShift) {
        return allow(motion.mv(0), mvShift) && allow(motion.mv(1), mvShift);
    }

    /** The nearest allowed vector on whole samples. */
    public static int nearestWhole(int mv) {
        return Mv.of(
                Math.max(-MAX_X, Math.min(MAX_X, (Mv.x(mv) + 2) & ~3)),
                Math.max(-MAX_Y, Math.min(MAX_Y, (Mv.y(mv) + 2) & ~3)));
    }
}
