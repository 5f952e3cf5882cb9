package org.mvd265.internal.host.search.inter;

import java.util.Arrays;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.multiview.SubBlocks;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;

/**
 * Predicts luma once for each distinct motion. Most blocks try the motion of one that encloses them, so each unit keeps
 * its predictions, and their grids of errors, for its quarters and halves.
 */
final class LumaPredictions {
    /** For each size: the merge candidates, and the motion that was searched. */
    private static final int KEPT = 8;

    private final Dsp dsp;
    private final Ctu ctu;
    private final CuPredictor predictor;
    private final Distortion distortion;
    private final SubBlocks subBlocks = new SubBlocks();
    private final Block part = new Block();

    // A stack, with the largest unit's at the bottom.
    private final Motion[] motions = new Motion[KEPT * (Ctu.LOG2_SIZE - QuadtreeNode.MIN_LOG2_SIZE)];
    private final Canvas[] canvases = new Canvas[motions.length];
    private final ErrorGrid[] grids = new ErrorGrid[motions.length];

    /** By log2CbSize: where the entries of the current unit end. */
    private final int[] ends = new int[Ctu.LOG2_SIZE + 2];

    /** By log2CbSize: a bit for each entry that the current unit has tried. */
    private final int[] tried = new int[Ctu.LOG2_SIZE + 1];

    LumaPredictions(SearchContext context) {
        dsp = context.dsp;
        ctu = context.ctu;
        predictor = context.predictor;
        distortion = context.distortion;
        Arrays.setAll(motions, i -> new Motion());
        Arrays.setAll(canvases, i -> Canvas.scratch());
        Arrays.setAll(grids, i -> new ErrorGrid(dsp, distortion.source, canvases[i]));
    }

    /** Precedes all other work on a coding unit. */
    void enter(int log2CbSize) {
        ends[log2CbSize] = ends[log2CbSize + 1];
        tried[log2CbSize] = 0;
    }

    /**
     * The prediction of a unit with one block: a kept one, which lasts until the next unit of its size, or else {@code
     * spare}. A unit's quarters must not have been entered yet.
     */
    Canvas ofWhole(CodingUnit cu, Canvas spare) {
        Motion motion = cu.units[0].motion;
        int entry = find(cu, motion);
        if (entry < 0) {
            entry = keep(cu, motion);
            predictor.predictInter(ctu.slice, cu, 0, 1, entry < 0 ? spare : canvases[entry]);
        }
        tried[cu.log2Size] |= entry < 0 ? 0 : 1 << entry;
        return entry < 0 ? spare : canvases[entry];
    }

    private int keep(CodingUnit cu, Motion motion) {
        int end = ends[cu.log2Size];
        if (!cu.predictsByVectorsAlone(motion)
                || cu.log2Size == QuadtreeNode.MIN_LOG2_SIZE
                || end == ends[cu.log2Size + 1] + KEPT) {
            return -1;
        }
        motions[end].set(motion);
        grids[end].clear();
        return ends[cu.log2Size]++;
    }

    /** The distortion of what {@link #ofWhole} gave. */
    double error(CodingUnit cu, Canvas prediction) {
        Block area = cu.area;
        int entry = distortion.squared ? find(cu, cu.units[0].motion) : -1;
        if (entry < 0) {
            return distortion.of(prediction, 0, area.x, area.y, area.width);
        }
        int size = Math.min(area.width, Distortion.QUADRANT);
        double sum = 0;
        for (int y = area.y; y < area.y + area.height; y += size) {
            for (int x = area.x; x < area.x + area.width; x += size) {
                sum += distortion.weight(0, x, y) * grids[entry].cell(x, y, size);
            }
        }
        return sum;
    }

    /** What the search for motion minimises, for one block of a unit. */
    double motionError(CodingUnit cu, Block area, Motion motion, Canvas spare) {
        int entry = distortion.squared && ErrorGrid.covers(area) ? find(cu, motion) : -1;
        if (entry >= 0) {
            return Distortion.ofMotion(grids[entry].of(area), area);
        }
        Canvas prediction = ofPart(cu, area, motion, spare);
        int at = prediction.index(0, area.x, area.y);
        return distortion.ofMotion(at, prediction.planes[0], at, area);
    }

    /** Finds which of the motions that the unit has tried suits a block of it best. Returns whether there is one. */
    boolean bestTried(CodingUnit cu, Block area, Motion motion) {
        if (tried[cu.log2Size] == 0 || !distortion.squared || !ErrorGrid.covers(area)) {
            return false;
        }
        motion.setVectors(motions[best(cu, area)]);
        return true;
    }

    private int best(CodingUnit cu, Block area) {
        int best = 0;
        double least = Double.MAX_VALUE;
        for (int left = tried[cu.log2Size]; left != 0; left &= left - 1) {
            int entry = Integer.numberOfTrailingZeros(left);
            double error = grids[entry].of(area);
            best = error < least ? entry : best;
            least = Math.min(least, error);
        }
        return best;
    }

    /** The prediction of one block of a unit: a kept one, or else {@code spare}. */
    private Canvas ofPart(CodingUnit cu, Block area, Motion motion, Canvas spare) {
        int entry = find(cu, motion);
        if (entry >= 0) {
            return canvases[entry];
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

    private int find(CodingUnit cu, Motion motion) {
        int entry = cu.predictsByVectorsAlone(motion) ? ends[cu.log2Size] - 1 : -1;
        while (entry >= 0 && !motions[entry].sameAs(motion)) {
            entry--;
        }
        return entry;
    }
}
