package org.mvd265.internal.host.search;

import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.QuadtreePrediction;
import org.mvd265.internal.host.shortcut.Step;
import org.mvd265.internal.host.tuning.Tool;

/** The order in which the modes of an undivided coding unit are tried, and which of them are. */
final class ModeSearch {
    private static final PartMode[] PARTITIONS = {
        PartMode.PART_2NXN, PartMode.PART_NX2N,
        PartMode.PART_2NXNU, PartMode.PART_2NXND,
        PartMode.PART_NLX2N, PartMode.PART_NRX2N
    };

    private final Ctu ctu;
    private final Shortcuts shortcuts;
    private final MergeSearch merge;
    private final InterSearch inter;
    private final IntraSearch intra;
    private final DepthIntraSearch depthIntra;
    private final Canvas childSamples = Canvas.scratch();

    ModeSearch(Ctu ctu, BlockCoder blocks, IntraSearch intra) {
        this.ctu = ctu;
        this.intra = intra;
        shortcuts = ctu.shortcuts;
        InterResidualSearch residual = new InterResidualSearch(ctu, blocks);
        merge = new MergeSearch(ctu, residual);
        inter = new InterSearch(ctu, merge, residual);
        depthIntra = new DepthIntraSearch(ctu);
    }

    /** Precedes all other work on a node and its children. */
    void enter(int log2CbSize) {
        inter.enter(log2CbSize);
    }

    /** The cheap and likely modes, which come before the split. */
    void tryFirst(Contest contest) {
        if (ctu.slice.header.sliceType == SliceType.I) {
            depthIntra.trySkip(contest, Contest.NONE);
            // In texture the largest size is only ever four transform blocks with one mode.
            if (contest.log2Size < Ctu.LOG2_SIZE
                    || ctu.planeCount == 1
                    || ctu.effort.exhaustive
                    || !contest.allowance.split) {
                tryIntra(contest);
            }
            return;
        }
        PartMode onlyPartition = contest.allowance.onlyPartition;
        if (onlyPartition == null) {
            tryMergeAndMotion(contest);
        } else {
            inter.tryPartition(contest, onlyPartition);
        }
    }

    private void tryMergeAndMotion(Contest contest) {
        merge.rank(contest);
        double merged = merge.leastCost();
        if (ctu.slice.header.tools.intraSkip && merge.begin(Step.INTRA_SKIP, contest)) {
            depthIntra.trySkip(contest, merged);
            shortcuts.end(contest, merged, contest.best.cost);
        }
        double skipped = Math.min(contest.best.cost, merged);
        if (skipped < Contest.NONE) {
            contest.skipCost = skipped;
            ctu.input.rules().narrowAfterSkip(contest.area, skipped, ctu.lambda, contest.allowance);
        }
        merge.offer(contest);
        double before = contest.best.cost;
        if (!contest.isDecided() || (contest.allowance.search && shortcuts.beginAfterBest(Step.MOTION, contest))) {
            inter.tryWhole(contest);
            shortcuts.end(contest, before, contest.best.cost);
        }
    }

    /**
     * The costly modes of an inter slice, which the children's choices tell the worth of.
     *
     * @return whether the children's entries in the picture's maps were written over; their samples are kept
     */
    boolean tryLast(Contest contest, Node node) {
        if (ctu.slice.header.sliceType == SliceType.I
                || !contest.allowance.search
                || contest.allowance.onlyPartition != null) {
            return false;
        }
        boolean disturbed = contest.allowance.partitions && tryPartitions(contest, node);
        tryIntra(contest);
        return disturbed;
    }

    private boolean tryPartitions(Contest contest, Node node) {
        boolean asymmetric = ctu.slice.sps.ampEnabledFlag && contest.log2Size > Node.MIN_LOG2_SIZE;
        boolean tried = false;
        for (int i = ctu.effort.uses(Tool.RECTANGLES) ? 0 : 2; i < (asymmetric ? PARTITIONS.length : 2); i++) {
            PartMode partMode = PARTITIONS[i];
            contest.clues.describePartition(node, partMode, contest.best.cu.partMode);
            double before = contest.least();
            if (QuadtreePrediction.allows(ctu.slice, contest.startTrial(), partMode)
                    && shortcuts.beginAfterBest(i < 2 ? Step.RECTANGLE : Step.ASYMMETRIC, contest)) {
                inter.tryPartition(contest, partMode);
                shortcuts.end(contest, before, contest.least());
                tried = true;
            }
        }
        return tried;
    }

    private void tryIntra(Contest contest) {
        double before = contest.least();
        if ((ctu.effort.uses(Tool.WEDGELET) || ctu.effort.uses(Tool.CONTOUR))
                && ctu.planeCount == 1
                && contest.log2Size < Ctu.LOG2_SIZE
                && shortcuts.beginAfterBest(Step.SEGMENTS, contest)) {
            depthIntra.trySegments(contest);
            shortcuts.end(contest, before, contest.least());
        }
        before = contest.least();
        if (shortcuts.beginAfterBest(Step.INTRA, contest)) {
            tryPlainIntra(contest);
            shortcuts.end(contest, before, contest.least());
        }
        before = contest.least();
        if (contest.log2Size == Node.MIN_LOG2_SIZE
                && contest.allowance.partitions
                && QuadtreePrediction.allows(ctu.slice, intra.start(contest, PartMode.PART_NXN), PartMode.PART_NXN)
                && shortcuts.beginAfterBest(Step.QUARTERS, contest)) {
            intra.tryQuarters(contest);
            shortcuts.end(contest, before, contest.least());
        }
    }

    /** Intra trials draw in the picture, over the children's samples. */
    private void tryPlainIntra(Contest contest) {
        if (!intra.rank(contest)) {
            return;
        }
        boolean keepChildren = contest.divided < Contest.NONE;
        if (keepChildren) {
            ctu.copy(ctu.input.picture(), childSamples, contest.area, 0);
        }
        if (ctu.slice.header.tools.wedgeletAndIntraDcOnly && ctu.effort.uses(Tool.INTRA_SDC)) {
            depthIntra.tryDcOnly(contest, intra.ranking());
        }
        intra.tryRanked(contest);
        if (keepChildren) {
            ctu.copy(childSamples, ctu.input.picture(), contest.area, 0);
        }
    }
}
