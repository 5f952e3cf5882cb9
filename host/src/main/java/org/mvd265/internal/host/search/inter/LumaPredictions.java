package org.mvd265.internal.host.search.inter;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;

/**
 * Predicts luma once for each distinct motion. Most blocks try the motion of one that encloses them, so each unit keeps
 * its predictions for its quarters and halves.
 */
final class LumaPredictions {
    /** For each size: the merge candidates, and the motion that was searched. */
    private static final int KEPT = 8;

    private final Dsp dsp;
    private final Ctu ctu;
    private final CuPredictor predictor;
    private final SubBlocks subBlocks = new SubBlocks();
    private final Block part = new Block();

    // A stack, with the largest unit's at the bottom.
    private final Motion[] motions = new Motion[KEPT * (Ctu.LOG2_SIZE - QuadtreeNode.MIN_LOG2_SIZE)];
    private final Canvas[] canvases = new Canvas[motions.length];

    /** By log2CbSize: where the entries of the current unit end. */
    private final int[] ends = new int[Ctu.LOG2_SIZE + 2];

    LumaPredictions(SearchContext context) {
        dsp = context.dsp;
        ctu = context.ctu;
        predictor = context.predictor;
        Arrays.setAll(motions, i -> new Motion());
        Arrays.setAll(canvases, i -> Canvas.scratch());
    }

    /** Precedes all other work on a coding unit. */
    void enter(int log2CbSize) {
        ends[log2CbSize] = ends[log2CbSize + 1];
    }

    /**
     * The prediction of a unit with one block: a kept one, which lasts until the next unit of its size, or else {@code
     * spare}. A unit's quarters must not have been entered yet.
     */
    Canvas ofWhole(CodingUnit cu, Canvas spare) {
        Motion motion = cu.units[0].motion;
        Canvas known = find(cu, motion);
        if (known != null) {
            return known;
        }
        Canvas target = spare;
        int end = ends[cu.log2Size];
        if (cu.predictsByVectorsAlone(motion)
                && cu.log2Size > QuadtreeNode.MIN_LOG2_SIZE
                && end < ends[cu.log2Size + 1] + KEPT) {
            motions[end].set(motion);
            target = canvases[ends[cu.log2Size]++];
        }
        predictor.predictInter(ctu.slice, cu, 0, 1, target);
        return target;
    }

    /** The prediction of one block of a unit: a kept one, or else {@code spare}. */
    Canvas ofPart(CodingUnit cu, Block area, Motion motion, Canvas spare) {
        Canvas known = find(cu, motion);
        if (known != null) {
            return known;
        }
        subBlocks.derive(ctu.slice, cu, area, motion);
        predictor.predictPart(ctu.slice, cu, subBlocks, 0, 1, spare);
        return spare;
    }

    /** Predicts a unit with two blocks. */
    void predictHalves(CodingUnit cu, Canvas target) {
        for (int partIdx = 0; partIdx < 2; partIdx++) {
            cu.partMode.locate(cu.area, partIdx, part);
            copy(ofPart(cu, part, cu.units[partIdx].motion, target), target, part);
        }
    }

    /** Brings a prediction to the target, unless it is there. */
    void copy(Canvas prediction, Canvas target, Block area) {
        if (prediction != target) {
            Plane plane = prediction.planes[0];
            int at = prediction.index(0, area.x, area.y);
            dsp.samples(area.width).mean(plane, at, plane, at, target.planes[0], at, area.width, area.height);
        }
    }

    private @Nullable Canvas find(CodingUnit cu, Motion motion) {
        for (int i = cu.predictsByVectorsAlone(motion) ? ends[cu.log2Size] - 1 : -1; i >= 0; i--) {
            if (motions[i].sameAs(motion)) {
                return canvases[i];
            }
        }
        return null;
    }
}
