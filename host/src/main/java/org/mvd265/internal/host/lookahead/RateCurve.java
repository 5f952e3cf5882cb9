package org.mvd265.internal.host.lookahead;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * About how many bits an access unit takes at any QP. A block takes about as many as the cube root of 1 + e exceeds 1,
 * where e is its squared error beside its quantiser step. So a clean picture stays cheap at the lowest QP, and noise
 * costs nothing until the step comes down to it.
 */
public final class RateCurve {
    /** The bins of a histogram of e, two to each doubling. */
    static final int BINS = 80;

    private static final int BIN_OF_ONE = 48;

    /** The curve is tabulated so many bins to either side of the QP that it was found at. */
    private static final int REACH = 40;

    /** In theory e halves every 3 QP steps. But a coarser reference also predicts less well. */
    private static final double QP_PER_BIN = 1.75;

    private static final double SCALE = 165;

    /** What a skipped block takes, and a slice's header. */
    private static final double BLOCK_BITS = 0.14;

    private static final double PICTURE_BITS = 96;

    private static final double[] BLOCK_CURVE = IntStream.range(0, BINS + 2 * REACH)
            .mapToDouble(i -> SCALE * (StrictMath.cbrt(1 + StrictMath.pow(2, (i - REACH - BIN_OF_ONE + 0.5) / 2)) - 1))
            .toArray();

    /** The bits that no QP saves. */
    public final double fixedBits;

    private final double qp;

    /** By rising QP. */
    private final double[] bits = new double[2 * REACH + 1];

    /** Of pictures that were weighed at this QP. */
    RateCurve(List<SourcePicture> views, double qp) {
        this.qp = qp;
        fixedBits = views.size() * (PICTURE_BITS + BLOCK_BITS * views.get(0).importance.length);
        int[] counts = new int[BINS];
        views.forEach(view -> Arrays.setAll(counts, bin -> counts[bin] + view.errorCounts[bin]));
        for (int step = 0; step < bits.length; step++) {
            // The lowest bin holds the blocks with no error.
            for (int bin = 1; bin < BINS; bin++) {
                bits[step] += counts[bin] * BLOCK_CURVE[bin + 2 * REACH - step];
            }
        }
    }

    /** From the exponent and the first digit of a float. */
    static int bin(double e) {
        return Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits((float) e) >> 22) - 2 * 127 + BIN_OF_ONE));
    }

    /** The bits beyond the fixed ones. */
    public double variableBits(double atQp) {
        double place = Math.max(0, Math.min(2 * REACH - 1, REACH + (atQp - qp) / QP_PER_BIN));
        int step = (int) place;
        return bits[step] + (place - step) * (bits[step + 1] - bits[step]);
    }
}
