package org.mvd265.internal.core.transform;

/** Step sizes and the mapping of luma to chroma QP. */
public final class Quantization {
    public static final int MAX_QP = 51;

    private static final int[] LEVEL_SCALE = {40, 45, 51, 57, 64, 72};
    private static final int[] QP_C = {29, 30, 31, 32, 33, 33, 34, 34, 35, 35, 36, 36, 37, 37};

    private Quantization() {}

    /** 64 times the step size. */
    public static int levelScale(int qp) {
        return LEVEL_SCALE[qp % 6] << qp / 6;
    }

    /** Qp'Cb or Qp'Cr in 4:2:0, from QpY plus the component's offsets. */
    public static int chromaQp(int lumaQpWithOffset) {
        int qpI = Math.max(0, Math.min(57, lumaQpWithOffset));
        if (qpI < 30) {
            return qpI;
        }
        return qpI > 43 ? qpI - 6 : QP_C[qpI - 30];
    }
}
