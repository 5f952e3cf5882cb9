package org.mvd265.internal.core.transform;

/** The coded residual of one square block of one component. */
public final class TransformBlock {
    public final int log2Size;
    public final int cIdx;

    /** TransCoeffLevel, row after row. Only the entries in {@link #subBlocks} mean anything. */
    public final short[] levels;

    /** Bit 8 * yS + xS is set for each 4x4 sub-block that holds a non-zero level. */
    public long subBlocks;

    public int scanIdx;

    /** Whether the coding unit is intra, which gives a 4x4 luma block the sine transform. */
    public boolean intra;

    public boolean transformSkip;

    public TransformBlock(int log2Size, int cIdx) {
        this.log2Size = log2Size;
        this.cIdx = cIdx;
        levels = new short[1 << 2 * log2Size];
    }

    /** The coded block flag. */
    public boolean cbf() {
        return subBlocks != 0;
    }

    public void copyFrom(TransformBlock other) {
        subBlocks = other.subBlocks;
        scanIdx = other.scanIdx;
        intra = other.intra;
        transformSkip = other.transformSkip;
        if (cbf()) {
            System.arraycopy(other.levels, 0, levels, 0, levels.length);
        }
    }
}
