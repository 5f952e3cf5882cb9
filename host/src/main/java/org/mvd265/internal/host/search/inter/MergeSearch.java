package org.mvd265.internal.host.search.inter;

import java.util.Arrays;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.multiview.ExtendedMergeCandidates;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.Mv;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.core.syntax.PredictionUnitWriter;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.ctu.VectorLimits;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.residual.InterResidualSearch;
import org.mvd265.internal.host.search.shortcut.Shortcuts;
import org.mvd265.internal.host.tuning.PresetParams;

/** Tries merge candidates: as skipped or merged coding units, and for single prediction blocks. */
public final class MergeSearch {
    private static final int MAX_KEPT = 8;

    /** A candidate that is further than this from the vectors that a search found hardly ever beats them. */
    private static final int NEAR = 6;

    final LumaPredictions predictions;

    private final PresetParams params;
    private final Ctu ctu;
    private final Lambda lambda;
    private final Rates rates;
    private final Distortion distortion;
    private final CuPredictor cuPredictor;
    private final Shortcuts shortcuts;
    private final InterResidualSearch residual;
    private final ExtendedMergeCandidates candidates;
    private final Motion leader = new Motion();

    /** The cheapest candidates so far, in order, and after them a spare. */
    private final Ranked[] ranked = new Ranked[MAX_KEPT + 1];

    private int kept;

    private static final class Ranked {
        final Motion motion = new Motion();
        Canvas prediction = Canvas.scratch();

        /** That, or a kept one. */
        Canvas luma = prediction;

        InterVariant variant = InterVariant.PLAIN;
        int mergeIdx;
        double lumaError;
        double cost;
    }

    public MergeSearch(SearchContext context, Shortcuts shortcuts, InterResidualSearch residual) {
        params = context.params;
        ctu = context.ctu;
        lambda = context.lambda;
        rates = context.rates;
        distortion = context.distortion;
        cuPredictor = context.predictor;
        predictions = new LumaPredictions(context);
        this.residual = residual;
        this.shortcuts = shortcuts;
        candidates = new ExtendedMergeCandidates(context.ctu.availability);
        Arrays.setAll(ranked, i -> new Ranked());
    }

