package org.mvd265.internal.host.search;

import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.picture.PictureFormat;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.CodingUnitContexts;

/**
 * Chooses the coding quadtree of a CTU and leaves it reconstructed in the picture.
 *
 * <p>A node first tries the cheap and likely modes, then its children, and only then the costly modes that the
 * children's choices make plausible.
 */
final class QuadtreeSearch {
    private static final PartMode[] RECTANGLES = {PartMode.PART_2NXN, PartMode.PART_NX2N};

    private final Ctu ctu;
    private final InterSearch inter;
    private final IntraSearch intra;
    private final Committer committer;
    private final Shortcuts shortcuts;
    private final Contest[] contests = new Contest[Ctu.LOG2_SIZE + 1];
    private final Canvas childSamples = Canvas.scratch();

    QuadtreeSearch(Ctu ctu, InterSearch inter, IntraSearch intra, Committer committer) {
        this.ctu = ctu;
        this.inter = inter;
        this.intra = intra;
        this.committer = committer;
        shortcuts = new Shortcuts(ctu);
        for (int log2Size = Node.MIN_LOG2_SIZE; log2Size < contests.length; log2Size++) {
            contests[log2Size] = new Contest(log2Size);
        }
    }

    /** Returns the cost of a placed node. */
    double search(Node node) {
        PictureFormat format = ctu.slice.picture.format;
        int size = 1 << node.log2Size;
        inter.enter(node.log2Size);
        if (node.x + size > format.width() || node.y + size > format.height()) {
            node.split = true;
            return searchChildren(node, Contest.NONE);
        }
        Contest contest = contests[node.log2Size];
        contest.open(node.x, node.y);
        boolean intraSlice = ctu.slice.header.sliceType == SliceType.I;
        tryFirst(contest, intraSlice);
        double wholeFlag = splitRate(node, 0);
        double divided = Contest.NONE;
        if (node.children.length > 0 && shortcuts.splits(contest)) {
            double flag = splitRate(node, 1) - wholeFlag;
            divided = flag + searchChildren(node, contest.best.cost - flag + ctu.lambda * 6);
        }
        node.split = divided < contest.best.cost;
        if (!intraSlice) {
            tryLast(contest, node, divided);
        }
        if (node.split) {
            return divided + wholeFlag;
        }
        commit(contest, node);
        return contest.best.cost + wholeFlag;
    }

    private void tryFirst(Contest contest, boolean intraSlice) {
        if (intraSlice) {
            tryIntra(contest);
            return;
        }
        inter.tryMerge(contest);
        if (contest.best.cost >= Contest.NONE || shortcuts.searchesMotion(contest)) {
            inter.tryPartition(contest, PartMode.PART_2NX2N, ctu.effort.searchRange);
        }
    }

    private void tryIntra(Contest contest) {
        if (contest.log2Size < Ctu.LOG2_SIZE || shortcuts.triesLargestIntra()) {
            intra.tryWhole(contest, shortcuts.intraLimit(contest));
        }
        if (contest.log2Size == Node.MIN_LOG2_SIZE && shortcuts.triesQuarters(contest)) {
            intra.tryQuarters(contest);
        }
    }

    /** These trials write over what the children left in the picture, so that is put back if they still win. */
    private void tryLast(Contest contest, Node node, double divided) {
        boolean disturbed = false;
        for (int i = 0; i < RECTANGLES.length && ctu.effort.rectangles; i++) {
            if (shortcuts.triesPartition(contest, node, RECTANGLES[i], divided)) {
                inter.tryPartition(contest, RECTANGLES[i], ctu.effort.searchRange);
                disturbed = true;
            }
        }
        node.split = divided < contest.best.cost;
        if (shortcuts.triesIntra(contest, node)) {
            if (node.split) {
                ctu.copy(ctu.input.picture(), childSamples, contest.area, 0);
            }
            tryIntra(contest);
            node.split = divided < contest.best.cost;
            if (node.split) {
                ctu.copy(childSamples, ctu.input.picture(), contest.area, 0);
            }
        }
        if (node.split && disturbed) {
            storeAgain(node);
        }
    }

    private void storeAgain(Node node) {
        if (!node.split) {
            committer.store(node.cu);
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
            if (cost >= budget && ctu.effort.haste > 0) {
                return Contest.NONE;
            }
            if (child.x < format.width() && child.y < format.height()) {
                cost += search(child);
            }
        }
        return cost;
    }

    private double splitRate(Node node, int splitCuFlag) {
        if (node.children.length == 0) {
            return 0;
        }
        int ctx = CodingUnitContexts.splitCuFlag(
                ctu.slice.picture.blocks, ctu.availability, node.x, node.y, node.log2Size);
        return ctu.binRate(ctx, splitCuFlag);
    }

    private void commit(Contest contest, Node node) {
        committer.reconstruct(contest.best);
        CodingUnit chosen = contest.best.cu;
        committer.store(chosen);
        contest.best.cu = node.cu;
        node.cu = chosen;
    }
}
