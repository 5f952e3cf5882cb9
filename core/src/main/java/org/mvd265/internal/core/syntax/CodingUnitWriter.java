package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.BinSink;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Slice;

/** Writes coding_unit. The coding units to the left and above must be in the picture's block map. */
public final class CodingUnitWriter {
    private final Availability availability;
    private final TransformTreeWriter treeWriter = new TransformTreeWriter();

    public CodingUnitWriter(Availability availability) {
        this.availability = availability;
    }

    public void write(BinSink sink, Slice slice, CodingUnit cu) {
        writePrediction(sink, slice, cu);
        if (cu.rqtRootCbf) {
            treeWriter.write(sink, slice, cu);
        }
    }

    /** Writes all that precedes the transform tree. */
    public void writePrediction(BinSink sink, Slice slice, CodingUnit cu) {
        boolean interSlice = slice.header.sliceType != SliceType.I;
        if (slice.pps.transquantBypassEnabledFlag) {
            sink.flag(Ctx.CU_TRANSQUANT_BYPASS_FLAG, cu.transquantBypass);
        }
        if (interSlice) {
            sink.flag(CodingUnitContexts.cuSkipFlag(slice.picture.blocks, availability, cu.area.x, cu.area.y), cu.skip);
        }
        if (!cu.skip && slice.header.tools.intraSkip) {
            Extension3dWriter.writeSkipIntra(sink, cu);
        }
        if (cu.skip) {
            PredictionUnitWriter.write(sink, slice, cu, cu.units[0]);
        } else if (!cu.skipIntra) {
            if (interSlice) {
                sink.flag(Ctx.PRED_MODE_FLAG, cu.intra);
            }
            writePartitions(sink, slice, cu);
        }
        if (slice.header.tools.profile3d) {
            Extension3dWriter.writeExtension(sink, slice, cu, availability);
        }
        if (cu.mayHaveTransformTree() && cu.signalsRqtRootCbf()) {
            sink.flag(Ctx.RQT_ROOT_CBF, cu.rqtRootCbf);
        }
    }

    private static void writePartitions(BinSink sink, Slice slice, CodingUnit cu) {
        PartModeSyntax.write(sink, slice, cu);
        if (cu.intra) {
            writeIntraModes(sink, slice, cu);
            return;
        }
        for (int partIdx = 0; partIdx < cu.partMode.count(); partIdx++) {
            PredictionUnitWriter.write(sink, slice, cu, cu.units[partIdx]);
        }
    }

    private static void writeIntraModes(BinSink sink, Slice slice, CodingUnit cu) {
        int count = cu.partMode.count();
        for (int i = 0; i < count; i++) {
            if (Extension3dRules.signalsDepthMode(slice, cu)) {
                Extension3dWriter.writeDepthMode(sink, slice, cu, i);
            }
            if (!IntraModes.isSegmented(cu.intraModes[i])) {
                sink.flag(
                        Ctx.PREV_INTRA_LUMA_PRED_FLAG, IntraModes.mpmIdx(cu.candidateModes[i], cu.intraModes[i]) >= 0);
            }
        }
        for (int i = 0; i < count; i++) {
            if (!IntraModes.isSegmented(cu.intraModes[i])) {
                writeModeIndex(sink, cu.candidateModes[i], cu.intraModes[i]);
            }
        }
        if (slice.picture.format.hasChroma()) {
            writeChromaMode(sink, cu.intraChromaPredMode);
        }
    }

    /** Writes mpm_idx or rem_intra_luma_pred_mode. */
    public static void writeModeIndex(BinSink sink, int candidates, int mode) {
        int mpmIdx = IntraModes.mpmIdx(candidates, mode);
        if (mpmIdx >= 0) {
            sink.truncatedUnary(mpmIdx, 2);
        } else {
            sink.bypass(IntraModes.remainder(candidates, mode), 5);
        }
    }

    public static void writeChromaMode(BinSink sink, int intraChromaPredMode) {
        sink.flag(Ctx.INTRA_CHROMA_PRED_MODE, intraChromaPredMode != IntraModes.CHROMA_AS_LUMA);
        if (intraChromaPredMode != IntraModes.CHROMA_AS_LUMA) {
            sink.bypass(intraChromaPredMode, 2);
        }
    }
}
