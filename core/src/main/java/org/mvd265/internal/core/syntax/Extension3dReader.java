package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Slice;

/** Reads the syntax elements that Annex I adds to a coding unit. */
final class Extension3dReader {
    private static final int MAX_DC_OFFSET = 1 << 14;

    private Extension3dReader() {}

    /** Reads skip_intra_flag, with the mode that follows it, and returns the flag. */
    static boolean readSkipIntra(CabacReader in, Slice slice, CodingUnit cu) {
        if (slice.header.tools.intraSkip && in.flag(Ctx.SKIP_INTRA_FLAG)) {
            int max = Extension3dRules.MAX_SKIP_INTRA_MODE_IDX;
            cu.setSkipIntra(in.flag(Ctx.SKIP_INTRA_MODE_IDX) ? 1 + in.truncatedUnary(max - 1) : 0);
        }
        return cu.skipIntra;
    }

    /** Reads intra_mode_ext, and returns whether the block is a wedgelet or a contour. */
    static boolean readDepthMode(CabacReader in, Slice slice, CodingUnit cu, int partIdx) {
        if (!Extension3dRules.signalsDepthMode(slice, cu) || in.flag(Ctx.NO_DIM_FLAG)) {
            return false;
        }
        Tools3d tools = slice.header.tools;
        boolean contour = tools.contour && (!tools.wedgeletAndIntraDcOnly || in.flag(Ctx.DEPTH_INTRA_MODE_IDX_FLAG));
        cu.intraModes[partIdx] = contour ? IntraModes.CONTOUR : IntraModes.WEDGELET;
        if (!contour) {
            int bits = Extension3dRules.wedgeletIdxBits(cu.intraPartLog2Size());
            cu.wedgeletIdxs[partIdx] = Extension3dRules.reversed(in.bypass(bits), bits);
        }
        return true;
    }

    /** Reads cu_extension and depth_dcs. */
    static void readExtension(CabacReader in, Slice slice, CodingUnit cu, Availability availability) {
        cu.depthPartitioning = Extension3dRules.signalsDepthPartitioning(slice, cu) && in.flag(Ctx.DBBP_FLAG);
        cu.dcOnly = Extension3dRules.signalsDcOnly(slice, cu) && in.flag(Ctx.DC_ONLY_FLAG) && !cu.pcm;
        if (Extension3dRules.signalsResidualWeight(slice, cu)
                && in.flag(Extension3dRules.residualWeightCtx(slice.picture.blocks, availability, cu.area))) {
            cu.residualWeightIdx = 1 + in.bin(Ctx.IV_RES_PRED_WEIGHT_IDX + 2);
        }
        cu.illuminationCompensation =
                Extension3dRules.signalsIlluminationCompensation(slice, cu) && in.flag(Ctx.ILLU_COMP_FLAG);
        for (int partIdx = 0; slice.header.tools.depth && partIdx < cu.partMode.count(); partIdx++) {
            readDcOffsets(in, cu, partIdx);
        }
    }

    private static void readDcOffsets(CabacReader in, CodingUnit cu, int partIdx) {
        int count = Extension3dRules.dcOffsetCount(cu, partIdx);
        boolean present = !(cu.intra && cu.dcOnly) || in.flag(Ctx.DEPTH_DC_PRESENT_FLAG);
        for (int segment = 0; segment < count; segment++) {
            cu.dcOffsets[2 * partIdx + segment] = present ? in.signed(readDcAbs(in) + 2 - count) : 0;
        }
    }

    private static int readDcAbs(CabacReader in) {
        int value = 0;
        while (value < Extension3dRules.DC_ABS_PREFIX && in.flag(Ctx.DEPTH_DC_ABS)) {
            value++;
        }
        value += value == Extension3dRules.DC_ABS_PREFIX ? in.expGolomb(0) : 0;
        return BitstreamException.inRange("depth_dc_abs", value, 0, MAX_DC_OFFSET);
    }
}
