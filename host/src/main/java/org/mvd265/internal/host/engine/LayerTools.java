package org.mvd265.internal.host.engine;

import java.util.Arrays;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.header.DepthLookupTable;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Sps3dExtension;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.tuning.PresetParams;

/** Switches the chosen tools on in a layer's parameter sets. */
record LayerTools(SequenceFormat format, PresetParams params, QuadtreeCoupling coupling, boolean regionQp) {
    /**
     * The lookup table holds every third depth value. That needs no pass over the depth, and rendering is blind to
     * finer steps, which would only lengthen the offsets.
     */
    private static final int DEPTH_STEP = 3;

    /** Chroma's errors count for more than the standard's QP table assumes. */
    private static final int CHROMA_QP_OFFSET = -1;

    void apply(int layer, Sps sps, Pps pps) {
        boolean depth = format.isDepth(layer);
        sps.maxTransformHierarchyDepthInter = params.interTreeDepth;
        sps.maxTransformHierarchyDepthIntra = params.intraTreeDepth;
        sps.sampleAdaptiveOffsetEnabledFlag = !depth && params.uses(EncoderTool.SAO);
        sps.ampEnabledFlag = params.uses(EncoderTool.AMP);

        pps.signDataHidingEnabledFlag = params.uses(EncoderTool.SIGN_HIDING);
        pps.transformSkipEnabledFlag = params.uses(EncoderTool.TRANSFORM_SKIP);
        pps.ppsDeblockingFilterDisabledFlag = depth || !params.uses(EncoderTool.DEBLOCKING);
        pps.deblockingFilterOverrideEnabledFlag = !depth && params.uses(EncoderTool.DEBLOCKING_OFFSETS);
        pps.deblockingFilterControlPresentFlag =
                pps.ppsDeblockingFilterDisabledFlag || pps.deblockingFilterOverrideEnabledFlag;
        pps.cabacInitPresentFlag = !params.exhaustive;
        pps.ppsCbQpOffset = depth || params.exhaustive ? 0 : CHROMA_QP_OFFSET;
        pps.ppsCrQpOffset = pps.ppsCbQpOffset;
        pps.cuQpDeltaEnabledFlag = !depth && (regionQp || params.uses(EncoderTool.LOOKAHEAD_QP));
        if (depth && params.depthGoal.samplewise()) {
            params.depthGoal.allowPlainResiduals(sps, pps);
        }
        if (depth && params.uses(EncoderTool.DLT)) {
            pps.extensions.extension3dFlag = true;
            for (int view = 0; view < format.viewCount(); view++) {
                pps.depthLookupTables.add(DepthLookupTable.evenlySpaced(DEPTH_STEP));
            }
        }
        if (layer > 0 && format.depth()) {
            apply(sps.extension3d, !coupling.isAhead(layer));
            if (!coupling.experimental().isEmpty()) {
                ExperimentalTool.mark(sps.profileTierLevel, coupling.experimental());
            }
        }
    }

    private void apply(Sps3dExtension tools, boolean readsTexture) {
        Arrays.fill(tools.ivDiMcEnabledFlag, params.uses(EncoderTool.INTER_VIEW_MOTION));
        tools.log2IvmcSubPbSizeMinus3 = params.log2SubPbSize - 3;
        tools.log2TexmcSubPbSizeMinus3 = params.log2SubPbSize - 3;
        tools.ivResPredEnabledFlag = params.uses(EncoderTool.ARP);
        tools.vspMcEnabledFlag = params.uses(EncoderTool.VSP);
        // HTM's decoder takes one of these two flags for the other.
        tools.depthRefEnabledFlag = params.uses(EncoderTool.DEPTH_REFINEMENT);
        tools.dbbpEnabledFlag = tools.depthRefEnabledFlag;
        tools.texMcEnabledFlag = readsTexture && params.uses(EncoderTool.MOTION_INHERITANCE);
        tools.intraContourEnabledFlag = readsTexture && params.uses(EncoderTool.CONTOUR);
        tools.intraDcOnlyWedgeEnabledFlag = params.uses(EncoderTool.INTRA_SDC)
                || params.uses(EncoderTool.WEDGELET)
                || params.uses(EncoderTool.CONTOUR);
        tools.cqtCuPartPredEnabledFlag = readsTexture && coupling.depthPrediction();
        tools.interDcOnlyEnabledFlag = params.uses(EncoderTool.INTER_SDC);
        tools.skipIntraEnabledFlag = params.uses(EncoderTool.DEPTH_INTRA_SKIP);
    }
}
