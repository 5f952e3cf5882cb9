package org.mvd265.internal.host.search.inter;

import static org.mvd265.internal.core.cabac.BinCounter.ONE_BIT;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.syntax.PredictionUnitWriter;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;

/** Prices the vectors of one block into one reference. They are in quarter samples, in depth too. */
final class VectorRate {
    /** What a farther reference costs beyond its index: fewer neighbours can merge with it. */
    private static final int FARTHER_BITS = 6;

    final int[] predictors = new int[2];

    private final Ctu ctu;
    private final Lambda lambda;
    private final BinCounter counter;

    /** For an mvd of 0, of 1 and of more: its bits, less two for each binary digit. */
    private final int[] flagBits = new int[3];

    /** The bits of the reference index with each predictor flag. */
    private int firstBits;

    private int secondBits;
    private int mvShift;

    VectorRate(SearchContext context) {
        ctu = context.ctu;
        lambda = context.lambda;
        counter = context.rates.counter;
    }

    void start(int list, int refIdx, long derived) {
        PredictionUnitWriter.writeRefIdx(counter, refIdx, ctu.slice.refs[list].size() - 1);
        boolean farther = refIdx > 0 && ctu.slice.refs[list].pocs[refIdx] != ctu.slice.picture.poc;
        int refIdxBits = counter.take() + (farther ? FARTHER_BITS * ONE_BIT : 0);
        firstBits = refIdxBits + counter.cost(Ctx.MVP_FLAG, 0);
        secondBits = refIdxBits + counter.cost(Ctx.MVP_FLAG, 1);
        flagBits[0] = counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 0);
        for (int greater1 = 0; greater1 < 2; greater1++) {
            flagBits[1 + greater1] = counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 1)
                    + counter.cost(Ctx.ABS_MVD_GREATER1_FLAG, greater1)
                    - ONE_BIT;
        }
        mvShift = ctu.mvShift;
        for (int mvpFlag = 0; mvpFlag < 2; mvpFlag++) {
            int mvp = PredictorCache.predictor(derived, mvpFlag);
            predictors[mvpFlag] = Mv.of(Mv.x(mvp) << mvShift, Mv.y(mvp) << mvShift);
        }
    }

    /** The estimated rate of a vector with its predictor flag and reference index. */
    double of(int vector) {
        return lambda.sadCost(Math.min(bits(vector, 0), bits(vector, 1)));
    }

    int mvpFlag(int vector) {
        return bits(vector, 1) < bits(vector, 0) ? 1 : 0;
    }

    int predictorOf(int vector) {
        return predictors[mvpFlag(vector)];
    }

    private int bits(int vector, int mvpFlag) {
        int predictor = predictors[mvpFlag];
        return componentBits(Mv.x(vector) - Mv.x(predictor))
                + componentBits(Mv.y(vector) - Mv.y(predictor))
                + (mvpFlag == 0 ? firstBits : secondBits);
    }

    /** It has no branch, since none could be predicted. */
    private int componentBits(int quarters) {
        int length = Mv.digits(Math.abs(quarters) >> mvShift);
        return flagBits[Math.min(2, length)] + 2 * ONE_BIT * length;
    }
}
