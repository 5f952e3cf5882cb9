package org.mvd265.internal.core.bitstream;

import java.util.Arrays;

/** A NAL unit, with its payload free of emulation prevention bytes. */
public final class NalUnit {
    public final NalHeader header;
    public final byte[] rbsp;

    public NalUnit(NalHeader header, byte[] rbsp) {
        this.header = header;
        this.rbsp = rbsp;
    }

    /** The unit as Annex B has it: a start code, the header, and the payload with emulation prevention. */
    public byte[] toAnnexB(boolean firstInAccessUnit) {
        byte[] out = new byte[8 + rbsp.length + rbsp.length / 2];
        int at = firstInAccessUnit || header.type().isParameterSet() ? 3 : 2;
        out[at++] = 1;
        out[at++] = (byte) (header.type().code << 1 | header.layerId() >> 5);
        out[at++] = (byte) (header.layerId() << 3 | (header.temporalId() + 1));
        int zeros = 0;
        for (byte value : rbsp) {
            if (zeros == 2 && (value & 0xff) <= 3) {
                out[at++] = 3;
                zeros = 0;
            }
            out[at++] = value;
            zeros = value == 0 ? zeros + 1 : 0;
        }
        if (zeros > 0) {
            out[at++] = 3;
        }
        return Arrays.copyOf(out, at);
    }
}
