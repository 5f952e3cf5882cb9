package org.mvd265.internal.host.search.inter;

import org.mvd265.api.encode.EncoderTool;
import org.mvd265.internal.core.coding.CuPredictor;
import org.mvd265.internal.core.coding.CuStore;
import org.mvd265.internal.core.inter.PredictionBlock;
import org.mvd265.internal.core.picture.Block;
import org.mvd265.internal.core.picture.Canvas;
import org.mvd265.internal.core.picture.Motion;
import org.mvd265.internal.core.picture.PartMode;
import org.mvd265.internal.core.proposal.Proposal;
import org.mvd265.internal.core.syntax.CodingUnit;
import org.mvd265.internal.core.syntax.Extension3dRules;
import org.mvd265.internal.core.syntax.PredictionUnit;
import org.mvd265.internal.host.search.cost.Distortion;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.Rates;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.search.proposed.ProposedUnit;
import org.mvd265.internal.host.search.residual.InterResidualSearch;
import org.mvd265.internal.host.tuning.PresetParams;

/** Tries a coding unit with inter prediction. Trials with two blocks write to the picture's motion field. */
public final class InterSearch {
    /** How many merge candidates each segment of a depth-based partitioning tries. */
    private static final int SEGMENT_CANDIDATES = 3;

    private final PresetParams params;
    private final Ctu ctu;
    private final Rates rates;
    private final Distortion distortion;
    private final CuPredictor cuPredictor;
    private final CuStore store;

    private final InterResidualSearch residual;
    private final MergeSearch merge;
    private final PredictorCache predictors;
    private final MotionSearch motion;
    private final HalfSearch halves;
    private final MotionCoder coder;
    private final PredictionUnit refined = new PredictionUnit();
    private final Lambda lambda;
    private final PredictionBlock block = new PredictionBlock();
    private Canvas spare = Canvas.scratch();

    public InterSearch(SearchContext context, MergeSearch merge, InterResidualSearch residual) {
        params = context.params;
        ctu = context.ctu;
        rates = context.rates;
        distortion = context.distortion;
        cuPredictor = context.predictor;
        store = context.store;

        this.residual = residual;
        this.merge = merge;
        predictors = new PredictorCache(ctu);
        motion = new MotionSearch(context, predictors);
        coder = new MotionCoder(predictors);
        halves = new HalfSearch(context, merge, motion, coder);
        lambda = context.lambda;
    }

    /** Precedes all other work on a coding unit and its parts. */
    public void enter(int log2CbSize) {
        predictors.enter(log2CbSize);
        merge.predictions.enter(log2CbSize);
        motion.inherit(log2CbSize);
    }

    /** Searches the motion of the whole coding unit, both anew and from the best so far. */
    public void tryWhole(CuDecision decision) {
        CodingUnit cu = decision.startTrial();
        block.set(cu.area, PartMode.PART_2NX2N, 0);
        double searched = motion.search(block, cu.units[0], decision.allowance.searchRange);
        if (motion.followsGradients() && decision.isDecided() && !decision.best.cu.intra) {
            Motion best = decision.best.cu.units[0].motion;
            Canvas prediction = decision.best.cu.predictsByVectorsAlone(best) ? decision.best.prediction : null;
            refined.motion.setVectors(best);
            if (motion.refine(block, refined, prediction) < searched && !refined.motion.sameAs(best)) {
                cu.units[0].copyFrom(refined);
            }
        }
        offerWhole(decision);
        if (motion.takeRunnerUp(decision.startTrial().units[0])) {
            offerWhole(decision);
        }
    }

    /** Tries the device's motion from one reference or that from two, whichever its true rate makes cheaper. */
    public void tryProposed(CuDecision decision) {
        CodingUnit cu = decision.startTrial();
        ProposedUnit proposed = decision.proposed;
        block.set(cu.area, PartMode.PART_2NX2N, 0);
        cu.units[0].motion.set(proposed.uni);
        coder.code(block, cu.units[0]);
        if (proposed.bi.refs != 0) {
            double uni = proposed.discounted(Proposal.UNI_ERROR) + rates.prediction(cu) / lambda.value;
            cu.units[0].motion.set(proposed.bi);
            coder.code(block, cu.units[0]);
            if (uni <= proposed.discounted(Proposal.BI_ERROR) + rates.prediction(cu) / lambda.value) {
                cu.units[0].motion.set(proposed.uni);
                coder.code(block, cu.units[0]);
            }
        }
        // The device interpolates roughly, and does not know the predictors.
        if (motion.followsGradients()) {
            motion.refine(block, cu.units[0]);
        }
        offerWhole(decision);
    }

