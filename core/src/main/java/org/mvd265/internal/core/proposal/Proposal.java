package org.mvd265.internal.core.proposal;

import org.mvd265.internal.core.field.Tile;
import org.mvd265.internal.core.picture.Motion;

/**
 * The reusable result of a {@link PictureSearch}: for every CU from 8x8 to 64x64, the best ways found to code it.
 *
 * <p>Costs are errors and rates together, in 1 / {@link #BIT} of a bit. Vectors are in quarter samples.
 */
public final class Proposal {
    public static final int BIT = 16;

    /** The cost of what was not tried. */
    public static final int NONE = 1 << 26;

    /** Vectors stay within the reach that the host allows. */
    public static final int MAX_MV_X = 4 * 2048;

    public static final int MAX_MV_Y = 4 * 120;

    // The fields of a CU. One that was not searched has zeros.

    /** The vector of the best motion from one reference. */
    public static final int UNI_MV = 0;

    /** This and the next: the vectors of the best motion from two. */
    public static final int BI_MV = 1;

    /**
     * A byte each: the references of those two as in {@link Motion#refs}. Then three bits for each of four halves,
     * {@link #prefersBi} and {@link #inherits}.
     */
    public static final int REFS = 3;

    /** The error of those two, with no rate. */
    public static final int UNI_ERROR = 4;

    public static final int BI_ERROR = 5;

    /** The best merge candidate, with no residual. */
    public static final int MERGE_COST = 6;

    /** The better of the two motions with its vectors coded, with no residual. */
    public static final int MOTION_COST = 7;

    /** The best inter prediction, with its transformed residual. */
    public static final int INTER_COST = 8;

    public static final int INTRA_COST = 9;

    /** The best of four CUs; in an 8x8 CU, four intra blocks. */
    public static final int SPLIT_COST = 10;

    /** This and the next: how much less than undivided PART_2NxN and PART_Nx2N cost, with no residual. */
    public static final int HALVES_GAIN = 11;

    /** A byte each: the three best intra modes. */
    public static final int INTRA_MODES = 13;

    /** In an 8x8 CU, a byte each: the best intra mode of each quarter. In depth, see {@link #wedgelet}. */
    public static final int QUARTER_MODES = 14;

    /** The cost of the best wedgelet, above 11 bits of its index. */
    public static final int WEDGELET = 15;

    public static final int FIELDS = 16;

    /** In the bits of a half: it takes the motion of the whole CU, rather than that of one of the quarters. */
    public static final int WHOLE = 4;

    public static final int WEDGELET_BITS = 11;
    public static final int MAX_WEDGELET_COST = (1 << (31 - WEDGELET_BITS)) - 1;

    public final int width;
    public final int height;

    /** {@link #FIELDS} for each CU, which are ordered as {@link Tile#index} says. */
    public final int[] values;

    private final int columns;

    public Proposal(int width, int height) {
        this.width = width;
        this.height = height;
        columns = Tile.count(width);
        values = new int[columns * Tile.count(height) * Tile.BLOCKS * FIELDS];
    }

    /** Where the fields start of the CU that holds the sample (x, y). */
    public int at(int log2Size, int x, int y) {
        return FIELDS * Tile.index(columns, log2Size, x, y);
    }

    /** Loads one of a CU's two motions, and returns whether there is one. */
    public boolean motion(int at, boolean bi, Motion into) {
        into.refs = values[at + REFS] >> (bi ? 8 : 0) & Motion.REF_BITS;
        long first = values[at + (bi ? BI_MV : UNI_MV)] & 0xffffffffL;
        into.mvs = bi ? first | (long) values[at + BI_MV + 1] << 32 : into.uses(0) ? first : first << 32;
        return into.refs != 0;
    }

    /** Whether the cheaper of a CU's motions is that from two references. */
    public boolean prefersBi(int at) {
        return (values[at + REFS] >> 28 & 1) != 0;
    }

    /** Whether a CU's best merge candidate is the one that inherits by sub-block. */
    public boolean inherits(int at) {
        return (values[at + REFS] >> 29 & 1) != 0;
    }

    /** The quarter whose motion suits a half best, or {@link #WHOLE}. Halves are upper, lower, left and right. */
    public int lender(int at, int half) {
        return values[at + REFS] >> (16 + 3 * half) & 7;
    }

    public int wedgelet(int at) {
        return values[at + WEDGELET] & ((1 << WEDGELET_BITS) - 1);
    }

    public boolean hasWedgelet(int at) {
        return wedgeletCost(at) < MAX_WEDGELET_COST;
    }

    public int wedgeletCost(int at) {
        return values[at + WEDGELET] >> WEDGELET_BITS;
    }
}
