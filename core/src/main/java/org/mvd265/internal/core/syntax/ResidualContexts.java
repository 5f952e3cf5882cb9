package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Context selection and parameter updates of residual_coding. A sub-block is named by its position, 8 * yS + xS. */
public final class ResidualContexts {
    /** How many levels of a sub-block have a coeff_abs_level_greater1_flag. */
    public static final int GREATER1_FLAGS = 8;

    private static final int[] CTX_IDX_MAP = {0, 1, 4, 5, 2, 3, 4, 5, 6, 6, 8, 8, 7, 7, 8, 8};

    /** By scanIdx, chroma, size, first sub-block and prevCsbf: see {@link #sigCoeffFlags}. */
    private static final int[][] SIG_COEFF_FLAGS = new int[3 << 6][16];

    static {
        for (int key = 0; key < SIG_COEFF_FLAGS.length; key++) {
            for (int n = 0; n < 16; n++) {
                SIG_COEFF_FLAGS[key][n] = Ctx.SIG_COEFF_FLAG + ((key & 32) == 0 ? 0 : 27) + sigCtx(key, n);
            }
        }
    }

    private ResidualContexts() {}

    private static int sigCtx(int key, int n) {
        int scanIdx = key >> 6;
        boolean chroma = (key & 32) != 0;
        int log2Size = (key >> 3 & 3) + 2;
        boolean firstSubBlock = (key & 4) != 0;
        int position = Scan.order(2, scanIdx)[n];
        if (log2Size == 2) {
            return CTX_IDX_MAP[(position >> 3 << 2) + (position & 7)];
        }
        if (firstSubBlock && n == 0) {
            return 0;
        }
        int sigCtx = byNeighbours(key & 3, position & 7, position >> 3);
        if (chroma) {
            return sigCtx + (log2Size == 3 ? 9 : 12);
        }
        int offset8x8 = scanIdx == Scan.DIAGONAL ? 9 : 15;
        return sigCtx + (firstSubBlock ? 0 : 3) + (log2Size == 3 ? offset8x8 : 21);
    }

    private static int byNeighbours(int prevCsbf, int xP, int yP) {
        return switch (prevCsbf) {
            case 0 -> Math.max(0, 2 - (xP + yP + 1) / 2);
            case 1 -> Math.max(0, 2 - yP);
            case 2 -> Math.max(0, 2 - xP);
            default -> 2;
        };
    }

    /** Bit 0 tells whether the sub-block to the right is among {@code coded}, bit 1 the one below. */
    public static int prevCsbf(long coded, int subBlock) {
        long following = coded >>> subBlock;
        return ((subBlock & 7) == 7 ? 0 : (int) (following >> 1 & 1)) | (int) (following >> 7 & 2);
    }

    public static int codedSubBlockFlag(int cIdx, int prevCsbf) {
        return Ctx.CODED_SUB_BLOCK_FLAG + (cIdx == 0 ? 0 : 2) + (prevCsbf == 0 ? 0 : 1);
    }

    /** The context of sig_coeff_flag at each scan position of a sub-block. */
    public static int[] sigCoeffFlags(TransformBlock tb, int subBlock, int prevCsbf) {
        int shape = tb.scanIdx << 6 | (tb.cIdx == 0 ? 0 : 32) | (tb.log2Size - 2) << 3;
        return SIG_COEFF_FLAGS[shape | (subBlock == 0 ? 4 : 0) | prevCsbf];
    }

    /** The context increment of one bin of last_sig_coeff_x_prefix or _y_prefix. */
    public static int lastPrefixIncrement(int log2Size, int cIdx, int binIdx) {
        if (cIdx != 0) {
            return 15 + (binIdx >> (log2Size - 2));
        }
        return 3 * (log2Size - 2) + ((log2Size - 1) >> 2) + (binIdx >> ((log2Size + 1) >> 2));
    }

    /** ctxSet, with chroma's sets after luma's, given greater1Ctx as the last sub-block left it (at first 1). */
    public static int ctxSet(int cIdx, int subBlock, int lastGreater1Ctx) {
        int first = subBlock == 0 ? 0 : 2;
        return (cIdx == 0 ? first : 4) + (lastGreater1Ctx == 0 ? 1 : 0);
    }

    public static int greater1Flag(int ctxSet, int greater1Ctx) {
        return Ctx.COEFF_ABS_LEVEL_GREATER1_FLAG + 4 * ctxSet + greater1Ctx;
    }

    public static int greater2Flag(int ctxSet) {
        return Ctx.COEFF_ABS_LEVEL_GREATER2_FLAG + ctxSet;
    }

    public static int nextGreater1Ctx(int greater1Ctx, boolean greater1Flag) {
        return greater1Flag || greater1Ctx == 0 ? 0 : Math.min(3, greater1Ctx + 1);
    }

    public static int nextRiceParam(int riceParam, int absLevel) {
        return absLevel > 3 << riceParam ? Math.min(4, riceParam + 1) : riceParam;
    }

    /** Whether the first sign is hidden, given a bit for each scan position with a non-zero level. */
    public static boolean signHidden(int significant) {
        return 31 - Integer.numberOfLeadingZeros(significant) - Integer.numberOfTrailingZeros(significant) > 3;
    }
}
