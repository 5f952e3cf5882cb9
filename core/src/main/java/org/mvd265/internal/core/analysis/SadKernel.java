package org.mvd265.internal.core.analysis;

/** The two loops in which a search spends its time. */
interface SadKernel {
    int BAND_HEIGHT = 16;

    /** The blocks of a tile, rounded up to whole vectors of any width. */
    int ENTRIES = 96;

    /**
     * Compares a band of a tile, 64 samples wide and 16 high, with the reference, and writes the SADs of its sixteen
     * 8x8 blocks to {@code sads} from {@code at}, in {@link Tile}'s order.
     */
    void band(byte[] current, int currentAt, byte[] reference, int referenceAt, int stride, int[] sads, int at);

    /** Lowers each of the {@link #ENTRIES} keys in {@code best} to that of this candidate: cost above order. */
    void keepBest(int[] sads, int at, int bias, int order, int[] best);
}
