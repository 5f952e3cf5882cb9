package org.mvd265.internal.host.engine;

import java.util.Arrays;
import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.bitstream.NalHeader;
import org.mvd265.internal.core.bitstream.NalUnitType;
import org.mvd265.internal.core.header.ParameterSets;
import org.mvd265.internal.core.header.SliceHeader;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Picture;
import org.mvd265.internal.core.picture.RefPicList;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.reference.PictureLookup;
import org.mvd265.internal.core.reference.RefPicLists;
import org.mvd265.internal.core.reference.Slices;
import org.mvd265.internal.host.lookahead.PlannedAu;
import org.mvd265.internal.host.lookahead.SourcePicture;
import org.mvd265.internal.host.plan.PicturePlan;

/** Makes the one slice of each picture: its type, its references and its QP. */
final class SliceMaker {

    /** In a picture that copies more of its references than this, samples have had their offsets already. */
    private static final double LEAST_NOVELTY_FOR_SAO = 0.25;

    private final Sequence sequence;
    private final PictureLookup lookup;

    SliceMaker(Sequence sequence, PictureLookup lookup) {
        this.sequence = sequence;
        this.lookup = lookup;
    }

    Slice make(Picture picture, PlannedAu au, int sliceQp) {
        PicturePlan plan = au.plan();
        ParameterSets sets = sequence.headers.layer(picture.layerId);
        NalHeader nal = new NalHeader(nalUnitType(plan), picture.layerId, 0);
        SliceHeader header = sequence.headers.newSliceHeader(
                nal, plan.frame(), Sequence.referenceSet(plan), au.source().cameras());
        // The standard has no other switch for quadtree prediction in a slice.
        if (header.tools.quadtreePrediction
                && !plan.isRandomAccessPoint()
                && sequence.rules.sparesDepth(plan.temporalLayer())) {
            sequence.headers.forgoOtherComponent(header);
        }
        header.sliceQpDelta = sliceQp - 26 - sets.pps().initQpMinus26;
        SourcePicture source = au.source().views().get(picture.viewIdx);
        header.sliceSaoLumaFlag = sets.sps().sampleAdaptiveOffsetEnabledFlag
                && (plan.temporalLayer() == 0 || source.novelty >= LEAST_NOVELTY_FOR_SAO);
        header.sliceSaoChromaFlag = header.sliceSaoLumaFlag;
        // HTM overlooks an SPS that switches this off, and applies a rule of 3D-HEVC to it in MV-HEVC's other views.
        header.sliceTemporalMvpEnabledFlag &=
                sequence.params.uses(EncoderTool.TMVP) && (picture.layerId == 0 || sequence.format.depth());
        int available = header.numPicTotalCurr();
        if (available > 0) {
            header.sliceType = plan.isRandomAccessPoint() ? SliceType.P : SliceType.B;
            for (int list = 0; list < 2; list++) {
                header.numRefIdxActiveMinus1[list] =
                        Math.min(available - 1, sets.pps().numRefIdxDefaultActiveMinus1[list]);
            }
        }

        if (header.sliceType == SliceType.B && header.sliceTemporalMvpEnabledFlag) {
            chooseCollocated(header, RefPicLists.build(header, sets.sps(), plan.frame(), lookup), plan.frame());
        }
        header.sliceIcEnabledFlag = header.tools.profile3d && !header.tools.depth && source.litOtherwise;
        // The first merge candidate is mostly temporal, except at a random access point.
        header.sliceIcDisabledMergeZeroIdxFlag = header.sliceIcEnabledFlag && !plan.isRandomAccessPoint();
        if (picture.format.hasChroma() && !source.fades.isEmpty()) {
            header.predWeightTable = FadeWeights.of(
                    source.fades, RefPicLists.build(header, sets.sps(), plan.frame(), lookup), plan.frame());
            header.slicePicParameterSetId = sequence.headers.of(header).pps().ppsPicParameterSetId;
        }
        return Slices.create(picture, sequence.headers.of(header), header, lookup);
    }

    private static NalUnitType nalUnitType(PicturePlan plan) {
        return switch (plan.kind()) {
            case IDR -> NalUnitType.IDR_N_LP;
            case CRA -> NalUnitType.CRA;
            case LEADING -> NalUnitType.RASL_R;
            case TRAILING -> NalUnitType.TRAIL_R;
        };
    }

    /** Takes the first temporal reference of the list whose picture has motion most like the current one's. */
    private static void chooseCollocated(SliceHeader header, RefPicList[] refs, int poc) {
        int[] first = Arrays.stream(refs)
                .mapToInt(list -> list.pocs[0] == poc ? 1 : 0)
                .toArray();
        int before = span(refs[0].pictures[first[0]]);
        int after = span(refs[1].pictures[first[1]]);
        header.collocatedFromL0Flag = before < after;
        header.collocatedRefIdx = first[header.collocatedFromL0Flag ? 0 : 1];
    }

    /** How far a picture is from its own nearest temporal reference. */
    private static int span(Picture picture) {
        return Arrays.stream(picture.slices[0].refs)
                .flatMapToInt(list -> Arrays.stream(list.pocs))
                .map(poc -> Math.abs(poc - picture.poc))
                .filter(distance -> distance > 0)
                .min()
                .orElse(Integer.MAX_VALUE);
    }
}
