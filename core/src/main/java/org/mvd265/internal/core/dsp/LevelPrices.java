package org.mvd265.internal.core.dsp;

/**
 * What {@link ResidualKernels#estimate} needs to know of the quantiser and of the rate. Prices are in the unit of its
 * errors, which is the square of a {@link #FRACTION} of a step. A coefficient's distance is 1 + its row + its column.
 */
public final class LevelPrices {
    public static final int FRACTION_BITS = 6;
    public static final int FRACTION = 1 << FRACTION_BITS;

    /** Added to a magnitude before it is rounded down to a level. */
    static final int ROUNDING = 27;

    /** Larger magnitudes always get a level. Limiting them keeps their squares small. */
    static final int LARGE = 8 * FRACTION;

    /** By log2 of the size: the distance of each coefficient. */
    static final int[][] DISTANCES = new int[6][];

    static {
        for (int log2Size = 2; log2Size < DISTANCES.length; log2Size++) {
            DISTANCES[log2Size] = new int[1 << 2 * log2Size];
            for (int i = 0; i < DISTANCES[log2Size].length; i++) {
                DISTANCES[log2Size][i] = 1 + (i >> log2Size) + (i & ((1 << log2Size) - 1));
            }
        }
    }

    /** A coefficient's magnitude in fractions is |coefficient| * scale >> shift, rounded. */
    public int scale;

    public int shift;

    /** A quarter of a bit. */
    public int quarterBit;

    /** The price of a level of 1. */
    public int level;

    /** What a level must save beyond its price, and so much more for each step of its distance. */
    public int margin;

    public int marginPerDistance;

    /** The price of each step of the farthest level's distance. */
    public int reach;
}
