package org.mvd265.internal.core.bitstream;

import java.util.Arrays;
import java.util.function.Consumer;

/** The writing end of header syntax. */
public final class BitWriter implements SyntaxCoder {
    private byte[] data = new byte[32];
    private long position;

    @Override
    public int u(int bits, int value) {
        if (bits < Integer.SIZE && value >>> bits != 0) {
            throw new IllegalArgumentException(value + " does not fit in " + bits + " bits");
        }
        if (position + bits > 8L * data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
        for (int bit = bits - 1; bit >= 0; bit--, position++) {
            data[(int) (position >> 3)] |= (byte) ((value >>> bit & 1) << (~position & 7));
        }
        return value;
    }

    @Override
    public int ue(int value) {
        int length = Integer.SIZE - Integer.numberOfLeadingZeros(value + 1);
        u(length - 1, 0);
        u(length, value + 1);
        return value;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public Verbatim verbatim(Verbatim bits, Consumer<BitReader> skip) {
        bits.writeTo(this);
        return bits;
    }

    /** What has been written, with a last partial byte padded by zeros. */
    public byte[] toByteArray() {
        return Arrays.copyOf(data, (int) ((position + 7) >> 3));
    }
}
