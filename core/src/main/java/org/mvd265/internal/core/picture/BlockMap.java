package org.mvd265.internal.core.picture;

import java.util.Arrays;

/** What neighbours, the loop filters and other layers need to know of a picture's coded blocks. */
public final class BlockMap {
    public static final int INTRA = 1 << 6;
    public static final int SKIP = 1 << 7;
    public static final int TRANSQUANT_BYPASS = 1 << 8;
    public static final int PCM = 1 << 9;
    public static final int RESIDUAL_PREDICTION = 1 << 10;

    /** From this bit on, one more than the view of the unit's entry in {@link #disparities}; zero if it has none. */
    public static final int DISPARITY_VIEW_SHIFT = 16;

    /** In {@link #transforms}: the luma transform block has coefficients. */
    public static final int CBF_LUMA = 1 << 3;

    /** Per 8x8 block: log2CbSize, part_mode and the flags above, as {@link #pack} joins them. */
    public final int[] codingUnits;

    /** Per 8x8 block of a skipped unit that took its motion from another view: the disparity that led there. */
    public final int[] disparities;

    /** Per 8x8 block: QpY. */
    public final byte[] qps;

    /** Per 4x4 block: IntraPredModeY; meaningful in intra coding units only. */
    public final byte[] intraModes;

    /** Per 4x4 block: log2TrafoSize and {@link #CBF_LUMA}. A coding unit with no residual is one block. */
    public final byte[] transforms;

    public final int stride8;
    public final int stride4;

    public BlockMap(int width, int height) {
        stride8 = width >> 3;
        stride4 = width >> 2;
        codingUnits = new int[stride8 * (height >> 3)];
        disparities = new int[codingUnits.length];
        qps = new byte[codingUnits.length];
        intraModes = new byte[stride4 * (height >> 2)];
        transforms = new byte[intraModes.length];
    }

    public static int pack(int log2CbSize, PartMode partMode, int flags) {
        return log2CbSize | partMode.ordinal() << 3 | flags;
    }

    /** The size in an entry of {@link #codingUnits} or of {@link #transforms}. */
    public static int log2Size(int entry) {
        return entry & 7;
    }

    public static PartMode partMode(int codingUnit) {
        return PartMode.of(codingUnit >> 3 & 7);
    }

    /** The view that {@link #disparities} points into for a coding unit, or -1. */
    public static int disparityView(int codingUnit) {
        return (codingUnit >> DISPARITY_VIEW_SHIFT) - 1;
    }

    public int index8(int x, int y) {
        return (y >> 3) * stride8 + (x >> 3);
    }

    public int index4(int x, int y) {
        return (y >> 2) * stride4 + (x >> 2);
    }

    public int codingUnit(int x, int y) {
        return codingUnits[index8(x, y)];
    }

    /** Whether a square inside the picture, or one of its parts so many CU depths down, is split or NxN. */
    public boolean isDivided(int left, int top, int log2Size, int depthOffset) {
        int partLog2Size = log2Size - depthOffset;
        for (int i = 0; i < 1 << 2 * depthOffset; i++) {
            int unit = codingUnit(
                    left + ((i & ((1 << depthOffset) - 1)) << partLog2Size), top + (i >> depthOffset << partLog2Size));
            if (log2Size(unit) < partLog2Size
                    || (log2Size(unit) == partLog2Size && partMode(unit) == PartMode.PART_NXN)) {
                return true;
            }
        }
        return false;
    }

    /** The partitioning of a square that is one coding unit of two blocks; else PART_2NX2N. */
    public PartMode halves(int x, int y, int log2Size) {
        int unit = codingUnit(x, y);
        return log2Size(unit) == log2Size && partMode(unit).count() == 2 ? partMode(unit) : PartMode.PART_2NX2N;
    }

    public void storeCodingUnit(int x, int y, int codingUnit) {
        fill(codingUnits, index8(x, y), 1 << (log2Size(codingUnit) - 3), codingUnit);
    }

    public void storeDisparity(int x, int y, int log2Size, int vector) {
        fill(disparities, index8(x, y), 1 << (log2Size - 3), vector);
    }

    public void storeQp(int x, int y, int log2Size, int qp) {
        fill(qps, index8(x, y), stride8, 1 << (log2Size - 3), qp);
    }

    public void storeIntraMode(int x, int y, int log2Size, int mode) {
        fill(intraModes, index4(x, y), stride4, 1 << (log2Size - 2), mode);
    }

    public void storeTransform(int x, int y, int log2Size, boolean cbfLuma) {
        fill(transforms, index4(x, y), stride4, 1 << (log2Size - 2), log2Size | (cbfLuma ? CBF_LUMA : 0));
    }

    private static void fill(byte[] map, int start, int stride, int count, int value) {
        for (int row = 0, at = start; row < count; row++, at += stride) {
            Arrays.fill(map, at, at + count, (byte) value);
        }
    }

    private void fill(int[] map, int start, int count, int value) {
        for (int row = 0, at = start; row < count; row++, at += stride8) {
            Arrays.fill(map, at, at + count, value);
        }
    }
}