    /** Ranks the candidates by the cost of skipping, on luma. */
    public void rank(CuDecision decision) {
        CodingUnit cu = decision.startTrial();
        cu.skip = true;
        kept = 0;
        int count = derive(cu, 0);
        int first = likeliest(decision, count);
        tryCandidate(decision, InterVariant.PLAIN, first);
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            if (mergeIdx != first) {
                tryCandidate(decision, InterVariant.PLAIN, mergeIdx);
            }
        }
        decision.features.forgetCandidate();
        double before = leastCost();
        if (kept > 0
                && (ctu.slice.others.residualPrediction || ctu.slice.header.sliceIcEnabledFlag)
                && begin(Step.CORRECTIONS, decision)) {
            rankCorrected(decision);
            decision.features.forgetCandidate();
            shortcuts.end(decision, before, leastCost());
        }
    }

    /** The first candidate, unless the device's motion is among the others. */
    private int likeliest(CuDecision decision, int count) {
        for (int mergeIdx = 0; mergeIdx < count && decision.proposed.exists(); mergeIdx++) {
            if (candidates.get(mergeIdx).sameAs(decision.proposed.motion())) {
                return mergeIdx;
            }
        }
        return 0;
    }

    /** Begins a step, judged by the best ranked candidate. With none, the step is taken. */
    public boolean begin(Step step, CuDecision decision) {
        if (kept == 0) {
            return true;
        }
        describeBest(decision);
        return shortcuts.begin(step, decision);
    }

    private void describeBest(CuDecision decision) {
        if (kept > 0) {
            CodingUnit cu = decision.trial.cu;
            choose(cu.units[0], ranked[0].mergeIdx, ranked[0].motion);
            ranked[0].variant.applyTo(cu);
            decision.features.describe(ranked[0].cost, ranked[0].lumaError, cu);
        }
    }

    /** That of the best ranked candidate, if there is one. */
    public double leastCost() {
        return kept == 0 ? CuDecision.NONE : ranked[0].cost;
    }

    /** Offers the best ranked candidates, skipped or with a residual. */
    public void offer(CuDecision decision) {
        if (kept == 0) {
            return;
        }
        Candidate trial = prepare(decision, ranked[0]);
        double skipped = ranked[0].cost - ranked[0].lumaError + trial.predictionError;
        double before = Math.min(skipped, decision.best.cost);
        Candidate best = skipped < decision.best.cost ? trial : decision.best;
        decision.features.describe(before, best.predictionError, best.cu);
        if (!decision.allowance.mergeResidual || !shortcuts.begin(Step.RESIDUAL, decision)) {
            trial.cu.skip = true;
            decision.leastBare = skipped;
            decision.offer(skipped);
            return;
        }
        residual.offer(decision);
        for (int i = 1; i < kept; i++) {
            prepare(decision, ranked[i]);
            residual.offer(decision);
        }
        shortcuts.end(decision, before, decision.best.cost);
    }

    private void rankCorrected(CuDecision decision) {
        CodingUnit cu = decision.trial.cu;
        leader.set(ranked[0].motion);
        for (InterVariant variant : InterVariant.CORRECTIONS) {
            if (variant.isOpenTo(ctu.slice) && variant.isLikely(params, ranked[0].variant)) {
                variant.applyTo(cu);
                int count = derive(cu, 0);
                for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
                    if (mergeIdx < params.correctedCandidates || isSame(candidates.get(mergeIdx), leader)) {
                        tryCandidate(decision, variant, mergeIdx);
                    }
                }
            }
        }
    }

    private void tryCandidate(CuDecision decision, InterVariant variant, int mergeIdx) {
        if (!isUsable(mergeIdx)) {
            return;
        }
        CodingUnit cu = decision.trial.cu;
        describeBest(decision);
        variant.applyTo(cu);
        choose(cu.units[0], mergeIdx, candidates.get(mergeIdx));
        double rate = rates.prediction(cu);
        if (!variant.suits(ctu.slice, cu) || (kept == params.mergeTrials && rate >= ranked[kept - 1].cost)) {
            return;
        }
        double before = leastCost();
        if (kept > 0) {
            decision.features.describeCandidate(cu, rate, ranked[0].motion);
        }
        if (kept == 0 || shortcuts.begin(Step.CANDIDATE, decision)) {
            insert(cu, variant, rate);
            kept = Math.min(params.mergeTrials, kept + 1);
            shortcuts.end(decision, before, leastCost());
        }
    }

    private void insert(CodingUnit cu, InterVariant variant, double rate) {
        Ranked entry = ranked[kept];
        entry.luma = predictions.ofWhole(cu, entry.prediction);
        entry.motion.set(cu.units[0].motion);
        entry.mergeIdx = cu.units[0].mergeIdx;
        entry.variant = variant;
        entry.lumaError = predictions.error(cu, entry.luma);
        entry.cost = entry.lumaError + rate;
        int at = kept;
        for (; at > 0 && ranked[at - 1].cost > entry.cost; at--) {
            ranked[at] = ranked[at - 1];
        }
        ranked[at] = entry;
    }

    private Candidate prepare(CuDecision decision, Ranked entry) {
        CodingUnit cu = decision.startTrial();
        choose(cu.units[0], entry.mergeIdx, entry.motion);
        entry.variant.applyTo(cu);
        Candidate trial = decision.trial;
        Canvas prediction = entry.prediction;
        entry.prediction = trial.prediction;
        trial.prediction = prediction;
        predictions.copy(entry.luma, prediction, cu.area);
        if (ctu.planeCount > 1) {
            cuPredictor.predictInter(ctu.slice, cu, 1, ctu.planeCount, prediction);
        }
        trial.predictionError = entry.lumaError + distortion.ofChroma(prediction, cu.area);
        return trial;
    }

    /** Gives one prediction block its best merge candidate, if that beats the SAD-scale cost of the motion it holds. */
    void improve(CodingUnit cu, int partIdx, Block area, double rival) {
        int count = derive(cu, partIdx);

        double least = rival;
        leader.set(cu.units[partIdx].motion);
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            if (isUsable(mergeIdx)
                    && (params.searchesHalves || params.quickHalves || isNear(candidates.get(mergeIdx), leader))) {
                PredictionUnitWriter.writeMergeIdx(rates.counter, mergeIdx, count - 1);
                double cost = motionError(cu, area, candidates.get(mergeIdx)) + lambda.sadCost(rates.counter.take());
                if (cost < least) {
                    least = cost;
                    choose(cu.units[partIdx], mergeIdx, candidates.get(mergeIdx));
                }
            }
        }
    }

    /** Whether two motions agree about some reference that they share, or share none. */
    private static boolean isNear(Motion a, Motion b) {
        boolean shared = false;
        for (int list = 0; list < 2; list++) {
            if (a.uses(list) && a.refIdx(list) == b.refIdx(list)) {
                int apart = Mv.subtract(a.mv(list), b.mv(list));
                if (Math.abs(Mv.x(apart)) + Math.abs(Mv.y(apart)) <= NEAR) {
                    return true;
                }
                shared = true;
            }
        }
        return !shared;
    }

    double motionError(CodingUnit cu, Block area, Motion motion) {
        return predictions.motionError(cu, area, motion, ranked[0].prediction);
    }

    /** Merges one prediction block if a candidate has just its motion, and returns whether one has. */
    boolean match(CodingUnit cu, int partIdx) {
        int count = derive(cu, partIdx);
        for (int mergeIdx = 0; mergeIdx < count; mergeIdx++) {
            if (isSame(candidates.get(mergeIdx), cu.units[partIdx].motion)) {
                choose(cu.units[partIdx], mergeIdx, candidates.get(mergeIdx));
                return true;
            }
        }
        return false;
    }

    /** Merges one prediction block with a given candidate, and returns whether that one may be used. */
    public boolean take(CodingUnit cu, int partIdx, int mergeIdx) {
        if (mergeIdx >= derive(cu, partIdx)) {
            return false;
        }
        choose(cu.units[partIdx], mergeIdx, candidates.get(mergeIdx));
        return isUsable(mergeIdx);
    }

    private int derive(CodingUnit cu, int partIdx) {
        int count = ctu.slice.header.maxNumMergeCand();
        candidates.derive(ctu.slice, cu, partIdx, count);
        return count;
    }

    private static void choose(PredictionUnit pu, int mergeIdx, Motion motion) {
        pu.mergeFlag = true;
        pu.mergeIdx = mergeIdx;
        pu.motion.set(motion);
    }

    private boolean isUsable(int mergeIdx) {
        Motion motion = candidates.get(mergeIdx);
        for (int earlier = 0; earlier < mergeIdx; earlier++) {
            if (isSame(candidates.get(earlier), motion)) {
                return false;
            }
        }
        return VectorLimits.allow(motion, ctu.mvShift);
    }

    private static boolean isSame(Motion a, Motion b) {
        return a.sameAs(b) && ((a.refs ^ b.refs) & (Motion.SUB_BLOCKS | Motion.VIEW_SYNTHESIS)) == 0;
    }
}
