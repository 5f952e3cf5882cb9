package org.mvd265.internal.core.render;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Reads a line of samples at a shift that depends on each sample's depth, by cubic convolution.
 *
 * <p>Every target sample has its own position and phase, which does not suit vectors. Instead four neighbouring
 * samples share a long, and so do four taps, so that one multiplication sums the four products in its top 16 bits. At
 * 10 bits that sum would overflow, so the upper 8 bits and the lower 2 are read in turn.
 */
final class LineSampler {
    static final int PHASE_BITS = 4;
    static final int PHASES = 1 << PHASE_BITS;
    static final int TAP_BITS = 6;

    /** The parameter of Keys' kernel. */
    private static final double SHARPNESS = -0.75;

    /** Half a unit of the top lane, which cancels any borrow by the lanes below. */
    private static final long BORROW = 1L << 47;

    private static final VarHandle FOUR_SAMPLES =
            MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long[] PACKED_TAPS = new long[PHASES];
    private static final int TAPS = 4;

    static {
        for (int phase = 0; phase < PHASES; phase++) {
            int[] taps = taps(phase);
            PACKED_TAPS[phase] = ((long) taps[0] << 48) + ((long) taps[2] << 32) + ((long) taps[1] << 16) + taps[3];
        }
    }

    private final int length;
    private final int margin;

    /** The line, with its edge samples repeated as far as the shifts reach. */
    private final byte[] line;

    /** By depth value: where in {@link #line} the taps of sample 0 start. */
    private final int[] starts = new int[256];

    private final long[] tapsByDepth = new long[256];
    private final int[] lowerBits;
    private int reach;

    LineSampler(int length) {
        this.length = length;
        margin = length + TAPS;
        line = new byte[length + 2 * margin];
        lowerBits = new int[length];
    }

    /** The weights of samples x - 1 to x + 2. */
    static int[] taps(int phase) {
        int[] taps = new int[TAPS];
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

    /** Takes each depth value's shift to the right in phases, which is at most the line's length. */
    void aim(IntUnaryOperator shiftOfDepth) {
        reach = 0;
        for (int depth = 0; depth < starts.length; depth++) {
            int position = -shiftOfDepth.applyAsInt(depth);
            starts[depth] = margin - 1 + (position >> PHASE_BITS);
            tapsByDepth[depth] = PACKED_TAPS[position & (PHASES - 1)];
            reach = Math.max(reach, Math.abs(position >> PHASE_BITS) + TAPS);
        }
    }

    /** Samples line {@code y} of a plane. The results are not clipped. */
    void sample(byte[] plane, int y, int[] depths, int[] into) {
        System.arraycopy(plane, y * length, line, margin, length);
        convolve(depths, into, TAP_BITS);
    }

    /** The same with 10 bits. */
    void sample(short[] plane, int y, int[] depths, int[] into) {
        take(plane, y, 2, 0xff);
        convolve(depths, into, 0);
        take(plane, y, 0, 3);
        convolve(depths, lowerBits, 0);
        for (int x = 0; x < length; x++) {
            into[x] = (4 * into[x] + lowerBits[x] + (1 << TAP_BITS >> 1)) >> TAP_BITS;
        }
    }

    private void take(short[] plane, int y, int shift, int mask) {
        for (int x = 0; x < length; x++) {
            line[margin + x] = (byte) (plane[y * length + x] >> shift & mask);
        }
    }

    /** Rounds away {@code shift} bits of each sum. */
    private void convolve(int[] depths, int[] into, int shift) {
        long rounding = (1L << shift >> 1 << 48) + BORROW;
        Arrays.fill(line, margin - reach, margin, line[margin]);
        Arrays.fill(line, margin + length, margin + length + reach, line[margin + length - 1]);
        for (int x = 0; x < length; x++) {
            int depth = depths[x];
            long bytes = (int) FOUR_SAMPLES.get(line, starts[depth] + x) & 0xffffffffL;
            // From the low end up: samples 0, 2, 1 and 3.
            long lanes = (bytes | bytes << 24) & 0x00ff_00ff_00ff_00ffL;
            into[x] = (int) ((lanes * tapsByDepth[depth] + rounding) >> (48 + shift));
        }
    }
}
