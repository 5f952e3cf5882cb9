package org.mvd265.internal.host.search.inter;

import static org.mvd265.internal.core.cabac.BinCounter.ONE_BIT;

import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.inter.MvPredictors;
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
    private int refIdxBits;

    VectorRate(SearchContext context) {
        ctu = context.ctu;
        lambda = context.lambda;
        counter = context.rates.counter;
    }

    void start(int list, int refIdx, MvPredictors derived) {
        PredictionUnitWriter.writeRefIdx(counter, refIdx, ctu.slice.refs[list].size() - 1);
        boolean farther = refIdx > 0 && ctu.slice.refs[list].pocs[refIdx] != ctu.slice.picture.poc;
        refIdxBits = counter.take() + (farther ? FARTHER_BITS * ONE_BIT : 0);
        for (int mvpFlag = 0; mvpFlag < 2; mvpFlag++) {
            int mvp = derived.get(mvpFlag);
            predictors[mvpFlag] = Mv.of(Mv.x(mvp) << ctu.mvShift, Mv.y(mvp) << ctu.mvShift);
        }
    }

    /** The rough rate of a vector with its predictor flag and reference index. */
    double of(int vector) {
        return lambda.roughCost(Math.min(bits(vector, 0), bits(vector, 1)) + refIdxBits);
    }

    int mvpFlag(int vector) {
        return bits(vector, 1) < bits(vector, 0) ? 1 : 0;
    }

    int predictorOf(int vector) {
        return predictors[mvpFlag(vector)];
    }

    private int bits(int vector, int mvpFlag) {
        int mvd = Mv.subtract(vector, predictors[mvpFlag]);
        return componentBits(Mv.x(mvd) >> ctu.mvShift)
                + componentBits(Mv.y(mvd) >> ctu.mvShift)
                + counter.cost(Ctx.MVP_FLAG, mvpFlag);
    }

    private int componentBits(int component) {
        if (component == 0) {
            return counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 0);
        }
        int log2 = 31 - Integer.numberOfLeadingZeros(Math.abs(component));
        return counter.cost(Ctx.ABS_MVD_GREATER0_FLAG, 1)
                + counter.cost(Ctx.ABS_MVD_GREATER1_FLAG, Math.min(1, log2))
                + ONE_BIT * (1 + 2 * log2);
    }
}
