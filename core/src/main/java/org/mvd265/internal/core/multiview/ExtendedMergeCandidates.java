package org.mvd265.internal.core.multiview;

import java.util.Arrays;
import org.mvd265.internal.core.header.Tools3d;
import org.mvd265.internal.core.inter.MergeCandidates;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Availability;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.Slice;
import org.mvd265.internal.core.syntax.CodingUnit;

/**
 * The merge list of any slice: that of plain HEVC, with the candidates of the 3D tools woven in where they are on.
 *
 * <p>The list depends on the coding unit's disparity and on its flags for residual prediction, illumination
 * compensation and depth-based partitioning. Its earlier blocks must be in the picture's motion field.
 */
public final class ExtendedMergeCandidates {
    /** Every kind of candidate at once, and a slot to build one more in. */
    private static final int CAPACITY = 12;

    /** The shifted disparity candidate lies one sample further right. */
    private static final int DISPARITY_SHIFT = 4;

    private final MergeCandidates plain;
    private final Motion[] list = new Motion[CAPACITY];
    private final PredictionBlock block = new PredictionBlock();
    private final Motion none = new Motion();
    private boolean extended;
    private int count;

    public ExtendedMergeCandidates(Availability availability) {
        plain = new MergeCandidates(availability);
        Arrays.setAll(list, i -> new Motion());
    }

    /** A candidate, whose flags tell whether it stands for sub-blocks. */
    public Motion get(int mergeIdx) {
        return extended ? list[mergeIdx] : plain.get(mergeIdx);
    }

    /** Derives the first {@code wanted} candidates, at most MaxNumMergeCand. */
    public void derive(Slice slice, CodingUnit cu, int partIdx, int wanted) {
        block.set(cu.area, cu.partMode, partIdx);
        boolean allowsBiPrediction = block.allowsBiPrediction() && !cu.depthPartitioning;
        extended = slice.header.tools.extendsMergeList();
        if (extended) {
            if (MergeCandidates.sharesOneList(slice, block)) {
                block.set(cu.area, PartMode.PART_2NX2N, 0);
            }
            count = 0;
            weave(slice, cu, wanted);
        } else {
            plain.derive(slice, block, wanted);
        }
        for (int i = 0; i < wanted && !allowsBiPrediction; i++) {
            if (get(i).isBi()) {
                get(i).drop(1);
            }
        }
    }

    private void weave(Slice slice, CodingUnit cu, int wanted) {
        Tools3d tools = slice.header.tools;
        boolean interView = tools.interViewMotion && block.allowsBiPrediction() && cu.disparity.view >= 0;
        Motion inherited = tools.motionInheritance && block.allowsBiPrediction() ? addInherited(slice) : none;
        Motion other = interView && !cu.illuminationCompensation ? addInterView(slice, cu, inherited) : none;
        if (count >= wanted) {
            return;
        }
        plain.derive(slice, block, wanted);
        Motion rival = tools.depth ? inherited : other;
        addLeftAndAbove(slice, cu, rival);
        addSpatial(MergeCandidates.B0, none);
        if (interView && !tools.depth) {
            addDisparity(slice, cu);
        }
        addSpatial(MergeCandidates.A0, none);
        addSpatial(MergeCandidates.B2, none);
        if (interView && !tools.depth && count < wanted) {
            addShifted(slice, cu, other);
        }
        for (int i = plain.spatialCount(); count < wanted; i++) {
            list[count++].set(plain.get(i));
        }
    }

    private Motion addInherited(Slice slice) {
        Block area = block.area;
        int side = SubBlocks.side(slice, area);
        int x = area.x + SubBlocks.middle(area.width, side);
        int y = area.y + SubBlocks.middle(area.height, side);
        return MotionInheritance.at(slice, x, y, false, list[count]) ? accept(Motion.SUB_BLOCKS) : none;
    }

    private Motion addInterView(Slice slice, CodingUnit cu, Motion inherited) {
        Block area = block.area;
        boolean depth = slice.header.tools.depth;
        boolean divides = !depth && !cu.depthPartitioning;
        int side = divides ? SubBlocks.side(slice, area) : 0;
        int x = area.x + SubBlocks.middle(area.width, side);
        int y = area.y + SubBlocks.middle(area.height, side);
        if (!InterViewMotion.at(slice, cu.disparity, x, y, list[count]) || list[count].sameAs(inherited)) {
            return none;
        }
        return accept((divides ? Motion.SUB_BLOCKS : 0) | (depth ? 0 : Motion.FROM_OTHER_VIEW));
    }

    /** Adds A1, B1 and the view synthesis candidate, which A1 stands in for if it used view synthesis itself. */
    private void addLeftAndAbove(Slice slice, CodingUnit cu, Motion rival) {
        boolean maySynthesise = slice.header.tools.viewSynthesis
                && !cu.illuminationCompensation
                && cu.residualWeightIdx == 0
                && !cu.depthPartitioning;
        boolean leftSynthesises = maySynthesise && plain.leftUsesViewSynthesis(slice);
        if (addSpatial(MergeCandidates.A1, rival) && leftSynthesises) {
            list[count - 1].refs |= Motion.VIEW_SYNTHESIS;
        }
        addSpatial(MergeCandidates.B1, rival);
        if (maySynthesise
                && !leftSynthesises
                && block.allowsBiPrediction()
                && cu.disparity.view >= 0
                && ViewSynthesis.candidate(slice, cu.disparity, list[count])) {
            count++;
        }
    }

    private boolean addSpatial(int neighbour, Motion rival) {
        int index = plain.indexOf(neighbour);
        boolean added = index >= 0 && !plain.get(index).sameAs(rival);
        if (added) {
            list[count++].set(plain.get(index));
        }
        return added;
    }

    private void addDisparity(Slice slice, CodingUnit cu) {
        if (InterViewMotion.towardsView(slice, cu.disparity, 0, list[count])
                && !repeats(MergeCandidates.A1)
                && !repeats(MergeCandidates.B1)) {
            count++;
        }
    }

    private boolean repeats(int neighbour) {
        int index = plain.indexOf(neighbour);
        return index >= 0 && plain.get(index).sameAs(list[count]);
    }

    /** The other view's motion at the block's lower right corner or, failing that, a slightly larger disparity. */
    private void addShifted(Slice slice, CodingUnit cu, Motion unshifted) {
        Block area = block.area;
        if (!cu.illuminationCompensation
                && InterViewMotion.at(slice, cu.disparity, area.x + area.width, area.y + area.height, list[count])) {
            if (!list[count].sameAs(unshifted)) {
                accept(Motion.FROM_OTHER_VIEW);
            }
        } else if (InterViewMotion.towardsView(slice, cu.disparity, DISPARITY_SHIFT, list[count])) {
            count++;
        }
    }

    private Motion accept(int flags) {
        list[count].refs |= flags;
        return list[count++];
    }
}
