package org.mvd265.internal.core.header;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.mvd265.internal.core.bitstream.BitReader;
import org.mvd265.internal.core.bitstream.BitWriter;
import org.mvd265.internal.core.bitstream.BitstreamException;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.SyntaxCoder;

/** slice_segment_header(), as Annexes F and I extend it. */
public final class SliceHeaderSyntax {
    /** More than the highest level has room for. */
    private static final int MAX_ENTRY_POINTS = 1 << 15;

    private final SyntaxCoder io;
    private final SliceHeader header;
    private final Sps sps;
    private final Pps pps;
    private final LayerContext layer;

    private SliceHeaderSyntax(SyntaxCoder io, SliceHeader header, ParameterSets sets) {
        this.io = io;
        this.header = header;
        sps = sets.sps();
        pps = sets.pps();
        layer = new LayerContext(sets, header.nal);
    }

    /**
     * Reads a header and leaves {@code in} at the slice data. That of a dependent segment holds little but its address.
     *
     * @param activate finds the parameter sets by slice_pic_parameter_set_id
     */
    public static SliceHeader read(BitReader in, NalHeader nal, IntFunction<ParameterSets> activate) {
        SliceHeader header = new SliceHeader();
        header.nal = nal;
        codeStart(in, header);
        new SliceHeaderSyntax(in, header, activate.apply(header.slicePicParameterSetId)).codeRest();
        return header;
    }

    /** The header up to and including its byte alignment. Override flags are set where the values need them. */
    public static byte[] write(SliceHeader header, ParameterSets sets) {
        BitWriter out = new BitWriter();
        codeStart(out, header);
        new SliceHeaderSyntax(out, header, sets).codeRest();
        return out.toByteArray();
    }

    private static void codeStart(SyntaxCoder io, SliceHeader header) {
        header.firstSliceSegmentInPicFlag = io.flag(header.firstSliceSegmentInPicFlag);
        header.noOutputOfPriorPicsFlag = header.nal.type().isIrap() && io.flag(header.noOutputOfPriorPicsFlag);
        header.slicePicParameterSetId = io.ue("slice_pic_parameter_set_id", header.slicePicParameterSetId, 63);
    }

    private void codeRest() {
        if (!header.firstSliceSegmentInPicFlag) {
            header.dependentSliceSegmentFlag =
                    pps.dependentSliceSegmentsEnabledFlag && io.flag(header.dependentSliceSegmentFlag);
            header.sliceSegmentAddress =
                    io.index("slice_segment_address", header.sliceSegmentAddress, sps.picSizeInCtbsY());
        }
        if (!header.dependentSliceSegmentFlag) {
            header.sliceAddrRs = header.sliceSegmentAddress;
            codeIndependentPart();
        }
        if (pps.tilesEnabledFlag || pps.entropyCodingSyncEnabledFlag) {
            codeEntryPoints();
        }
        if (pps.sliceSegmentHeaderExtensionPresentFlag) {
            int length = io.ue("slice_segment_header_extension_length", header.extensionBytes.length, 256);
            int[] bytes = Arrays.copyOf(header.extensionBytes, length);
            Arrays.setAll(bytes, i -> io.u(8, bytes[i]));
            header.extensionBytes = bytes;
        }
        io.trailingBits();
    }

