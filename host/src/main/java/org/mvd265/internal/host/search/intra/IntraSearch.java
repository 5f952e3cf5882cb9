package org.mvd265.internal.host.search.intra;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.intra.IntraModes;
import org.mvd265.internal.core.intra.IntraPredictor;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.TransformNode;
import org.mvd265.internal.core.syntax.TransformTreeRules;
import org.mvd265.internal.core.transform.Scan;
import org.mvd265.internal.core.transform.TransformBlock;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.Ranking;
import org.mvd265.internal.host.search.residual.BlockCoder;
import org.mvd265.internal.host.tuning.PresetParams;

/** Tries a coding unit with intra prediction. Blocks predict from each other, so it draws in the picture itself. */
public final class IntraSearch {
    /** A mode whose SAD-scale cost is this many times the best one's is not tried with a residual. */
    private static final double TRY_WITHIN = 1.3;

    /** Likewise for intra prediction as a whole, against inter prediction. */
    private static final double INTER_WITHIN = 1.2;

    private static final double INTER_MARGIN_BITS = 8;

    /** How many times cheaper the best angle may turn out than the modes that are ranked first. */
    private static final double ANGLES_MAY_GAIN = 1.5;

    /** Of more modes than this, only the best by an estimate are coded, if they are within its error. */
    private static final int SHORTLIST = 3;

    private static final double SHORTLIST_WITHIN_BITS = 3;

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final BlockCoder blocks;
    private final IntraPredictor predictor;
    private final IntraModeRanker ranker;
    private final QuarterWedgelets wedgelets;
    private final Ranking shortlist = new Ranking();
    private final TransformBlock[] spares = new TransformBlock[6];

    /** See {@link BlockCoder#ceiling}. */
    private double ceiling;

