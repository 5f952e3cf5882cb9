package org.mvd265.internal.host.search;

import org.mvd265.internal.core.inter.InterPredictor;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;

/** Tries a coding unit with inter prediction. */
final class InterSearch {
    private final Ctu ctu;
    private final InterPredictor predictor;
    private final InterResidualSearch residual;
    private final MergeSearch merge;
    private final MotionSearch motion;
    private final PredictionBlock block = new PredictionBlock();

    InterSearch(Ctu ctu, BlockCoder blocks) {
        this.ctu = ctu;
        predictor = new InterPredictor(ctu.dsp);
        residual = new InterResidualSearch(ctu, blocks);
        merge = new MergeSearch(ctu, predictor, residual);
        motion = new MotionSearch(ctu);
    }

    /** Precedes all other work on a coding unit and its parts. */
    void enter(int log2CbSize) {
        motion.inherit(log2CbSize);
    }

    void tryMerge(Contest contest) {
        merge.search(contest);
    }

    /** Searches the motion of each block. With two blocks this writes to the picture's motion field. */
    void tryPartition(Contest contest, PartMode partMode, int range) {
        CodingUnit cu = contest.startTrial();
        cu.partMode = partMode;
        for (int partIdx = 0; partIdx < partMode.count(); partIdx++) {
            PredictionUnit pu = cu.units[partIdx];
            double cost = motion.search(block.set(cu.area, partMode, partIdx), pu, range);
            if (partMode != PartMode.PART_2NX2N) {
                merge.improve(block, pu, cost);
                ctu.slice.picture.motion.store(block.area, pu.motion);
            } else if (repeatsBest(contest, pu)) {
                return;
            }
            predictor.predict(ctu.slice, block.area, pu.motion, contest.trial.prediction);
        }
        contest.trial.predictionError = ctu.distortion(contest.trial.prediction, cu.area);
        residual.offer(contest);
    }

    private static boolean repeatsBest(Contest contest, PredictionUnit pu) {
        return contest.best.cost < Contest.NONE && contest.best.cu.units[0].motion.sameAs(pu.motion);
    }
}
