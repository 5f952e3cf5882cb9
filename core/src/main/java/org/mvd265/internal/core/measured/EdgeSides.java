package org.mvd265.internal.core.measured;

import java.util.Arrays;

/** Finds where a sample's neighbours lie on two surfaces, and codes which of them it continues. */
final class EdgeSides {
    /** What {@link #code} returns. */
    static final int NO_EDGE = 0;

    static final int HIGH = 1;
    static final int LOW = 2;

    /** At an edge, the neighbours' value on the sample's side. */
    long prediction;

    private final Odds sides = new Odds(1 << 7);
    private final int stride;
    /** How far apart neighbours usually are, by column: in this row up to the sample, then in the row above. */
    private final long[] spreads;

    EdgeSides(SymbolPlane shape) {
        stride = shape.stride;
        spreads = new long[shape.width + 2];
    }

    void startFrame() {
        Arrays.fill(spreads, 0);
    }

    /** For the sample in column {@code x}, at a place in the values. An encoder gives its own value. */
    int code(RangeCoder coder, long[] values, int at, int x, long own) {
        int above = at - stride;
        long least = Math.min(Math.min(values[at - 1], values[above]), Math.min(values[above - 1], values[above + 1]));
        long most = Math.max(Math.max(values[at - 1], values[above]), Math.max(values[above - 1], values[above + 1]));
        long usual = spreads[x] + 2 * spreads[x + 1] + spreads[x + 2] >> 2;
        spreads[x + 1] = usual + (Math.min(most - least, 3 * usual + 64) - usual >> 2);
        if (most - least <= 4 * usual + 256) {
            return NO_EDGE;
        }
        long middle = least + most >> 1;
        boolean leftIsHigh = values[at - 1] > middle;
        boolean high = sides.flag(coder, pattern(values, at, middle), own > middle == leftIsHigh) == leftIsHigh;
        if (leftIsHigh == high || values[above] > middle == high) {
            prediction = meanOnSide(values[at - 1], values[above], middle, high);
        } else {
            prediction = meanOnSide(values[above - 1], values[above + 1], middle, high);
        }
        return high ? HIGH : LOW;
    }

    /** Which neighbours are on the side of the one to the left. */
    private int pattern(long[] values, int at, long middle) {
        int above = at - stride;
        int high = (values[above] > middle ? 1 : 0)
                | (values[above + 1] > middle ? 2 : 0)
                | (values[above - 1] > middle ? 4 : 0)
                | (values[at - 2] > middle ? 8 : 0)
                | (values[above + 2] > middle ? 16 : 0)
                | (values[above - stride] > middle ? 32 : 0)
                | (values[above - stride + 1] > middle ? 64 : 0);
        return values[at - 1] > middle ? high : high ^ 127;
    }

    /** At least one of the two is on that side. */
    private static long meanOnSide(long one, long other, long middle, boolean high) {
        return (one > middle == high ? one : other) + (other > middle == high ? other : one) >> 1;
    }
}
