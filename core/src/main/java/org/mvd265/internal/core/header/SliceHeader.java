package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnitType;

/** A slice segment header: syntax elements under the standard's names, with inferred values filled in. */
public final class SliceHeader {
    public NalHeader nal = new NalHeader(NalUnitType.TRAIL_R, 0, 0);
    public boolean firstSliceSegmentInPicFlag = true;
    public boolean noOutputOfPriorPicsFlag;
    public int slicePicParameterSetId;
    public boolean dependentSliceSegmentFlag;
    public int sliceSegmentAddress;

    /** SliceAddrRs: the address of the slice's independent segment. */
    public int sliceAddrRs;

    /** discardable_flag in the lowest bit, then cross_layer_bla_flag and the reserved flags. */
    public long extraSliceHeaderBits;

    public SliceType sliceType = SliceType.I;
    public boolean picOutputFlag = true;
    public int slicePicOrderCntLsb;
    public boolean shortTermRefPicSetSpsFlag;
    public int shortTermRefPicSetIdx;

    /** The set in force, wherever it is coded. */
    public ShortTermRps shortTermRps = new ShortTermRps();

    public int numLongTermSps;
    public final List<LongTermRef> longTermRefs = new ArrayList<>();
    public boolean sliceTemporalMvpEnabledFlag;
    public boolean interLayerPredEnabledFlag;
    public int numInterLayerRefPicsMinus1;
    public int[] interLayerPredLayerIdc = {};

    /** The active reference layers, derived. */
    public List<InterLayerRef> interLayerRefs = List.of();

    public boolean inCompPredFlag;

    /** Derived. */
    public Tools3d tools = Tools3d.NONE;

    public boolean sliceSaoLumaFlag;
    public boolean sliceSaoChromaFlag;
    public boolean numRefIdxActiveOverrideFlag;

    /** Per list. */
    public final int[] numRefIdxActiveMinus1 = new int[2];

    /** Per list: list_entry_lX, or nothing if the list is not modified. */
    public final int[][] listEntries = {{}, {}};

    public boolean mvdL1ZeroFlag;
    public boolean cabacInitFlag;
    public boolean collocatedFromL0Flag = true;
    public int collocatedRefIdx;
    public @Nullable PredWeightTable predWeightTable;
    public boolean sliceIcEnabledFlag;
    public boolean sliceIcDisabledMergeZeroIdxFlag;
    public int fiveMinusMaxNumMergeCand;

    /** NumExtraMergeCand: 1 where the 3D tools extend the merge list. */
    public int numExtraMergeCand;

    public int sliceQpDelta;
    public int sliceCbQpOffset;
    public int sliceCrQpOffset;
    public boolean deblockingFilterOverrideFlag;
    public boolean sliceDeblockingFilterDisabledFlag;
    public int sliceBetaOffsetDiv2;
    public int sliceTcOffsetDiv2;
    public boolean sliceLoopFilterAcrossSlicesEnabledFlag;

    /** The view's camera parameters, from this header or from the VPS. */
    public List<CameraParameters> cameras = List.of();

    public int cpPrecision;
    public int offsetLenMinus1;
    public int[] entryPointOffsetMinus1 = {};
    public int[] extensionBytes = {};

    /** Takes the deblocking settings of the PPS. */
    public void inheritDeblocking(Pps pps) {
        sliceDeblockingFilterDisabledFlag = pps.ppsDeblockingFilterDisabledFlag;
        sliceBetaOffsetDiv2 = pps.ppsBetaOffsetDiv2;
        sliceTcOffsetDiv2 = pps.ppsTcOffsetDiv2;
    }

    /** NumPicTotalCurr: how many pictures the reference picture lists are drawn from. */
    public int numPicTotalCurr() {
        int count = shortTermRps.usedCount() + interLayerRefs.size();
        for (var ref : longTermRefs) {
            count += ref.usedByCurrPicLtFlag ? 1 : 0;
        }
        return count;
    }

    public int sliceQpY(Pps pps) {
        return 26 + pps.initQpMinus26 + sliceQpDelta;
    }

    public int maxNumMergeCand() {
        return 5 + numExtraMergeCand - fiveMinusMaxNumMergeCand;
    }

    /** Zero for a list that the slice type lacks. */
    public int numRefIdxActive(int list) {
        return list < sliceType.listCount() ? numRefIdxActiveMinus1[list] + 1 : 0;
    }

    /** The initType of the CABAC contexts. */
    public int initType() {
        if (sliceType == SliceType.I) {
            return 0;
        }
        return (sliceType == SliceType.P) != cabacInitFlag ? 1 : 2;
    }
}
