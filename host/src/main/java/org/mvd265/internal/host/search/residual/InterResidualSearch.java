package org.mvd265.internal.host.search.residual;

import org.mvd265.internal.core.depth.SegmentDc;
import org.mvd265.internal.core.dsp.Dsp;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.core.syntax.TransformNode;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.tuning.PresetParams;

/** Chooses the transform tree of a predicted inter coding unit, or none. */
public final class InterResidualSearch {
    /** About the least that a transform tree takes. */
    private static final double LEAST_TREE_BITS = 8;

    private final Dsp dsp;
    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final DcOffsetSearch dcOffset;
    private final BlockCoder blocks;
    private final Distortion distortion;

    /** See {@link BlockCoder#ceiling}. */
    private double ceiling;

    public InterResidualSearch(SearchContext context, BlockCoder blocks) {
        dsp = context.dsp;
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        this.blocks = blocks;
        dcOffset = new DcOffsetSearch(context);
    }

    /** Completes the trial, whose prediction and its error are set, and offers it. */
    public void offer(CuDecision decision) {
        Candidate trial = decision.trial;
        CodingUnit cu = trial.cu;
        boolean skippable = !cu.signalsRqtRootCbf();
        cu.skip = skippable;
        cu.rqtRootCbf = false;
        double bare = trial.predictionError + rates.prediction(cu);
        decision.leastBare = Math.min(decision.leastBare, bare);
        if (isHopeless(decision, bare)) {
            decision.offer(bare);
            return;
        }
        cu.skip = false;
        double shifted = searchDcOnly(trial);
        double coded = searchTree(trial, decision.least());
        cu.rqtRootCbf = coded < Math.min(bare, shifted);
        cu.dcOnly = !cu.rqtRootCbf && shifted < bare;
        cu.skip = skippable && !cu.rqtRootCbf && !cu.dcOnly;
        if (decision.offer(Math.min(coded, Math.min(bare, shifted))) && cu.dcOnly) {
            SegmentDc.addOffset(dsp, ctu.slice, cu, trial.prediction);
        }
    }

    /** Gives a winner the levels that its trial only estimated. */
    public void settle(Candidate winner) {
        CodingUnit cu = winner.cu;
        settle(cu, cu.transformTree, winner.prediction, cu.area.x, cu.area.y);
        cu.rqtRootCbf = cu.hasCoefficients(ctu.planeCount);
        cu.skip = !cu.rqtRootCbf && !cu.signalsRqtRootCbf();
    }

    private void settle(CodingUnit cu, TransformNode node, Canvas prediction, int x, int y) {
        for (int cIdx = 0; cIdx < ctu.planeCount; cIdx++) {
            // The estimate misses the lone levels of smooth chroma too often.
            if (node.holds(cIdx) && (cIdx > 0 || node.block(0).cbf())) {
                blocks.code(node.block(cIdx), prediction, x, y, cu.log2Size - node.log2Size);
            }
        }
        int half = 1 << (node.log2Size - 1);
        for (int i = 0; i < 4 && node.split; i++) {
            settle(cu, node.child(i), prediction, x + (i & 1) * half, y + (i >> 1) * half);
        }
    }

    /** Whether a prediction costs so much, with no residual, that it is not tried with one. */
    public boolean isHopeless(CuDecision decision, double bare) {
        return !params.exhaustive && bare > decision.leastBare * params.residualWithin;
    }

    private double searchDcOnly(Candidate trial) {
        CodingUnit cu = trial.cu;
        if (!Extension3dRules.signalsDcOnly(ctu.slice, cu)
                || trial.predictionError < lambda.value * LEAST_TREE_BITS / 2) {
            return CuDecision.NONE;
        }
        cu.dcOnly = true;
        double cost = dcOffset.search(cu, trial.prediction);
        cu.dcOnly = false;
        return cost;
    }

    private double searchTree(Candidate trial, double rival) {
        CodingUnit cu = trial.cu;
        cu.rqtRootCbf = true;
        double rate = rates.prediction(cu);
        double least = lambda.value * LEAST_TREE_BITS;
        if (trial.predictionError <= least || rate + least >= rival) {
            return CuDecision.NONE;
        }
        ceiling = blocks.ceiling(rival - rate);
        if (ctu.samplewise && !isPromising(trial)) {
            return CuDecision.NONE;
        }
        double cost = rate + search(cu, cu.transformTree, trial.prediction, cu.area.x, cu.area.y);
        return cu.hasCoefficients(ctu.planeCount) ? cost : CuDecision.NONE;
    }

    /** The estimate of samplewise depth counts the bits of the residual too, so it can spare a deep tree. */
    private boolean isPromising(Candidate trial) {
        return params.depthGoal.repaysSearch(trial.cu.log2Size)
                && distortion.satd(trial.prediction, trial.cu.area) <= ceiling;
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
            return sharedChroma + split(cu, node, prediction, x, y, ceiling);
        }
        node.split = false;
        double whole = chroma + code(node.block(0), prediction, x, y, trafoDepth);
        if (!TransformTreeRules.signalsSplit(ctu.slice.sps, cu, log2Size)) {
            return whole;
        }
        int splitCtx = TransformTreeRules.splitCtx(log2Size);
        whole += rates.bin(splitCtx, 0);
        if (!blocks.isWorthSplitting(node.block(0), whole)) {
            return whole;
        }
        double divided = sharedChroma + rates.bin(splitCtx, 1);
        divided += split(cu, node, prediction, x, y, Math.min(whole, ceiling) - divided);
        node.split = divided < whole;
        return Math.min(whole, divided);
    }

    private double split(CodingUnit cu, TransformNode node, Canvas prediction, int x, int y, double budget) {
        int half = 1 << (node.log2Size - 1);
        double cost = 0;
        node.split = true;
        for (int i = 0; i < 4; i++) {
            if (cost >= budget) {
                return CuDecision.NONE;
            }
            cost += search(cu, node.child(i), prediction, x + (i & 1) * half, y + (i >> 1) * half);
        }
        for (int cIdx = 1; cIdx < ctu.planeCount && node.log2Size > 3; cIdx++) {
            int cbfCtx = TransformTreeRules.cbfCtx(cIdx, cu.log2Size - node.log2Size);
            cost += rates.bin(cbfCtx, node.cbf(cIdx) ? 1 : 0);
        }
        return cost;
    }

    private double code(TransformBlock tb, Canvas prediction, int x, int y, int trafoDepth) {
        tb.intra = false;
        tb.scanIdx = Scan.DIAGONAL;
        return blocks.trial(tb, prediction, x, y, trafoDepth);
    }
}
