package org.mvd265.internal.host.engine;

import java.util.Arrays;
import org.mvd265.internal.core.header.DepthLookupTable;
import org.mvd265.internal.core.header.ExperimentalTool;
import org.mvd265.internal.core.header.Pps;
import org.mvd265.internal.core.header.Sps;
import org.mvd265.internal.core.header.Sps3dExtension;
import org.mvd265.internal.host.headers.SequenceFormat;
import org.mvd265.internal.host.tuning.Effort;
import org.mvd265.internal.host.tuning.Tool;

/** Switches the chosen tools on in a layer's parameter sets. */
record LayerTools(SequenceFormat format, Effort effort, QuadtreeCoupling coupling, boolean regionQp) {
    /**
     * The lookup table holds every third depth value. That needs no pass over the depth, and rendering is blind to
     * finer steps, which would only lengthen the offsets.
     */
    private static final int DEPTH_STEP = 3;

    /** Chroma's errors count for more than the standard's QP table assumes. */
    private static final int CHROMA_QP_OFFSET = -1;

    void apply(int layer, Sps sps, Pps pps) {
        boolean depth = format.isDepth(layer);
        sps.maxTransformHierarchyDepthInter = effort.interTreeDepth;
        sps.maxTransformHierarchyDepthIntra = effort.intraTreeDepth;
        sps.sampleAdaptiveOffsetEnabledFlag = !depth && effort.uses(Tool.SAO);
        sps.ampEnabledFlag = effort.uses(Tool.AMP);

        pps.signDataHidingEnabledFlag = effort.uses(Tool.SIGN_HIDING);
        pps.transformSkipEnabledFlag = effort.uses(Tool.TRANSFORM_SKIP);
        pps.ppsDeblockingFilterDisabledFlag = depth || !effort.uses(Tool.DEBLOCKING);
        pps.deblockingFilterOverrideEnabledFlag = !depth && effort.uses(Tool.DEBLOCKING_OFFSETS);
        pps.deblockingFilterControlPresentFlag =
                pps.ppsDeblockingFilterDisabledFlag || pps.deblockingFilterOverrideEnabledFlag;
        pps.cabacInitPresentFlag = !effort.exhaustive;
        pps.ppsCbQpOffset = depth || effort.exhaustive ? 0 : CHROMA_QP_OFFSET;
        pps.ppsCrQpOffset = pps.ppsCbQpOffset;
        pps.cuQpDeltaEnabledFlag = !depth && (regionQp || effort.uses(Tool.LOOKAHEAD_QP));
        if (depth && effort.depthGoal.samplewise()) {
            effort.depthGoal.allowPlainResiduals(sps, pps);
        }
        if (depth && effort.uses(Tool.DLT)) {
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
        Arrays.fill(tools.ivDiMcEnabledFlag, effort.uses(Tool.INTER_VIEW_MOTION));
        tools.log2IvmcSubPbSizeMinus3 = effort.log2SubPbSize - 3;
        tools.log2TexmcSubPbSizeMinus3 = effort.log2SubPbSize - 3;
        tools.ivResPredEnabledFlag = effort.uses(Tool.ARP);
        tools.vspMcEnabledFlag = effort.uses(Tool.VSP);
        // HTM's decoder takes one of these two flags for the other.
        tools.depthRefEnabledFlag = effort.uses(Tool.DEPTH_REFINEMENT);
        tools.dbbpEnabledFlag = tools.depthRefEnabledFlag;
        tools.texMcEnabledFlag = readsTexture && effort.uses(Tool.MOTION_INHERITANCE);
        tools.intraContourEnabledFlag = readsTexture && effort.uses(Tool.CONTOUR);
        tools.intraDcOnlyWedgeEnabledFlag =
                effort.uses(Tool.INTRA_SDC) || effort.uses(Tool.WEDGELET) || effort.uses(Tool.CONTOUR);
        tools.cqtCuPartPredEnabledFlag = readsTexture && coupling.depthPrediction();
        tools.interDcOnlyEnabledFlag = effort.uses(Tool.INTER_SDC);
        tools.skipIntraEnabledFlag = effort.uses(Tool.DEPTH_INTRA_SKIP);
    }
}
