package org.mvd265.internal.host.search.shortcut;

import org.mvd265.internal.host.gain.Step;
import org.mvd265.internal.host.search.cost.Lambda;
import org.mvd265.internal.host.search.cost.SearchContext;
import org.mvd265.internal.host.search.decision.CuDecision;
import org.mvd265.internal.host.search.decision.QuadtreeNode;
import org.mvd265.internal.host.tuning.DepthGoal;

/**
 * Which steps are taken in depth that is judged sample by sample. The gain models are not fitted to such depth, and
 * must not refuse the split that brings a unit within its bound.
 */
final class SamplewiseSteps {
    /** A unit that costs no more is not searched further, since hardly any other choice would take less. */
    private static final double SETTLED_BITS = 16;

    private final DepthGoal goal;
    private final Lambda lambda;

    SamplewiseSteps(SearchContext context) {
        goal = context.params.depthGoal;
        lambda = context.lambda;
    }

    boolean isWorthwhile(Step step, CuDecision decision) {
        boolean unsettled = Math.min(decision.features.cost(), decision.divided) > SETTLED_BITS * lambda.value;
        return switch (step) {
            case CANDIDATE, INTRA_SKIP, CORRECTIONS, RESIDUAL -> true;
            case SPLIT, QUARTERS -> unsettled;
            case PROPOSED_MOTION, MOTION, INTRA, SEGMENTS -> unsettled && goal.repaysSearch(decision.log2Size);
            case RECTANGLE, ASYMMETRIC -> unsettled && decision.log2Size == QuadtreeNode.MIN_LOG2_SIZE;
        };
    }
}
