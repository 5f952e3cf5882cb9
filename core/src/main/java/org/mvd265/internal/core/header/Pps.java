package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.List;

/** A picture parameter set: syntax elements under the standard's names, with inferred values filled in. */
public final class Pps {
    public int ppsPicParameterSetId;
    public int ppsSeqParameterSetId;
    public boolean dependentSliceSegmentsEnabledFlag;
    public boolean outputFlagPresentFlag;
    public int numExtraSliceHeaderBits;
    public boolean signDataHidingEnabledFlag;
    public boolean cabacInitPresentFlag;

    /** Per list. */
    public final int[] numRefIdxDefaultActiveMinus1 = new int[2];

    public int initQpMinus26;
    public boolean constrainedIntraPredFlag;
    public boolean transformSkipEnabledFlag;
    public boolean cuQpDeltaEnabledFlag;
    public int diffCuQpDeltaDepth;
    public int ppsCbQpOffset;
    public int ppsCrQpOffset;
    public boolean ppsSliceChromaQpOffsetsPresentFlag;
    public boolean weightedPredFlag;
    public boolean weightedBipredFlag;
    public boolean transquantBypassEnabledFlag;
    public boolean tilesEnabledFlag;
    public boolean entropyCodingSyncEnabledFlag;
    public int numTileColumnsMinus1;
    public int numTileRowsMinus1;
    public boolean uniformSpacingFlag = true;
    public int[] columnWidthMinus1 = {};
    public int[] rowHeightMinus1 = {};
    public boolean loopFilterAcrossTilesEnabledFlag = true;
    public boolean ppsLoopFilterAcrossSlicesEnabledFlag;
    public boolean deblockingFilterControlPresentFlag;
    public boolean deblockingFilterOverrideEnabledFlag;
    public boolean ppsDeblockingFilterDisabledFlag;
    public int ppsBetaOffsetDiv2;
    public int ppsTcOffsetDiv2;
    public boolean ppsScalingListDataPresentFlag;
    public ScalingList scalingList = new ScalingList();
    public boolean listsModificationPresentFlag;
    public int log2ParallelMergeLevelMinus2;
    public boolean sliceSegmentHeaderExtensionPresentFlag;
    public final ExtensionFlags extensions = new ExtensionFlags();
    public boolean pocResetInfoPresentFlag;
    public boolean ppsInferScalingListFlag;
    public int ppsScalingListRefLayerId;

    /** Per depth layer, in the order of the VPS; empty if dlts_present_flag is 0. */
    public final List<DepthLookupTable> depthLookupTables = new ArrayList<>();

    /** The scaling lists in force, if the SPS enables any. */
    public ScalingList activeScalingList(Sps sps) {
        return ppsScalingListDataPresentFlag || ppsInferScalingListFlag ? scalingList : sps.scalingList;
    }

    public int log2ParMrgLevel() {
        return log2ParallelMergeLevelMinus2 + 2;
    }

    public int log2MinCuQpDeltaSize(Sps sps) {
        return sps.ctbLog2SizeY() - diffCuQpDeltaDepth;
    }
}