    private void codeIndependentPart() {
        header.extraSliceHeaderBits = io.flags(pps.numExtraSliceHeaderBits, header.extraSliceHeaderBits);
        header.sliceType = SliceType.values()[io.ue("slice_type", header.sliceType.ordinal(), 2)];
        header.picOutputFlag = !pps.outputFlagPresentFlag || io.flag(header.picOutputFlag);
        boolean idr = header.nal.type().isIdr();
        if (!idr || layer.codesPocLsbInIdr()) {
            header.slicePicOrderCntLsb = io.u(sps.log2MaxPicOrderCntLsb(), header.slicePicOrderCntLsb);
        }
        if (!idr) {
            codeShortTermRps();
            codeLongTermRefs();
        }
        header.sliceTemporalMvpEnabledFlag =
                !idr && sps.spsTemporalMvpEnabledFlag && io.flag(header.sliceTemporalMvpEnabledFlag);
        layer.codeInterLayerPrediction(io, header);
        if (sps.sampleAdaptiveOffsetEnabledFlag) {
            header.sliceSaoLumaFlag = io.flag(header.sliceSaoLumaFlag);
            header.sliceSaoChromaFlag = sps.hasChroma() && io.flag(header.sliceSaoChromaFlag);
        }
        if (header.sliceType != SliceType.I) {
            codeRefPicLists();
            codeInterPrediction();
        }
        codeQuantisation();
        codeLoopFilters();
        if (layer.is3d() && layer.view().cpInSliceSegmentHeaderFlag) {
            header.cameras = header.cameras.stream().map(c -> c.code(io)).toList();
        }
    }

    private void codeShortTermRps() {
        List<ShortTermRps> sets = sps.shortTermRefPicSets;
        header.shortTermRefPicSetSpsFlag = io.flag(header.shortTermRefPicSetSpsFlag);
        if (header.shortTermRefPicSetSpsFlag) {
            header.shortTermRefPicSetIdx =
                    io.index("short_term_ref_pic_set_idx", header.shortTermRefPicSetIdx, sets.size());
            header.shortTermRps = sets.get(header.shortTermRefPicSetIdx);
        } else {
            header.shortTermRps.code(io, sets, true);
        }
    }

    private void codeLongTermRefs() {
        if (!sps.longTermRefPicsPresentFlag) {
            return;
        }
        List<LongTermRef> refs = header.longTermRefs;
        if (!sps.longTermRefPics.isEmpty()) {
            header.numLongTermSps = io.ue("num_long_term_sps", header.numLongTermSps, sps.longTermRefPics.size());
        }
        int count = header.numLongTermSps + io.ue("num_long_term_pics", refs.size() - header.numLongTermSps, 16);
        BitstreamException.inRange("the number of reference pictures", count + header.shortTermRps.size(), 0, 16);
        SyntaxCoder.grow(refs, count, LongTermRef::new);
        for (int i = 0; i < count; i++) {
            if (i < header.numLongTermSps) {
                refs.get(i).codeIndex(io, sps);
            } else {
                refs.get(i).codePicture(io, sps);
            }
            refs.get(i).codeMsb(io, i == 0 || i == header.numLongTermSps ? 0 : refs.get(i - 1).deltaPocMsbCycleLt);
        }
    }

    private void codeRefPicLists() {
        int lists = header.sliceType.listCount();
        int[] active = header.numRefIdxActiveMinus1;
        int[] defaults = pps.numRefIdxDefaultActiveMinus1;
        header.numRefIdxActiveOverrideFlag =
                io.flag(header.numRefIdxActiveOverrideFlag || !Arrays.equals(active, 0, lists, defaults, 0, lists));
        for (int list = 0; list < lists; list++) {
            active[list] = header.numRefIdxActiveOverrideFlag
                    ? io.ue("num_ref_idx_active_minus1", active[list], 14)
                    : defaults[list];
        }
        int total = header.numPicTotalCurr();
        BitstreamException.check(total > 0, "a P or B slice has no reference picture");
        for (int list = 0; list < lists && pps.listsModificationPresentFlag && total > 1; list++) {
            if (io.flag(header.listEntries[list].length > 0)) {
                int[] entries = Arrays.copyOf(header.listEntries[list], active[list] + 1);
                Arrays.setAll(entries, i -> io.index("list_entry", entries[i], total));
                header.listEntries[list] = entries;
            }
        }
    }

