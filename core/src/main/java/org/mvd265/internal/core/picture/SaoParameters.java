package org.mvd265.internal.core.picture;

/** The sample adaptive offsets of one CTU. Arrays are indexed by cIdx and hold the values after merging. */
public final class SaoParameters {
    public static final int OFF = 0;
    public static final int BAND = 1;
    public static final int EDGE = 2;

    public boolean mergeLeft;
    public boolean mergeUp;
    public final int[] typeIdx = new int[3];
    public final int[] bandPosition = new int[3];
    public final int[] eoClass = new int[3];

    /** SaoOffsetVal[cIdx][1..4], with their signs. */
    public final int[][] offsets = new int[3][4];

    /** The largest magnitude of an offset, up to 10 bits. */
    public static int maxOffset(int bitDepth) {
        return (1 << (bitDepth - 5)) - 1;
    }

    /** Takes over another CTU's offsets, but not its merge flags. */
    public void copyOffsets(SaoParameters other) {
        for (int c = 0; c < 3; c++) {
            typeIdx[c] = other.typeIdx[c];
            bandPosition[c] = other.bandPosition[c];
            eoClass[c] = other.eoClass[c];
            System.arraycopy(other.offsets[c], 0, offsets[c], 0, 4);
        }
    }
}
