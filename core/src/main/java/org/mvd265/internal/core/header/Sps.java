package org.mvd265.internal.core.header;

/** A sequence parameter set: syntax elements under the standard's names, with inferred values filled in. */
public final class Sps {
    public int spsVideoParameterSetId;
    public int spsMaxSubLayersMinus1;
    public int spsSeqParameterSetId;
    public int chromaFormatIdc = 1;
    public int picWidthInLumaSamples;
    public int picHeightInLumaSamples;
    public int log2MaxPicOrderCntLsbMinus4;
    public int log2MinLumaCodingBlockSizeMinus3;
    public int log2DiffMaxMinLumaCodingBlockSize;
    public int log2MinLumaTransformBlockSizeMinus2;
    public int log2DiffMaxMinLumaTransformBlockSize;
    public int maxTransformHierarchyDepthInter;
    public int maxTransformHierarchyDepthIntra;
    public boolean scalingListEnabledFlag;
    public boolean ampEnabledFlag;
    public boolean sampleAdaptiveOffsetEnabledFlag;
    public boolean pcmEnabledFlag;
    public int pcmSampleBitDepthLumaMinus1;
    public int pcmSampleBitDepthChromaMinus1;
    public int log2MinPcmLumaCodingBlockSizeMinus3;
    public int log2DiffMaxMinPcmLumaCodingBlockSize;
    public boolean pcmLoopFilterDisabledFlag;
    public boolean longTermRefPicsPresentFlag;
    public boolean spsTemporalMvpEnabledFlag;
    public boolean strongIntraSmoothingEnabledFlag;

    public int minCbLog2SizeY() {
        return log2MinLumaCodingBlockSizeMinus3 + 3;
    }

    public int ctbLog2SizeY() {
        return minCbLog2SizeY() + log2DiffMaxMinLumaCodingBlockSize;
    }

    public int minTbLog2SizeY() {
        return log2MinLumaTransformBlockSizeMinus2 + 2;
    }

    public int maxTbLog2SizeY() {
        return minTbLog2SizeY() + log2DiffMaxMinLumaTransformBlockSize;
    }

    public int picWidthInCtbsY() {
        return ((picWidthInLumaSamples - 1) >> ctbLog2SizeY()) + 1;
    }

    public int picHeightInCtbsY() {
        return ((picHeightInLumaSamples - 1) >> ctbLog2SizeY()) + 1;
    }

    public int picSizeInCtbsY() {
        return picWidthInCtbsY() * picHeightInCtbsY();
    }

    public int log2MaxPicOrderCntLsb() {
        return log2MaxPicOrderCntLsbMinus4 + 4;
    }

    public boolean hasChroma() {
        return chromaFormatIdc != 0;
    }
}
