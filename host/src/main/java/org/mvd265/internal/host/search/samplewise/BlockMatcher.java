package org.mvd265.internal.host.search.samplewise;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.cabac.BinCounter;
import org.mvd265.internal.core.inter.Interpolator;
import org.mvd265.internal.core.inter.MvPredictors;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.Plane;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.VectorLimits;

/** Searches the vectors of a prediction block by the estimated cost of its residual. Depth's are in whole samples. */
@SuppressWarnings("NullAway.Init")
final class BlockMatcher {
    private static final int NONE = Integer.MAX_VALUE / 2;

    private final Ctu ctu;
    private final SampleJudge judge;
    private final MvPredictors mvPredictors;
    private final int partnerRange;
    private final Plane averaged = new Plane(64, 64, 0);

    /** By list: the best match so far, and one for the reference on trial. */
    private final Match[] best = {new Match(), new Match()};

    private Match trial = new Match();
    private Block area;

    /** The other half of a bi-prediction, while one is refined. */
    private @Nullable Match partner;

    private static final class Match {
        final int[] predictors = new int[2];
        Plane plane;
        int list;
        int refIdx;
        int mv;
        int cost;
    }

    BlockMatcher(SearchContext context, SampleJudge judge) {
        ctu = context.ctu;
        this.judge = judge;
        mvPredictors = new MvPredictors(ctu.availability);
        partnerRange = Math.min(2, context.params.biIterations);
    }

    /** Fills {@code pu} and returns its estimated cost. {@code guesses} has a vector to start from for each list. */
    int search(PredictionBlock block, int[] guesses, int range, PredictionUnit pu) {
        area = block.area;
        partner = null;
        int lists = ctu.slice.header.sliceType.listCount();
        for (int list = 0; list < lists; list++) {
            searchList(block, list, guesses[list], range);
        }
        Match better = lists == 2 && best[1].cost < best[0].cost ? best[1] : best[0];
        int cost = better.cost;
        pu.mergeFlag = false;
        pu.motion.clear();
        take(better, pu);
        int biCost = lists == 2 && block.allowsBiPrediction() ? searchBoth(1 - better.list) : NONE;
        if (biCost < cost) {
            take(best[0], pu);
            take(best[1], pu);
        }
        return Math.min(cost, biCost);
    }

    /** The vector that the last search found in a list. */
    int vector(int list) {
        return best[list].mv;
    }

    private void searchList(PredictionBlock block, int list, int guess, int range) {
        best[list].cost = Integer.MAX_VALUE;
        int log2Size = Math.max(3, Integer.numberOfTrailingZeros(Math.min(area.width, area.height)));
        for (int refIdx = 0; refIdx < ctu.slice.refs[list].size(); refIdx++) {
            Match match = trial;
            match.list = list;
            match.refIdx = refIdx;
            match.plane = ctu.slice.refs[list].pictures[refIdx].planes[0];
            match.cost = NONE;
            match.mv = 0;
            mvPredictors.derive(ctu.slice, block, list, refIdx);
            match.predictors[0] = mvPredictors.get(0);
            match.predictors[1] = mvPredictors.get(1);
            int start = ctu.input.startVectors().at(list, refIdx, log2Size, area.x, area.y);
            consider(match, 0);
            consider(match, match.predictors[0]);
            consider(match, match.predictors[1]);
            consider(match, Mv.of(Mv.x(start) >> 2, Mv.y(start) >> 2));
            consider(match, guess);
            scan(match, range);
            if (match.cost < best[list].cost) {
                trial = best[list];
                best[list] = match;
            }
        }
    }

    /** Noise and ragged rims give the cost many local minima, so all of a window is tried before descending. */
    private void scan(Match match, int range) {
        int reach = range;
        int centre;
        do {
            centre = match.mv;
            for (int y = -reach; y <= reach; y++) {
                for (int x = -reach; x <= reach; x++) {
                    consider(match, Mv.add(centre, Mv.of(x, y)));
                }
            }
            reach = 1;
        } while (match.mv != centre);
    }

    private int searchBoth(int firstList) {
        int cost = NONE;
        for (int i = 0; i < 2; i++) {
            Match moving = best[(firstList + i) & 1];
            Match fixed = best[1 - moving.list];
            partner = fixed;
            moving.cost = NONE;
            consider(moving, moving.mv);
            consider(moving, moving.predictors[0]);
            consider(moving, moving.predictors[1]);
            scan(moving, partnerRange);
            cost = moving.cost + bits(fixed, fixed.mv);
        }
        return cost;
    }

    private void consider(Match match, int mv) {
        int bits = bits(match, mv);
        if (bits >= match.cost || !VectorLimits.allow(mv, 2)) {
            return;
        }
        int at = position(match, mv);
        int limit = match.cost - bits;
        int estimate = partner == null
                ? judge.estimate(match.plane, at, area, limit)
                : judge.estimate(average(match.plane, at, partner), 0, area, limit);
        if (estimate < limit) {
            match.cost = bits + estimate;
            match.mv = mv;
        }
    }

    private Plane average(Plane plane, int at, Match other) {
        int otherAt = position(other, other.mv);
        for (int y = 0; y < area.height; y++) {
            for (int x = 0, row = y * plane.stride; x < area.width; x++) {
                int sum = plane.samples[at + row + x] + other.plane.samples[otherAt + row + x];
                averaged.samples[y * averaged.stride + x] = (short) ((sum + 1) >> 1);
            }
        }
        return averaged;
    }

    private int position(Match match, int mv) {
        return Interpolator.position(match.plane, 0, area, Mv.of(Mv.x(mv) << 2, Mv.y(mv) << 2));
    }

    private static int bits(Match match, int mv) {
        return Math.min(mvdBits(mv, match.predictors[0]), mvdBits(mv, match.predictors[1]));
    }

    private static int mvdBits(int mv, int predictor) {
        return (3 + 2 * Mv.mvdDigits(Mv.subtract(mv, predictor))) * BinCounter.ONE_BIT;
    }

    private static void take(Match match, PredictionUnit pu) {
        int mvpFlag = mvdBits(match.mv, match.predictors[1]) < mvdBits(match.mv, match.predictors[0]) ? 1 : 0;
        pu.motion.set(match.list, match.refIdx, match.mv);
        pu.mvpFlag[match.list] = mvpFlag;
        pu.mvd[match.list] = Mv.subtract(match.mv, match.predictors[mvpFlag]);
    }
}
