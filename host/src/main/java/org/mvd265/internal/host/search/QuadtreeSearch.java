package org.mvd265.internal.host.search;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.coding.Reconstructor;
import org.mvd265.internal.core.multiview.DisparityDerivation;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SampleErrors;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.search.proposed.EarlySkip;
import org.mvd265.internal.host.search.shortcut.Shortcuts;
import org.mvd265.internal.host.search.shortcut.StepLog;
import org.mvd265.internal.host.tuning.PresetParams;

/** Chooses the coding quadtree of a CTU and leaves it reconstructed in the picture. */
final class QuadtreeSearch {
    /** A split that falls short by fewer bits is finished, since two blocks might then beat both. */
    private static final double NEAR_MISS_BITS = 6;

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final SampleErrors sampleErrors;
    private final CuStore store;
    private final ModeSearch modes;
    private final Reconstructor reconstructor;
    private final Shortcuts shortcuts;
    private final DisparityDerivation disparities;
    private final EarlySkip earlySkip;

    /** By log2CbSize, with one above the CTU's to stand for its parent. */
    private final CuDecision[] decisions = new CuDecision[Ctu.LOG2_SIZE + 2];

    QuadtreeSearch(SearchContext context, Shortcuts shortcuts) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        sampleErrors = context.sampleErrors;
        store = context.store;
        this.shortcuts = shortcuts;
        modes = new ModeSearch(context, shortcuts);
        reconstructor = new Reconstructor(context.dsp, context.predictor);
        earlySkip = new EarlySkip(context.dsp, ctu, context.predictor, store);
        disparities = new DisparityDerivation(context.ctu.availability);
        for (int log2Size = QuadtreeNode.MIN_LOG2_SIZE; log2Size < decisions.length; log2Size++) {
            decisions[log2Size] = new CuDecision(context, log2Size);
        }
    }

    /** Codes a placed CTU as one skipped unit, if the device's costs leave no doubt. Returns whether it has. */
    boolean skipsEarly(QuadtreeNode root) {
        CuDecision decision = decisions[root.log2Size];
        if (!params.deviceSearch || !root.isInside(ctu.slice.picture.format)) {
            return false;
        }
        decision.open(root.x, root.y);
        if (!earlySkip.isLikely(decision.proposed)
                || root.inheritsSplit(ctu.slice)
                || ctu.input.rules().isAudited()) {
            return false;
        }
        CodingUnit cu = root.cu.reset(root.x, root.y);
        if (ctu.slice.header.tools.profile3d) {
            disparities.derive(ctu.slice, cu);
        }
        if (!earlySkip.tries(decision.proposed, cu)) {
            return false;
        }
        decision.allowance.reset(params.searchRange);
        ctu.input.rules().narrow(decision.area, decision.allowance);
        if (!decision.allowance.whole || decision.allowance.onlyPartition != null) {
            return false;
        }
        root.split = false;
        store.storeBlocks(ctu.slice, cu);
        return true;
    }

    /** Returns the cost of a placed node. */
    double search(QuadtreeNode node) {
        return search(node, CuDecision.NONE);
    }

    private double search(QuadtreeNode node, double budget) {
        CuDecision decision = decisions[node.log2Size];
        modes.enter(node.log2Size);
        if (!node.isInside(ctu.slice.picture.format)) {
            return splitUntried(decision, node);
        }
        open(decision, node, budget);
        int splitCtx = node.splitCtx(ctu);
        decision.allowance.split &= splitCtx >= 0;
        if (node.inheritsSplit(ctu.slice)) {
            return splitUntried(decision, node);
        }
        if (decision.allowance.split
                && (!decision.allowance.whole || decision.proposed.isSurelySplit(params.splitDoubt))) {
            double flag = rates.bin(splitCtx, 1);
            rates.trail.bin(splitCtx, 1);
            return flag + splitUntried(decision, node);
        }
        return searchBothWays(decision, node, splitCtx);
    }

    private double splitUntried(CuDecision decision, QuadtreeNode node) {
        decision.features.clear();
        node.split = true;
        return searchChildren(node, CuDecision.NONE);
    }

    private double searchBothWays(CuDecision decision, QuadtreeNode node, int splitCtx) {
        StepLog log = shortcuts.log;
        int mark = log == null ? 0 : log.mark();
        modes.tryFirst(decision, node);
        node.skipCost = decision.skipCost;
        double wholeFlag = splitCtx < 0 ? 0 : rates.bin(splitCtx, 0);
        if (decision.allowance.split && shortcuts.beginAfterBest(Step.SPLIT, decision)) {
            trySplit(decision, node, rates.bin(splitCtx, 1) - wholeFlag);
        }

        close(decision, node);
        if (splitCtx >= 0) {
            rates.trail.flag(splitCtx, node.split);
        }
        if (log != null) {
            log.closeNode(mark, decision);
        }
        return decision.least() + wholeFlag;
    }

    private void open(CuDecision decision, QuadtreeNode node, double budget) {
        decision.open(node.x, node.y);
        decision.allowance.reset(params.searchRange);
        // A rule might take away the only modes that keep a bound or a hole.
        if (!ctu.samplewise) {
            ctu.input.rules().narrow(decision.area, decision.allowance);
        }
        decision.features.open(decisions[node.log2Size + 1].features, budget);
        if (decision.proposed.exists() && decision.allowance.whole) {
            decision.allowance.split &= decision.proposed.has(Proposal.SPLIT_COST);
        }
        if (ctu.slice.header.tools.profile3d) {
            CodingUnit cu = decision.startTrial();
            disparities.derive(ctu.slice, cu);
            decision.best.cu.disparity.set(cu.disparity);
        }
    }

    private void trySplit(CuDecision decision, QuadtreeNode node, double flag) {
        double whole = decision.best.cost;
        double margin = params.uses(EncoderTool.RECTANGLES) ? lambda.value * NEAR_MISS_BITS : 0;
        decision.beforeSplit.copyFrom(rates.trail);
        double children = searchChildren(node, params.exhaustive ? CuDecision.NONE : whole - flag + margin);
        decision.afterSplit.copyFrom(rates.trail);
        rates.trail.copyFrom(decision.beforeSplit);
        if (children < CuDecision.NONE) {
            decision.divided = children + flag;
            decision.features.describeSplit(node, whole - decision.divided);
        }
        shortcuts.end(decision, whole, decision.divided);
    }

    private void close(CuDecision decision, QuadtreeNode node) {
        boolean disturbed = decision.isDecided() && modes.tryLast(decision, node);
        if (ctu.samplewise && decision.least() >= SampleErrors.BEYOND) {
            modes.tryLossless(decision);
        }
        node.split = decision.divided < decision.best.cost;
        if (!node.split) {
            if (!decision.isDecided()) {
                throw new IllegalStateException("no mode was tried for the coding unit at " + node.x + "," + node.y);
            }
            commit(decision.best);
            CodingUnit chosen = decision.best.cu;
            decision.best.cu = node.cu;
            node.cu = chosen;
            return;
        }
        rates.trail.copyFrom(decision.afterSplit);
        if (disturbed) {
            storeAgain(node);
        }
    }

    /** Puts a chosen coding unit in the picture: its samples, its motion and its entries in the block map. */
    private void commit(Candidate winner) {
        modes.settle(winner);
        CodingUnit cu = winner.cu;
        if (!(cu.intra && cu.rqtRootCbf)) {
            ctu.copy(winner.prediction, ctu.input.picture(), cu.area);
        }
        if (cu.rqtRootCbf) {
            reconstructor.reconstruct(ctu.slice, cu, ctu.qps[0], ctu.input.picture());
        }
        if (ctu.samplewise) {
            sampleErrors.verify(cu.area);
        }
        store.store(ctu.slice, cu);
        rates.follow(cu);
    }

    /** Puts a searched tree back in the picture's maps, after trials have written over it. */
    private void storeAgain(QuadtreeNode node) {
        if (!node.split) {
            store.store(ctu.slice, node.cu);
            return;
        }
        for (QuadtreeNode child : node.children) {
            storeAgain(child);
        }
    }

    private double searchChildren(QuadtreeNode node, double budget) {
        PictureFormat format = ctu.slice.picture.format;
        node.place(node.x, node.y);
        double cost = 0;
        for (QuadtreeNode child : node.children) {
            if (cost >= budget) {
                return CuDecision.NONE;
            }
            if (!child.isOutside(format)) {
                cost += search(child, budget - cost);
            }
        }
        return cost;
    }
}
