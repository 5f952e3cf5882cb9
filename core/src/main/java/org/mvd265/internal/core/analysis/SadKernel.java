package org.mvd265.internal.core.analysis;

/** The loops in which the analysis spends its time. */
interface SadKernel {
    int BAND_HEIGHT = 16;

    /** The blocks of a tile, rounded up to whole vectors of any width. */
    int ENTRIES = 96;

    /**
     * Compares a band of a tile, 64 samples wide and 16 high, with the reference, and writes the SADs of its sixteen
     * 8x8 blocks to {@code sads} from {@code at}, in {@link Tile}'s order.
     */
    void band(byte[] current, int currentAt, byte[] reference, int referenceAt, int stride, int[] sads, int at);

    /**
     * Writes the mean of two 16x16 blocks of signed samples, rounded up, to a band whose rows are a tile's width apart.
     */
    void mean(byte[] a, int aAt, byte[] b, int bAt, int stride, byte[] band, int to);

    /** Returns when the kernel is ready for many threads at once. */
    default void prepare() {}

    /** Lowers each of the {@link #ENTRIES} keys in {@code best} to that of this candidate: cost above order. */
    void keepBest(int[] sads, int at, int bias, int order, int[] best);
}
