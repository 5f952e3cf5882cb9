package org.mvd265.internal.host.search.samplewise;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.coding.Reconstructor;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.multiview.DisparityDerivation;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.QuadtreeNode;

/**
 * Chooses the quadtree of a depth CTU and leaves it reconstructed in the picture. Every trial is priced on the samples
 * that a decoder would show, by {@link SampleCosts}, so one that breaks a bound cannot win however little is tried.
 */
public final class SamplewiseSearch {
    /** A unit that costs no more is not searched further, since hardly any other choice would take less. */
    private static final int SETTLED = 16 * BinCounter.ONE_BIT;

    private static final int MAX_HALVED_LOG2_SIZE = 4;

    private final Ctu ctu;
    private final SampleJudge judge;
    private final IntraTrials intra;
    private final InterTrials inter;
    private final CuPredictor predictor;
    private final CuStore store;
    private final Reconstructor reconstructor;
    private final DisparityDerivation disparities;
    private final boolean rectangles;

    /** By log2CbSize, with one above the CTU's to stand for its parent. */
    private final UnitTrials[] units = new UnitTrials[Ctu.LOG2_SIZE + 2];

    /** The samples of a unit's parts, while intra trials of the whole draw over them. */
    private final Canvas saved = Canvas.scratch();

    public SamplewiseSearch(SearchContext context) {
        ctu = context.ctu;
        predictor = context.predictor;
        store = context.store;
        judge = new SampleJudge(context);
        ResidualTree tree = new ResidualTree(context, judge);
        intra = new IntraTrials(context, judge, tree);
        inter = new InterTrials(context, judge, tree);
        reconstructor = new Reconstructor(context.dsp, predictor);
        disparities = new DisparityDerivation(ctu.availability);
        rectangles = context.params.uses(EncoderTool.RECTANGLES);
        for (int log2Size = QuadtreeNode.MIN_LOG2_SIZE; log2Size < units.length; log2Size++) {
            units[log2Size] = new UnitTrials(judge, log2Size);
        }
    }

    /** Takes the placed root of the CTU that the context has entered. */
    public void search(QuadtreeNode root) {
        judge.enter(root.x, root.y);
        searchNode(root);
    }

    private long searchNode(QuadtreeNode node) {
        UnitTrials unit = units[node.log2Size];
        UnitTrials parent = units[node.log2Size + 1];
        unit.open(node.x, node.y);
        System.arraycopy(parent.vectors, 0, unit.vectors, 0, unit.vectors.length);
        node.split = !node.isInside(ctu.slice.picture.format);
        long cost = node.split ? searchChildren(node, SampleJudge.NEVER) : searchBothWays(node, unit);
        for (int mode = 0; mode < IntraModes.COUNT && node.log2Size < Ctu.LOG2_SIZE; mode++) {
            parent.modeScores[mode] += unit.modeScores[mode];
        }
        return cost;
    }

    private long searchBothWays(QuadtreeNode node, UnitTrials unit) {
        int splitCtx = node.splitCtx(ctu);
        int wholeFlag = splitCtx < 0 ? 0 : judge.counter.cost(splitCtx, 0);
        disparities.derive(ctu.slice, unit.start());
        unit.best.disparity.set(unit.trial.disparity);
        tryFirst(unit);
        if (unit.least > SETTLED && splitCtx < 0) {
            intra.tryQuarters(unit, judge.lossless);
            tryRest(unit);
            // Next to level 0, a step can pass over all that the bound and the holes leave.
            if (unit.least == SampleJudge.NEVER) {
                intra.tryQuarters(unit, true);
            }
        } else if (unit.least > SETTLED) {
            trySplit(node, unit, judge.counter.cost(splitCtx, 1) - wholeFlag);
        }
        if (!node.split) {
            commit(node, unit);
        }
        return unit.least + wholeFlag;
    }

    private void tryFirst(UnitTrials unit) {
        intra.trySkip(unit);
        if (isInterSlice()) {
            inter.tryMerge(unit);
            if (unit.least > SETTLED) {
                inter.tryVectors(unit);
            }
        }
    }

    /** The parts come before the rest of the trials, to which they give a tight budget and their intra modes. */
    private void trySplit(QuadtreeNode node, UnitTrials unit, int flag) {
        long divided = searchChildren(node, unit.least - flag) + flag;
        boolean finished = divided < unit.least;
        unit.least = Math.min(unit.least, divided);
        ctu.copy(ctu.input.picture(), saved, unit.area);
        if (!finished || hasWholeChild(node)) {
            tryRest(unit);
        }
        node.split = finished && unit.least == divided;
        if (node.split) {
            ctu.copy(saved, ctu.input.picture(), unit.area);
            storeAgain(node);
        }
    }

    private static boolean hasWholeChild(QuadtreeNode node) {
        for (QuadtreeNode child : node.children) {
            if (!child.split) {
                return true;
            }
        }
        return false;
    }

    private void tryRest(UnitTrials unit) {
        intra.tryWhole(unit);
        if (rectangles && isInterSlice() && unit.log2Size <= MAX_HALVED_LOG2_SIZE) {
            inter.tryHalves(unit, PartMode.PART_2NXN);
            inter.tryHalves(unit, PartMode.PART_NX2N);
        }
    }

    private boolean isInterSlice() {
        return ctu.slice.header.sliceType != SliceType.I;
    }

    private long searchChildren(QuadtreeNode node, long budget) {
        PictureFormat format = ctu.slice.picture.format;
        node.place(node.x, node.y);
        long cost = 0;
        for (QuadtreeNode child : node.children) {
            if (cost >= budget) {
                return 2 * SampleJudge.NEVER;
            }
            if (child.x < format.width() && child.y < format.height()) {
                cost += searchNode(child);
            }
        }
        return cost;
    }

    /** Reconstructs the winner as a decoder does, and checks those samples, since a promise rests on them. */
    private void commit(QuadtreeNode node, UnitTrials unit) {
        CodingUnit cu = unit.best;
        Canvas picture = ctu.input.picture();
        if (!cu.intra) {
            predictor.predictInter(ctu.slice, cu, picture);
        } else if (!cu.rqtRootCbf) {
            predictor.predictWithoutTransform(ctu.slice, cu, picture);
        }
        if (cu.rqtRootCbf) {
            reconstructor.reconstruct(ctu.slice, cu, ctu.qps[0], picture);
        }
        int at = picture.index(0, node.x, node.y);
        if (judge.error(picture.planes[0], at, node.x, node.y, cu.area.width) == SampleJudge.NEVER) {
            throw new IllegalStateException("depth at " + node.x + ", " + node.y + " is beyond its bound");
        }
        store.store(ctu.slice, cu);
        unit.best = node.cu;
        node.cu = cu;
    }

    private void storeAgain(QuadtreeNode node) {
        if (!node.split) {
            store.store(ctu.slice, node.cu);
            return;
        }
        for (QuadtreeNode child : node.children) {
            storeAgain(child);
        }
    }
}
