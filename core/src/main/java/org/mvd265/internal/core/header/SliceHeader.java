package org.mvd265.internal.core.header;

/** A slice segment header: syntax elements under the standard's names, with inferred values filled in. */
public final class SliceHeader {
    public boolean firstSliceSegmentInPicFlag = true;
    public boolean noOutputOfPriorPicsFlag;
    public int slicePicParameterSetId;
    public boolean dependentSliceSegmentFlag;
    public int sliceSegmentAddress;

    /** SliceAddrRs: the address of the slice's independent segment. */
    public int sliceAddrRs;

    public SliceType sliceType = SliceType.I;
    public boolean picOutputFlag = true;
    public int slicePicOrderCntLsb;
    public boolean sliceTemporalMvpEnabledFlag;
    public boolean sliceSaoLumaFlag;
    public boolean sliceSaoChromaFlag;

    /** Per list. */
    public final int[] numRefIdxActiveMinus1 = new int[2];

    public boolean mvdL1ZeroFlag;
    public boolean cabacInitFlag;
    public boolean collocatedFromL0Flag = true;
    public int collocatedRefIdx;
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
