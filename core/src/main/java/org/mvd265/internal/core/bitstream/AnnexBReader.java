package org.mvd265.internal.core.bitstream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts an Annex B byte stream into NAL units as it arrives. */
public final class AnnexBReader {
    /** More than the highest level allows for a picture. */
    private static final int MAX_UNIT_BYTES = 1 << 26;

    private final InputStream in;
    private final byte[] input = new byte[1 << 16];
    private int inputAt;
    private int inputEnd;
    private long inputOffset;
    private long unitEnd;
    private byte[] unit = new byte[1 << 12];
    private int length;
    private boolean started;

    public AnnexBReader(InputStream in) {
        this.in = in;
    }

    /** Where in the stream the last unit returned ends, and the start code of the next begins. */
    public long offset() {
        return unitEnd;
    }

    /** The next unit, or null at the end of the stream. Bytes before the first start code are passed over. */
    public @Nullable NalUnit next() throws IOException {
        boolean more = true;
        while (more) {
            length = 0;
            more = readToStartCode();
            started = true;
            if (length > 0) {
                return parse();
            }
        }
        return null;
    }

    private boolean readToStartCode() throws IOException {
        long zeros = 0;
        while (inputAt < inputEnd || fill()) {
            byte value = input[inputAt++];
            if (value == 0) {
                zeros++;
                continue;
            }
            if (value == 1 && zeros >= 2) {
                unitEnd = inputOffset + inputAt - 1 - zeros;
                return true;
            }
            if (started) {
                append(zeros, value);
            }
            zeros = 0;
        }
        unitEnd = inputOffset;
        return false;
    }

    private void append(long zeros, byte value) {
        if (length + zeros >= unit.length) {
            BitstreamException.check(length + zeros < MAX_UNIT_BYTES, "a NAL unit is larger than 64 MiB");
            unit = Arrays.copyOf(unit, (int) Math.min(MAX_UNIT_BYTES, 2 * (length + zeros)));
        }
        for (long i = 0; i < zeros; i++) {
            unit[length++] = 0;
        }
        if (value != 3 || zeros < 2) {
            unit[length++] = value;
        }
    }

    private boolean fill() throws IOException {
        inputOffset += inputEnd;
        inputAt = 0;
        inputEnd = Math.max(0, in.read(input));
        return inputEnd > 0;
    }

    private NalUnit parse() {
        BitstreamException.check(length >= 2 && unit[0] >= 0 && (unit[1] & 7) != 0, "a NAL unit header is invalid");
        int layerId = (unit[0] & 1) << 5 | (unit[1] & 0xff) >> 3;
        NalHeader header = new NalHeader(NalUnitType.of(unit[0] >> 1), layerId, (unit[1] & 7) - 1);
        return new NalUnit(header, Arrays.copyOfRange(unit, 2, length));
    }
}
