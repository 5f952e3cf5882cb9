package org.mvd265.internal.host.search;

import org.mvd265.internal.core.depth.SegmentDc;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.core.syntax.TransformNode;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;

/** Chooses the transform tree of a predicted inter coding unit, or none. */
final class InterResidualSearch {
    /** About the least that a transform tree takes. */
    private static final double LEAST_TREE_BITS = 8;

    /** A prediction that costs this many times the best one so far is not tried with a residual. */
    private static final double RESIDUAL_WITHIN = 1.1;

    private final Ctu ctu;
    private final DcOffsetSearch dcOffset;
    private final BlockCoder blocks;

    InterResidualSearch(Ctu ctu, BlockCoder blocks) {
        this.ctu = ctu;
        this.blocks = blocks;
        dcOffset = new DcOffsetSearch(ctu);
    }

    /** Completes the trial, whose prediction and its error are set, and offers it. */
    void offer(Contest contest) {
        Candidate trial = contest.trial;
        CodingUnit cu = trial.cu;
        boolean skippable = !cu.signalsRqtRootCbf();
        cu.skip = skippable;
        cu.rqtRootCbf = false;
        double bare = trial.predictionError + ctu.predictionRate(cu);
        contest.leastBare = Math.min(contest.leastBare, bare);
        if (!ctu.effort.exhaustive && bare > Math.max(contest.leastBare, contest.leastBare * RESIDUAL_WITHIN)) {
            contest.offer(bare);
            return;
        }
        cu.skip = false;
        double shifted = searchDcOnly(trial);
        double coded = searchTree(trial, contest.least());
        cu.rqtRootCbf = coded < Math.min(bare, shifted);
        cu.dcOnly = !cu.rqtRootCbf && shifted < bare;
        cu.skip = skippable && !cu.rqtRootCbf && !cu.dcOnly;
        if (contest.offer(Math.min(coded, Math.min(bare, shifted))) && cu.dcOnly) {
            SegmentDc.addOffset(ctu.dsp, ctu.slice, cu, trial.prediction);
        }
    }

    private double searchDcOnly(Candidate trial) {
        CodingUnit cu = trial.cu;
        if (!Extension3dRules.signalsDcOnly(ctu.slice, cu)
                || trial.predictionError < ctu.lambda * LEAST_TREE_BITS / 2) {
            return Contest.NONE;
        }
        cu.dcOnly = true;
        double cost = dcOffset.search(cu, trial.prediction);
        cu.dcOnly = false;
        return cost;
    }

    private double searchTree(Candidate trial, double rival) {
        CodingUnit cu = trial.cu;
        cu.rqtRootCbf = true;
        double rate = ctu.predictionRate(cu);
        double least = ctu.lambda * LEAST_TREE_BITS;
        if (trial.predictionError <= least || rate + least >= rival) {
            return Contest.NONE;
        }
        double cost = rate + search(cu, cu.transformTree, trial.prediction, cu.area.x, cu.area.y);
        return cu.hasCoefficients(ctu.planeCount) ? cost : Contest.NONE;
    }

    private double search(CodingUnit cu, TransformNode node, Canvas prediction, int x, int y) {
        int log2Size = node.log2Size;
        int trafoDepth = cu.log2Size - log2Size;
        double chroma = 0;
        for (int cIdx = 1; cIdx < ctu.planeCount && log2Size > 2 && log2Size < Ctu.LOG2_SIZE; cIdx++) {
            if (log2Size == 3 || !TransformTreeRules.mustSplit(ctu.slice.sps, cu, log2Size)) {
                chroma += code(node.block(cIdx), prediction, x, y, trafoDepth);
            }
        }
        double sharedChroma = log2Size == 3 ? chroma : 0;
        if (TransformTreeRules.mustSplit(ctu.slice.sps, cu, log2Size)) {
            return sharedChroma + split(cu, node, prediction, x, y, Contest.NONE);
        }
        node.split = false;
        double whole = chroma + code(node.block(0), prediction, x, y, trafoDepth);
        if (!TransformTreeRules.signalsSplit(ctu.slice.sps, cu, log2Size)) {
            return whole;
        }
        int splitCtx = TransformTreeRules.splitCtx(log2Size);
        whole += ctu.binRate(splitCtx, 0);
        if (!ctu.effort.exhaustive && !node.block(0).cbf()) {
            return whole;
        }
        double divided = sharedChroma + ctu.binRate(splitCtx, 1);
        divided += split(cu, node, prediction, x, y, whole - divided);
        node.split = divided < whole;
        return Math.min(whole, divided);
    }

    private double split(CodingUnit cu, TransformNode node, Canvas prediction, int x, int y, double budget) {
        int half = 1 << (node.log2Size - 1);
        double cost = 0;
        node.split = true;
        for (int i = 0; i < 4; i++) {
            if (cost >= budget) {
                return Contest.NONE;
            }
            cost += search(cu, node.child(i), prediction, x + (i & 1) * half, y + (i >> 1) * half);
        }
        for (int cIdx = 1; cIdx < ctu.planeCount && node.log2Size > 3; cIdx++) {
            int cbfCtx = TransformTreeRules.cbfCtx(cIdx, cu.log2Size - node.log2Size);
            cost += ctu.binRate(cbfCtx, node.cbf(cIdx) ? 1 : 0);
        }
        return cost;
    }

    private double code(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        tb.intra = false;
        tb.scanIdx = Scan.DIAGONAL;
        return blocks.code(tb, prediction, x, y, trafoDepth);
    }
}
