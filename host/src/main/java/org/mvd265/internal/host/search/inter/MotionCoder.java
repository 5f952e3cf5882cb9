package org.mvd265.internal.host.search.inter;

import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.syntax.PredictionUnit;

/** Codes given motion against the true predictors. */
final class MotionCoder {
    private final PredictorCache predictors;

    MotionCoder(PredictorCache predictors) {
        this.predictors = predictors;
    }

    /** Completes a prediction unit that holds its motion, and returns about how many bits its vectors take. */
    int code(PredictionBlock block, PredictionUnit pu) {
        pu.mergeFlag = false;
        int bits = 0;
        for (int list = 0; list < 2; list++) {
            if (pu.motion.uses(list)) {
                long pair = predictors.derive(block, list, pu.motion.refIdx(list));
                int first = Mv.subtract(pu.motion.mv(list), PredictorCache.predictor(pair, 0));
                int second = Mv.subtract(pu.motion.mv(list), PredictorCache.predictor(pair, 1));
                pu.mvpFlag[list] = bits(second) < bits(first) ? 1 : 0;
                pu.mvd[list] = pu.mvpFlag[list] == 0 ? first : second;
                bits += bits(pu.mvd[list]) + 2;
            }
        }
        return bits;
    }

    private static int bits(int mvd) {
        return 2 * (1 + Mv.mvdDigits(mvd));
    }
}
