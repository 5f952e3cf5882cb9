package org.mvd265.internal.host.search.inter;

import org.jspecify.annotations.Nullable;
import org.mvd265.api.encode.SearchPattern;
import org.mvd265.internal.core.cabac.Ctx;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.tuning.PresetParams;

/** Chooses the references and vectors of a prediction block, starting from the analysis's vectors. */
final class MotionSearch {
    private static final int MAX_REFERENCES = 6;

    /** A reference whose whole-sample cost is this many times the best one's is not refined. */
    private static final double REFINE_WITHIN = 1.15;

    private static final int PART_RANGE = 2;

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final PredictionUnit runnerUp = new PredictionUnit();

    /** The runner-up's SAD-scale cost over the winner's. */
    private double lead;

    private final PredictorCache predictors;
    private final VectorSearch[][] searches = new VectorSearch[2][MAX_REFERENCES];
    private final VectorSearch[] best = new VectorSearch[2];

    /** By log2CbSize, list and reference: the vector last found for a whole coding unit, a guess for its parts. */
    private final int[][][] found = new int[Ctu.LOG2_SIZE + 2][2][MAX_REFERENCES];

    MotionSearch(SearchContext context, PredictorCache predictors) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        this.predictors = predictors;
        SearchSamples scratch = new SearchSamples(context.dsp);
        for (int list = 0; list < 2; list++) {
            for (int refIdx = 0; refIdx < MAX_REFERENCES; refIdx++) {
                searches[list][refIdx] = new VectorSearch(context, scratch);
                searches[list][refIdx].list = list;
                searches[list][refIdx].refIdx = refIdx;
            }
        }
    }

    /** Lets a coding unit start with its parent's guesses, so none is left from other work of this thread. */
    void inherit(int log2CbSize) {
        for (int list = 0; list < 2; list++) {
            System.arraycopy(found[log2CbSize + 1][list], 0, found[log2CbSize][list], 0, MAX_REFERENCES);
        }
    }

    /** Fills {@code pu} and returns its SAD-scale cost. */
    double search(PredictionBlock block, PredictionUnit pu, int range) {
        int lists = ctu.slice.header.sliceType.listCount();
        for (int list = 0; list < lists; list++) {
            best[list] = searchList(block, list, range);
        }
        int better = lists == 2 && singleCost(block, 1) < singleCost(block, 0) ? 1 : 0;
        double cost = singleCost(block, better);
        pu.mergeFlag = false;
        pu.motion.clear();
        take(best[better], pu);
        runnerUp.motion.clear();
        runnerUp.mergeFlag = false;
        if (lists == 1 || !block.allowsBiPrediction()) {
            return cost;
        }
        if (params.references > 1) {
            choosePair(better);
        }
        double biCost = biCost(block, 1 - better, null);
        if (biCost < cost) {
            runnerUp.copyFrom(pu);
        }
        take(best[0], biCost < cost ? pu : runnerUp);
        take(best[1], biCost < cost ? pu : runnerUp);
        lead = Math.max(cost, biCost) / Math.min(cost, biCost);
        return Math.min(cost, biCost);
    }

    /** Whether {@link #refine} may be used. The vectors of depth are whole, and its error is not the squared one. */
    boolean followsGradients() {
        return ctu.mvShift == 0 && params.gradientSteps > 0;
    }

    /** Improves the motion that {@code pu} holds, in the same references. Completes it, and returns its cost. */
    double refine(PredictionBlock block, PredictionUnit pu) {
        return refine(block, pu, null);
    }

    /** As above, given the prediction by that motion if it is at hand. */
    double refine(PredictionBlock block, PredictionUnit pu, @Nullable Canvas prediction) {
        for (int list = 0; list < 2; list++) {
            if (pu.motion.uses(list)) {
                best[list] = searches[list][pu.motion.refIdx(list)];
                start(best[list], block);
                best[list].mv = pu.motion.mv(list);
            }
        }
        int first = pu.motion.uses(0) ? 0 : 1;
        int last = pu.motion.uses(1) ? 1 : 0;
        double cost = first == last ? refineSingle(block, first, prediction) : biCost(block, 0, prediction);
        pu.mergeFlag = false;
        pu.motion.clear();
        for (int list = first; list <= last; list++) {
            take(best[list], pu);
        }
        return cost;
    }

    private double refineSingle(PredictionBlock block, int list, @Nullable Canvas prediction) {
        startFrom(best[list], block.area, prediction);
        best[list].descendFractions();
        return singleCost(block, list);
    }

    private static void startFrom(VectorSearch search, Block area, @Nullable Canvas prediction) {
        if (prediction == null) {
            search.restart(search.mv);
        } else {
            search.resume(prediction.planes[0], prediction.index(0, area.x, area.y));
        }
    }

    private double biCost(PredictionBlock block, int firstToRefine, @Nullable Canvas prediction) {
        best[firstToRefine].pairWith(best[1 - firstToRefine]);
        startFrom(best[firstToRefine], block.area, prediction);
        return searchBoth(firstToRefine) + lambda.sadCost(rates.counter.cost(directionCtx(block), 1));
    }

    /** Gives {@code pu} the last search's other kind of motion, from one list or from both, if that came close. */
    boolean takeRunnerUp(PredictionUnit pu) {
        pu.copyFrom(runnerUp);
        return runnerUp.motion.refs != 0 && lead < params.rivalWithin;
    }

    private double singleCost(PredictionBlock block, int list) {
        if (ctu.slice.header.sliceType.listCount() == 1) {
            return best[0].cost;
        }
        int bits = rates.counter.cost(Ctx.INTER_PRED_IDC + 4, list)
                + (block.allowsBiPrediction() ? rates.counter.cost(directionCtx(block), 0) : 0);
        return best[list].cost + lambda.sadCost(bits);
    }

    private static int directionCtx(PredictionBlock block) {
        return Ctx.INTER_PRED_IDC + Ctu.LOG2_SIZE - Integer.numberOfTrailingZeros(block.codingBlock.width);
    }

    /** The best of each list need not average best: two pictures from one side have the same errors. */
    private void choosePair(int better) {
        int other = 1 - better;
        if (ctu.slice.refs[other].size() < 2) {
            return;
        }
        VectorSearch winner = null;
        for (int refIdx = 0; refIdx < ctu.slice.refs[other].size(); refIdx++) {
            VectorSearch search = searches[other][refIdx];
            search.pairWith(best[better]);
            search.restart(search.mv);
            if (search != best[other]) {
                search.step(2 << ctu.mvShift);
            }
            winner = winner == null || search.cost < winner.cost ? search : winner;
        }
        best[other] = winner;
    }

    private VectorSearch searchList(PredictionBlock block, int list, int range) {
        int count = ctu.slice.refs[list].size();
        int log2CbSize = Integer.numberOfTrailingZeros(block.codingBlock.width);
        int[] guesses = found[log2CbSize][list];
        VectorSearch leader = searches[list][0];
        for (int refIdx = 0; refIdx < count; refIdx++) {
            VectorSearch search = searches[list][refIdx];
            searchWhole(search, block, guesses[refIdx], range);
            leader = search.cost < leader.cost ? search : leader;
        }
        double limit = leader.cost * (params.subSampleSteps > 1 ? REFINE_WITHIN : 1);
        VectorSearch winner = null;
        for (int refIdx = 0; refIdx < count; refIdx++) {
            VectorSearch search = searches[list][refIdx];
            if (search.cost <= limit) {
                search.refine();
                winner = winner == null || search.cost < winner.cost ? search : winner;
            }
            if (block.partMode == PartMode.PART_2NX2N) {
                guesses[refIdx] = search.mv;
            }
        }
        return winner == null ? leader : winner;
    }

    private void start(VectorSearch search, PredictionBlock block) {
        search.start(block.area, predictors.derive(block, search.list, search.refIdx));
    }

    private void searchWhole(VectorSearch search, PredictionBlock block, int guess, int range) {
        Block area = block.area;
        start(search, block);
        int log2Size = Math.max(3, 31 - Integer.numberOfLeadingZeros(Math.min(area.width, area.height)));
        int x = area.x + area.width / 2;
        int y = area.y + area.height / 2;
        search.tryWhole(search.rate.predictors[0]);
        search.tryWhole(search.rate.predictors[1]);
        if (params.searchPattern != SearchPattern.GUIDED) {
            search.tryWhole(0);
            search.tryWhole(guess);
            search.patterns.cover(params.searchPattern, range);
            return;
        }
        search.tryWhole(ctu.input.startVectors().at(search.list, search.refIdx, log2Size, x, y));
        search.tryWhole(guess);
        if (params.walksDownhill || !followsGradients()) {
            // The search of the whole unit has covered the range, and its result is among the guesses.
            search.patterns.descend(block.partMode == PartMode.PART_2NX2N ? range : Math.min(range, PART_RANGE));
        }
    }

    /** Refines the vector of each list in turn against the other. */
    private double searchBoth(int firstToRefine) {
        double cost = 0;
        for (int i = 0; i < Math.max(1, params.biIterations); i++) {
            VectorSearch moving = best[(firstToRefine + i) & 1];
            VectorSearch fixed = best[1 - moving.list];
            int before = moving.mv;
            if (i > 0) {
                moving.pairWith(fixed);
                moving.resume(fixed);
            }
            if (params.biIterations > 0 && followsGradients()) {
                moving.descendFractions();
            } else if (params.biIterations > 0) {
                moving.tryFraction(moving.rate.predictorOf(before));
                if (moving.step(1 << ctu.mvShift)) {
                    moving.step(1 << ctu.mvShift);
                }
            }
            cost = moving.cost + fixed.rate.of(fixed.mv);
            if (i > 0 && moving.mv == before) {
                break;
            }
        }
        return cost;
    }

    private void take(VectorSearch search, PredictionUnit pu) {
        int mvpFlag = search.rate.mvpFlag(search.mv);
        pu.motion.set(search.list, search.refIdx, coded(search.mv));
        pu.mvpFlag[search.list] = mvpFlag;
        pu.mvd[search.list] = coded(Mv.subtract(search.mv, search.rate.predictors[mvpFlag]));
    }

    private int coded(int quarters) {
        return Mv.of(Mv.x(quarters) >> ctu.mvShift, Mv.y(quarters) >> ctu.mvShift);
    }
}
