package org.mvd265.internal.core.header;

import java.util.ArrayList;
import java.util.List;

/** A sequence parameter set: syntax elements under the standard's names, with inferred values filled in. */
public final class Sps {
    public int spsVideoParameterSetId;

    /** MultiLayerExtSpsFlag: profile, picture format and buffer sizes are left to the VPS. */
    public boolean multiLayerExtSpsFlag;

    public int spsMaxSubLayersMinus1;
    public boolean spsTemporalIdNestingFlag = true;
    public ProfileTierLevel profileTierLevel = new ProfileTierLevel();
    public int spsSeqParameterSetId;
    public boolean updateRepFormatFlag;
    public int spsRepFormatIdx;
    public int chromaFormatIdc = 1;
    public boolean separateColourPlaneFlag;
    public int picWidthInLumaSamples;
    public int picHeightInLumaSamples;
    public Window conformanceWindow = Window.NONE;
    public int bitDepthLumaMinus8;
    public int bitDepthChromaMinus8;
    public int log2MaxPicOrderCntLsbMinus4;
    public final SubLayerOrdering ordering = new SubLayerOrdering();
    public int log2MinLumaCodingBlockSizeMinus3;
    public int log2DiffMaxMinLumaCodingBlockSize;
    public int log2MinLumaTransformBlockSizeMinus2;
    public int log2DiffMaxMinLumaTransformBlockSize;
    public int maxTransformHierarchyDepthInter;
    public int maxTransformHierarchyDepthIntra;
    public boolean scalingListEnabledFlag;
    public boolean spsInferScalingListFlag;
    public int spsScalingListRefLayerId;
    public boolean spsScalingListDataPresentFlag;
    public ScalingList scalingList = new ScalingList();
    public boolean ampEnabledFlag;
    public boolean sampleAdaptiveOffsetEnabledFlag;
    public boolean pcmEnabledFlag;
    public int pcmSampleBitDepthLumaMinus1;
    public int pcmSampleBitDepthChromaMinus1;
    public int log2MinPcmLumaCodingBlockSizeMinus3;
    public int log2DiffMaxMinPcmLumaCodingBlockSize;
    public boolean pcmLoopFilterDisabledFlag;
    public final List<ShortTermRps> shortTermRefPicSets = new ArrayList<>();
    public boolean longTermRefPicsPresentFlag;
    public final List<LongTermRef> longTermRefPics = new ArrayList<>();
    public boolean spsTemporalMvpEnabledFlag;
    public boolean strongIntraSmoothingEnabledFlag;
    public boolean vuiParametersPresentFlag;
    public final Vui vui = new Vui();
    public final ExtensionFlags extensions = new ExtensionFlags();

    /** The nine flags of sps_range_extension(). */
    public int rangeExtensionFlags;

    public boolean interViewMvVertConstraintFlag;
    public final Sps3dExtension extension3d = new Sps3dExtension();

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

    /** BitDepthY. */
    public int bitDepth() {
        return 8 + bitDepthLumaMinus8;
    }

    public boolean hasChroma() {
        return chromaFormatIdc != 0;
    }

    /** The width inside the conformance window. */
    public int croppedWidth() {
        int unit = chromaFormatIdc == 1 || chromaFormatIdc == 2 ? 2 : 1;
        return picWidthInLumaSamples - unit * (conformanceWindow.left() + conformanceWindow.right());
    }

    public int croppedHeight() {
        int unit = chromaFormatIdc == 1 ? 2 : 1;
        return picHeightInLumaSamples - unit * (conformanceWindow.top() + conformanceWindow.bottom());
    }
}
