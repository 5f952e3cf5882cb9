package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** Which 3D syntax elements a coding unit has. An encoder may use a tool only where its element is signalled. */
public final class Extension3dRules {
    /** The unary bins of depth_dc_abs, before its Exp-Golomb suffix. */
    static final int DC_ABS_PREFIX = 3;

    static final int MAX_SKIP_INTRA_MODE_IDX = 3;

    /** By log2 of the block size. */
    private static final int[] WEDGELET_IDX_BITS = {0, 0, 7, 10, 9, 9};

    private Extension3dRules() {}

    /** no_dim_flag: whether the blocks of an intra coding unit may be wedgelets or contours. */
    public static boolean signalsDepthMode(Slice slice, CodingUnit cu) {
        Tools3d tools = slice.header.tools;
        return (tools.wedgeletAndIntraDcOnly || tools.contour) && cu.log2Size < 6;
    }

    /** dbbp_flag. */
    public static boolean signalsDepthPartitioning(Slice slice, CodingUnit cu) {
        return slice.header.tools.depthBasedPartitioning
                && (cu.partMode == PartMode.PART_2NXN || cu.partMode == PartMode.PART_NX2N)
                && cu.log2Size > 3
                && slice.others.defaultView >= 0;
    }

    /** dc_only_flag. */
    public static boolean signalsDcOnly(Slice slice, CodingUnit cu) {
        Tools3d tools = slice.header.tools;
        return (cu.intra ? tools.wedgeletAndIntraDcOnly : tools.interDcOnly)
                && cu.partMode == PartMode.PART_2NX2N
                && !cu.skip
                && !cu.skipIntra;
    }

    /** iv_res_pred_weight_idx. */
    public static boolean signalsResidualWeight(Slice slice, CodingUnit cu) {
        return slice.others.residualPrediction && !cu.intra && cu.partMode == PartMode.PART_2NX2N;
    }

    /** illu_comp_flag. */
    public static boolean signalsIlluminationCompensation(Slice slice, CodingUnit cu) {
        if (!slice.header.sliceIcEnabledFlag
                || cu.intra
                || cu.partMode != PartMode.PART_2NX2N
                || cu.residualWeightIdx != 0) {
            return false;
        }
        PredictionUnit pu = cu.units[0];
        if (pu.mergeFlag) {
            return pu.mergeIdx != 0 || !slice.header.sliceIcDisabledMergeZeroIdxFlag;
        }
        return slice.isInterView(pu.motion, 0) || slice.isInterView(pu.motion, 1);
    }

    /** How many DC offsets a prediction block has. */
    public static int dcOffsetCount(CodingUnit cu, int partIdx) {
        if (cu.intra && !cu.skipIntra && !cu.pcm && IntraModes.isSegmented(cu.intraModes[partIdx])) {
            return 2;
        }
        return cu.dcOnly ? 1 : 0;
    }

    /** The length of wedge_full_tab_idx. */
    public static int wedgeletIdxBits(int log2Size) {
        return WEDGELET_IDX_BITS[log2Size];
    }

    static int residualWeightCtx(BlockMap blocks, Availability availability, Block area) {
        boolean left = availability.hasLeft(area.x)
                && (blocks.codingUnit(area.x - 1, area.y) & BlockMap.RESIDUAL_PREDICTION) != 0;
        return Ctx.IV_RES_PRED_WEIGHT_IDX + (left ? 1 : 0);
    }

    /** wedge_full_tab_idx is sent with its lowest bit first. */
    static int reversed(int value, int bits) {
        return Integer.reverse(value) >>> (Integer.SIZE - bits);
    }
}
