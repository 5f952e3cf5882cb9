package org.mvd265.internal.core.analysis;

/** The constants of the search, which the OpenCL kernels are compiled with too. */
public final class SearchRules {
    /** A candidate's place in the order is kept in this many bits below its cost, so one minimum breaks ties. */
    public static final int ORDER_BITS = 12;

    /** Costs saturate here, to leave room for the order. Only a 64x64 block with no likeness at all gets there. */
    public static final int MAX_COST = (1 << (31 - ORDER_BITS)) - 1;

    /** The cost of each significant bit by which a vector's components differ from the tile's predictor. */
    public static final int BIT_COST = 4;

    /** A block takes its parent's vector unless its own lowers the SAD by more than this, and a sixteenth. */
    public static final int INHERIT_MARGIN = 24;

    /** How often each tile tries the vectors next to its best ones. */
    public static final int ROUNDS = 2;

    /** The half-width of the window of a motion search at quarter size, where small objects still show. */
    static final int NEAR_X = 4;

    static final int NEAR_Y = 2;

    private SearchRules() {}
}
