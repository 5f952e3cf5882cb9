package org.mvd265.internal.core.bitstream;

/** A run of bits kept as it was read. */
public final class Verbatim {
    public static final Verbatim EMPTY = new Verbatim(new byte[0], 0, 0);

    private final byte[] source;
    private final long from;
    private final long to;

    Verbatim(byte[] source, long from, long to) {
        this.source = source;
        this.from = from;
        this.to = to;
    }

    void writeTo(BitWriter writer) {
        for (long at = from; at < to; at++) {
            writer.u(1, source[(int) (at >> 3)] >> (~at & 7) & 1);
        }
    }
}
