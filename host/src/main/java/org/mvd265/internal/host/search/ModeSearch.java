package org.mvd265.internal.host.search;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.QuadtreePrediction;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.search.depth.DepthIntraSearch;
import org.mvd265.internal.host.search.inter.InterSearch;
import org.mvd265.internal.host.search.inter.MergeSearch;
import org.mvd265.internal.host.search.intra.IntraSearch;
import org.mvd265.internal.host.search.residual.BlockCoder;
import org.mvd265.internal.host.search.residual.InterResidualSearch;
import org.mvd265.internal.host.search.shortcut.Shortcuts;
import org.mvd265.internal.host.tuning.PresetParams;

/** The order in which the modes of an undivided coding unit are tried, and which of them are. */
final class ModeSearch {
    private static final PartMode[] PARTITIONS = {
        PartMode.PART_2NXN, PartMode.PART_NX2N,
        PartMode.PART_2NXNU, PartMode.PART_2NXND,
        PartMode.PART_NLX2N, PartMode.PART_NRX2N
    };

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Shortcuts shortcuts;
    private final BlockCoder blocks;
    private final InterResidualSearch residual;
    private final MergeSearch merge;
    private final InterSearch inter;
    private final IntraSearch intra;
    private final DepthIntraSearch depthIntra;
    private final Canvas childSamples = Canvas.scratch();

