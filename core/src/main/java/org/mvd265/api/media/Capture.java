package org.mvd265.api.media;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What a frame's source had that a coded picture has no place for. A stream carries it as user data.
 *
 * @param time as the source stated it: seconds with a fraction, or the milli-, micro- or nanoseconds since 1970
 * @param paddedColumn whether the last column was added, to make the width even
 * @param paddedRow the same of the last row
 */
public record Capture(@Nullable BigDecimal time, boolean paddedColumn, boolean paddedRow) {
    public static final Capture NONE = new Capture(null, false, false);

    /** On each side of the point. */
    private static final int MOST_DIGITS = 40;

    /** Refuses a time that could not name a file. */
    public Capture {
        if (time != null
                && (time.signum() < 0 || Math.max(time.scale(), time.precision() - time.scale()) > MOST_DIGITS)) {
            throw new IllegalArgumentException("the capture time " + time + " is negative, or has too many digits");
        }
    }

    /** The same with another time, or with none. */
    public Capture withTime(@Nullable BigDecimal other) {
        return new Capture(other, paddedColumn, paddedRow);
    }
}