    public IntraSearch(SearchContext context, BlockCoder blocks) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        this.blocks = blocks;
        predictor = new IntraPredictor(context.dsp, context.ctu.availability);
        ranker = new IntraModeRanker(context, predictor);
        wedgelets = new QuarterWedgelets(context, blocks, predictor);
        for (int log2Size = 2; log2Size < spares.length; log2Size++) {
            spares[log2Size] = new TransformBlock(log2Size, 0);
        }
    }

    /** Ranks the modes of the whole unit, and returns whether any comes near the best inter prediction. */
    public boolean rank(CuDecision decision) {
        double limit = params.exhaustive || !decision.isDecided() || ctu.planeCount == 1
                ? CuDecision.NONE
                : INTER_WITHIN * distortion.satd(decision.best.prediction, decision.area)
                        + INTER_MARGIN_BITS * lambda.forSad;
        return rank(start(decision, PartMode.PART_2NX2N), 0, decision.area.x, decision.area.y)
                        <= ANGLES_MAY_GAIN * limit
                && ranker.finish(decision.proposed.intraModes(PartMode.PART_2NX2N, 0)) <= limit;
    }

    public Ranking ranking() {
        return ranker.ranking;
    }

    /** Tries the ranked modes with a residual. */
    public void tryRanked(CuDecision decision) {
        CodingUnit cu = start(decision, PartMode.PART_2NX2N);
        cu.candidateModes[0] = IntraModes.candidates(ctu.slice.picture, ctu.availability, cu.area.x, cu.area.y);
        ceiling = blocks.ceiling(decision.least());
        double luma = chooseMode(cu, cu.transformTree, 0, cu.area.x, cu.area.y);
        if (luma < decision.least()) {
            offer(decision, luma);
        }
    }

    /** Tries four prediction blocks. */
    public void tryQuarters(CuDecision decision) {
        CodingUnit cu = start(decision, PartMode.PART_NXN);
        cu.transformTree.split = true;
        int half = cu.area.width / 2;
        double luma = 0;
        for (int partIdx = 0; partIdx < 4; partIdx++) {
            int x = cu.area.x + (partIdx & 1) * half;
            int y = cu.area.y + (partIdx >> 1) * half;
            TransformNode node = cu.transformTree.child(partIdx);
            rank(cu, partIdx, x, y);
            ranker.finish(decision.proposed.intraModes(PartMode.PART_NXN, partIdx));
            double block = chooseMode(cu, node, partIdx, x, y);
            double wedgelet = ctu.samplewise ? tryWedgelet(cu, partIdx, block) : CuDecision.NONE;
            luma += wedgelet < CuDecision.NONE ? wedgelet : block;
            if (luma + lambda.value * 2 * (partIdx + 1) >= decision.best.cost) {
                return;
            }
            if (wedgelet == CuDecision.NONE) {
                reconstructBlock(node.block(0), cu.intraModes[partIdx], x, y);
            }
            ctu.slice.picture.blocks.storeIntraMode(x, y, node.log2Size, cu.intraModes[partIdx]);
            ctu.slice.picture.blocks.storeCodingUnit(cu.area.x, cu.area.y, cu.packed());
        }
        offer(decision, luma);
    }

    private double tryWedgelet(CodingUnit cu, int partIdx, double block) {
        return params.uses(EncoderTool.WEDGELET)
                ? wedgelets.tryInstead(cu, partIdx, block + lambda.cost(ranker.modeBits(cu.intraModes[partIdx])))
                : CuDecision.NONE;
    }

    public CodingUnit start(CuDecision decision, PartMode partMode) {
        CodingUnit cu = decision.startTrial();
        cu.intra = true;
        cu.partMode = partMode;
        cu.rqtRootCbf = true;
        return cu;
    }

    private double rank(CodingUnit cu, int partIdx, int x, int y) {
        int log2Size = Math.min(5, cu.partMode == PartMode.PART_NXN ? cu.log2Size - 1 : cu.log2Size);
        cu.candidateModes[partIdx] = IntraModes.candidates(ctu.slice.picture, ctu.availability, x, y);
        return ranker.start(x, y, log2Size, cu.candidateModes[partIdx]);
    }

    /** Codes the best ranked modes, keeps the cheapest, and returns its cost without the mode's bits. */
    private double chooseMode(CodingUnit cu, TransformNode node, int partIdx, int x, int y) {
        Ranking ranking = ranker.ranking;
        if (node.log2Size == Ctu.LOG2_SIZE) {
            cu.intraModes[0] = ranking.choice(0);
            return splitLuma(cu, node, x, y, ceiling);
        }
        int count = ranking.size();
        while (!params.exhaustive
                && ranking.size() <= params.intraTrials
                && ranking.cost(count - 1) > ranking.cost(0) * TRY_WITHIN) {
            count--;
        }
        if (count > SHORTLIST && params.estimatesLevels && ctu.planeCount > 1) {
            count = drawUpShortlist(node.log2Size, x, y, cu.log2Size - node.log2Size);
            ranking = shortlist;
        }
        double least = CuDecision.NONE;
        double leastBlock = CuDecision.NONE;
        TransformBlock spare = spares[node.log2Size];
        for (int rank = 0; rank < count; rank++) {
            int mode = ranking.choice(rank);
            double block = codePrepared(rank == 0 ? node.block(0) : spare, mode, x, y, cu.log2Size - node.log2Size);
            double cost = block + lambda.cost(ranker.modeBits(mode));
            if (cost < least) {
                least = cost;
                leastBlock = block;
                cu.intraModes[partIdx] = mode;
                if (rank > 0) {
                    node.block(0).copyFrom(spare);
                }
            }
        }
        return chooseSplit(cu, node, x, y, leastBlock);
    }

    /** Ranks the ranked modes again by an estimate of their residuals, and returns how many are worth coding. */
    private int drawUpShortlist(int log2Size, int x, int y, int trafoDepth) {
        Canvas picture = ctu.input.picture();
        spares[log2Size].intra = true;
        shortlist.start(SHORTLIST);
        for (int rank = 0; rank < ranker.ranking.size(); rank++) {
            int mode = ranker.ranking.choice(rank);
            predictor.predict(mode, picture.planes[0], picture.index(0, x, y));
            double block = blocks.estimate(spares[log2Size], picture, x, y, trafoDepth);
            shortlist.add(mode, block + lambda.cost(ranker.modeBits(mode)));
        }
        int count = SHORTLIST;
        while (shortlist.cost(count - 1) > shortlist.cost(0) + SHORTLIST_WITHIN_BITS * lambda.value) {
            count--;
        }
        return count;
    }

    /** Given the cost of a node's own luma block, tries its children. */
    private double chooseSplit(CodingUnit cu, TransformNode node, int x, int y, double block) {
        node.split = false;
        if (!TransformTreeRules.signalsSplit(ctu.slice.sps, cu, node.log2Size)) {
            return block;
        }
        int splitCtx = TransformTreeRules.splitCtx(node.log2Size);
        double whole = block + rates.bin(splitCtx, 0);
        if (!blocks.isWorthSplitting(node.block(0), whole)) {
            return whole;
        }
        double divided = rates.bin(splitCtx, 1);
        divided += splitLuma(cu, node, x, y, Math.min(whole, ceiling) - divided);
        node.split = divided < whole;
        return Math.min(whole, divided);
    }

    private double splitLuma(CodingUnit cu, TransformNode node, int x, int y, double budget) {
        int half = 1 << (node.log2Size - 1);
        int mode = cu.intraModes[0];
        double cost = 0;
        node.split = true;
        for (int i = 0; i < 4; i++) {
            if (cost >= budget) {
                return CuDecision.NONE;
            }
            TransformNode child = node.child(i);
            int left = x + (i & 1) * half;
            int top = y + (i >> 1) * half;
            predictor.prepare(ctu.slice, 0, left, top, child.log2Size);
            double block = codePrepared(child.block(0), mode, left, top, cu.log2Size - child.log2Size);
            cost += chooseSplit(cu, child, left, top, block);
            if (!child.split) {
                reconstructBlock(child.block(0), mode, left, top);
            }
        }
        return cost;
    }

    private void offer(CuDecision decision, double luma) {
        CodingUnit cu = decision.trial.cu;
        double chroma = 0;
        if (ctu.planeCount > 1) {
            cu.intraChromaPredMode = chooseChromaMode(cu);
            int mode = IntraModes.chromaMode(cu.intraChromaPredMode, cu.intraModes[0]);
            chroma = codeChroma(cu, cu.transformTree, mode, cu.area.x, cu.area.y);
        }
        decision.trial.predictionError = ranker.ranking.cost(0) * lambda.value / lambda.forSad;
        decision.offer(luma + chroma + rates.prediction(cu));
    }

    private int chooseChromaMode(CodingUnit cu) {
        if (params.intraTrials == 1 || !cu.transformTree.holds(1)) {
            return IntraModes.CHROMA_AS_LUMA;
        }
        return ranker.bestChromaMode(cu);
    }

    private double codeChroma(CodingUnit cu, TransformNode node, int mode, int x, int y) {
        double cost = 0;
        int trafoDepth = cu.log2Size - node.log2Size;
        if (node.holds(1)) {
            for (int cIdx = 1; cIdx < 3; cIdx++) {
                predictor.prepare(ctu.slice, cIdx, x, y, node.log2Size - 1);
                cost += codePrepared(node.block(cIdx), mode, x, y, trafoDepth);
                if (trafoDepth > 0) {
                    blocks.reconstruct(node.block(cIdx), ctu.input.picture(), x, y);
                }
            }
            return cost;
        }
        int half = 1 << (node.log2Size - 1);
        for (int i = 0; i < 4; i++) {
            cost += codeChroma(cu, node.child(i), mode, x + (i & 1) * half, y + (i >> 1) * half);
        }
        int cbfCtx = TransformTreeRules.cbfCtx(1, trafoDepth);
        return cost + rates.bin(cbfCtx, node.cbf(1) ? 1 : 0) + rates.bin(cbfCtx, node.cbf(2) ? 1 : 0);
    }

    private double codePrepared(TransformBlock tb, int mode, int x, int y, int trafoDepth) {
        Canvas picture = ctu.input.picture();
        predictor.predict(mode, picture.planes[tb.cIdx], picture.index(tb.cIdx, x, y));
        tb.intra = true;
        tb.scanIdx = Scan.forIntra(mode, tb.log2Size, tb.cIdx);
        // Deeper blocks predict from each other, so they need their levels.
        return trafoDepth == 0 ? blocks.trial(tb, picture, x, y, 0) : blocks.code(tb, picture, x, y, trafoDepth);
    }

    /** Gives a winner the levels that its trial only estimated. */
    public void settle(CodingUnit cu) {
        Canvas picture = ctu.input.picture();
        for (int cIdx = 0; cIdx < ctu.planeCount; cIdx++) {
            if (cu.transformTree.holds(cIdx)) {
                TransformBlock tb = cu.transformTree.block(cIdx);
                predictor.prepare(ctu.slice, cIdx, cu.area.x, cu.area.y, tb.log2Size);
                predictor.predict(
                        cu.intraMode(cIdx, 0), picture.planes[cIdx], picture.index(cIdx, cu.area.x, cu.area.y));
                blocks.code(tb, picture, cu.area.x, cu.area.y, 0);
            }
        }
    }

    /** Predicts a block in the picture and adds its residual. */
    private void reconstructBlock(TransformBlock tb, int mode, int x, int y) {
        Canvas picture = ctu.input.picture();
        predictor.prepare(ctu.slice, tb.cIdx, x, y, tb.log2Size);
        predictor.predict(mode, picture.planes[tb.cIdx], picture.index(tb.cIdx, x, y));
        blocks.reconstruct(tb, picture, x, y);
    }
}
