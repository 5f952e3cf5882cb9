package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.tuning.PresetParams;

/** Finds the motion of one of a unit's two prediction blocks, from what the device or the unit's quarters found. */
final class HalfSearch {
    private final PresetParams params;
    private final Lambda lambda;
    private final MergeSearch merge;
    private final MotionSearch motion;
    private final MotionCoder coder;
    private final PredictionBlock block = new PredictionBlock();
    private final Motion[] lent = {new Motion(), new Motion(), new Motion()};
    private int lentCount;

    HalfSearch(SearchContext context, MergeSearch merge, MotionSearch motion, MotionCoder coder) {
        params = context.params;
        lambda = context.lambda;
        this.merge = merge;
        this.motion = motion;
        this.coder = coder;
    }

    /** Fills one prediction unit of the trial. */
    void search(CuDecision decision, QuadtreeNode node, int partIdx) {
        CodingUnit cu = decision.trial.cu;
        PredictionUnit pu = cu.units[partIdx];
        block.set(cu.area, cu.partMode, partIdx);
        if (decision.proposed.hasHalves()) {
            decision.proposed.half(cu.partMode, partIdx, pu.motion);
            if (!merge.match(cu, partIdx)) {
                double cost = motion.followsGradients() ? motion.refine(block, pu) : sadCost(cu, pu);
                merge.improve(cu, partIdx, block.area, cost);
            }
        } else if (params.quickHalves && decision.log2Size == 3 && decision.proposed.uni.refs != 0) {
            pu.motion.set(decision.proposed.uni);
            merge.improve(cu, partIdx, block.area, sadCost(cu, pu));
        } else if (borrow(decision, node, partIdx)) {
            // Where the quarters and the whole agree, refining finds nothing.
            boolean agreed = lentCount == 1 && decision.divided < CuDecision.NONE;
            merge.improve(cu, partIdx, block.area, agreed ? sadCost(cu, pu) : motion.refine(block, pu));
        } else {
            merge.improve(cu, partIdx, block.area, motion.search(block, pu, decision.allowance.searchRange));
        }
    }

    /** Gives the unit the best motion of the quarters under it and of the whole. Returns whether there is one. */
    private boolean borrow(CuDecision decision, QuadtreeNode node, int partIdx) {
        if (params.searchesHalves || !motion.followsGradients() || node.children.length == 0) {
            return false;
        }
        CodingUnit cu = decision.trial.cu;
        int step = cu.partMode.splitsWidth() ? 2 : 1;
        lentCount = 0;
        for (int i = 0; i < 2 && decision.divided < CuDecision.NONE; i++) {
            QuadtreeNode leaf = node.children[partIdx * (3 - step) + i * step];
            while (leaf.split) {
                leaf = leaf.children[3 * partIdx];
            }
            lend(leaf.cu);
        }
        if (merge.predictions.bestTried(cu, block.area, lent[lentCount])) {
            keepIfNew();
        }
        if (lentCount == 0 && decision.isDecided()) {
            lend(decision.best.cu);
        }
        takeBest(cu, cu.units[partIdx]);
        return lentCount > 0;
    }

    private void lend(CodingUnit lender) {
        if (!lender.intra) {
            lent[lentCount].setVectors(lender.units[0].motion);
            keepIfNew();
        }
    }

    private void keepIfNew() {
        for (int i = 0; i < lentCount; i++) {
            if (lent[i].sameAs(lent[lentCount])) {
                return;
            }
        }
        lentCount++;
    }

    private void takeBest(CodingUnit cu, PredictionUnit pu) {
        int best = 0;
        double least = CuDecision.NONE;
        for (int i = 0; i < lentCount && lentCount > 1; i++) {
            pu.motion.set(lent[i]);
            double cost = sadCost(cu, pu);
            best = cost < least ? i : best;
            least = Math.min(least, cost);
        }
        pu.motion.set(lent[best]);
    }

    /** Codes the unit's motion. */
    private double sadCost(CodingUnit cu, PredictionUnit pu) {
        return lambda.forSad * (coder.code(block, pu) + 1) + merge.motionError(cu, block.area, pu.motion);
    }
}
