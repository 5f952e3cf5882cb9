package org.mvd265.internal.core.header;

import java.util.List;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalBytes;
import org.mvd265.internal.core.bitstream.NalUnit;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** seq_parameter_set_rbsp(). */
public final class SpsSyntax {
    private static final int MULTILAYER_EXT = 7;
    private static final int MAX_SIDE = 0xffff;

    private final SyntaxCoder io;
    private final Sps sps;

    private SpsSyntax(SyntaxCoder io, Sps sps) {
        this.io = io;
        this.sps = sps;
    }

    /** sps_seq_parameter_set_id, which can be read with no VPS at hand. */
    public static int readId(NalUnit unit) {
        Sps sps = new Sps();
        new SpsSyntax(new BitReader(unit.rbsp), sps).codeIds(unit.header.layerId());
        return sps.spsSeqParameterSetId;
    }

    /** Reads an SPS. One of the multilayer form has no picture format until the VPS's is applied to it. */
    public static Sps read(NalUnit unit, Vps vps) {
        Sps sps = new Sps();
        sps.spsMaxSubLayersMinus1 = vps.vpsMaxSubLayersMinus1;
        new SpsSyntax(new BitReader(unit.rbsp), sps).code(unit.header.layerId());
        return sps;
    }

    public static byte[] write(Sps sps, int nuhLayerId) {
        BitWriter out = new BitWriter();
        new SpsSyntax(out, sps).code(nuhLayerId);
        return out.toByteArray();
    }

    private void code(int nuhLayerId) {
        codeIds(nuhLayerId);
        if (sps.multiLayerExtSpsFlag) {
            sps.updateRepFormatFlag = io.flag(sps.updateRepFormatFlag);
            sps.spsRepFormatIdx = sps.updateRepFormatFlag ? io.u(8, sps.spsRepFormatIdx) : 0;
        } else {
            codeFormat();
        }
        sps.log2MaxPicOrderCntLsbMinus4 =
                io.ue("log2_max_pic_order_cnt_lsb_minus4", sps.log2MaxPicOrderCntLsbMinus4, 12);
        if (!sps.multiLayerExtSpsFlag) {
            sps.ordering.code(io, sps.spsMaxSubLayersMinus1);
        }
        codeBlockSizes();
        codeScalingList();
        sps.ampEnabledFlag = io.flag(sps.ampEnabledFlag);
        sps.sampleAdaptiveOffsetEnabledFlag = io.flag(sps.sampleAdaptiveOffsetEnabledFlag);
        codePcm();
        codeReferencePictureSets();
        sps.spsTemporalMvpEnabledFlag = io.flag(sps.spsTemporalMvpEnabledFlag);
        sps.strongIntraSmoothingEnabledFlag = io.flag(sps.strongIntraSmoothingEnabledFlag);
        sps.vuiParametersPresentFlag = io.flag(sps.vuiParametersPresentFlag);
        if (sps.vuiParametersPresentFlag) {
            sps.vui.code(io, sps.spsMaxSubLayersMinus1);
        }
        codeExtensions();
    }

    private void codeIds(int nuhLayerId) {
        sps.spsVideoParameterSetId = io.u(4, sps.spsVideoParameterSetId);
        int subLayers = io.u(3, sps.multiLayerExtSpsFlag ? MULTILAYER_EXT : sps.spsMaxSubLayersMinus1);
        sps.multiLayerExtSpsFlag = nuhLayerId > 0 && subLayers == MULTILAYER_EXT;
        if (!sps.multiLayerExtSpsFlag) {
            sps.spsMaxSubLayersMinus1 = BitstreamException.inRange("sps_max_sub_layers_minus1", subLayers, 0, 6);
            sps.spsTemporalIdNestingFlag = io.flag(sps.spsTemporalIdNestingFlag);
            sps.profileTierLevel.code(io, sps.spsMaxSubLayersMinus1);
        }
        sps.spsSeqParameterSetId = io.ue("sps_seq_parameter_set_id", sps.spsSeqParameterSetId, 15);
    }

    private void codeFormat() {
        sps.chromaFormatIdc = io.ue("chroma_format_idc", sps.chromaFormatIdc, 3);
        sps.separateColourPlaneFlag = sps.chromaFormatIdc == 3 && io.flag(sps.separateColourPlaneFlag);
        sps.picWidthInLumaSamples = io.ue("pic_width_in_luma_samples", sps.picWidthInLumaSamples, MAX_SIDE);
        sps.picHeightInLumaSamples = io.ue("pic_height_in_luma_samples", sps.picHeightInLumaSamples, MAX_SIDE);
        sps.conformanceWindow = sps.conformanceWindow.code(io);
        sps.bitDepthLumaMinus8 = io.ue("bit_depth_luma_minus8", sps.bitDepthLumaMinus8, 8);
        sps.bitDepthChromaMinus8 = io.ue("bit_depth_chroma_minus8", sps.bitDepthChromaMinus8, 8);
    }

