package org.mvd265.internal.core.cabac;

import org.mvd265.internal.core.bitstream.BitstreamException;

/** The arithmetic decoder. It reads ahead, and past the end of its data it reads zeros. */
public final class CabacReader {
    private static final int RANGE_BITS = 9;

    /** The most bits that one call consumes. */
    private static final int MAX_STEP = 16;

    public final Contexts contexts = new Contexts();
    private byte[] data = new byte[0];
    private int next;
    private int range;

    /** ivlOffset, followed by {@link #spare} bits that were read ahead. */
    private long value;

    private int spare;

    /** Starts the arithmetic decoding at a byte; the contexts stay as they are. */
    public void start(byte[] bytes, int from) {
        data = bytes;
        next = from;
        range = 510;
        value = 0;
        spare = -RANGE_BITS;
        refill();
        BitstreamException.check(value >> spare < range, "the slice data starts with an invalid code");
    }

    public byte[] data() {
        return data;
    }

    /** After a terminating bin of 1, the first byte that follows the arithmetic code. */
    public int bytePosition() {
        return next - (spare >> 3);
    }

    public int bin(int ctx) {
        int state = contexts.states[ctx];
        int rangeLps = Contexts.rangeLps(state, range);
        int bin = state & 1;
        range -= rangeLps;
        long scaledRange = (long) range << spare;
        if (value >= scaledRange) {
            value -= scaledRange;
            range = rangeLps;
            bin ^= 1;
        }
        contexts.update(ctx, bin);
        renormalize();
        return bin;
    }

    public boolean flag(int ctx) {
        return bin(ctx) != 0;
    }

    public boolean terminate() {
        range -= 2;
        if (value >= (long) range << spare) {
            return true;
        }
        renormalize();
        return false;
    }

    /** Up to 16 bypass bins, the most significant first. */
    public int bypass(int count) {
        int bins = 0;
        for (int i = 0; i < count; i++) {
            long scaledRange = (long) range << --spare;
            long one = (scaledRange - 1 - value) >> 63;
            value -= scaledRange & one;
            bins = 2 * bins - (int) one;
        }
        if (spare < MAX_STEP) {
            refill();
        }
        return bins;
    }

    /** A truncated unary code in bypass bins. */
    public int truncatedUnary(int max) {
        int ones = 0;
        while (ones < max && bypass(1) != 0) {
            ones++;
        }
        return ones;
    }

    /** A k-th order Exp-Golomb code in bypass bins. */
    public int expGolomb(int k) {
        int length = k + truncatedUnary(MAX_STEP + 1 - k);
        BitstreamException.check(length <= MAX_STEP, "a value in the slice data is out of range");
        return (1 << length) - (1 << k) + bypass(length);
    }

    /** Applies a bypass-coded sign to a magnitude, unless that is zero. */
    public int signed(int magnitude) {
        return magnitude != 0 && bypass(1) != 0 ? -magnitude : magnitude;
    }

    private void renormalize() {
        int shift = Integer.numberOfLeadingZeros(range) - (Integer.SIZE - RANGE_BITS);
        range <<= shift;
        spare -= shift;
        if (spare < MAX_STEP) {
            refill();
        }
    }

    private void refill() {
        for (int end = next + 4; next < end; next++) {
            value = value << 8 | (next < data.length ? data[next] & 0xff : 0);
        }
        spare += 32;
    }
}
