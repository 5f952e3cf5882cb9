package org.mvd265.internal.core.syntax;

import org.mvd265.internal.core.cabac.CabacReader;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.BlockMap;
import org.mvd265.internal.core.picture.Slice;

/** Reads coding_unit. The coding units to the left and above must be in the picture's block map. */
public final class CodingUnitReader {
    private static final int MOST_PROBABLE = -1;
    private static final int REMAINING = -2;

    private final CabacReader in;
    private final Availability availability;
    private final TransformTreeReader treeReader;
    private final Block part = new Block();

    public CodingUnitReader(CabacReader in, Availability availability) {
        this.in = in;
        this.availability = availability;
        treeReader = new TransformTreeReader(in);
    }

    /** Fills a coding unit that has been reset. PCM samples go straight into the picture. */
    public void read(Slice slice, CodingUnit cu) {
        boolean interSlice = slice.header.sliceType != SliceType.I;
        cu.transquantBypass = slice.pps.transquantBypassEnabledFlag && in.flag(Ctx.CU_TRANSQUANT_BYPASS_FLAG);
        cu.skip = interSlice
                && in.flag(CodingUnitContexts.cuSkipFlag(slice.picture.blocks, availability, cu.area.x, cu.area.y));
        if (cu.skip) {
            PredictionUnitReader.read(in, slice, cu, cu.units[0]);
        } else if (!Extension3dReader.readSkipIntra(in, slice, cu)) {
            cu.intra = !interSlice || in.flag(Ctx.PRED_MODE_FLAG);
            cu.partMode = PartModeSyntax.read(in, slice, cu);
            readPrediction(slice, cu);
        }
        if (slice.header.tools.profile3d) {
            Extension3dReader.readExtension(in, slice, cu, availability);
        }
        cu.rqtRootCbf = cu.mayHaveTransformTree() && (!cu.signalsRqtRootCbf() || in.flag(Ctx.RQT_ROOT_CBF));
        if (cu.rqtRootCbf) {
            treeReader.read(slice, cu);
        }
    }

    private void readPrediction(Slice slice, CodingUnit cu) {
        if (!cu.intra) {
            for (int partIdx = 0; partIdx < cu.partMode.count(); partIdx++) {
                PredictionUnitReader.read(in, slice, cu, cu.units[partIdx]);
            }
        } else if (PcmReader.isSignalled(slice.sps, cu) && in.terminate()) {
            cu.pcm = true;
            PcmReader.read(in, slice, cu.area);
        } else {
            readIntraModes(slice, cu);
        }
    }

    private void readIntraModes(Slice slice, CodingUnit cu) {
        int count = cu.partMode.count();
        for (int i = 0; i < count; i++) {
            if (!Extension3dReader.readDepthMode(in, slice, cu, i)) {
                cu.intraModes[i] = in.flag(Ctx.PREV_INTRA_LUMA_PRED_FLAG) ? MOST_PROBABLE : REMAINING;
            }
        }
        // Each block's candidates come from the blocks before it, through the block map.
        BlockMap blocks = slice.picture.blocks;
        blocks.storeCodingUnit(cu.area.x, cu.area.y, cu.packed());
        for (int i = 0; i < count; i++) {
            cu.partMode.locate(cu.area, i, part);
            int candidates = IntraModes.candidates(slice.picture, availability, part.x, part.y);
            if (cu.intraModes[i] == MOST_PROBABLE) {
                cu.intraModes[i] = IntraModes.candidate(candidates, in.truncatedUnary(2));
            } else if (cu.intraModes[i] == REMAINING) {
                cu.intraModes[i] = IntraModes.fromRemainder(candidates, in.bypass(5));
            }
            cu.candidateModes[i] = candidates;
            blocks.storeIntraMode(part.x, part.y, cu.intraPartLog2Size(), cu.intraModes[i]);
        }
        if (slice.picture.format.hasChroma()) {
            cu.intraChromaPredMode = in.flag(Ctx.INTRA_CHROMA_PRED_MODE) ? in.bypass(2) : IntraModes.CHROMA_AS_LUMA;
        }
    }
}
