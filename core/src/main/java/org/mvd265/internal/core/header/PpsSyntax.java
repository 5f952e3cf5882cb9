package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.List;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** pic_parameter_set_rbsp(). */
public final class PpsSyntax {
    private static final int MAX_TILE_COLUMNS = 20;
    private static final int MAX_TILE_ROWS = 22;

    private final SyntaxCoder io;
    private final Pps pps;

    private PpsSyntax(SyntaxCoder io, Pps pps) {
        this.io = io;
        this.pps = pps;
    }

    public static int readId(byte[] rbsp) {
        return new BitReader(rbsp).ue("pps_pic_parameter_set_id", 0, 63);
    }

    public static Pps read(byte[] rbsp) {
        Pps pps = new Pps();
        new PpsSyntax(new BitReader(rbsp), pps).code();
        return pps;
    }

    public static byte[] write(Pps pps) {
        BitWriter out = new BitWriter();
        new PpsSyntax(out, pps).code();
        return out.toByteArray();
    }

    private void code() {
        pps.ppsPicParameterSetId = io.ue("pps_pic_parameter_set_id", pps.ppsPicParameterSetId, 63);
        pps.ppsSeqParameterSetId = io.ue("pps_seq_parameter_set_id", pps.ppsSeqParameterSetId, 15);
        pps.dependentSliceSegmentsEnabledFlag = io.flag(pps.dependentSliceSegmentsEnabledFlag);
        pps.outputFlagPresentFlag = io.flag(pps.outputFlagPresentFlag);
        pps.numExtraSliceHeaderBits = io.u(3, pps.numExtraSliceHeaderBits);
        pps.signDataHidingEnabledFlag = io.flag(pps.signDataHidingEnabledFlag);
        pps.cabacInitPresentFlag = io.flag(pps.cabacInitPresentFlag);
        for (int list = 0; list < 2; list++) {
            pps.numRefIdxDefaultActiveMinus1[list] =
                    io.ue("num_ref_idx_default_active_minus1", pps.numRefIdxDefaultActiveMinus1[list], 14);
        }
        codeQuantisation();
        pps.weightedPredFlag = io.flag(pps.weightedPredFlag);
        pps.weightedBipredFlag = io.flag(pps.weightedBipredFlag);
        pps.transquantBypassEnabledFlag = io.flag(pps.transquantBypassEnabledFlag);
        pps.tilesEnabledFlag = io.flag(pps.tilesEnabledFlag);
        pps.entropyCodingSyncEnabledFlag = io.flag(pps.entropyCodingSyncEnabledFlag);
        if (pps.tilesEnabledFlag) {
            codeTiles();
        }
        codeLoopFilters();
        pps.ppsScalingListDataPresentFlag = io.flag(pps.ppsScalingListDataPresentFlag);
        if (pps.ppsScalingListDataPresentFlag) {
            pps.scalingList.code(io);
        }
        pps.listsModificationPresentFlag = io.flag(pps.listsModificationPresentFlag);
        pps.log2ParallelMergeLevelMinus2 =
                io.ue("log2_parallel_merge_level_minus2", pps.log2ParallelMergeLevelMinus2, 4);
        pps.sliceSegmentHeaderExtensionPresentFlag = io.flag(pps.sliceSegmentHeaderExtensionPresentFlag);
        codeExtensions();
    }

    private void codeQuantisation() {
        pps.initQpMinus26 = io.se("init_qp_minus26", pps.initQpMinus26, -74, 25);
        pps.constrainedIntraPredFlag = io.flag(pps.constrainedIntraPredFlag);
        pps.transformSkipEnabledFlag = io.flag(pps.transformSkipEnabledFlag);
        pps.cuQpDeltaEnabledFlag = io.flag(pps.cuQpDeltaEnabledFlag);
        if (pps.cuQpDeltaEnabledFlag) {
            pps.diffCuQpDeltaDepth = io.ue("diff_cu_qp_delta_depth", pps.diffCuQpDeltaDepth, 3);
        }
        pps.ppsCbQpOffset = io.se("pps_cb_qp_offset", pps.ppsCbQpOffset, -12, 12);
        pps.ppsCrQpOffset = io.se("pps_cr_qp_offset", pps.ppsCrQpOffset, -12, 12);
        pps.ppsSliceChromaQpOffsetsPresentFlag = io.flag(pps.ppsSliceChromaQpOffsetsPresentFlag);
    }

