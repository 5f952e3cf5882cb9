package org.mvd265.internal.core.measured;

import static org.mvd265.internal.core.measured.SymbolPlane.HOLE;

/** How values become integers that rise with them, and back, with no loss. */
enum Keys {
    WHOLE,
    FLOAT;

    /** Up to here every integer is a float. */
    private static final int LARGEST_WHOLE = 1 << 24;

    static Keys thatHold(float[] values) {
        for (float value : values) {
            int whole = (int) value;
            if (Float.isFinite(value)
                    && (Float.floatToRawIntBits(whole) != Float.floatToRawIntBits(value)
                            || Math.abs(value) > LARGEST_WHOLE)) {
                return FLOAT;
            }
        }
        return WHOLE;
    }

    int of(float value) {
        if (!Float.isFinite(value)) {
            return HOLE;
        }
        return this == WHOLE ? (int) value : mirrored(Float.floatToRawIntBits(value));
    }

    float value(int key) {
        if (key == HOLE) {
            return Float.NaN;
        }
        return this == WHOLE ? key : Float.intBitsToFloat(mirrored(key));
    }

    /** Negative floats fall as their bits rise. */
    private static int mirrored(int bits) {
        return bits ^ bits >> 31 >>> 1;
    }
}