    private void codeInterPrediction() {
        boolean biPredictive = header.sliceType == SliceType.B;
        header.mvdL1ZeroFlag = biPredictive && io.flag(header.mvdL1ZeroFlag);
        header.cabacInitFlag = pps.cabacInitPresentFlag && io.flag(header.cabacInitFlag);
        if (header.sliceTemporalMvpEnabledFlag) {
            header.collocatedFromL0Flag = !biPredictive || io.flag(header.collocatedFromL0Flag);
            int last = header.numRefIdxActiveMinus1[header.collocatedFromL0Flag ? 0 : 1];
            header.collocatedRefIdx = last > 0 ? io.ue("collocated_ref_idx", header.collocatedRefIdx, last) : 0;
        }
        if (biPredictive ? pps.weightedBipredFlag : pps.weightedPredFlag) {
            PredWeightTable table = Objects.requireNonNullElseGet(header.predWeightTable, PredWeightTable::new);
            table.code(io, header, sps.hasChroma());
            header.predWeightTable = table;
        } else if (layer.allowsIlluminationCompensation()) {
            header.sliceIcEnabledFlag = io.flag(header.sliceIcEnabledFlag);
            header.sliceIcDisabledMergeZeroIdxFlag =
                    header.sliceIcEnabledFlag && io.flag(header.sliceIcDisabledMergeZeroIdxFlag);
        }
        header.fiveMinusMaxNumMergeCand =
                io.ue("five_minus_max_num_merge_cand", header.fiveMinusMaxNumMergeCand, 4 + header.numExtraMergeCand);
    }

    private void codeQuantisation() {
        int initQp = 26 + pps.initQpMinus26;
        int lowest = -6 * sps.bitDepthLumaMinus8;
        header.sliceQpDelta = io.se("slice_qp_delta", header.sliceQpDelta, lowest - initQp, 51 - initQp);
        if (pps.ppsSliceChromaQpOffsetsPresentFlag && sps.hasChroma()) {
            header.sliceCbQpOffset = io.se("slice_cb_qp_offset", header.sliceCbQpOffset, -12, 12);
            header.sliceCrQpOffset = io.se("slice_cr_qp_offset", header.sliceCrQpOffset, -12, 12);
        }
    }

    private void codeLoopFilters() {
        boolean differs = header.sliceDeblockingFilterDisabledFlag != pps.ppsDeblockingFilterDisabledFlag
                || header.sliceBetaOffsetDiv2 != pps.ppsBetaOffsetDiv2
                || header.sliceTcOffsetDiv2 != pps.ppsTcOffsetDiv2;
        header.deblockingFilterOverrideFlag =
                pps.deblockingFilterOverrideEnabledFlag && io.flag(header.deblockingFilterOverrideFlag || differs);
        if (header.deblockingFilterOverrideFlag) {
            header.sliceDeblockingFilterDisabledFlag = io.flag(header.sliceDeblockingFilterDisabledFlag);
            if (!header.sliceDeblockingFilterDisabledFlag) {
                header.sliceBetaOffsetDiv2 = io.se("slice_beta_offset_div2", header.sliceBetaOffsetDiv2, -6, 6);
                header.sliceTcOffsetDiv2 = io.se("slice_tc_offset_div2", header.sliceTcOffsetDiv2, -6, 6);
            }
        } else {
            header.inheritDeblocking(pps);
        }
        boolean filters =
                header.sliceSaoLumaFlag || header.sliceSaoChromaFlag || !header.sliceDeblockingFilterDisabledFlag;
        header.sliceLoopFilterAcrossSlicesEnabledFlag = pps.ppsLoopFilterAcrossSlicesEnabledFlag
                && (!filters || io.flag(header.sliceLoopFilterAcrossSlicesEnabledFlag));
    }

    private void codeEntryPoints() {
        int count = io.ue("num_entry_point_offsets", header.entryPointOffsetMinus1.length, MAX_ENTRY_POINTS);
        if (count > 0) {
            header.offsetLenMinus1 = io.ue("offset_len_minus1", header.offsetLenMinus1, 31);
            int[] offsets = Arrays.copyOf(header.entryPointOffsetMinus1, count);
            Arrays.setAll(offsets, i -> io.u(header.offsetLenMinus1 + 1, offsets[i]));
            header.entryPointOffsetMinus1 = offsets;
        }
    }
}
