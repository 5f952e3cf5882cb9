package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Slice;

/** Writes the syntax elements that Annex I adds to a coding unit. */
final class Extension3dWriter {
    private Extension3dWriter() {}

    static void writeSkipIntra(BinSink sink, CodingUnit cu) {
        sink.flag(Ctx.SKIP_INTRA_FLAG, cu.skipIntra);
        if (cu.skipIntra) {
            sink.flag(Ctx.SKIP_INTRA_MODE_IDX, cu.skipIntraModeIdx > 0);
            if (cu.skipIntraModeIdx > 0) {
                sink.truncatedUnary(cu.skipIntraModeIdx - 1, Extension3dRules.MAX_SKIP_INTRA_MODE_IDX - 1);
            }
        }
    }

    /** Writes intra_mode_ext. */
    static void writeDepthMode(BinSink sink, Slice slice, CodingUnit cu, int partIdx) {
        int mode = cu.intraModes[partIdx];
        Tools3d tools = slice.header.tools;
        sink.flag(Ctx.NO_DIM_FLAG, !IntraModes.isSegmented(mode));
        if (IntraModes.isSegmented(mode) && tools.contour && tools.wedgeletAndIntraDcOnly) {
            sink.flag(Ctx.DEPTH_INTRA_MODE_IDX_FLAG, mode == IntraModes.CONTOUR);
        }
        if (mode == IntraModes.WEDGELET) {
            int bits = Extension3dRules.wedgeletIdxBits(cu.intraPartLog2Size());
            sink.bypass(Extension3dRules.reversed(cu.wedgeletIdxs[partIdx], bits), bits);
        }
    }

    /** Writes cu_extension and depth_dcs. */
    static void writeExtension(BinSink sink, Slice slice, CodingUnit cu, Availability availability) {
        if (Extension3dRules.signalsDepthPartitioning(slice, cu)) {
            sink.flag(Ctx.DBBP_FLAG, cu.depthPartitioning);
        }
        if (Extension3dRules.signalsDcOnly(slice, cu)) {
            sink.flag(Ctx.DC_ONLY_FLAG, cu.dcOnly);
        }
        if (Extension3dRules.signalsResidualWeight(slice, cu)) {
            int ctx = Extension3dRules.residualWeightCtx(slice.picture.blocks, availability, cu.area);
            sink.flag(ctx, cu.residualWeightIdx > 0);
            if (cu.residualWeightIdx > 0) {
                sink.flag(Ctx.IV_RES_PRED_WEIGHT_IDX + 2, cu.residualWeightIdx > 1);
            }
        }
        if (Extension3dRules.signalsIlluminationCompensation(slice, cu)) {
            sink.flag(Ctx.ILLU_COMP_FLAG, cu.illuminationCompensation);
        }
        for (int partIdx = 0; slice.header.tools.depth && partIdx < cu.partMode.count(); partIdx++) {
            writeDcOffsets(sink, cu, partIdx);
        }
    }

    private static void writeDcOffsets(BinSink sink, CodingUnit cu, int partIdx) {
        int count = Extension3dRules.dcOffsetCount(cu, partIdx);
        if (cu.intra && cu.dcOnly) {
            boolean present = cu.dcOffsets[0] != 0 || (count == 2 && cu.dcOffsets[1] != 0);
            sink.flag(Ctx.DEPTH_DC_PRESENT_FLAG, present);
            count = present ? count : 0;
        }
        for (int segment = 0; segment < count; segment++) {
            int offset = cu.dcOffsets[2 * partIdx + segment];
            writeDcAbs(sink, Math.abs(offset) - 2 + count);
            sink.bypass(offset >>> 31, offset == 0 ? 0 : 1);
        }
    }

    private static void writeDcAbs(BinSink sink, int value) {
        for (int binIdx = 0; binIdx < Extension3dRules.DC_ABS_PREFIX && binIdx <= value; binIdx++) {
            sink.flag(Ctx.DEPTH_DC_ABS, binIdx < value);
        }
        if (value >= Extension3dRules.DC_ABS_PREFIX) {
            sink.expGolomb(value - Extension3dRules.DC_ABS_PREFIX, 0);
        }
    }
}