    private void codeBlockSizes() {
        sps.log2MinLumaCodingBlockSizeMinus3 =
                io.ue("log2_min_luma_coding_block_size_minus3", sps.log2MinLumaCodingBlockSizeMinus3, 3);
        sps.log2DiffMaxMinLumaCodingBlockSize =
                io.ue("log2_diff_max_min_luma_coding_block_size", sps.log2DiffMaxMinLumaCodingBlockSize, 3);
        int ctbLog2Size = BitstreamException.inRange("CtbLog2SizeY", sps.ctbLog2SizeY(), 4, 6);
        sps.log2MinLumaTransformBlockSizeMinus2 = io.ue(
                "log2_min_luma_transform_block_size_minus2",
                sps.log2MinLumaTransformBlockSizeMinus2,
                sps.log2MinLumaCodingBlockSizeMinus3);
        sps.log2DiffMaxMinLumaTransformBlockSize = io.ue(
                "log2_diff_max_min_luma_transform_block_size",
                sps.log2DiffMaxMinLumaTransformBlockSize,
                Math.min(ctbLog2Size, 5) - sps.minTbLog2SizeY());
        int maxDepth = ctbLog2Size - sps.minTbLog2SizeY();
        sps.maxTransformHierarchyDepthInter =
                io.ue("max_transform_hierarchy_depth_inter", sps.maxTransformHierarchyDepthInter, maxDepth);
        sps.maxTransformHierarchyDepthIntra =
                io.ue("max_transform_hierarchy_depth_intra", sps.maxTransformHierarchyDepthIntra, maxDepth);
    }

    private void codeScalingList() {
        sps.scalingListEnabledFlag = io.flag(sps.scalingListEnabledFlag);
        if (!sps.scalingListEnabledFlag) {
            return;
        }
        sps.spsInferScalingListFlag = sps.multiLayerExtSpsFlag && io.flag(sps.spsInferScalingListFlag);
        if (sps.spsInferScalingListFlag) {
            sps.spsScalingListRefLayerId = io.u(6, sps.spsScalingListRefLayerId);
            return;
        }
        sps.spsScalingListDataPresentFlag = io.flag(sps.spsScalingListDataPresentFlag);
        if (sps.spsScalingListDataPresentFlag) {
            sps.scalingList.code(io);
        }
    }

    private void codePcm() {
        sps.pcmEnabledFlag = io.flag(sps.pcmEnabledFlag);
        if (sps.pcmEnabledFlag) {
            sps.pcmSampleBitDepthLumaMinus1 = io.u(4, sps.pcmSampleBitDepthLumaMinus1);
            sps.pcmSampleBitDepthChromaMinus1 = io.u(4, sps.pcmSampleBitDepthChromaMinus1);
            sps.log2MinPcmLumaCodingBlockSizeMinus3 =
                    io.ue("log2_min_pcm_luma_coding_block_size_minus3", sps.log2MinPcmLumaCodingBlockSizeMinus3, 2);
            sps.log2DiffMaxMinPcmLumaCodingBlockSize = io.ue(
                    "log2_diff_max_min_pcm_luma_coding_block_size",
                    sps.log2DiffMaxMinPcmLumaCodingBlockSize,
                    2 - sps.log2MinPcmLumaCodingBlockSizeMinus3);
            sps.pcmLoopFilterDisabledFlag = io.flag(sps.pcmLoopFilterDisabledFlag);
        }
    }

    private void codeReferencePictureSets() {
        List<ShortTermRps> sets = sps.shortTermRefPicSets;
        SyntaxCoder.grow(sets, io.ue("num_short_term_ref_pic_sets", sets.size(), 64), ShortTermRps::new);
        for (int i = 0; i < sets.size(); i++) {
            sets.get(i).code(io, sets.subList(0, i), false);
        }
        sps.longTermRefPicsPresentFlag = io.flag(sps.longTermRefPicsPresentFlag);
        if (sps.longTermRefPicsPresentFlag) {
            List<LongTermRef> refs = sps.longTermRefPics;
            SyntaxCoder.grow(refs, io.ue("num_long_term_ref_pics_sps", refs.size(), 32), LongTermRef::new);
            refs.forEach(ref -> ref.codePicture(io, sps));
        }
    }

    private void codeExtensions() {
        sps.extensions.code(io);
        if (sps.extensions.rangeExtensionFlag) {
            sps.rangeExtensionFlags = io.u(9, sps.rangeExtensionFlags);
        }
        if (sps.extensions.multilayerExtensionFlag) {
            sps.interViewMvVertConstraintFlag = io.flag(sps.interViewMvVertConstraintFlag);
        }
        if (sps.extensions.extension3dFlag) {
            sps.extension3d.code(io);
        }
        sps.extensions.codeRest(io);
    }

    /** The base layer's SPS among some {@link NalBytes}. It needs nothing from its VPS. */
    public static Sps readBase(List<byte[]> units) {
        return units.stream()
                .filter(unit -> NalBytes.type(unit) == NalUnitType.SPS && NalBytes.layerId(unit) == 0)
                .map(unit -> read(NalBytes.parse(unit), new Vps()))
                .findFirst()
                .orElseThrow(() -> new BitstreamException("the base layer has no SPS"));
    }
}
