package org.mvd265.internal.core.transform;

/** Step sizes and the mapping of luma to chroma QP. */
public final class Quantization {
    public static final int MAX_QP = 51;

    private static final int MOST_QP_BD_OFFSET = 12;
    private static final int[] LEVEL_SCALE = {40, 45, 51, 57, 64, 72};
    private static final int[] QP_C = {29, 30, 31, 32, 33, 33, 34, 34, 35, 35, 36, 36, 37, 37};

    private Quantization() {}

    /** 64 times the step size. */
    public static int levelScale(int qp) {
        return LEVEL_SCALE[qp % 6] << qp / 6;
    }

    /** The same on the 8-bit scale, for a QP that may be negative. */
    public static double exactLevelScale(int qp) {
        return levelScale(qp + MOST_QP_BD_OFFSET) * (1.0 / (1 << MOST_QP_BD_OFFSET / 6));
    }

    /** QpBdOffset: how far below 0 a QP may be. */
    public static int qpBdOffset(int bitDepth) {
        return 6 * (bitDepth - 8);
    }

    /** How many values a QP has. They wrap around when a delta is added. */
    public static int qpCount(int bitDepth) {
        return MAX_QP + 1 + qpBdOffset(bitDepth);
    }

    /** qPCb or qPCr in 4:2:0, from QpY plus the component's offsets. */
    public static int chromaQp(int lumaQpWithOffset, int bitDepth) {
        int qpI = Math.max(-qpBdOffset(bitDepth), Math.min(57, lumaQpWithOffset));
        if (qpI < 30) {
            return qpI;
        }
        return qpI > 43 ? qpI - 6 : QP_C[qpI - 30];
    }
}