    private void codeTiles() {
        pps.numTileColumnsMinus1 = io.ue("num_tile_columns_minus1", pps.numTileColumnsMinus1, MAX_TILE_COLUMNS - 1);
        pps.numTileRowsMinus1 = io.ue("num_tile_rows_minus1", pps.numTileRowsMinus1, MAX_TILE_ROWS - 1);
        pps.uniformSpacingFlag = io.flag(pps.uniformSpacingFlag);
        if (!pps.uniformSpacingFlag) {
            pps.columnWidthMinus1 = codeTileSizes(pps.columnWidthMinus1, pps.numTileColumnsMinus1);
            pps.rowHeightMinus1 = codeTileSizes(pps.rowHeightMinus1, pps.numTileRowsMinus1);
        }
        pps.loopFilterAcrossTilesEnabledFlag = io.flag(pps.loopFilterAcrossTilesEnabledFlag);
    }

    private int[] codeTileSizes(int[] given, int count) {
        int[] sizes = Arrays.copyOf(given, count);
        for (int i = 0; i < count; i++) {
            sizes[i] = io.ue("a tile size", sizes[i], 4095);
        }
        return sizes;
    }

    private void codeLoopFilters() {
        pps.ppsLoopFilterAcrossSlicesEnabledFlag = io.flag(pps.ppsLoopFilterAcrossSlicesEnabledFlag);
        pps.deblockingFilterControlPresentFlag = io.flag(pps.deblockingFilterControlPresentFlag
                || pps.deblockingFilterOverrideEnabledFlag
                || pps.ppsDeblockingFilterDisabledFlag
                || (pps.ppsBetaOffsetDiv2 | pps.ppsTcOffsetDiv2) != 0);
        if (pps.deblockingFilterControlPresentFlag) {
            pps.deblockingFilterOverrideEnabledFlag = io.flag(pps.deblockingFilterOverrideEnabledFlag);
            pps.ppsDeblockingFilterDisabledFlag = io.flag(pps.ppsDeblockingFilterDisabledFlag);
            if (!pps.ppsDeblockingFilterDisabledFlag) {
                pps.ppsBetaOffsetDiv2 = io.se("pps_beta_offset_div2", pps.ppsBetaOffsetDiv2, -6, 6);
                pps.ppsTcOffsetDiv2 = io.se("pps_tc_offset_div2", pps.ppsTcOffsetDiv2, -6, 6);
            }
        }
    }

    private void codeExtensions() {
        pps.extensions.code(io);
        if (pps.extensions.rangeExtensionFlag) {
            codeIdleRangeExtension();
        }
        if (pps.extensions.multilayerExtensionFlag) {
            codeMultilayerExtension();
        }
        if (pps.extensions.extension3dFlag) {
            code3dExtension();
        }
        pps.extensions.codeRest(io);
    }

    private void codeIdleRangeExtension() {
        boolean largeTransformSkip = pps.transformSkipEnabledFlag && io.ue(0) != 0;
        if (largeTransformSkip || io.u(2, 0) != 0 || io.ue(0) != 0 || io.ue(0) != 0) {
            throw BitstreamException.unsupported("the coding tools of the range extensions")
                    .orFromADraft();
        }
    }

    private void codeMultilayerExtension() {
        pps.pocResetInfoPresentFlag = io.flag(pps.pocResetInfoPresentFlag);
        pps.ppsInferScalingListFlag = io.flag(pps.ppsInferScalingListFlag);
        if (pps.ppsInferScalingListFlag) {
            pps.ppsScalingListRefLayerId = io.u(6, pps.ppsScalingListRefLayerId);
        }
        if (io.ue(0) != 0 || io.flag(false)) {
            throw BitstreamException.unsupported("resampling or colour mapping between layers (SHVC)");
        }
    }

    private void code3dExtension() {
        List<DepthLookupTable> tables = pps.depthLookupTables;
        if (io.flag(!tables.isEmpty())) {
            SyntaxCoder.grow(tables, io.u(6, tables.size() - 1) + 1, DepthLookupTable::new);
            if (io.u(4, 0) != 0) {
                throw BitstreamException.unsupported("depth of more than 8 bits");
            }
            tables.forEach(table -> table.code(io, tables.get(0)));
        }
    }
}
