package org.mvd265.internal.core.bitstream;

import java.util.function.Consumer;

/** The reading end of header syntax. */
public final class BitReader implements SyntaxCoder {
    private final byte[] data;
    private long position;

    public BitReader(byte[] rbsp) {
        data = rbsp;
    }

    public int u(int bits) {
        long from = position;
        skip(bits);
        int value = 0;
        for (long at = from; at < position; at++) {
            value = value << 1 | (data[(int) (at >> 3)] >> (~at & 7) & 1);
        }
        return value;
    }

    @Override
    public int u(int bits, int ignored) {
        return u(bits);
    }

    public boolean flag() {
        return u(1) != 0;
    }

    public int ue() {
        int zeros = 0;
        while (!flag()) {
            zeros++;
            BitstreamException.check(zeros < Integer.SIZE, "an Exp-Golomb code is longer than 32 bits");
        }
        return (1 << zeros) - 1 + u(zeros);
    }

    @Override
    public int ue(int ignored) {
        return ue();
    }

    public void skip(long bits) {
        BitstreamException.check(position + bits <= 8L * data.length, "a header is cut short");
        position += bits;
    }

    /** Passes over {@code count} elements coded as ue(v) or se(v). */
    public void skipCodes(int count) {
        for (int i = 0; i < count; i++) {
            ue();
        }
    }

    /** Passes over extension data, up to rbsp_trailing_bits(). */
    public void skipToTrailingBits() {
        position = Math.max(position, stopBitPosition());
    }

    public boolean moreRbspData() {
        return position < stopBitPosition();
    }

    private long stopBitPosition() {
        int last = data.length - 1;
        while (last >= 0 && data[last] == 0) {
            last--;
        }
        return last < 0 ? 0 : 8L * last + 7 - Integer.numberOfTrailingZeros(data[last]);
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public Verbatim verbatim(Verbatim ignored, Consumer<BitReader> skip) {
        long from = position;
        skip.accept(this);
        return new Verbatim(data, from, position);
    }
}
