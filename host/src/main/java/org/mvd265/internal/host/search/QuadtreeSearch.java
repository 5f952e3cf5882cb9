package org.mvd265.internal.host.search;

import org.mvd265.internal.core.multiview.DisparityDerivation;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.host.shortcut.Step;
import org.mvd265.internal.host.tuning.Tool;

/** Chooses the coding quadtree of a CTU and leaves it reconstructed in the picture. */
final class QuadtreeSearch {
    /** A split that falls short by fewer bits is finished, since two blocks might then beat both. */
    private static final double NEAR_MISS_BITS = 6;

    private final Ctu ctu;
    private final ModeSearch modes;
    private final Committer committer;
    private final DisparityDerivation disparities;

    /** By log2CbSize, with one above the CTU's to stand for its parent. */
    private final Contest[] contests = new Contest[Ctu.LOG2_SIZE + 2];

    QuadtreeSearch(Ctu ctu) {
        this.ctu = ctu;
        BlockCoder blocks = new BlockCoder(ctu);
        IntraSearch intra = new IntraSearch(ctu, blocks);
        modes = new ModeSearch(ctu, blocks, intra);
        committer = new Committer(ctu, blocks, intra);
        disparities = new DisparityDerivation(ctu.availability);
        for (int log2Size = Node.MIN_LOG2_SIZE; log2Size < contests.length; log2Size++) {
            contests[log2Size] = new Contest(ctu, log2Size);
        }
    }

    /** Returns the cost of a placed node. */
    double search(Node node) {
        Contest contest = contests[node.log2Size];
        modes.enter(node.log2Size);
        if (!node.isInside(ctu.slice.picture.format)) {
            return splitUntried(contest, node);
        }
        open(contest, node);
        int splitCtx = node.splitCtx(ctu);
        contest.allowance.split &= splitCtx >= 0;
        if (node.inheritsSplit(ctu.slice)) {
            return splitUntried(contest, node);
        }
        if (contest.allowance.split && !contest.allowance.whole) {
            return ctu.binRate(splitCtx, 1) + splitUntried(contest, node);
        }
        return searchBothWays(contest, node, splitCtx);
    }

    private double splitUntried(Contest contest, Node node) {
        contest.clues.clear();
        node.split = true;
        return searchChildren(node, Contest.NONE);
    }

    private double searchBothWays(Contest contest, Node node, int splitCtx) {
        StepLog log = ctu.shortcuts.log;
        int mark = log == null ? 0 : log.mark();
        modes.tryFirst(contest);
        node.skipCost = contest.skipCost;
        double wholeFlag = splitCtx < 0 ? 0 : ctu.binRate(splitCtx, 0);
        if (contest.allowance.split && ctu.shortcuts.beginAfterBest(Step.SPLIT, contest)) {
            trySplit(contest, node, ctu.binRate(splitCtx, 1) - wholeFlag);
        }
        int splitMark = log == null ? 0 : log.mark() - 1;
        close(contest, node);
        if (log != null) {
            log.closeNode(mark, node, splitMark, contest.divided);
        }
        return contest.least() + wholeFlag;
    }

    private void open(Contest contest, Node node) {
        contest.open(node.x, node.y);
        contest.allowance.reset(ctu.effort.searchRange);
        ctu.input.rules().narrow(contest.area, contest.allowance);
        contest.clues.open(contest.area, node.log2Size, contests[node.log2Size + 1].clues);
        if (ctu.slice.header.tools.profile3d) {
            CodingUnit cu = contest.startTrial();
            disparities.derive(ctu.slice, cu);
            contest.best.cu.disparity.set(cu.disparity);
        }
    }

    private void trySplit(Contest contest, Node node, double flag) {
        double whole = contest.best.cost;
        double margin = ctu.effort.uses(Tool.RECTANGLES) ? ctu.lambda * NEAR_MISS_BITS : 0;
        double children = searchChildren(node, ctu.effort.exhaustive ? Contest.NONE : whole - flag + margin);
        if (children < Contest.NONE) {
            contest.divided = children + flag;
            contest.clues.describeSplit(node, whole - contest.divided);
        }
        ctu.shortcuts.end(contest, whole, contest.divided);
    }

    private void close(Contest contest, Node node) {
        boolean disturbed = contest.isDecided() && modes.tryLast(contest, node);
        node.split = contest.divided < contest.best.cost;
        if (!node.split) {
            committer.commit(contest.best);
            CodingUnit chosen = contest.best.cu;
            contest.best.cu = node.cu;
            node.cu = chosen;
        } else if (disturbed) {
            storeAgain(node);
        }
    }

    private void storeAgain(Node node) {
        if (!node.split) {
            ctu.store.store(ctu.slice, node.cu);
            return;
        }
        for (Node child : node.children) {
            storeAgain(child);
        }
    }

    private double searchChildren(Node node, double budget) {
        PictureFormat format = ctu.slice.picture.format;
        node.place(node.x, node.y);
        double cost = 0;
        for (Node child : node.children) {
            if (cost >= budget) {
                return Contest.NONE;
            }
            if (child.x < format.width() && child.y < format.height()) {
                cost += search(child);
            }
        }
        return cost;
    }
}
