package org.mvd265.internal.core.cabac;

import java.util.Arrays;

/** The arithmetic encoder. A carry is added straight into the bytes already written. */
public final class CabacWriter extends BinSink {
    private static final int RANGE_BITS = 9;

    private final Contexts contexts = new Contexts();
    private byte[] bytes = new byte[4096];
    private int size;
    private long low;
    private int range;

    /** How many bits of {@link #low} lie above the range and wait to be written. */
    private int pending;

    private long binCount;

    public void start(int initType, int sliceQpY) {
        contexts.initialize(initType, sliceQpY);
        size = 0;
        low = 0;
        range = 510;
        pending = 0;
        binCount = 0;
    }

    @Override
    public void bin(int ctx, int bin) {
        int state = contexts.states[ctx];
        int rangeLps = Contexts.rangeLps(state, range);
        range -= rangeLps;
        if (bin != (state & 1)) {
            low += range;
            range = rangeLps;
        }
        contexts.update(ctx, bin);
        renormalize();
    }

    @Override
    public void bypass(int bins, int count) {
        low = (low << count) + (long) range * bins;
        pending += count;
        binCount += count;
        drain();
    }

    /** Codes end_of_slice_segment_flag; a true one also ends the data, with its trailing bits. */
    public void endOfSlice(boolean end) {
        range -= 2;
        if (end) {
            low += range;
            range = 2;
        }
        renormalize();
        if (end) {
            int shift = 2 + (-(pending + 2) & 7);
            low = ((low | 0x80) & ~0x7fL) << shift;
            pending += shift;
            drain();
        }
    }

    public long binCount() {
        return binCount;
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void renormalize() {
        int shift = Integer.numberOfLeadingZeros(range) - (32 - RANGE_BITS);
        range <<= shift;
        low <<= shift;
        pending += shift;
        binCount++;
        drain();
    }

    private void drain() {
        while (pending >= 8) {
            pending -= 8;
            int top = (int) (low >> (RANGE_BITS + pending));
            low &= (1L << (RANGE_BITS + pending)) - 1;
            for (int i = size - 1, carry = top >> 8; carry != 0; i--) {
                carry += bytes[i] & 0xff;
                bytes[i] = (byte) carry;
                carry >>= 8;
            }
            if (size == bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * size);
            }
            bytes[size++] = (byte) top;
        }
    }
}
