package org.mvd265.internal.host.search.shortcut;

import org.jspecify.annotations.Nullable;
import org.mvd265.internal.core.header.SliceType;
import org.mvd265.internal.host.gain.FeatureVector;
import org.mvd265.internal.host.gain.GainModel;
import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.gain.StepSample;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.ctu.Ctu;
import org.mvd265.internal.host.search.decision.Candidate;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.tuning.PresetParams;

/** Leaves out the steps that are expected to save too few bits for their time. The presets differ in how few. */
public final class Shortcuts {
    public final @Nullable StepLog log;

    private final PresetParams params;
    private final Ctu ctu;
    private final SamplewiseSteps samplewise;

    public Shortcuts(SearchContext context) {
        params = context.params;
        ctu = context.ctu;
        samplewise = new SamplewiseSteps(context);
        log = params.observer == null || params.exhaustive ? null : new StepLog(params.observer);
    }

    /** Whether to take a step. If so, {@link #end} must follow it. */
    public boolean begin(Step step, CuDecision decision) {
        if (params.exhaustive) {
            return true;
        }
        if (ctu.samplewise) {
            return samplewise.isWorthwhile(step, decision);
        }
        boolean depth = ctu.planeCount == 1;
        boolean intra = ctu.slice.header.sliceType == SliceType.I;
        int kind = GainModel.kind(depth, intra);
        FeatureVector features = decision.features.values;
        double threshold =
                ctu.input.guidance().threshold + (depth ? params.depthMargin : 0) + (intra ? params.intraMargin : 0);
        double sideEffect = step.sideEffect(params.deviceSearch);
        boolean worthwhile = features.predict(params.gains.network(kind), step) + sideEffect >= threshold;
        if (log == null || !(worthwhile || log.explores())) {
            return worthwhile;
        }
        log.begin(
                decision.log2Size,
                new StepSample(kind, step, features.snapshot(), threshold - sideEffect, !worthwhile, 0, 0));
        return true;
    }

    /** As {@link #begin}, judged by the best that the decision holds. With none, the step is taken. */
    public boolean beginAfterBest(Step step, CuDecision decision) {
        if (!decision.isDecided()) {
            return true;
        }
        Candidate best = decision.best;
        decision.features.describe(best.cost, best.predictionError, best.cu);
        if (step == Step.SPLIT && !params.exhaustive && !ctu.samplewise) {
            decision.features.measureUnevenness(best);
        }
        return begin(step, decision);
    }

    /** Takes the least cost before the step and after it. */
    public void end(CuDecision decision, double before, double after) {
        if (log != null && before < CuDecision.NONE && !ctu.samplewise) {
            log.end(decision.log2Size, before, after);
        }
    }
}
