package org.mvd265.internal.core.inter;

import java.util.Arrays;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.MotionField;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;

/** The merge candidate list. Earlier blocks of the coding unit must be in the picture's motion field. */
public final class MergeCandidates {
    /** The spatial neighbours, in the order of the list. */
    public static final int A1 = 0;

    public static final int B1 = 1;
    public static final int B0 = 2;
    public static final int A0 = 3;
    public static final int B2 = 4;

    private static final int MAX_WITHOUT_3D = 5;
    private static final int[] L0_CAND_IDX = {0, 1, 0, 2, 1, 2, 0, 3, 1, 3, 2, 3};
    private static final int[] L1_CAND_IDX = {1, 0, 2, 0, 2, 1, 3, 0, 3, 1, 3, 2};

    private final Motion[] list = new Motion[6];
    private final SpatialNeighbours neighbours;
    private final TemporalCandidate temporal = new TemporalCandidate();
    private final PredictionBlock shared = new PredictionBlock();
    private int count;

    /** A bit for each spatial neighbour that is in the list. */
    private int spatial;

    public MergeCandidates(Availability availability) {
        neighbours = new SpatialNeighbours(availability);
        Arrays.setAll(list, i -> new Motion());
    }

    public Motion get(int mergeIdx) {
        return list[mergeIdx];
    }

    /** Where a spatial neighbour is in the list, or -1. */
    public int indexOf(int neighbour) {
        return (spatial >> neighbour & 1) == 0 ? -1 : Integer.bitCount(spatial & ((1 << neighbour) - 1));
    }

    public int spatialCount() {
        return Integer.bitCount(spatial);
    }

    public boolean leftUsesViewSynthesis(Slice slice) {
        return indexOf(A1) >= 0 && (slice.picture.motion.refs[neighbours.a1] & Motion.VIEW_SYNTHESIS) != 0;
    }

    /** singleMCLFlag: whether all blocks of the coding unit take the list of its whole area. */
    public static boolean sharesOneList(Slice slice, PredictionBlock block) {
        return slice.pps.log2ParMrgLevel() > 2 && block.codingBlock.width == 8;
    }

    /** Derives the first {@code wanted} candidates, at most MaxNumMergeCand. */
    public void derive(Slice slice, PredictionBlock block, int wanted) {
        PredictionBlock basis =
                sharesOneList(slice, block) ? shared.set(block.codingBlock, PartMode.PART_2NX2N, 0) : block;
        count = 0;
        spatial = 0;
        addSpatial(slice, basis);
        if (count < wanted) {
            addTemporal(slice, basis);
        }
        if (slice.refs[1].size() > 0 && count < MAX_WITHOUT_3D) {
            addCombined(slice, wanted);
        }
        addZero(slice, wanted);
        for (int i = 0; i < wanted && !block.allowsBiPrediction(); i++) {
            if (list[i].isBi()) {
                list[i].drop(1);
            }
        }
    }

    private void addSpatial(Slice slice, PredictionBlock block) {
        MotionField field = slice.picture.motion;
        neighbours.locate(field, block, slice.pps.log2ParMrgLevel());
        boolean secondOfTwo = block.partIdx == 1 && block.partMode.count() == 2;
        int a1 = secondOfTwo && block.partMode.splitsWidth() ? -1 : neighbours.a1;
        int b1 = secondOfTwo && block.partMode.splitsHeight() ? -1 : neighbours.b1;
        addIfNew(field, A1, a1, -1);
        addIfNew(field, B1, b1, a1);
        addIfNew(field, B0, neighbours.b0, b1);
        addIfNew(field, A0, neighbours.a0, a1);
        if (count < 4 && neighbours.b2 >= 0 && !same(field, neighbours.b2, a1)) {
            addIfNew(field, B2, neighbours.b2, b1);
        }
    }

    private void addIfNew(MotionField field, int name, int neighbour, int rival) {
        if (neighbour >= 0 && !same(field, neighbour, rival)) {
            field.load(neighbour, list[count++]);
            spatial |= 1 << name;
        }
    }

    private static boolean same(MotionField field, int neighbour, int rival) {
        return rival >= 0
                && field.mvs[neighbour] == field.mvs[rival]
                && ((field.refs[neighbour] ^ field.refs[rival]) & Motion.REF_BITS) == 0;
    }

    private void addTemporal(Slice slice, PredictionBlock block) {
        Motion candidate = list[count];
        candidate.clear();
        for (int x = 0; x < slice.header.sliceType.listCount(); x++) {
            if (temporal.deriveForMerge(slice, block.area, x)) {
                candidate.set(x, temporal.refIdx, temporal.mv);
            }
        }
        count += candidate.refs == 0 ? 0 : 1;
    }

    private void addCombined(Slice slice, int wanted) {
        int pairs = Math.min(count * (count - 1), L0_CAND_IDX.length);
        for (int combIdx = 0; combIdx < pairs && count < wanted; combIdx++) {
            Motion l0 = list[L0_CAND_IDX[combIdx]];
            Motion l1 = list[L1_CAND_IDX[combIdx]];
            if (l0.uses(0)
                    && l1.uses(1)
                    && (slice.refs[0].pocs[l0.refIdx(0)] != slice.refs[1].pocs[l1.refIdx(1)] || l0.mv(0) != l1.mv(1))) {
                Motion combined = list[count++];
                combined.clear();
                combined.set(0, l0.refIdx(0), l0.mv(0));
                combined.set(1, l1.refIdx(1), l1.mv(1));
            }
        }
    }

    private void addZero(Slice slice, int wanted) {
        int lists = slice.header.sliceType.listCount();
        int numRefIdx = Math.min(slice.refs[0].size(), slice.refs[lists - 1].size());
        for (int zeroIdx = 0; count < wanted; zeroIdx++) {
            Motion zero = list[count++];
            zero.clear();
            for (int x = 0; x < lists; x++) {
                zero.set(x, zeroIdx < numRefIdx ? zeroIdx : 0, 0);
            }
        }
    }
}
