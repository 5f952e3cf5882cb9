package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.picture.PartMode;

/** When a transform node may or must split, and the contexts of its flags. */
public final class TransformTreeRules {
    /** The unary bins of cu_qp_delta_abs, before its Exp-Golomb suffix. */
    static final int QP_DELTA_PREFIX = 5;

    private TransformTreeRules() {}

    public static boolean mustSplit(Sps sps, CodingUnit cu, int log2TrafoSize) {
        boolean partitionedRoot = log2TrafoSize == cu.log2Size && cu.partMode != PartMode.PART_2NX2N;
        return log2TrafoSize > sps.maxTbLog2SizeY()
                || (partitionedRoot && (cu.intra || sps.maxTransformHierarchyDepthInter == 0));
    }

    /** Whether split_transform_flag is in the stream. */
    public static boolean signalsSplit(Sps sps, CodingUnit cu, int log2TrafoSize) {
        int maxTrafoDepth = cu.intra
                ? sps.maxTransformHierarchyDepthIntra + (cu.partMode == PartMode.PART_NXN ? 1 : 0)
                : sps.maxTransformHierarchyDepthInter;
        return log2TrafoSize > sps.minTbLog2SizeY()
                && cu.log2Size - log2TrafoSize < maxTrafoDepth
                && !mustSplit(sps, cu, log2TrafoSize);
    }

    public static int splitCtx(int log2TrafoSize) {
        return Ctx.SPLIT_TRANSFORM_FLAG + 5 - log2TrafoSize;
    }

    public static int cbfCtx(int cIdx, int trafoDepth) {
        if (cIdx != 0) {
            return Ctx.CBF_CHROMA + trafoDepth;
        }
        return Ctx.CBF_LUMA + (trafoDepth == 0 ? 1 : 0);
    }

    static int qpDeltaCtx(int binIdx) {
        return Ctx.CU_QP_DELTA_ABS + Math.min(binIdx, 1);
    }
}