    ModeSearch(SearchContext context, Shortcuts shortcuts) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        blocks = new BlockCoder(context);
        intra = new IntraSearch(context, blocks);
        this.shortcuts = shortcuts;
        residual = new InterResidualSearch(context, blocks);
        merge = new MergeSearch(context, shortcuts, residual);
        inter = new InterSearch(context, merge, residual);
        depthIntra = new DepthIntraSearch(context);
    }

    /** Precedes all other work on a node and its children. */
    void enter(int log2CbSize) {
        inter.enter(log2CbSize);
    }

    /** Completes the unit that has won. */
    void settle(Candidate winner) {
        if (!winner.cu.rqtRootCbf || !blocks.estimates()) {
            return;
        }
        if (winner.cu.intra) {
            intra.settle(winner.cu);
        } else {
            residual.settle(winner);
        }
    }

    /** The cheap and likely modes, which come before the split. */
    void tryFirst(CuDecision decision, QuadtreeNode node) {
        if (ctu.slice.header.sliceType == SliceType.I) {
            depthIntra.trySkip(decision, CuDecision.NONE);
            // In texture the largest size is only ever four transform blocks with one mode.
            if (decision.log2Size < Ctu.LOG2_SIZE
                    || ctu.planeCount == 1
                    || params.exhaustive
                    || !decision.allowance.split) {
                tryIntra(decision);
            }
            return;
        }
        PartMode onlyPartition = decision.allowance.onlyPartition;
        if (onlyPartition == null) {
            tryMergeAndMotion(decision);
        } else {
            inter.tryPartition(decision, node, onlyPartition);
        }
    }

    private void tryMergeAndMotion(CuDecision decision) {
        merge.rank(decision);
        double merged = merge.leastCost();
        if (ctu.slice.header.tools.intraSkip && merge.begin(Step.INTRA_SKIP, decision)) {
            depthIntra.trySkip(decision, merged);
            shortcuts.end(decision, merged, decision.best.cost);
        }
        double skipped = Math.min(decision.best.cost, merged);
        if (skipped < CuDecision.NONE && !ctu.samplewise) {
            decision.skipCost = skipped;
            ctu.input.rules().narrowAfterSkip(decision.area, skipped, lambda.value, decision.allowance);
        }
        merge.offer(decision);
        double before = decision.best.cost;
        if (decision.proposed.uni.refs != 0
                && decision.allowance.search
                && shortcuts.beginAfterBest(Step.PROPOSED_MOTION, decision)) {
            inter.tryProposed(decision);
            shortcuts.end(decision, before, decision.best.cost);
        }
        before = decision.best.cost;
        if (!decision.isDecided() || (decision.allowance.search && shortcuts.beginAfterBest(Step.MOTION, decision))) {
            inter.tryWhole(decision);
            shortcuts.end(decision, before, decision.best.cost);
        }
    }

    /**
     * The costly modes of an inter slice, which the children's choices tell the worth of.
     *
     * @return whether the children's entries in the picture's maps were written over; their samples are kept
     */
    boolean tryLast(CuDecision decision, QuadtreeNode node) {
        if (ctu.slice.header.sliceType == SliceType.I
                || !decision.allowance.search
                || decision.allowance.onlyPartition != null) {
            return false;
        }
        boolean disturbed = decision.allowance.partitions && tryPartitions(decision, node);
        tryIntra(decision);
        return disturbed;
    }

    /**
     * The last resort of the smallest unit, which can give any samples. Next to level 0, a quantiser's step can pass
     * over all that a bound and the holes leave.
     */
    void tryLossless(CuDecision decision) {
        boolean usual = ctu.transquantBypass;
        ctu.transquantBypass = true;
        intra.tryQuarters(decision);
        ctu.transquantBypass = usual;
    }

    private boolean tryPartitions(CuDecision decision, QuadtreeNode node) {
        boolean asymmetric = ctu.slice.sps.ampEnabledFlag && decision.log2Size > QuadtreeNode.MIN_LOG2_SIZE;
        boolean tried = false;
        for (int i = params.uses(EncoderTool.RECTANGLES) ? 0 : 2; i < (asymmetric ? PARTITIONS.length : 2); i++) {
            PartMode partMode = PARTITIONS[i];
            decision.features.describePartition(node, partMode, decision.best.cu.partMode);
            double before = decision.least();
            if (QuadtreePrediction.allows(ctu.slice, decision.startTrial(), partMode)
                    && shortcuts.beginAfterBest(i < 2 ? Step.RECTANGLE : Step.ASYMMETRIC, decision)) {
                inter.tryPartition(decision, node, partMode);
                shortcuts.end(decision, before, decision.least());
                tried = true;
            }
        }
        return tried;
    }

    private void tryIntra(CuDecision decision) {
        double before = decision.least();
        if ((params.uses(EncoderTool.WEDGELET) || params.uses(EncoderTool.CONTOUR))
                && ctu.planeCount == 1
                && decision.log2Size < Ctu.LOG2_SIZE
                && shortcuts.beginAfterBest(Step.SEGMENTS, decision)) {
            depthIntra.trySegments(decision);
            shortcuts.end(decision, before, decision.least());
        }
        before = decision.least();
        if (shortcuts.beginAfterBest(Step.INTRA, decision)) {
            tryPlainIntra(decision);
            shortcuts.end(decision, before, decision.least());
        }
        before = decision.least();
        if (decision.log2Size == QuadtreeNode.MIN_LOG2_SIZE
                && decision.allowance.partitions
                && QuadtreePrediction.allows(ctu.slice, intra.start(decision, PartMode.PART_NXN), PartMode.PART_NXN)
                && shortcuts.beginAfterBest(Step.QUARTERS, decision)) {
            intra.tryQuarters(decision);
            shortcuts.end(decision, before, decision.least());
        }
    }

    /** Intra trials draw in the picture, over the children's samples. */
    private void tryPlainIntra(CuDecision decision) {
        if (!intra.rank(decision)) {
            return;
        }
        boolean keepChildren = decision.divided < CuDecision.NONE;
        if (keepChildren) {
            ctu.copy(ctu.input.picture(), childSamples, decision.area);
        }
        if (ctu.slice.header.tools.wedgeletAndIntraDcOnly && params.uses(EncoderTool.INTRA_SDC)) {
            depthIntra.tryDcOnly(decision, intra.ranking());
        }
        intra.tryRanked(decision);
        if (keepChildren) {
            ctu.copy(childSamples, ctu.input.picture(), decision.area);
        }
    }
}
