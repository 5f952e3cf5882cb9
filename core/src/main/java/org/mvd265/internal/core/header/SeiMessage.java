package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** sei_message(): a payload type and its bytes. */
public final class SeiMessage {
    public static final int BUFFERING_PERIOD = 0;
    public static final int PICTURE_TIMING = 1;
    public static final int USER_DATA_UNREGISTERED = 5;
    public static final int DECODED_PICTURE_HASH = 132;
    public static final int REFERENCE_DISPLAYS = 176;
    public static final int DEPTH_REPRESENTATION = 177;

    public final int payloadType;
    public final byte[] payload;

    public SeiMessage(int payloadType, byte[] payload) {
        this.payloadType = payloadType;
        this.payload = payload;
    }

    /** The messages of an SEI NAL unit. */
    public static List<SeiMessage> read(byte[] rbsp) {
        BitReader in = new BitReader(rbsp);
        List<SeiMessage> messages = new ArrayList<>();
        while (in.moreRbspData()) {
            int type = codeNumber(in, 0);
            int size = codeNumber(in, 0);
            int from = (int) (in.position() >> 3);
            in.skip(8L * size);
            messages.add(new SeiMessage(type, Arrays.copyOfRange(rbsp, from, from + size)));
        }
        return messages;
    }

    /** The payload of an SEI NAL unit. */
    public static byte[] write(List<SeiMessage> messages) {
        BitWriter out = new BitWriter();
        for (SeiMessage message : messages) {
            codeNumber(out, message.payloadType);
            codeNumber(out, message.payload.length);
            for (byte value : message.payload) {
                out.u(8, value & 0xff);
            }
        }
        out.trailingBits();
        return out.toByteArray();
    }

    private static int codeNumber(SyntaxCoder io, int value) {
        int sum = 0;
        int part;
        do {
            part = io.u(8, Math.min(0xff, value - sum));
            sum += part;
            BitstreamException.check(sum >= 0, "an SEI message is too large");
        } while (part == 0xff);
        return sum;
    }
}
