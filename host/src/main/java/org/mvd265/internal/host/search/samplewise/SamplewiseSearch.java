package org.mvd265.internal.host.search.samplewise;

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
import org.mvd265.internal.host.tuning.Tool;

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
    private final Contest[] contests = new Contest[Ctu.LOG2_SIZE + 2];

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
        rectangles = context.effort.uses(Tool.RECTANGLES);
        for (int log2Size = QuadtreeNode.MIN_LOG2_SIZE; log2Size < contests.length; log2Size++) {
            contests[log2Size] = new Contest(judge, log2Size);
        }
    }

    /** Takes the placed root of the CTU that the context has entered. */
    public void search(QuadtreeNode root) {
        judge.enter(root.x, root.y);
        searchNode(root);
    }

    private long searchNode(QuadtreeNode node) {
        Contest contest = contests[node.log2Size];
        Contest parent = contests[node.log2Size + 1];
        contest.open(node.x, node.y);
        System.arraycopy(parent.vectors, 0, contest.vectors, 0, contest.vectors.length);
        node.split = !node.isInside(ctu.slice.picture.format);
        long cost = node.split ? searchChildren(node, SampleJudge.NEVER) : searchBothWays(node, contest);
        for (int mode = 0; mode < IntraModes.COUNT && node.log2Size < Ctu.LOG2_SIZE; mode++) {
            parent.modeScores[mode] += contest.modeScores[mode];
        }
        return cost;
    }

    private long searchBothWays(QuadtreeNode node, Contest contest) {
        int splitCtx = node.splitCtx(ctu);
        int wholeFlag = splitCtx < 0 ? 0 : judge.counter.cost(splitCtx, 0);
        disparities.derive(ctu.slice, contest.start());
        contest.best.disparity.set(contest.trial.disparity);
        tryFirst(contest);
        if (contest.least > SETTLED && splitCtx < 0) {
            intra.tryQuarters(contest, judge.lossless);
            tryRest(contest);
            // Next to level 0, a step can pass over all that the bound and the holes leave.
            if (contest.least == SampleJudge.NEVER) {
                intra.tryQuarters(contest, true);
            }
        } else if (contest.least > SETTLED) {
            trySplit(node, contest, judge.counter.cost(splitCtx, 1) - wholeFlag);
        }
        if (!node.split) {
            commit(node, contest);
        }
        return contest.least + wholeFlag;
    }

    private void tryFirst(Contest contest) {
        intra.trySkip(contest);
        if (isInterSlice()) {
            inter.tryMerge(contest);
            if (contest.least > SETTLED) {
                inter.tryVectors(contest);
            }
        }
    }

    /** The parts come before the rest of the trials, to which they give a tight budget and their intra modes. */
    private void trySplit(QuadtreeNode node, Contest contest, int flag) {
        long divided = searchChildren(node, contest.least - flag) + flag;
        boolean finished = divided < contest.least;
        contest.least = Math.min(contest.least, divided);
        ctu.copy(ctu.input.picture(), saved, contest.area);
        if (!finished || hasWholeChild(node)) {
            tryRest(contest);
        }
        node.split = finished && contest.least == divided;
        if (node.split) {
            ctu.copy(saved, ctu.input.picture(), contest.area);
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

    private void tryRest(Contest contest) {
        intra.tryWhole(contest);
        if (rectangles && isInterSlice() && contest.log2Size <= MAX_HALVED_LOG2_SIZE) {
            inter.tryHalves(contest, PartMode.PART_2NXN);
            inter.tryHalves(contest, PartMode.PART_NX2N);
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
    private void commit(QuadtreeNode node, Contest contest) {
        CodingUnit cu = contest.best;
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
        contest.best = node.cu;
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
