package org.mvd265.internal.core.proposal;

import org.mvd265.internal.core.picture.Mv;

/** The integer rate tables of the search, in 1 / {@link Proposal#BIT} of a bit. The kernels are compiled with them. */
public final class Costs {
    /** A skipped unit with the first merge candidate, and each later place in the list. */
    public static final int MERGE = 24;

    public static final int MERGE_PLACE = 12;

    /** The flags of a unit that codes its motion. */
    public static final int MOTION = 112;

    public static final int REFERENCE = 16;
    public static final int SPLIT = 24;
    public static final int HALVES = 64;
    public static final int RESIDUAL = 64;
    public static final int INTRA = 128;
    public static final int QUARTER = 64;
    public static final int WEDGELET = 320;

    /** A level of 1, with its share of the zeros around it; each doubling; each step from the first coefficient. */
    public static final int LEVEL = 72;

    public static final int DOUBLING = 32;
    public static final int FREQUENCY = 8;

    /** A component of a vector difference: if it is zero, and otherwise before its doublings. */
    public static final int ZERO_COMPONENT = 12;

    public static final int COMPONENT = 20;

    /** The error of an 8x8 block above which a residual begins to pay. */
    public static final int KNEE = 256;

    /** With less error than this, a CU's parts are not searched. */
    public static final int QUIET = 160;

    public static final int QUIET_IF_THOROUGH = 64;

    /** Unless the search is thorough, a motion with less error than this is not refined. */
    public static final int MATCHED = 96;

    /** Nor is a pair of vectors that costs this much more than the best single one. */
    public static final int PAIR_MARGIN = 32;

    /** With less cost than this, a residual is not tried in an 8x8 CU. See {@link #worth}. */
    public static final int WORTH_CODING = 192;

    /** The same for intra prediction. */
    public static final int WORTH_INTRA = 320;

    private Costs() {}

    /** A threshold of 8x8 CUs at another size. It grows with the side, as an edge through the CU does. */
    static int worth(int threshold, int log2Size, boolean thorough) {
        return thorough ? WORTH_CODING : threshold << (log2Size - 3);
    }

    /** The cost of a squared error, at a price for 2^16 units of it. */
    static int ofError(int error, int price) {
        return (int) Math.min(Proposal.NONE >> 4, (long) error * price >> 16);
    }

    /** What an error costs once a residual may take some of it away: the larger it is, the smaller a share. */
    public static int discounted(int cost, int log2Size) {
        int knee = KNEE << (2 * log2Size - 6);
        return Math.min(Math.min(cost, (cost + knee) >> 1), Math.min((cost + 5 * knee) >> 2, (cost + 21 * knee) >> 3));
    }

    /** The rate of the difference of two vectors, which are coded in units of 2^shift. */
    static int ofVector(int mv, int predictor, int shift) {
        return ofComponent((Mv.x(mv) - Mv.x(predictor)) >> shift) + ofComponent((Mv.y(mv) - Mv.y(predictor)) >> shift);
    }

    private static int ofComponent(int difference) {
        return difference == 0 ? ZERO_COMPONENT : COMPONENT + DOUBLING * Mv.digits(difference);
    }

    static int significantBits(int value) {
        return 32 - Integer.numberOfLeadingZeros(value);
    }
}