    private void offerWhole(CuDecision decision) {
        CodingUnit cu = decision.trial.cu;
        CodingUnit best = decision.best.cu;
        if (decision.isDecided()
                && !best.intra
                && best.units[0].motion.mvs == cu.units[0].motion.mvs
                && best.units[0].motion.refs == cu.units[0].motion.refs) {
            return;
        }
        Canvas prediction = decision.trial.prediction;
        merge.predictions.copy(merge.predictions.ofWhole(cu, prediction), prediction, cu.area);
        chooseVariant(decision.trial);
        offer(decision);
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
            if (variant.isOpenTo(ctu.slice) && variant.isLikely(params, best) && variant.suits(ctu.slice, cu)) {
                cuPredictor.predictInter(ctu.slice, cu, 0, 1, spare);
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
        return distortion.of(prediction, 0, area.x, area.y, area.width) + rates.prediction(cu);
    }

    /** Searches the motion of two prediction blocks, each of which may also merge. */
    public void tryPartition(CuDecision decision, QuadtreeNode node, PartMode partMode) {
        CodingUnit cu = decision.startTrial();
        cu.partMode = partMode;
        for (int partIdx = 0; partIdx < 2; partIdx++) {
            halves.search(decision, node, partIdx);
            if (partIdx == 0) {
                store.storeMotion(ctu.slice, cu, 0);
            }
        }
        // Halves that move alike would only divide the transform, but a rule may have left no other mode.
        if (!params.quickHalves || !decision.isDecided() || !cu.units[0].motion.sameAs(cu.units[1].motion)) {
            merge.predictions.predictHalves(cu, decision.trial.prediction);
            offer(decision);
        }
        tryDepthPartitioning(decision, partMode);
    }

    private void tryDepthPartitioning(CuDecision decision, PartMode partMode) {
        CodingUnit cu = decision.startTrial();
        cu.partMode = partMode;
        cu.depthPartitioning = true;
        if (!params.uses(EncoderTool.DBBP)
                || !Extension3dRules.signalsDepthPartitioning(ctu.slice, cu)
                || !cuPredictor.allowsDepthPartitioning(ctu.slice, cu)) {
            return;
        }
        int best = -1;
        double least = CuDecision.NONE;
        for (int pair = 0; pair < SEGMENT_CANDIDATES * SEGMENT_CANDIDATES; pair++) {
            if (mergeSegments(cu, pair)) {
                cuPredictor.predictInter(ctu.slice, cu, 0, 1, spare);
                double cost = lumaCost(cu, spare);
                best = cost < least ? pair : best;
                least = Math.min(least, cost);
            }
        }
        if (best >= 0) {
            mergeSegments(cu, best);
            cuPredictor.predictInter(ctu.slice, cu, 0, 1, decision.trial.prediction);
            offer(decision);
        }
    }

    private boolean mergeSegments(CodingUnit cu, int pair) {
        if (!merge.take(cu, 0, pair / SEGMENT_CANDIDATES)) {
            return false;
        }
        store.storeMotion(ctu.slice, cu, 0);
        Motion first = cu.units[0].motion;
        Motion second = cu.units[1].motion;
        return merge.take(cu, 1, pair % SEGMENT_CANDIDATES) && !first.sameAs(second) && !first.isBi() && !second.isBi();
    }

    /** Offers the trial, whose luma is predicted, unless that alone rules it out. */
    private void offer(CuDecision decision) {
        Candidate trial = decision.trial;
        CodingUnit cu = trial.cu;
        trial.predictionError = distortion.of(trial.prediction, 0, cu.area.x, cu.area.y, cu.area.width);
        if (ctu.planeCount > 1) {
            if (residual.isHopeless(decision, trial.predictionError + rates.prediction(cu))) {
                return;
            }
            cuPredictor.predictInter(ctu.slice, cu, 1, ctu.planeCount, trial.prediction);
            trial.predictionError += distortion.ofChroma(trial.prediction, cu.area);
        }
        residual.offer(decision);
    }
}
