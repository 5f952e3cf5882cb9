package org.mvd265.internal.host.search;

import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.host.tuning.Tool;

/** Tries a coding unit with inter prediction. Trials with two blocks write to the picture's motion field. */
final class InterSearch {
    /** How many merge candidates each segment of a depth-based partitioning tries. */
    private static final int SEGMENT_CANDIDATES = 3;

    private final Ctu ctu;
    private final CuPredictor predictor;
    private final InterResidualSearch residual;
    private final MergeSearch merge;
    private final MotionSearch motion;
    private final PredictionBlock block = new PredictionBlock();
    private Canvas spare = Canvas.scratch();

    InterSearch(Ctu ctu, MergeSearch merge, InterResidualSearch residual) {
        this.ctu = ctu;
        predictor = ctu.predictor;
        this.residual = residual;
        this.merge = merge;
        motion = new MotionSearch(ctu);
    }

    /** Precedes all other work on a coding unit and its parts. */
    void enter(int log2CbSize) {
        motion.inherit(log2CbSize);
    }

    /** Searches the motion of the whole coding unit. */
    void tryWhole(Contest contest) {
        CodingUnit cu = contest.startTrial();
        motion.search(block.set(cu.area, PartMode.PART_2NX2N, 0), cu.units[0], contest.allowance.searchRange);
        CodingUnit best = contest.best.cu;
        if (contest.isDecided()
                && !best.intra
                && best.units[0].motion.mvs == cu.units[0].motion.mvs
                && best.units[0].motion.refs == cu.units[0].motion.refs) {
            return;
        }
        predictor.predictInter(ctu.slice, cu, 0, 1, contest.trial.prediction);
        chooseVariant(contest.trial);
        offer(contest, 1);
    }

    private void chooseVariant(Candidate trial) {
        CodingUnit cu = trial.cu;
        InterVariant best = InterVariant.PLAIN;
        if (!ctu.slice.others.residualPrediction && !ctu.slice.header.sliceIcEnabledFlag) {
            return;
        }
        double least = lumaCost(cu, trial.prediction);
        for (InterVariant variant : InterVariant.CORRECTIONS) {
            variant.applyTo(cu);
            if (variant.isOpenTo(ctu.slice) && variant.isLikely(ctu.effort, best) && variant.suits(ctu.slice, cu)) {
                predictor.predictInter(ctu.slice, cu, 0, 1, spare);
                double cost = lumaCost(cu, spare);
                if (cost < least) {
                    least = cost;
                    best = variant;
                    Canvas beaten = trial.prediction;
                    trial.prediction = spare;
                    spare = beaten;
                }
            }
        }
        best.applyTo(cu);
    }

    private double lumaCost(CodingUnit cu, Canvas prediction) {
        Block area = cu.area;
        return ctu.distortion(prediction, 0, area.x, area.y, area.width) + ctu.predictionRate(cu);
    }

    /** Searches the motion of two prediction blocks, each of which may also merge. */
    void tryPartition(Contest contest, PartMode partMode) {
        CodingUnit cu = contest.startTrial();
        cu.partMode = partMode;
        for (int partIdx = 0; partIdx < 2; partIdx++) {
            double cost = motion.search(
                    block.set(cu.area, partMode, partIdx), cu.units[partIdx], contest.allowance.searchRange);
            merge.improve(cu, partIdx, block.area, cost);
            if (partIdx == 0) {
                ctu.store.storeMotion(ctu.slice, cu, 0);
            }
        }
        offer(contest, 0);
        tryDepthPartitioning(contest, partMode);
    }

    private void tryDepthPartitioning(Contest contest, PartMode partMode) {
        CodingUnit cu = contest.startTrial();
        cu.partMode = partMode;
        cu.depthPartitioning = true;
        if (!ctu.effort.uses(Tool.DBBP)
                || !Extension3dRules.signalsDepthPartitioning(ctu.slice, cu)
                || !predictor.allowsDepthPartitioning(ctu.slice, cu)) {
            return;
        }
        int best = -1;
        double least = Contest.NONE;
        for (int pair = 0; pair < SEGMENT_CANDIDATES * SEGMENT_CANDIDATES; pair++) {
            if (mergeSegments(cu, pair)) {
                predictor.predictInter(ctu.slice, cu, 0, 1, spare);
                double cost = lumaCost(cu, spare);
                best = cost < least ? pair : best;
                least = Math.min(least, cost);
            }
        }
        if (best >= 0) {
            mergeSegments(cu, best);
            offer(contest, 0);
        }
    }

    private boolean mergeSegments(CodingUnit cu, int pair) {
        if (!merge.take(cu, 0, pair / SEGMENT_CANDIDATES)) {
            return false;
        }
        ctu.store.storeMotion(ctu.slice, cu, 0);
        Motion first = cu.units[0].motion;
        Motion second = cu.units[1].motion;
        return merge.take(cu, 1, pair % SEGMENT_CANDIDATES) && !first.sameAs(second) && !first.isBi() && !second.isBi();
    }

    /** Predicts the components from {@code firstCIdx} on, and offers the trial. */
    private void offer(Contest contest, int firstCIdx) {
        Candidate trial = contest.trial;
        predictor.predictInter(ctu.slice, trial.cu, firstCIdx, ctu.planeCount, trial.prediction);
        trial.predictionError = ctu.distortion(trial.prediction, trial.cu.area);
        residual.offer(contest);
    }
}
