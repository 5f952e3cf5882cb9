package org.example.rule;

import org.mvd265.api.rule.DecisionRule;
import org.mvd265.api.rule.Trials;
import org.mvd265.api.rule.UnitFacts;

/** Far, even background that moves as one, and is cheap to skip, is neither split nor searched. */
public final class StillBackground implements DecisionRule {
    private static final int CHEAP_BITS_PER_COLUMN = 6;

    @Override
    public String name() {
        return "still-background";
    }

    @Override
    public void narrowAfterSkip(UnitFacts unit, double skipBits, Trials trials) {
        if (unit.depthAverage() == UnitFacts.UNKNOWN || unit.homogeneity() == UnitFacts.UNKNOWN) {
            return;
        }
        boolean far = unit.depthAverage() < unit.medianDepthAverage();
        boolean even = unit.depthGradient() <= unit.medianDepthGradient();
        boolean steady = unit.homogeneity() <= unit.meanHomogeneity();
        if (far && even && steady && skipBits < CHEAP_BITS_PER_COLUMN * unit.size()) {
            trials.noSplit();
            trials.mergeOnly();
        }
    }
}
