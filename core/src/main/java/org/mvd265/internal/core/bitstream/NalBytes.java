package org.mvd265.internal.core.bitstream;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** NAL units as files hold them: the header and the payload with its emulation prevention, but no start code. */
public final class NalBytes {
    private static final byte[] START_CODE = {0, 0, 0, 1};

    private NalBytes() {}

    /** The units of a piece of an Annex B byte stream. */
    public static List<byte[]> split(byte[] stream) {
        List<byte[]> units = new ArrayList<>();
        for (int start = afterStartCode(stream, 0); start >= 0; ) {
            int next = afterStartCode(stream, start);
            int end = next < 0 ? stream.length : next - 3;
            while (end > start && stream[end - 1] == 0) {
                end--;
            }
            if (end - start >= 2) {
                units.add(Arrays.copyOfRange(stream, start, end));
            }
            start = next;
        }
        return units;
    }

    private static int afterStartCode(byte[] stream, int from) {
        for (int at = from + 2; at < stream.length; at++) {
            if (stream[at] == 1 && stream[at - 1] == 0 && stream[at - 2] == 0) {
                return at + 1;
            }
        }
        return -1;
    }

    /** The units of one access unit in Annex B form, with start codes as long as the encoder makes them. */
    public static byte[] join(List<byte[]> units) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte[] unit : units) {
            NalUnitType type = type(unit);
            int length = out.size() == 0 || type.isParameterSet() || (type.isSlice() && layerId(unit) == 0) ? 4 : 3;
            out.write(START_CODE, START_CODE.length - length, length);
            out.writeBytes(unit);
        }
        return out.toByteArray();
    }

    public static NalUnitType type(byte[] unit) {
        return NalUnitType.of(typeCode(unit));
    }

    public static int typeCode(byte[] unit) {
        return unit[0] >> 1 & 0x3f;
    }

    public static int layerId(byte[] unit) {
        return (unit[0] & 1) << 5 | (unit[1] & 0xff) >> 3;
    }

    /** Takes out the emulation prevention. */
    public static NalUnit parse(byte[] unit) {
        ByteArrayOutputStream rbsp = new ByteArrayOutputStream();
        for (int at = 2; at < unit.length; at++) {
            if (unit[at] != 3 || unit[at - 1] != 0 || unit[at - 2] != 0) {
                rbsp.write(unit[at]);
            }
        }
        return new NalUnit(new NalHeader(type(unit), layerId(unit), (unit[1] & 7) - 1), rbsp.toByteArray());
    }
}
