package org.mvd265.internal.core.render;

/**
 * Reads a line of 8-bit samples between its samples, by cubic convolution.
 *
 * <p>Every target sample has its own position and phase, which does not suit vectors. Instead four neighbouring
 * samples share a long, and so do four taps, so that one multiplication sums the four products in its top 16 bits.
 */
final class LineSampler {
    static final int PHASE_BITS = 4;
    static final int PHASES = 1 << PHASE_BITS;
    static final int TAP_BITS = 6;

    /** The parameter of Keys' kernel. */
    private static final double SHARPNESS = -0.75;

    /** Half a sample value, and half a unit of the top lane, which cancels any borrow by the lanes below. */
    private static final long ROUNDING = (1L << (48 + TAP_BITS - 1)) + (1L << 47);

    private static final long[] PACKED_TAPS = new long[PHASES];

    static {
        for (int phase = 0; phase < PHASES; phase++) {
            for (int tap : taps(phase)) {
                PACKED_TAPS[phase] = (PACKED_TAPS[phase] << 16) + tap;
            }
        }
    }

    /** At x: samples x - 1 to x + 2, from the low end up. */
    private final long[] windows;

    private int lastPosition;

    LineSampler(int capacity) {
        windows = new long[capacity];
    }

    /** The weights of samples x - 1 to x + 2. */
    static int[] taps(int phase) {
        int[] taps = new int[4];
        int missing = 1 << TAP_BITS;
        for (int k = 0; k < taps.length; k++) {
            double t = Math.abs(k - 1 - (double) phase / PHASES);
            double weight = t <= 1
                    ? ((SHARPNESS + 2) * t - SHARPNESS - 3) * t * t + 1
                    : SHARPNESS * (((t - 5) * t + 8) * t - 4);
            taps[k] = (int) Math.round(weight * (1 << TAP_BITS));
            missing -= taps[k];
        }
        taps[phase < PHASES / 2 ? 1 : 2] += missing;
        return taps;
    }

    void load(byte[] plane, int start, int length) {
        int last = length - 1;
        long window =
                (plane[start] & 0xffL) * 0x0000_0001_0001_0000L | (plane[start + Math.min(1, last)] & 0xffL) << 48;
        int x = 0;
        for (; x < last - 1; x++) {
            window = window >>> 16 | (plane[start + x + 2] & 0xffL) << 48;
            windows[x] = window;
        }
        for (; x < length; x++) {
            window = window >>> 16 | (plane[start + last] & 0xffL) << 48;
            windows[x] = window;
        }
        lastPosition = last << PHASE_BITS;
    }

    /** The value at a position given in phases. It is not clipped to 8 bits. */
    int at(int position) {
        int inside = position < 0 || position > lastPosition ? Math.max(0, Math.min(lastPosition, position)) : position;
        return (int)
                ((windows[inside >> PHASE_BITS] * PACKED_TAPS[inside & (PHASES - 1)] + ROUNDING) >> (48 + TAP_BITS));
    }
}
